package dev.headroom.iptv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ModelTest {
  private static final RequestClass VOD = RequestClass.of("vod", 1, Counts.of(3, 900));
  private static final CapacityProblem PROBLEM = CapacityProblem.of(List.of(VOD));
  private static final CapacityOptions OPTIONS = CapacityOptions.defaults();

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesProblemsThatMakeNoSense() {
    assertRefused(() -> VOD.withDeadline(-1), "deadline of 'vod' is -1");
    assertRefused(() -> RequestClass.of("a", 0, Counts.of(1, -2)), "-2 arrivals in slot 1");
    assertRefused(() -> RequestClass.of("a", 0, Counts.of(1, Long.MAX_VALUE)), "larger unit");
    assertRefused(() -> PROBLEM.withClasses(List.of(VOD, VOD)), "occurs twice");
    assertRefused(
        () -> PROBLEM.withClasses(List.of(VOD, RequestClass.of("b", 0, Counts.of(1)))),
        "same slots");
    assertRefused(() -> PROBLEM.withPrices(List.of(Price.of(1, 1))), "Begin with slot 0");
    assertRefused(() -> Price.of(0, 1).withMaxServers(-1), "server limit");
    assertRefused(() -> OPTIONS.withRequestsPerServer(0), "Give 1 or more");
  }

  @Test
  void aHugeDeadlineIsHarmlessUnlessItWouldOverrunTheLongestHorizon() {
    CapacityProblem problem =
        PROBLEM.withClasses(
            List.of(VOD.withDeadline(Integer.MAX_VALUE).withLead(Integer.MAX_VALUE)));
    assertThat(Problems.solveChecked(problem, OPTIONS).peak()).isEqualTo(452);
    assertRefused(() -> IptvCapacity.solve(problem, OPTIONS.withOverrun(true)), "past the limit");
  }

  @Test
  void refusesCostsThatFallOrOverflow() {
    assertRefused(
        () -> IptvCapacity.solve(PROBLEM, OPTIONS.withCost(Cost.custom(n -> n == 40 ? 0 : n))),
        "from 39.0 for 39 servers to 0.0 for 40");
    assertRefused(
        () -> IptvCapacity.solve(PROBLEM, OPTIONS.withCost(Cost.power(200))), "no finite cost");
  }

  @Test
  void costsReadBackFromTheirLabels() {
    for (String text :
        List.of(
            "peak", "linear", "exp", "piecewise:12500,0.25", "power:0.5", "tiers:0=1,100=0.8")) {
      assertThat(Cost.parse(text).label()).isEqualTo(text);
    }
    assertThat(Cost.parse("tiers:0=1,100=0.5").of(150)).isEqualTo(125);
    assertRefused(() -> Cost.parse("piecewise:5"), "as in piecewise:500,2");
    assertRefused(() -> Cost.parse("tiers:100=1"), "must begin at 0");
    assertRefused(() -> Cost.parse("power:-1"), "above 0");
  }

  @Test
  void anyTextIsACostOrIsRefused() {
    Random random = new Random(1);
    String[] kinds = {"power:", "tiers:", "tiers:0=", "piecewise:", "exp", ""};
    String[] pieces = {"0", "7", ".5", ",", "=", ":", "-", "e999", " "};
    int read = 0;
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder(kinds[random.nextInt(kinds.length)]);
      random.ints(random.nextInt(6), 0, pieces.length).forEach(at -> text.append(pieces[at]));
      try {
        Cost cost = Cost.parse(text.toString());
        assertThat(Cost.parse(cost.label())).isEqualTo(cost);
        read++;
      } catch (InvalidProblemException refusal) {
        assertThat(refusal).message().endsWith(".");
      }
    }
    assertThat(read).isGreaterThan(100);
  }
}
