package dev.headroom.common.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RequireTest {
  @Test
  void refusesNumbersOutOfRangeByFieldOwnerAndValue() {
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused(() -> Require.nonNegative(bad, "size", "box"), "size of box");
      assertRefused(() -> Require.positive(bad, "size", "box"), "size of box");
    }
    Require.nonNegative(0, "size", "box");
    Require.positive(Double.MIN_VALUE, "size", "box");
    assertRefused(() -> Require.positive(0, "size", "box"), "above 0");
  }

  @Test
  void refusesBlankRepeatedAndUnknownNames() {
    Set<String> names = Require.uniqueNames(List.of("b", "a"), name -> name, "box");
    assertThat(names).containsExactly("b", "a");
    Require.known("a", names, "box", "The shelf");
    assertRefused(() -> Require.name(" \t", "box"), "empty name");
    assertRefused(() -> Require.uniqueNames(List.of("5%", "5%"), name -> name, "box"), "'5%'");
    assertRefused(() -> Require.known("c", names, "box", "The shelf"), "unknown box 'c'");
  }

  private static void assertRefused(Runnable call, String words) {
    assertThatThrownBy(call::run)
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining(words);
  }
}
