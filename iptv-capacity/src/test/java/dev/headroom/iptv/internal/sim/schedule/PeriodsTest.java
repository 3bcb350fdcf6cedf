package dev.headroom.iptv.internal.sim.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PeriodsTest {
  @Test
  void theClearingRateIsThatOfTheWorstRun() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      long[] arrivals = random.longs(1 + random.nextInt(20), 0, 50).toArray();
      int deadline = random.nextInt(6);
      double worst = 0;
      for (int first = 0; first < arrivals.length; first++) {
        double sum = 0;
        for (int last = first; last < arrivals.length; last++) {
          sum += (double) arrivals[last];
          worst = Math.max(worst, sum / (last - first + 1 + deadline));
        }
      }
      assertThat(Periods.clearingRate(arrivals, deadline, 0)).isCloseTo(worst, within(1e-9));
    }
  }
}
