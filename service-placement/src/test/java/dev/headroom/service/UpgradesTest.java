package dev.headroom.service;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.service.model.Element;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import dev.headroom.service.model.Upgrade;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class UpgradesTest {
  private static final RoutingOptions OPTIONS = RoutingOptions.defaults();

  private static Network line(double first, double second) {
    return Network.of(
        List.of(Node.of("a", 0), Node.of("b", 0), Node.of("c", 0)),
        List.of(Link.of("a", "b", 1, first), Link.of("b", "c", 1, second)),
        List.of(Service.of("b", "nat", 1, 2)));
  }

  private static Upgrade unpriced(Element element, double from, double to, double gain) {
    return new Upgrade(element, from, 0, OptionalDouble.of(to), OptionalDouble.of(gain));
  }

  @Test
  void findsWhatIsTooSmallForARequestThoughItHasNoPrice() {
    RoutingProblem problem =
        on(
            line(10, 100),
            request("wide", "a", "c", 25).withValue(9),
            request("served", "b", "c", 3, "nat").withValue(4));
    assertThat(ServicePlacement.plan(problem, OPTIONS).upgrades())
        .containsExactly(
            unpriced(Element.link("a-b"), 10, 25, 9), unpriced(Element.node("b"), 0, 6, 4));
  }

  @Test
  void aStepLeavesTheReserveFree() {
    RoutingProblem problem = on(line(10, 100), request("wide", "a", "c", 10));
    assertThat(ServicePlacement.plan(problem, OPTIONS.withMaxUtilisation(0.5)).upgrades())
        .containsExactly(unpriced(Element.link("a-b"), 10, 20, 1));
  }

  @Test
  void aPriceAloneIsNoUpgrade() {
    RoutingProblem problem =
        on(line(10, 10), request("one", "a", "c", 8), request("two", "a", "c", 8));
    assertThat(ServicePlacement.plan(problem, OPTIONS).upgrades()).isEmpty();
  }

  @Test
  void anIntegerProgramConfirmsEveryGain() {
    int steps = 0;
    for (int seed = 0; seed < Samples.cases(6, 16); seed++) {
      RoutingProblem problem = Samples.tight(seed, 7);
      RoutingPlan plan = ServicePlacement.plan(problem, OPTIONS);
      for (Upgrade upgrade : plan.upgrades()) {
        RoutingProblem raised =
            RoutingProblem.of(with(problem.network(), upgrade), problem.requests());
        assertThat(upgrade.gain().orElseThrow())
            .as("seed %d, %s", seed, upgrade)
            .isPositive()
            .isLessThanOrEqualTo(
                JointPlanTest.optimum(raised, LinkMode.DUPLEX, true) - plan.objective() + 1e-6);
        steps++;
      }
    }
    assertThat(steps).isGreaterThan(Samples.cases(2, 10));
  }

  private static Network with(Network network, Upgrade upgrade) {
    double size = upgrade.raiseTo().orElseThrow();
    Element element = upgrade.element();
    return Network.of(
        network.nodes().stream()
            .map(node -> element.equals(Element.node(node.name())) ? node.withCapacity(size) : node)
            .toList(),
        network.links().stream()
            .map(
                link -> element.equals(Element.link(link.name())) ? link.withBandwidth(size) : link)
            .toList(),
        network.services());
  }
}
