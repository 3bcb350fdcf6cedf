package dev.headroom.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.check.SurvivalChecker;
import dev.headroom.service.model.FailureDomain;
import dev.headroom.service.model.GoalOutcome;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingGoal;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.SurvivalOptions;
import dev.headroom.service.model.SurvivalPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Protection, one-way links, times, failures, reserves, goals and survival, all at once. */
class CombinedFeaturesTest {
  @Test
  void everyPlanPassesItsCheckAndNoneBeatsTheBoundOfAnother() {
    for (int seed = 0; seed < Samples.cases(8, 60); seed++) {
      verify(seed);
    }
  }

  static void verify(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RoutingProblem problem = problem(seed, random);
    RoutingOptions options =
        RoutingOptions.defaults()
            .withLinks(List.of(LinkMode.values()).get(random.nextInt(3)))
            .withMaxUtilisation(random.nextInt(3) == 0 ? 0.75 : 1);
    List<RoutingPlan> plans =
        List.of(
            ServicePlacement.solve(problem, options),
            ServicePlacement.solve(problem, options.withAlgorithm(RoutingAlgorithm.PRICED)),
            ServicePlacement.plan(problem, options),
            ServicePlacement.plan(problem, options.withGoal(RoutingGoal.UTILISATION)));
    for (RoutingPlan plan : plans) {
      assertThat(RoutingChecker.check(problem, options, plan).violations())
          .as("seed %d", seed)
          .isEmpty();
      for (RoutingPlan rival : plans) {
        assertThat(rival.objective()).as("seed %d", seed).isLessThanOrEqualTo(plan.bound());
        if (plan.goal().isPresent() && rival.objective() >= plan.objective()) {
          GoalOutcome claim = plan.goal().get();
          RoutingPlan bounded =
              rival.withGoal(new GoalOutcome(claim.goal(), Double.NaN, claim.bound()));
          assertThat(RoutingChecker.check(problem, options, bounded).violations())
              .as("seed %d", seed)
              .isEmpty();
        }
      }
    }
    for (FailureDomain by : FailureDomain.values()) {
      SurvivalOptions strike =
          SurvivalOptions.defaults().withRouting(options).withBy(by).withAt(random.nextInt(10));
      SurvivalPlan survival = ServicePlacement.survive(problem, strike, plans.get(seed % 4));
      assertThat(SurvivalChecker.check(problem, strike, survival).violations())
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  private static RoutingProblem problem(int seed, SplittableRandom random) {
    RoutingProblem drawn = ProtectedRoutesTest.risky(seed, 6);
    List<Link> links = new ArrayList<>();
    for (Link link : drawn.network().links()) {
      Link wider = link.withBandwidth(link.bandwidth() * random.nextInt(1, 4));
      links.add(random.nextInt(3) == 0 ? wider.withDirected(random.nextBoolean()) : wider);
    }
    links.set(0, links.get(0).withRisks("duct"));
    Network network = Network.of(drawn.network().nodes(), links, drawn.network().services());
    RoutingProblem plain = RoutingProblem.of(network, drawn.requests());
    RoutingProblem timed = random.nextBoolean() ? plain : Samples.timed(plain, seed);
    return random.nextInt(4) == 0 ? timed : Samples.failing(timed, seed);
  }
}
