package dev.headroom.iptv;

import static dev.headroom.iptv.Problems.repeating;
import static dev.headroom.iptv.Problems.solveChecked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.iptv.model.Baselines;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.SweepPoint;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaperExamplesTest {
  private static final CapacityOptions PEAK = CapacityOptions.defaults();
  private static final CapacityOptions ROOT = PEAK.withCost(Cost.power(0.5));
  private static final CapacityProblem ONE_SERVICE =
      CapacityProblem.of(List.of(repeating("vod", 5, 100, 10, 0)));
  private static final CapacityProblem TWO_SERVICES =
      CapacityProblem.of(List.of(repeating("vod", 1, 60, 10, 0), repeating("icc", 0, 60, 4, 10)));

  /** Section V: steady video on demand, and a pulse of 15 s that is as high. */
  private static final CapacityProblem PULSE =
      CapacityProblem.of(
          List.of(
              repeating("vod", 15, 300, 12_000),
              RequestClass.of(
                  "icc", 0, Counts.generate(300, slot -> slot >= 100 && slot < 115 ? 12_000 : 0))));

  @Test
  void figure3HasThreeConstraints() {
    CapacityProblem problem =
        CapacityProblem.of(
            List.of(
                RequestClass.of("a", 0, Counts.of(2, 4)),
                RequestClass.of("b", 1, Counts.of(2, 0))));
    assertThat(IptvCapacity.overloads(problem, PEAK, Counts.of(2, 6))).isEmpty();
    assertThat(IptvCapacity.overloads(problem, PEAK, Counts.of(1, 9)))
        .containsExactly(new SlotRange(0, 0, 2, 1));
    assertThat(IptvCapacity.overloads(problem, PEAK, Counts.of(9, 3)))
        .containsExactly(new SlotRange(1, 1, 4, 3));
    assertThat(IptvCapacity.overloads(problem, PEAK, Counts.of(3, 4)))
        .containsExactly(new SlotRange(0, 1, 8, 7));
  }

  @Test
  void figure3AsPrintedNeedsSixServersInItsLastSlot() {
    CapacityProblem problem =
        CapacityProblem.of(
            List.of(
                RequestClass.of("a", 0, Counts.of(2, 4)),
                RequestClass.of("b", 1, Counts.of(2, 2))));
    assertThat(IptvCapacity.overloads(problem, PEAK, Counts.of(4, 6))).isEmpty();
    assertThat(IptvCapacity.overloads(problem, PEAK, Counts.of(6, 4)))
        .containsExactly(new SlotRange(1, 1, 6, 4));
  }

  @Test
  void convexCostsGiveFlatPlans() {
    for (String cost : List.of("peak", "linear", "exp", "power:2", "piecewise:5,1")) {
      CapacityOptions options = PEAK.withCost(Cost.parse(cost));
      assertThat(solveChecked(ONE_SERVICE, options).servers().toArray()).containsOnly(5);
      assertThat(solveChecked(TWO_SERVICES, options).servers().toArray()).containsOnly(12);
    }
  }

  @Test
  void aConcaveCostGathersOneServiceIntoBatches() {
    CapacityPlan plan = solveChecked(ONE_SERVICE, ROOT);
    assertThat(plan.objective()).isCloseTo(92.1077, within(1e-4));
    assertThat(plan.servers().stream().filter(count -> count == 30)).hasSize(16);
    assertThat(plan.servers().stream().filter(count -> count == 20)).hasSize(1);
  }

  @Test
  void aConcaveCostHoldsVideoBackForThePeakOfChannelChanges() {
    assertThat(solveChecked(TWO_SERVICES, ROOT).servers())
        .isEqualTo(repeating("servers", 0, 60, 4, 20).arrivals());
  }

  @Test
  void corollary5LetsWorkRunPastTheLastSlot() {
    CapacityProblem problem =
        CapacityProblem.of(List.of(RequestClass.of("vod", 3, Counts.of(0, 0, 12))));
    assertThat(solveChecked(problem, PEAK).peak()).isEqualTo(12);
    assertThat(solveChecked(problem, PEAK.withOverrun(true)).servers())
        .isEqualTo(Counts.of(0, 0, 3, 3, 3, 3));
  }

  @Test
  void corollary6IsThePeakOfTheSum() {
    assertThat(IptvCapacity.baselines(TWO_SERVICES, PEAK)).isEqualTo(new Baselines(20, 15, 14));
    assertThat(IptvCapacity.sweepDeadline(TWO_SERVICES, PEAK, "vod", List.of(0, 1)))
        .extracting(SweepPoint::peak)
        .containsExactly(14L, 12L);
  }

  @Test
  void aDeadlineAsLongAsThePulseNearlyHidesIt() {
    List<SweepPoint> points =
        IptvCapacity.sweepDeadline(PULSE, PEAK.withOverrun(true), "vod", List.of(0, 1, 15));
    assertThat(points).extracting(SweepPoint::peak).containsExactly(24_000L, 23_200L, 12_000L);
  }

  @Test
  void aThresholdAtTheLeastPeakAvoidsTheSurcharge() {
    List<SweepPoint> points =
        IptvCapacity.sweepThreshold(
            TWO_SERVICES, PEAK.withCost(Cost.piecewise(0, 2)), List.of(11L, 12L, 13L));
    assertThat(points)
        .extracting(point -> point.outcome().objective())
        .containsExactly(720 + 2 * 60.0, 720.0, 720.0);
  }

  @Test
  void theExponentialOfThousandsOfServersIsReportedAsALogarithm() {
    CapacityProblem problem = CapacityProblem.of(List.of(repeating("vod", 1, 10, 24_000, 0)));
    CapacityOptions options = PEAK.withCost(Cost.exponential());
    assertThat(solveChecked(problem, options).objective())
        .isCloseTo(12_000 + Math.log(10), within(1e-9));
    assertThat(IptvCapacity.baselines(problem, options).noDeferral())
        .isCloseTo(24_000 + Math.log(5), within(1e-9));
  }
}
