package dev.headroom.service;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.NetworkStates;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.GoalOutcome;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingGoal;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GoalsTest {
  private static final RoutingOptions DELAY = RoutingOptions.defaults();
  private static final RoutingOptions UTILISATION = DELAY.withGoal(RoutingGoal.UTILISATION);

  private static RoutingPlan checkedPlan(RoutingProblem problem, RoutingOptions options) {
    RoutingPlan plan = ServicePlacement.plan(problem, options);
    assertThat(RoutingChecker.check(problem, options, plan).violations()).isEmpty();
    return plan;
  }

  private static Network parallel(double... bandwidths) {
    return Network.of(
        List.of(Node.of("a", 0), Node.of("b", 0)),
        IntStream.range(0, bandwidths.length)
            .mapToObj(link -> new Link("l" + link, "a", "b", link + 1, bandwidths[link]))
            .toList(),
        List.of());
  }

  /** Tries every choice of a walk or none for each request, among plans of at least some value. */
  private static final class EveryPlan {
    private final List<Request> requests;
    private final Exhaustive oracle;
    private final List<List<Exhaustive.Option>> walks;
    private final RoutingOptions options;
    private final Map<String, Long> load = new HashMap<>();
    private double least = Double.POSITIVE_INFINITY;

    EveryPlan(RoutingProblem problem, RoutingOptions options) {
      this.options = options;
      requests = problem.requests();
      oracle = new Exhaustive(problem.network(), options.links());
      walks =
          requests.stream()
              .map(
                  each ->
                      each.protect()
                          ? ProtectedRoutesTest.choices(problem.network(), oracle, each, false)
                          : oracle.options(each))
              .toList();
    }

    double least(double value) {
      choose(0, requests.stream().mapToDouble(Request::value).sum() - value, 0, 0);
      return least;
    }

    private void choose(int index, double spare, long delay, double peak) {
      double cost = options.goal() == RoutingGoal.DELAY ? delay / 100.0 : peak;
      if (spare < 0 || cost >= least || peak > options.maxUtilisation()) {
        return;
      }
      if (index == requests.size()) {
        least = cost;
        return;
      }
      for (Exhaustive.Option walk : walks.get(index)) {
        choose(index + 1, spare, delay + walk.cost(), Math.max(peak, hold(index, walk, 1)));
        hold(index, walk, -1);
      }
      choose(index + 1, spare - requests.get(index).value(), delay, peak);
    }

    private double hold(int index, Exhaustive.Option walk, int sign) {
      Request request = requests.get(index);
      double peak = 0;
      for (int time = (int) request.start(); time < request.end().orElse(8); time++) {
        for (Map.Entry<String, Long> use : walk.use().entrySet()) {
          long held = load.merge(use.getKey() + "@" + time, sign * use.getValue(), Long::sum);
          peak = Math.max(peak, held == 0 ? 0 : (double) held / oracle.room.get(use.getKey()));
        }
      }
      return peak;
    }
  }

  @ParameterizedTest
  @EnumSource(RoutingGoal.class)
  void meetsExhaustiveSearchAndItsBoundIsNeverAboveIt(RoutingGoal goal) {
    int problems = Samples.cases(15, 60);
    int met = 0;
    int proved = 0;
    for (int seed = 0; seed < problems; seed++) {
      RoutingProblem plain = Samples.tight(seed, 5);
      RoutingProblem problem = seed % 2 == 0 ? plain : Samples.timed(plain, seed);
      RoutingOptions options =
          DELAY
              .withGoal(goal)
              .withLinks(List.of(LinkMode.values()).get(seed % 3))
              .withMaxUtilisation(seed % 5 == 0 ? 0.75 : 1);
      RoutingPlan plan = checkedPlan(problem, options);
      GoalOutcome claim = plan.goal().orElseThrow();
      double least = new EveryPlan(problem, options).least(plan.objective());
      assertThat(least).as("seed %d", seed).isBetween(claim.bound() - 1e-9, claim.value() + 1e-9);
      met += claim.value() <= least + 1e-9 ? 1 : 0;
      proved += claim.optimal() ? 1 : 0;
    }
    assertThat(met).isGreaterThanOrEqualTo(problems - 1 - problems / 60);
    assertThat(proved).isGreaterThan(problems / 2);
  }

  @Test
  void thePeakOfProtectedRequestsMeetsExhaustiveSearch() {
    int problems = Samples.cases(8, 40);
    int met = 0;
    for (int seed = 0; seed < problems; seed++) {
      RoutingProblem drawn = ProtectedRoutesTest.risky(seed, 3);
      RoutingProblem problem =
          RoutingProblem.of(
              drawn.network(),
              drawn.requests().stream().map(each -> each.withChain(List.of())).toList());
      RoutingPlan plan = checkedPlan(problem, UTILISATION);
      GoalOutcome claim = plan.goal().orElseThrow();
      double least = new EveryPlan(problem, UTILISATION).least(plan.objective());
      assertThat(least).as("seed %d", seed).isBetween(claim.bound() - 1e-9, claim.value() + 1e-9);
      met += claim.value() <= least + 1e-9 ? 1 : 0;
    }
    assertThat(met).isGreaterThanOrEqualTo(problems - 1);
  }

  @Test
  void spreadsProtectedRequestsAndCountsTheirBackupsInTheBound() {
    RoutingProblem problem =
        RoutingProblem.of(
            parallel(10, 10, 10, 10),
            IntStream.range(0, 4)
                .mapToObj(index -> request("r" + index, "a", "b", 2.5).withProtection(true))
                .toList());
    GoalOutcome peak = checkedPlan(problem, UTILISATION).goal().orElseThrow();
    assertThat(peak.value()).isEqualTo(0.5);
    assertThat(peak.bound()).isBetween(0.499, 0.5);
  }

  @Test
  void undoesADetourThatAnEarlierRequestForced() {
    Network network =
        Network.of(
            List.of(Node.of("a", 0), Node.of("b", 0), Node.of("c", 0)),
            List.of(
                new Link("ab", "a", "b", 1, 10),
                new Link("bc", "b", "c", 1, 10),
                new Link("ac", "a", "c", 3, 10),
                new Link("far", "a", "b", 100, 10)),
            List.of());
    RoutingPlan plan =
        checkedPlan(
            on(network, request("first", "a", "c", 10), request("second", "a", "b", 10)),
            DELAY.withLinks(LinkMode.DIRECTED));
    assertThat(plan.routes()).extracting(Route::cost).containsExactly(3.0, 1.0);
    assertThat(plan.goal()).contains(new GoalOutcome(RoutingGoal.DELAY, 4, 4));
  }

  @Test
  void spreadingTheLoadMakesRoomForWhatExactRefuses() {
    Network network =
        Network.of(
            List.of(Node.of("a", 0), Node.of("b", 0), Node.of("c", 0)),
            List.of(
                new Link("ca", "c", "a", 1, 100),
                new Link("ab", "a", "b", 1, 10),
                new Link("cb", "c", "b", 5, 10)),
            List.of());
    List<Request> requests = new ArrayList<>();
    IntStream.range(0, 10).forEach(index -> requests.add(request("r" + index, "c", "b", 1)));
    requests.add(request("late", "a", "b", 2));
    RoutingProblem problem = RoutingProblem.of(network, requests);
    RoutingOptions options = UTILISATION.withLinks(LinkMode.DIRECTED);
    assertThat(ServicePlacement.solve(problem, options).rejected()).hasSize(1);
    RoutingPlan plan = checkedPlan(problem, options);
    assertThat(plan.rejected()).isEmpty();
    assertThat(plan.goal().orElseThrow().value()).isCloseTo(0.6, within(1e-9));
  }

  @Test
  void oneLargeRequestLiftsTheBoundAboveTheSplitOptimum() {
    RoutingProblem problem =
        on(parallel(10, 10, 10), request("large", "a", "b", 6), request("small", "a", "b", 1));
    assertThat(checkedPlan(problem, UTILISATION).goal())
        .contains(new GoalOutcome(RoutingGoal.UTILISATION, 0.6, 0.6));
  }

  @Test
  void spreadsWhatAFailureDisplaces() {
    RoutingProblem problem =
        on(parallel(10, 10, 10), request("one", "a", "b", 4), request("two", "a", "b", 4))
            .withFailures(List.of(Failure.of(5, Element.link("l0"))));
    assertThat(checkedPlan(problem, UTILISATION).goal().orElseThrow().value())
        .isCloseTo(0.4, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(RoutingGoal.class)
  void comesCloseToItsBoundWithChainsAndRepeatsItself(RoutingGoal goal) {
    RoutingProblem problem = Samples.mesh(Samples.cases(6, 8), Samples.cases(30, 60), 1_800, 1);
    RoutingPlan plan = checkedPlan(problem, DELAY.withGoal(goal));
    assertThat(plan.rejected()).isEmpty();
    assertThat(plan.goal().orElseThrow().gap()).isLessThan(0.02);
    assertThat(ServicePlacement.plan(problem, DELAY.withGoal(goal)).routes())
        .isEqualTo(plan.routes());
  }

  @ParameterizedTest
  @EnumSource(RoutingGoal.class)
  void claimsTheTruthWithNoTimeOrNoRequests(RoutingGoal goal) {
    RoutingOptions options = DELAY.withGoal(goal);
    assertThat(checkedPlan(Samples.tight(1, 5), options.withTimeLimit(Duration.ZERO)).goal())
        .isPresent();
    assertThat(checkedPlan(on(parallel(1)), options).goal()).contains(new GoalOutcome(goal, 0, 0));
  }

  @Test
  void everyAlgorithmKeepsTheReserveAndTheCheckerSeesItBroken() {
    RoutingProblem problem =
        on(parallel(10), request("fits", "a", "b", 8), request("over", "a", "b", 0.001));
    RoutingOptions reserved = DELAY.withMaxUtilisation(0.8);
    for (RoutingAlgorithm algorithm : RoutingAlgorithm.values()) {
      assertThat(ServicePlacement.solve(problem, reserved.withAlgorithm(algorithm)).accepted())
          .extracting(Route::request)
          .containsExactly("fits");
    }
    assertThat(checkedPlan(problem, reserved).accepted()).hasSize(1);
    assertThat(
            RoutingChecker.check(problem, reserved, ServicePlacement.solve(problem, DELAY))
                .brokenRules())
        .containsExactly("max-utilisation");
    assertThatThrownBy(() -> DELAY.withMaxUtilisation(80)).hasMessageContaining("0.8");
  }

  @Test
  void aLiveNetworkKeepsItsReserveWhenSavedAndResumed(@TempDir Path folder) {
    LiveNetwork live = LiveNetwork.of(parallel(10), DELAY.withMaxUtilisation(0.8));
    assertThat(live.admit(request("fits", "a", "b", 8)).accepted()).isTrue();
    NetworkStates.save(live.snapshot(), folder.resolve("state.json"));
    LiveNetwork resumed = LiveNetwork.resume(NetworkStates.load(folder.resolve("state.json")));
    assertThat(resumed.admit(request("over", "a", "b", 1)).accepted()).isFalse();
  }
}
