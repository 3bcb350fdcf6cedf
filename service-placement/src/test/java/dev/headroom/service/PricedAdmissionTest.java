package dev.headroom.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.service.io.NetworkStates;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PricedAdmissionTest {
  private static final RoutingOptions EXACT = RoutingOptions.defaults();
  private static final RoutingOptions PRICED = EXACT.withAlgorithm(RoutingAlgorithm.PRICED);
  private static final RoutingOptions LAYERED = EXACT.withAlgorithm(RoutingAlgorithm.LAYERED);

  @Test
  void acceptsMoreUnderOverload() {
    for (int seed = 0; seed < Samples.cases(1, 3); seed++) {
      RoutingProblem problem = Samples.mesh(40, 1200, 2000, seed);
      RoutingPlan plan = ServicePlacement.solve(problem, PRICED);
      assertThat(plan.objective())
          .isGreaterThan(1.15 * ServicePlacement.solve(problem, LAYERED).objective());
      assertThat(plan.rejected())
          .anyMatch(route -> route.rejection().orElseThrow().cause() == Rejection.Cause.PRICE);
    }
  }

  @Test
  void takesTheFastestWalksUnderLightLoad() {
    for (int seed = 0; seed < 5; seed++) {
      RoutingProblem problem = Samples.mesh(40, 150, 20_000, seed);
      assertThat(ServicePlacement.solve(problem, PRICED).routes())
          .isEqualTo(ServicePlacement.solve(problem, EXACT).routes());
    }
  }

  @Test
  void refusesNothingWhenAllFitsHoweverTightly() {
    List<Request> requests =
        IntStream.range(0, 45)
            .mapToObj(index -> Samples.request("r" + index, "a", "b", 3 - index % 3))
            .toList();
    for (int bandwidth = 90; bandwidth <= 150; bandwidth += 5) {
      assertThat(ServicePlacement.solve(onOneLink(bandwidth, requests), PRICED).rejected())
          .isEmpty();
    }
  }

  @Test
  void aRequestThatCouldNeverFitIsNoSignOfScarcity() {
    List<Request> requests =
        IntStream.range(0, 90)
            .mapToObj(
                index ->
                    Samples.request("r" + index, "a", "b", index % 2 == 0 ? 500 : 1 + index % 3))
            .toList();
    assertThat(ServicePlacement.solve(onOneLink(90, requests), PRICED).objective()).isEqualTo(45);
  }

  @Test
  void keepsUpWithExactUnderDeparturesAndHeavyTails() {
    for (int erlangs : new int[] {20, 60, 150}) {
      for (boolean valuedBySize : new boolean[] {true, false}) {
        RoutingProblem problem = poisson(erlangs, valuedBySize);
        assertThat(ServicePlacement.solve(problem, PRICED).objective())
            .isGreaterThanOrEqualTo(0.995 * ServicePlacement.solve(problem, EXACT).objective());
      }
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
    live.release("huge");
    assertThat(live.snapshot().history().evidence().exactRun()).isEmpty();
  }

  @Test
  void savesWhatItHasLearnt(@TempDir Path folder) {
    RoutingProblem problem = Samples.mesh(12, 600, 500, 2);
    LiveNetwork original = LiveNetwork.of(problem.network(), PRICED);
    churn(original, problem.requests(), 0, 300);
    NetworkStates.save(original.snapshot(), folder.resolve("state.json"));
    NetworkState loaded = NetworkStates.load(folder.resolve("state.json"));
    assertThat(loaded.history().evidence().exactRun()).isNotEmpty();
    LiveNetwork resumed = LiveNetwork.resume(loaded);
    assertThat(churn(resumed, problem.requests(), 300, 600))
        .isEqualTo(churn(original, problem.requests(), 300, 600));
    assertThat(resumed.snapshot()).isEqualTo(original.snapshot());
  }

  @Test
  void forgetsShadowWalksThatTheNetworkNoLongerHas() {
    RoutingProblem problem = Samples.mesh(12, 200, 500, 2);
    LiveNetwork live = LiveNetwork.of(problem.network(), PRICED);
    problem.requests().forEach(live::admit);
    NetworkState.History history = live.snapshot().history();
    assertThat(history.evidence().exactRun()).isNotEmpty();
    LiveNetwork moved =
        LiveNetwork.resume(new NetworkState(Samples.ring(), PRICED, List.of(), List.of(), history));
    assertThat(moved.snapshot().history().evidence().exactRun()).isEmpty();
  }

  private static List<Route> churn(LiveNetwork live, List<Request> requests, int from, int to) {
    List<Route> routes = new ArrayList<>();
    for (int index = from; index < to; index++) {
      live.release(requests.get(Math.max(0, index - 120)).name());
      routes.add(live.admit(requests.get(index)));
    }
    return routes;
  }

  private static RoutingProblem onOneLink(double bandwidth, List<Request> requests) {
    return RoutingProblem.of(
        Network.of(
            List.of(Node.of("a", 0), Node.of("b", 0)),
            List.of(Link.of("a", "b", 1, bandwidth)),
            List.of()),
        requests);
  }

  private static RoutingProblem poisson(int erlangs, boolean valuedBySize) {
    RoutingProblem base = Samples.mesh(12, 1500, 600, erlangs);
    SplittableRandom random = new SplittableRandom(erlangs);
    List<Request> requests = new ArrayList<>();
    double time = 0;
    for (Request each : base.requests()) {
      time += random.nextExponential();
      double size = Math.rint(10 * Math.exp(random.nextExponential() / 1.5));
      requests.add(
          Request.of(each.name(), each.source(), each.target(), size, each.chain())
              .withValue(valuedBySize ? size : 1)
              .withStart(time)
              .withEnd(time + erlangs * random.nextExponential()));
    }
    return RoutingProblem.of(base.network(), requests);
  }
}
