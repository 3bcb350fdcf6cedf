package dev.headroom.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.solve.Status;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static final RoutingOptions OPTIONS = RoutingOptions.defaults();
  private static final RoutingProblem OVERLOADED =
      Samples.mesh(Samples.cases(6, 10), Samples.cases(25, 60), 200, 1);

  private static List<RoutingPlan> onlineAndJoint(RoutingProblem problem, RoutingOptions options) {
    return List.of(
        ServicePlacement.solve(problem, options), ServicePlacement.plan(problem, options));
  }

  @Test
  void plansDoNotDependOnTheNumberOfThreads() {
    List<RoutingPlan> one = onlineAndJoint(OVERLOADED, OPTIONS.withThreads(1));
    List<RoutingPlan> three = onlineAndJoint(OVERLOADED, OPTIONS.withThreads(3));
    assertThat(one.get(1).objective()).isGreaterThan(one.get(0).objective());
    for (int index = 0; index < one.size(); index++) {
      assertThat(three.get(index).routes()).isEqualTo(one.get(index).routes());
      assertThat(three.get(index).upgrades()).isEqualTo(one.get(index).upgrades());
      assertThat(three.get(index).bound()).isEqualTo(one.get(index).bound());
      assertThat(one.get(index).outcome().timedOut()).isFalse();
    }
  }

  @Test
  void aSolveThatTheLimitStoppedIsTimedOutAndUnproved() {
    for (RoutingPlan plan : onlineAndJoint(OVERLOADED, OPTIONS.withTimeLimit(Duration.ZERO))) {
      assertThat(plan.outcome().timedOut()).isTrue();
      assertThat(plan.outcome().proved()).isFalse();
    }
  }

  @Test
  void rejectingWhatHasNoRouteIsProvedOptimalAndNotInfeasible() {
    RoutingProblem problem =
        Samples.on(Samples.ring(), Samples.request("r", "a", "d", 1, "unhosted"));
    for (RoutingPlan plan : onlineAndJoint(problem, OPTIONS.withTimeLimit(Duration.ofHours(1)))) {
      assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
      assertThat(plan.outcome().proved()).isTrue();
      assertThat(plan.outcome().timedOut()).isFalse();
    }
  }
}
