package dev.headroom.service;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.solve.Status;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Upgrade;
import java.util.List;
import org.junit.jupiter.api.Test;

class KnownFailuresTest {
  private static final RoutingOptions OPTIONS = RoutingOptions.defaults();
  private static final Element CUT = Element.link("cut");
  private static final Element SPARE = Element.link("spare");
  private static final RoutingProblem TWO_LINKS =
      on(
          Network.of(
              List.of(Node.of("a", 0), Node.of("b", 0)),
              List.of(new Link("cut", "a", "b", 1, 10), new Link("spare", "a", "b", 2, 10)),
              List.of()),
          request("big", "a", "b", 6).withValue(7),
          request("p", "a", "b", 5).withValue(5),
          request("q", "a", "b", 5).withValue(5),
          request("r", "a", "b", 6).withValue(6));

  private static RoutingPlan plan(RoutingProblem problem) {
    RoutingPlan plan = ServicePlacement.plan(problem, OPTIONS);
    assertThat(RoutingChecker.check(problem, OPTIONS, plan).violations()).isEmpty();
    return plan;
  }

  @Test
  void steersRoundAFailureWhetherItHasBegunOrNot() {
    for (double time : new double[] {0, 5}) {
      RoutingPlan plan = plan(TWO_LINKS.withFailures(List.of(Failure.of(time, CUT))));
      assertThat(plan.objective()).isEqualTo(10);
      assertThat(plan.bound()).isEqualTo(11);
      assertThat(plan.routes()).allMatch(route -> route.reroutes().isEmpty());
      assertThat(plan.upgrades()).extracting(Upgrade::element).containsExactly(SPARE);
      assertThat(plan.upgrades().get(0).raiseTo()).hasValue(11);
      assertThat(plan.upgrades().get(0).gain()).hasValue(2);
    }
  }

  @Test
  void steersWalksAndBackupsRoundAFailureAlsoWhenEverythingFits() {
    Network network = TWO_LINKS.network();
    Link third = new Link("third", "a", "b", 3, 10);
    RoutingProblem problem =
        on(
                Network.of(
                    network.nodes(),
                    List.of(network.links().get(0), network.links().get(1), third),
                    List.of()),
                request("plain", "a", "b", 1),
                request("guarded", "a", "b", 1).withProtection(true))
            .withFailures(List.of(Failure.of(5, CUT)));
    RoutingPlan plan = plan(problem);
    assertThat(plan.routes()).allMatch(route -> route.reroutes().isEmpty() && route.cost() == 2);
    assertThat(plan.routes().get(1).backups()).hasSize(1);
  }

  @Test
  void reroutesWhereNoWalkAvoidsEveryFailure() {
    RoutingProblem problem =
        on(
                TWO_LINKS.network(),
                request("cheap", "a", "b", 10),
                request("dear", "a", "b", 10).withValue(5))
            .withFailures(
                List.of(Failure.of(0, SPARE).withUntil(2), Failure.of(3, CUT).withUntil(4)));
    RoutingPlan plan = plan(problem);
    assertThat(plan.objective()).isEqualTo(5);
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.routes().get(1).reroutes()).hasSize(1);
  }

  @Test
  void anOutageThatCoversEveryRequestIsAMissingLink() {
    for (int seed = 0; seed < Samples.cases(5, 25); seed++) {
      RoutingProblem whole = Samples.timed(Samples.tight(seed, 8), seed);
      Network network = whole.network();
      List<Link> links = network.links();
      Network without =
          Network.of(network.nodes(), links.subList(1, links.size()), network.services());
      RoutingPlan missing = plan(RoutingProblem.of(without, whole.requests()));
      RoutingPlan down =
          plan(whole.withFailures(List.of(Failure.of(0, Element.link(links.get(0).name())))));
      assertThat(down.objective()).as("seed %d", seed).isEqualTo(missing.objective());
      assertThat(down.bound()).as("seed %d", seed).isEqualTo(missing.bound());
    }
  }
}
