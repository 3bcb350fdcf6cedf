package dev.headroom.service;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.PaperNetwork;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExactRoutesTest {
  private static final RoutingOptions SHARED = RoutingOptions.defaults().withLinks(LinkMode.SHARED);

  @ParameterizedTest
  @EnumSource(LinkMode.class)
  void equalsExhaustiveSearch(LinkMode mode) {
    RoutingOptions options = RoutingOptions.defaults().withLinks(mode);
    int beyondLayered = 0;
    for (int seed = 0; seed < Samples.cases(250, 1500); seed++) {
      RoutingProblem problem = Samples.tight(seed, 4);
      List<Route> routes = ServicePlacement.solve(problem, options).routes();
      assertThat(routes).allMatch(Route::proved);
      assertProofsHold(problem, mode, routes, seed);
      beyondLayered +=
          routes.equals(
                  ServicePlacement.solve(problem, options.withAlgorithm(RoutingAlgorithm.LAYERED))
                      .routes())
              ? 0
              : 1;
    }
    assertThat(beyondLayered).isGreaterThan(Samples.cases(10, 100));
  }

  @ParameterizedTest
  @EnumSource(RoutingAlgorithm.class)
  void noAlgorithmClaimsAFalseProof(RoutingAlgorithm algorithm) {
    for (int seed = 0; seed < 200; seed++) {
      RoutingProblem problem = Samples.tight(seed, 4);
      RoutingOptions hurried = SHARED.withAlgorithm(algorithm).withSearchLimit(seed);
      assertProofsHold(
          problem, LinkMode.SHARED, ServicePlacement.solve(problem, hurried).routes(), seed);
    }
  }

  private static void assertProofsHold(
      RoutingProblem problem, LinkMode mode, List<Route> routes, int seed) {
    Exhaustive oracle = new Exhaustive(problem.network(), mode);
    for (int index = 0; index < routes.size(); index++) {
      Request request = problem.requests().get(index);
      Route route = routes.get(index);
      if (route.proved()) {
        OptionalLong least =
            oracle.options(request).stream().mapToLong(Exhaustive.Option::cost).min();
        OptionalLong found =
            route.accepted()
                ? OptionalLong.of(Exhaustive.units(route.cost()))
                : OptionalLong.empty();
        assertThat(found).as("seed %d, %s", seed, request).isEqualTo(least);
      }
      oracle.take(request, route.steps());
    }
  }

  /**
   * Both services are cheapest at h, which has room for one, and only the first has another host.
   */
  private static RoutingProblem trap() {
    return on(
        Network.of(
            List.of(Node.of("s", 1), Node.of("h", 1)),
            List.of(Link.of("s", "h", 1, 1)),
            List.of(
                Service.of("s", "x", 5, 1),
                Service.of("h", "x", 1, 1),
                Service.of("h", "y", 1, 1),
                Service.of("h", "z", 1, 0))),
        request("r", "s", "h", 1, "x", "z", "y"));
  }

  @Test
  void routesWhatBothOfThePapersSearchesMiss() {
    assertThat(ServicePlacement.solve(trap(), SHARED).routes().get(0).cost()).isEqualTo(8);
    for (RoutingAlgorithm flawed :
        List.of(RoutingAlgorithm.LAYERED, RoutingAlgorithm.STEP_SEARCH)) {
      assertThat(ServicePlacement.solve(trap(), SHARED.withAlgorithm(flawed)).accepted()).isEmpty();
    }
  }

  @Test
  void saysSoWhenItGivesUp() {
    Route route = ServicePlacement.solve(trap(), SHARED.withSearchLimit(0)).routes().get(0);
    assertThat(route.proved()).isFalse();
    assertThat(route.rejection().orElseThrow().reason()).contains("unproved");
  }

  @Test
  void provesRoutesOverManyEqualParallelLinks() {
    RoutingProblem paper = ServicePlacement.generate(PaperNetwork.NETWORK_2, 200, 1);
    List<Link> equal =
        paper.network().links().stream()
            .map(
                link ->
                    new Link(
                        link.name(),
                        link.from(),
                        link.to(),
                        Math.floor(link.delay()),
                        link.bandwidth()))
            .toList();
    Network network = Network.of(paper.network().nodes(), equal, paper.network().services());
    assertThat(
            ServicePlacement.solve(RoutingProblem.of(network, paper.requests()), SHARED).routes())
        .allMatch(Route::proved);
  }

  @ParameterizedTest
  @EnumSource(LinkMode.class)
  void landmarksOnALargeNetworkFindWhatDijkstraFinds(LinkMode mode) {
    RoutingProblem mesh = Samples.mesh(300, 200, 1e6, 3);
    List<Link> broken = mesh.network().links().subList(150, 600);
    RoutingProblem problem =
        RoutingProblem.of(
            Network.of(mesh.network().nodes(), broken, mesh.network().services()), mesh.requests());
    RoutingOptions options = RoutingOptions.defaults().withLinks(mode);
    List<Route> blind =
        ServicePlacement.solve(problem, options.withAlgorithm(RoutingAlgorithm.LAYERED)).routes();
    assertThat(Lists.transform(ServicePlacement.solve(problem, options).routes(), Route::cost))
        .isEqualTo(Lists.transform(blind, Route::cost));
    assertThat(blind).anyMatch(Route::accepted);
  }

  @Test
  void takesAmountsWithEveryDigitOfADouble() {
    Network network =
        Network.of(
            List.of(Node.of("a", 1e6 / 3), Node.of("b", 0)),
            List.of(Link.of("a", "b", Math.PI, 1e6 / 7)),
            List.of(Service.of("a", "x", Math.E, 10 / 3.0)));
    RoutingProblem problem =
        on(network, request("1", "a", "b", 2e5 / 3, "x"), request("2", "a", "b", 2e5 / 3, "x"));
    RoutingPlan plan = ServicePlacement.solve(problem, SHARED);
    assertThat(plan.routes()).extracting(Route::accepted).containsExactly(true, false);
    assertThat(RoutingChecker.check(problem, SHARED, plan).violations()).isEmpty();
  }

  @Test
  void refusesAmountsThatOverflow() {
    Network network =
        Network.of(
            List.of(Node.of("a", 0), Node.of("b", 0)),
            List.of(Link.of("a", "b", 1, 1e18)),
            List.of());
    assertThatThrownBy(
            () -> ServicePlacement.solve(on(network, request("r", "a", "b", 0.5)), SHARED))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("0.5");
  }
}
