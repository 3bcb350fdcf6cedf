package dev.headroom.service;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static dev.headroom.service.Samples.ring;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Rejection.Cause;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** What every online algorithm must do. */
class RoutingAlgorithmsTest {
  abstract static class Contract {
    private final RoutingOptions options;

    Contract(RoutingAlgorithm algorithm) {
      options = RoutingOptions.defaults().withAlgorithm(algorithm);
    }

    private List<Route> routes(RoutingProblem problem) {
      RoutingPlan plan = ServicePlacement.solve(problem, options);
      assertThat(RoutingChecker.check(problem, options, plan).violations()).isEmpty();
      return plan.routes();
    }

    private void assertRejected(Route route, Cause cause, String words) {
      assertThat(route.rejection().orElseThrow().cause()).isEqualTo(cause);
      assertThat(route.rejection().orElseThrow().reason()).contains(words);
    }

    @Test
    void plansPassTheCheckThroughTimeAndFailures() {
      for (int seed = 0; seed < Samples.cases(60, 240); seed++) {
        RoutingProblem problem =
            Samples.failing(Samples.timed(Samples.tight(seed, 12), seed), seed);
        RoutingOptions mode = options.withLinks(List.of(LinkMode.values()).get(seed % 3));
        RoutingPlan plan = ServicePlacement.solve(problem, mode);
        assertThat(RoutingChecker.check(problem, mode, plan).violations())
            .as("seed %d", seed)
            .isEmpty();
      }
    }

    @Test
    void chargesALinkEachTimeThatItIsPassed() {
      Route route = routes(on(ring(), request("r", "a", "d", 1, "nat", "firewall"))).get(0);
      assertThat(route.cost()).isEqualTo(5.75);
      assertThat(route.steps())
          .filteredOn(step -> step.link().equals(Optional.of("b-c")))
          .hasSize(3);
    }

    @Test
    void addsDecimalsExactly() {
      Network network =
          Network.of(
              List.of(Node.of("a", 0.03), Node.of("b", 0)),
              List.of(Link.of("a", "b", 0.1, 0.3)),
              List.of(Service.of("a", "x", 0.2, 0.1)));
      Request first = request("1", "a", "b", 0.1, "x").withMaxDelay(0.3);
      assertThat(
              routes(
                  on(
                      network,
                      first,
                      request("2", "a", "b", 0.2, "x"),
                      request("3", "a", "b", 1e-9))))
          .extracting(Route::accepted)
          .containsExactly(true, true, false);
    }

    @Test
    void saysWhyItRejects() {
      List<Node> nodes = new ArrayList<>(ring().nodes());
      nodes.add(Node.of("island", 0));
      List<Route> routes =
          routes(
              on(
                  Network.of(nodes, ring().links(), ring().services()),
                  request("unhosted", "a", "d", 1, "cache"),
                  request("cut off", "a", "island", 1),
                  request("hurried", "a", "d", 1, "firewall").withMaxDelay(3.4),
                  request("heavy", "a", "d", 6, "nat"),
                  request("one", "a", "d", 10),
                  request("two", "a", "d", 10),
                  request("three", "a", "d", 1)));
      assertRejected(routes.get(0), Cause.NO_HOST, "'cache'");
      assertRejected(routes.get(1), Cause.UNREACHABLE, "'island'");
      assertRejected(routes.get(2), Cause.DELAY_LIMIT, "3.5");
      assertRejected(routes.get(3), Cause.NODE_FULL, "node 'c' is too small");
      assertRejected(routes.get(6), Cause.LINK_FULL, "link 'a-b' from a to b is full");
    }

    @Test
    void tellsTooSmallFromFullAndNamesTheDirection() {
      List<Route> routes =
          routes(on(ring(), request("some", "b", "a", 1), request("huge", "b", "a", 11)));
      assertRejected(routes.get(1), Cause.LINK_FULL, "link 'a-b' from b to a is too small");
    }

    @Test
    void blamesAFailedNodeAndNotItsLinks() {
      RoutingProblem problem =
          on(ring(), request("r", "a", "c", 1))
              .withFailures(
                  List.of(Failure.of(0, Element.node("b")), Failure.of(0, Element.node("e"))));
      assertRejected(routes(problem).get(0), Cause.DOWN, "node 'b' is down");
    }

    @Test
    void freesRoomAtTheMomentThatARequestEnds() {
      Request first = request("first", "a", "b", 10, "firewall").withEnd(5);
      Request early = request("early", "a", "b", 10, "firewall").withStart(4);
      Request next = request("next", "a", "b", 10, "firewall").withStart(5);
      assertThat(routes(on(ring(), next, early, first)))
          .extracting(Route::accepted)
          .containsExactly(true, false, true);
    }

    @Test
    void reroutesWhatAFailureHitsAndReportsWhatIsLost() {
      RoutingProblem problem =
          on(
                  ring(),
                  request("moved", "a", "c", 1, "nat"),
                  request("lost", "a", "d", 1, "firewall"),
                  request("during", "a", "b", 1).withStart(6),
                  request("after", "a", "b", 1).withStart(8))
              .withFailures(
                  List.of(
                      Failure.of(3, Element.node("b")).withUntil(5),
                      Failure.of(4, Element.node("b")).withUntil(8)));
      List<Route> routes = routes(problem);
      assertThat(routes.get(0).reroutes())
          .extracting(Reroute::time, Reroute::cost)
          .containsExactly(tuple(3.0, 11.25));
      assertThat(routes.get(1).lostAt()).hasValue(3);
      assertRejected(routes.get(1), Cause.DOWN, "lost to a failure of node 'b': node 'b' is down");
      assertRejected(routes.get(2), Cause.DOWN, "node 'b'");
      assertThat(routes.get(3).accepted()).isTrue();
    }

    @Test
    void neverLooksAheadAndRepeatsItself() {
      RoutingProblem whole = Samples.mesh(20, 300, 500, 1);
      RoutingProblem half = RoutingProblem.of(whole.network(), whole.requests().subList(0, 150));
      assertThat(routes(whole).subList(0, 150)).isEqualTo(routes(half));
    }

    @Test
    void rejectsWhatItHasNoTimeFor() {
      RoutingPlan plan =
          ServicePlacement.solve(
              on(ring(), request("r", "a", "d", 1)), options.withTimeLimit(Duration.ZERO));
      assertRejected(plan.routes().get(0), Cause.STOPPED, "time limit");
      assertThat(plan.bound()).isEqualTo(1);
    }

    @Test
    void solvesAnEmptyProblem() {
      assertThat(routes(on(Network.of(List.of(), List.of(), List.of())))).isEmpty();
    }
  }

  @Nested
  class Exact extends Contract {
    Exact() {
      super(RoutingAlgorithm.EXACT);
    }
  }

  @Nested
  class Priced extends Contract {
    Priced() {
      super(RoutingAlgorithm.PRICED);
    }
  }

  @Nested
  class Layered extends Contract {
    Layered() {
      super(RoutingAlgorithm.LAYERED);
    }
  }

  @Nested
  class StepSearch extends Contract {
    StepSearch() {
      super(RoutingAlgorithm.STEP_SEARCH);
    }
  }

  @Nested
  class Randomized extends Contract {
    Randomized() {
      super(RoutingAlgorithm.RANDOM);
    }
  }
}
