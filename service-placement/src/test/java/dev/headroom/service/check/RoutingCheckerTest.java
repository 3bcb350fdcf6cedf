package dev.headroom.service.check;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static dev.headroom.service.Samples.ring;
import static dev.headroom.service.model.Step.cross;
import static dev.headroom.service.model.Step.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Step;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class RoutingCheckerTest {
  private static final Request REQUEST = request("r", "a", "c", 4, "firewall", "nat");
  private static final Step TO_B = cross("a-b", "b");
  private static final Step FIREWALL = run("firewall", "b");
  private static final Step TO_C = cross("b-c", "c");
  private static final Step NAT = run("nat", "c");
  private static final Route SOUND = Route.of("r", List.of(TO_B, FIREWALL, TO_C, NAT), 2.75);
  private static final Rejection WHY = new Rejection(Rejection.Cause.UNSTATED, "");

  private static List<String> broken(RoutingProblem problem, LinkMode mode, Route... routes) {
    RoutingOptions options = RoutingOptions.defaults().withLinks(mode);
    return RoutingChecker.check(problem, options, RoutingPlan.of(List.of(routes))).brokenRules();
  }

  private static List<String> broken(RoutingProblem problem, Route... routes) {
    return broken(problem, LinkMode.DUPLEX, routes);
  }

  private static Route walk(String request, Step... steps) {
    return Route.of(request, List.of(steps), Double.NaN);
  }

  @Test
  void passesASoundPlan() {
    assertThat(broken(on(ring(), REQUEST), SOUND)).isEmpty();
  }

  @Test
  void eachRequestIsDecidedOnce() {
    RoutingProblem problem = on(ring(), REQUEST);
    assertThat(broken(problem)).containsExactly("request");
    assertThat(broken(problem, SOUND, SOUND)).containsExactly("request");
    assertThat(broken(problem, SOUND, Route.rejected("ghost", WHY))).containsExactly("request");
    Route rejectedWithSteps =
        new Route(
            "r", SOUND.steps(), 2.75, Optional.of(WHY), false, List.of(), OptionalDouble.empty());
    assertThat(broken(problem, rejectedWithSteps)).containsExactly("request");
  }

  @Test
  void aWalkIsConnectedAndRunsItsChain() {
    RoutingProblem problem = on(ring(), REQUEST);
    Step empty = new Step(Optional.empty(), Optional.empty(), "c");
    assertThat(broken(problem, walk("r", TO_B, FIREWALL, TO_C, NAT, empty)))
        .containsExactly("step");
    assertThat(broken(problem, walk("r", cross("ghost", "b"), FIREWALL, TO_C, NAT)))
        .containsExactly("link");
    assertThat(broken(problem, walk("r", cross("a-e", "b"), FIREWALL, TO_C, NAT)))
        .containsExactly("link");
    assertThat(broken(problem, walk("r", TO_B, FIREWALL, NAT))).containsExactly("service");
    assertThat(broken(problem, walk("r", TO_B, FIREWALL, run("nat", "b"), TO_C)))
        .containsExactly("service");
    assertThat(broken(problem, walk("r", TO_B, TO_C, NAT))).containsExactly("chain");
    assertThat(broken(problem, walk("r", TO_B, TO_C, NAT, cross("b-c", "b"), FIREWALL, TO_C)))
        .containsExactly("chain");
    assertThat(broken(problem, walk("r", TO_B, FIREWALL, TO_C, NAT, cross("c-d", "d"))))
        .containsExactly("target");
  }

  @Test
  void costIsRecountedAndLimited() {
    assertThat(broken(on(ring(), REQUEST), Route.of("r", SOUND.steps(), 2.7)))
        .containsExactly("cost");
    assertThat(broken(on(ring(), REQUEST.withMaxDelay(2.75)), SOUND)).isEmpty();
    assertThat(broken(on(ring(), REQUEST.withMaxDelay(2.749)), SOUND))
        .containsExactly("delay-limit");
  }

  @Test
  void linksAreCountedByTheirMode() {
    RoutingProblem problem = on(ring(), request("r", "a", "a", 6, "firewall"));
    Route outAndBack = walk("r", TO_B, FIREWALL, cross("a-b", "a"));
    assertThat(broken(problem, LinkMode.DUPLEX, outAndBack)).isEmpty();
    assertThat(broken(problem, LinkMode.SHARED, outAndBack)).containsExactly("link-capacity");
    assertThat(broken(problem, LinkMode.DIRECTED, outAndBack)).containsExactly("link");
  }

  @Test
  void capacitiesHoldAtEveryMoment() {
    Request other = request("s", "c", "c", 1.5, "nat");
    assertThat(broken(on(ring(), REQUEST.withEnd(5), other.withStart(5)), SOUND, walk("s", NAT)))
        .isEmpty();
    assertThat(broken(on(ring(), REQUEST.withEnd(5), other.withStart(4.9)), SOUND, walk("s", NAT)))
        .containsExactly("node-capacity");
  }

  @Test
  void aConnectionLeavesAWalkWhenAndOnlyWhenItFails() {
    RoutingProblem calm = on(ring(), request("r", "a", "d", 1).withEnd(9));
    RoutingProblem failing = calm.withFailures(List.of(Failure.of(3, Element.link("b-c"))));
    Route direct = walk("r", TO_B, TO_C, cross("c-d", "d"));
    List<Step> round = List.of(cross("a-e", "e"), cross("e-d", "d"));
    assertThat(broken(failing, direct.withReroute(new Reroute(3, round, 10)))).isEmpty();
    assertThat(broken(failing, direct.withLoss(3, WHY))).isEmpty();
    assertThat(broken(failing, direct)).containsExactly("failure");
    assertThat(broken(calm.withFailures(List.of(Failure.of(8, Element.node("a")))), direct))
        .containsExactly("failure");
    assertThat(broken(failing, direct.withReroute(new Reroute(4, round, 10))))
        .containsExactly("failure");
    assertThat(broken(calm, direct.withReroute(new Reroute(3, round, 10))))
        .containsExactly("reroute");
    assertThat(broken(failing, direct.withLoss(10, WHY))).containsExactly("reroute");
  }

  @Test
  void theOutcomeMustBeTrue() {
    assertThat(brokenByClaim(Status.FEASIBLE, 2, 2)).containsExactly("objective");
    assertThat(brokenByClaim(Status.FEASIBLE, 1, 0)).containsExactly("bound");
    assertThat(brokenByClaim(Status.OPTIMAL, 1, 2)).containsExactly("status");
  }

  private static List<String> brokenByClaim(Status status, double objective, double bound) {
    RoutingPlan plan =
        new RoutingPlan(
            new Outcome("exact", status, objective, bound, Duration.ZERO),
            List.of(SOUND),
            List.of());
    return RoutingChecker.check(on(ring(), REQUEST), RoutingOptions.defaults(), plan).brokenRules();
  }
}
