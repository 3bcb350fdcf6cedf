package dev.headroom.frontend.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FirstLinesTest {
  @Test
  void agreesWithAMapOnEnoughNamesForHashesToCollide() {
    Random random = new Random(1);
    FirstLines packed = new FirstLines();
    Map<String, Long> plain = new HashMap<>();
    long[] found = new long[400_000];
    long[] expected = new long[found.length];
    for (int row = 0; row < found.length; row++) {
      String name = Integer.toString(random.nextInt(1_000_000), 36) + "-rack".repeat(row % 3);
      found[row] = packed.putIfAbsent(name, row + 1);
      expected[row] = plain.getOrDefault(name, 0L);
      plain.putIfAbsent(name, row + 1L);
    }
    assertThat(plain.size()).isBetween(300_000, found.length - 1000);
    assertThat(found).isEqualTo(expected);
  }
}
