package dev.headroom.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import org.junit.jupiter.api.Test;

class PricedAdmissionTest {
  private static final RoutingOptions PRICED =
      RoutingOptions.defaults().withAlgorithm(RoutingAlgorithm.PRICED);
  private static final RoutingOptions LAYERED = PRICED.withAlgorithm(RoutingAlgorithm.LAYERED);

  @Test
  void acceptsMoreUnderOverload() {
    for (int seed = 0; seed < 3; seed++) {
      RoutingProblem problem = Samples.mesh(40, 1200, 2000, seed);
      RoutingPlan plan = ServicePlacement.solve(problem, PRICED);
      assertThat(plan.objective())
          .isGreaterThan(1.15 * ServicePlacement.solve(problem, LAYERED).objective());
      assertThat(plan.rejected())
          .anyMatch(route -> route.rejection().orElseThrow().cause() == Rejection.Cause.PRICE);
    }
  }

  @Test
  void refusesNothingUnderLightLoad() {
    for (int seed = 0; seed < 10; seed++) {
      assertThat(ServicePlacement.solve(Samples.mesh(40, 150, 2000, seed), PRICED).rejected())
          .isEmpty();
    }
  }

  @Test
  void refusesNothingOnceTheNetworkIsIdleAgain() {
    RoutingProblem problem = Samples.mesh(20, 400, 500, 1);
    LiveNetwork live = LiveNetwork.of(problem.network(), PRICED);
    problem.requests().forEach(live::admit);
    problem.requests().forEach(request -> live.release(request.name()));
    assertThat(live.admit(Samples.request("huge", "n0", "n10", 500).withValue(0)).accepted())
        .isTrue();
  }
}
