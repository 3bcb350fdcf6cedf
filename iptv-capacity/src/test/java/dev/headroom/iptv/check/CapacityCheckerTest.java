package dev.headroom.iptv.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CapacityCheckerTest {
  private static final CapacityOptions OPTIONS = CapacityOptions.defaults();
  private static final Counts LIVE = Counts.of(1, 4, 1, 1);
  private static final Counts VOD = Counts.of(2, 0, 2, 0);
  private static final CapacityProblem PROBLEM =
      CapacityProblem.of(List.of(RequestClass.of("live", 0, LIVE), RequestClass.of("vod", 1, VOD)))
          .withPrices(List.of(Price.of(0, 1).withMaxServers(9)))
          .withTimeline(Timeline.numberedFrom(100));
  private static final CapacityPlan SOUND = IptvCapacity.solve(PROBLEM, OPTIONS);
  private static final CapacityPlan ROOMY = CapacityPlan.of(Counts.of(9, 9, 9, 9));

  private static List<String> broken(CapacityPlan plan) {
    return CapacityChecker.check(PROBLEM, OPTIONS, plan).brokenRules();
  }

  private static CapacityPlan servingVod(long... served) {
    return ROOMY.withServed(Map.of("live", LIVE, "vod", Counts.of(served)));
  }

  private static CapacityPlan claiming(Status status, double objective, double bound) {
    Outcome outcome = new Outcome("exact", status, objective, bound, Duration.ZERO);
    return new CapacityPlan(outcome, SOUND.servers(), SOUND.served(), Optional.empty(), List.of());
  }

  @Test
  void soundPlansPass() {
    assertThat(broken(SOUND)).isEmpty();
    assertThat(broken(ROOMY)).isEmpty();
    assertThat(broken(servingVod(1, 1, 0, 2))).isEmpty();
  }

  @Test
  void horizon() {
    assertThat(broken(CapacityPlan.of(Counts.of(9, 9, 9)))).containsExactly("horizon");
    assertThat(broken(servingVod(2, 0, 2, 0, 0))).containsExactly("horizon");
  }

  @Test
  void negative() {
    assertThat(broken(CapacityPlan.of(Counts.of(9, 9, -1, 9)))).containsExactly("negative");
    assertThat(broken(servingVod(3, -1, 2, 0))).containsExactly("negative");
  }

  @Test
  void maxServers() {
    assertThat(broken(CapacityPlan.of(Counts.of(9, 10, 9, Long.MAX_VALUE))))
        .containsExactly("max-servers");
  }

  @Test
  void windowNamesTheSlotsAsTheUserDoes() {
    CheckReport report =
        CapacityChecker.check(PROBLEM, OPTIONS, CapacityPlan.of(Counts.of(2, 4, 3, 3)));
    assertThat(report.brokenRules()).containsExactly("window");
    assertThat(report.violations().get(0).message())
        .startsWith("Slots 100 to 101 must serve 7 requests, and their servers can serve 6.");
  }

  @Test
  void classNames() {
    assertThat(broken(ROOMY.withServed(Map.of("live", LIVE)))).containsExactly("class");
    assertThat(broken(ROOMY.withServed(Map.of("live", LIVE, "vod", VOD, "dvr", VOD))))
        .containsExactly("class");
  }

  @Test
  void capacity() {
    CapacityPlan plan =
        CapacityPlan.of(SOUND.servers()).withServed(servingVod(0, 2, 2, 0).served());
    assertThat(broken(plan)).containsExactly("capacity");
  }

  @Test
  void arrival() {
    assertThat(broken(servingVod(2, 1, 2, 0))).containsExactly("arrival");
    assertThat(broken(servingVod(2, 2, 0, 0))).containsExactly("arrival", "deadline");
  }

  @Test
  void deadline() {
    assertThat(broken(servingVod(1, 0, 2, 0))).containsExactly("deadline");
    assertThat(broken(servingVod(2, 0, 1, 0))).containsExactly("deadline");
  }

  @Test
  void peakWindow() {
    for (SlotRange wrong :
        List.of(new SlotRange(1, 1, 5, 3), new SlotRange(1, 1, 4, 2), new SlotRange(3, 9, 4, 3))) {
      CapacityPlan plan =
          new CapacityPlan(
              SOUND.outcome(), SOUND.servers(), SOUND.served(), Optional.of(wrong), List.of());
      assertThat(broken(plan)).containsExactly("peak-window");
    }
  }

  @Test
  void overload() {
    assertThat(broken(claiming(Status.INFEASIBLE, 4, Double.NaN))).containsExactly("overload");
    CapacityProblem tight = PROBLEM.withPrices(List.of(Price.of(0, 1).withMaxServers(3)));
    CapacityPlan plan = IptvCapacity.solve(tight, OPTIONS);
    assertThat(plan.overloads()).containsExactly(new SlotRange(1, 1, 4, 3));
    assertThat(CapacityChecker.check(tight, OPTIONS, plan).brokenRules())
        .containsExactly("window", "deadline");
    assertThat(broken(plan)).contains("overload");
    CapacityPlan lazier =
        plan.withServed(Map.of("live", Counts.of(0, 3, 1, 1), "vod", plan.served().get("vod")));
    assertThat(CapacityChecker.check(tight, OPTIONS, lazier).brokenRules()).contains("overload");
  }

  @Test
  void claims() {
    assertThat(broken(claiming(Status.FEASIBLE, 3, 3))).containsExactly("objective");
    assertThat(broken(claiming(Status.FEASIBLE, 4, 5))).containsExactly("bound");
    assertThat(broken(claiming(Status.OPTIMAL, 4, 3))).containsExactly("status");
  }
}
