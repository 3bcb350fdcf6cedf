package dev.headroom.service;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Upgrade;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JointPlanTest {
  private static final RoutingOptions OPTIONS = RoutingOptions.defaults();

  private static RoutingPlan checkedPlan(RoutingProblem problem, RoutingOptions options) {
    RoutingPlan plan = ServicePlacement.plan(problem, options);
    assertThat(RoutingChecker.check(problem, options, plan).violations()).isEmpty();
    return plan;
  }

  /** Returns the optimum over all walks, of the linear program or of the integer one. */
  static double optimum(RoutingProblem problem, LinkMode mode, boolean whole) {
    MPSolver solver = whole ? OrTools.scip() : OrTools.glop();
    Exhaustive oracle = new Exhaustive(problem.network(), mode);
    Map<String, MPConstraint> rows = new HashMap<>();
    for (Request request : problem.requests()) {
      MPConstraint once = solver.makeConstraint(0, 1);
      for (Exhaustive.Option option : oracle.options(request)) {
        MPVariable taken = solver.makeVar(0, 1, whole, "");
        once.setCoefficient(taken, 1);
        solver.objective().setCoefficient(taken, request.value());
        for (Request other : problem.requests()) {
          if (other.start() >= request.start() && other.start() < request.end().orElse(1e9)) {
            option
                .use()
                .forEach(
                    (resource, amount) ->
                        rows.computeIfAbsent(
                                resource + "@" + other.start(),
                                unused ->
                                    solver.makeConstraint(
                                        0, oracle.room.get(resource).doubleValue()))
                            .setCoefficient(taken, amount.doubleValue()));
          }
        }
      }
    }
    solver.objective().setMaximization();
    assertThat(OrTools.solve(solver, Budget.defaults().start()))
        .isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    double value = solver.objective().value();
    solver.delete();
    return value;
  }

  @Test
  void boundLiesBetweenTheOptimumAndTheLinearProgram() {
    int problems = Samples.cases(12, 60);
    int optimal = 0;
    for (int seed = 0; seed < problems; seed++) {
      RoutingProblem problem =
          seed % 2 == 0 ? Samples.tight(seed, 10) : Samples.timed(Samples.tight(seed, 10), seed);
      LinkMode mode = List.of(LinkMode.values()).get(seed % 3);
      RoutingPlan plan = checkedPlan(problem, OPTIONS.withLinks(mode));
      double best = optimum(problem, mode, true);
      assertThat(plan.bound())
          .as("seed %d", seed)
          .isBetween(best - 1e-6, optimum(problem, mode, false) + 1e-4);
      optimal += plan.objective() >= best - 1e-6 ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(problems - problems / 30);
  }

  @Test
  void isNeverBelowAnOnlineAlgorithmEvenWithFailures() {
    for (int seed = 0; seed < Samples.cases(10, 60); seed++) {
      RoutingProblem plain = Samples.tight(seed, 12);
      RoutingProblem problem =
          Samples.failing(seed % 2 == 0 ? plain : Samples.timed(plain, seed), seed);
      double planned = checkedPlan(problem, OPTIONS).objective();
      for (RoutingAlgorithm algorithm : RoutingAlgorithm.values()) {
        assertThat(planned)
            .isGreaterThanOrEqualTo(
                ServicePlacement.solve(problem, OPTIONS.withAlgorithm(algorithm)).objective());
      }
    }
  }

  @Test
  void ranksWhatIsWorthUpgrading() {
    RoutingProblem problem =
        on(
            Samples.ring(),
            request("cheap", "a", "b", 8, "firewall"),
            request("dear", "c", "b", 5, "firewall").withValue(4),
            request("dearer", "c", "b", 4, "firewall").withValue(5));
    RoutingPlan plan = checkedPlan(problem, OPTIONS);
    assertThat(plan.objective()).isEqualTo(9);
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.routes().get(0).rejection().orElseThrow().reason())
        .contains("node 'b' is full");
    assertThat(plan.upgrades()).extracting(Upgrade::element).containsExactly(Element.node("b"));
    assertThat(plan.upgrades().get(0).price()).isCloseTo(1 / 8.0, within(1e-6));
  }

  @Test
  void comesCloseToItsBound() {
    RoutingProblem problem =
        Samples.mesh(Samples.cases(8, 16), Samples.cases(60, 200), Samples.cases(400, 800), 1);
    assertThat(checkedPlan(problem, OPTIONS).outcome().gap()).isLessThan(0.02);
  }

  @Test
  void plansManyPeriodsWithoutTheSimplexMethod() {
    int count = Samples.cases(40, 90);
    RoutingProblem mesh = Samples.mesh(Samples.cases(6, 10), count, 150, 2);
    List<Request> staggered =
        IntStream.range(0, count)
            .mapToObj(
                index ->
                    mesh.requests()
                        .get(index)
                        .withStart(index)
                        .withEnd(index + Samples.cases(12, 20)))
            .toList();
    RoutingProblem problem = RoutingProblem.of(mesh.network(), staggered);
    RoutingPlan plan = checkedPlan(problem, OPTIONS);
    assertThat(plan.objective())
        .isGreaterThan(ServicePlacement.solve(problem, OPTIONS).objective());
    assertThat(plan.bound()).isLessThan(count);
  }

  @Test
  void theBoundOverManyPeriodsIsCloseToTheLinearProgram() {
    for (int seed = 0; seed < Samples.cases(1, 3); seed++) {
      RoutingProblem tight = Samples.tight(seed, 50);
      List<Request> staggered =
          IntStream.range(0, 50)
              .mapToObj(index -> tight.requests().get(index).withStart(index).withEnd(index + 9))
              .toList();
      RoutingProblem problem = RoutingProblem.of(tight.network(), staggered);
      double linear = optimum(problem, LinkMode.DUPLEX, false);
      assertThat(checkedPlan(problem, OPTIONS).bound())
          .as("seed %d", seed)
          .isBetween(linear - 0.5, 1.005 * linear);
    }
  }

  @Test
  void fillsAPublicInstanceInWhichEverythingFits() {
    String data = System.getenv("HEADROOM_DATA");
    assumeTrue(data != null, "HEADROOM_DATA is not set");
    String name = "ufp-grid_" + Samples.cases(30, 110) + "_3_2_0";
    RoutingProblem problem =
        RoutingTables.readProblem(Scenario.open(Path.of(data, "routing", name)));
    assertThat(checkedPlan(problem, OPTIONS.withLinks(LinkMode.DIRECTED)).objective())
        .isEqualTo(Samples.cases(123, 555));
  }

  @Test
  void anInterruptionLeavesASoundPlan() {
    RoutingProblem problem = Samples.mesh(16, 200, 800, 1);
    RoutingPlan plan =
        checkedPlan(problem, OPTIONS.withProgress(progress -> Thread.currentThread().interrupt()));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(plan.objective())
        .isGreaterThanOrEqualTo(ServicePlacement.solve(problem, OPTIONS).objective());
  }
}
