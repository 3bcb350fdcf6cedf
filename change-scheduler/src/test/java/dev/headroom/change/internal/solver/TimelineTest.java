package dev.headroom.change.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.change.model.Interval;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final int SECONDS = 40;

  private static Timeline draw(Random random, BitSet seconds) {
    List<Interval> intervals = new ArrayList<>();
    for (int count = random.nextInt(6); count > 0; count--) {
      int start = random.nextInt(SECONDS - 8);
      int end = start + 1 + random.nextInt(8);
      seconds.set(start, end);
      intervals.add(new Interval(Instant.ofEpochSecond(start), Instant.ofEpochSecond(end)));
    }
    return Timeline.of(intervals);
  }

  @Test
  void agreesWithSetsOfSeconds() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      BitSet these = new BitSet();
      BitSet those = new BitSet();
      Timeline one = draw(random, these);
      Timeline other = draw(random, those);
      for (int second = 0; second < SECONDS; second++) {
        assertThat(one.union(other).contains(second))
            .isEqualTo(these.get(second) || those.get(second));
        assertThat(one.intersect(other).contains(second))
            .isEqualTo(these.get(second) && those.get(second));
        assertThat(one.minus(other).contains(second))
            .isEqualTo(these.get(second) && !those.get(second));
        assertThat(one.firstFit(second, SECONDS, 5) == second)
            .isEqualTo(these.nextClearBit(second) >= second + 5);
      }
    }
  }
}
