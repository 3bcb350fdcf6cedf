package dev.headroom.benchmarks.grid;

import static dev.headroom.benchmarks.Trial.format;

import com.google.common.collect.Iterables;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.headroom.benchmarks.Trial;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.OrLibrary;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.GapProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;

/** {@code optimize} on OR-Library instances, beside their known values and CP-SAT. */
final class GapBenchmarks {
  private static final AssignmentOptions DEFAULTS = AssignmentOptions.defaults();

  /** Resources and requests. */
  private static final List<int[]> SHAPES =
      List.of(new int[] {20, 100}, new int[] {40, 400}, new int[] {80, 1600});

  /** With fewer requests for each resource, only the slower {@link KnapsackBound} is near. */
  private static final int REQUESTS_FOR_PLAIN_BOUND = 10;

  private record Known(String name, GapProblem problem, double value) {
    double percentAbove(double cost) {
      return 100 * (cost / value - 1);
    }
  }

  private GapBenchmarks() {}

  static void small(Trial trial) {
    List<Known> instances = instances(trial, "gap");
    if (!instances.isEmpty()) {
      Trial.Timed<Long> reached =
          Trial.time(
              () ->
                  instances.stream()
                      .filter(known -> ours(known, DEFAULTS).objective() == known.value())
                      .count());
      trial.record(
          "optima reached, without a time limit",
          format("%d of %d in %.1f s", reached.value(), instances.size(), reached.seconds()),
          "",
          "all twelve");
    }
  }

  static void large(Trial trial, String type) {
    AssignmentOptions options = DEFAULTS.withTimeLimit(Duration.ofSeconds(trial.quick() ? 1 : 10));
    DoubleSummaryStatistics ours = new DoubleSummaryStatistics();
    DoubleSummaryStatistics theirs = new DoubleSummaryStatistics();
    for (Known known :
        Iterables.limit(instances(trial, type), trial.quick() ? 3 : Integer.MAX_VALUE)) {
      AssignmentPlan plan = ours(known, options);
      double peer = cpSat(known.problem(), options.budget());
      ours.accept(known.percentAbove(plan.objective()));
      theirs.accept(known.percentAbove(peer));
      trial.record(
          known.name(),
          format("%.0f, bound %.0f", plan.objective(), plan.bound()),
          format("known %.0f, CP-SAT %.0f", known.value(), peer),
          "");
    }
    if (ours.getCount() > 0) {
      trial.record(
          "mean above the known values",
          format("%.3f%%", ours.getAverage()),
          format("CP-SAT: %.3f%%", theirs.getAverage()),
          "over c, d and e: within 0.5%, and ahead of CP-SAT");
    }
  }

  /** Instances with many resources, made by the recipe of type d and judged by their bound. */
  static void recipe(Trial trial) {
    AssignmentOptions options = DEFAULTS.withTimeLimit(Duration.ofSeconds(trial.quick() ? 1 : 10));
    for (int[] shape : Iterables.limit(SHAPES, trial.quick() ? 1 : SHAPES.size())) {
      String name = format("%d x %d", shape[0], shape[1]);
      Known made = new Known(name, typeD(shape[0], shape[1]), Double.NaN);
      AssignmentPlan plan = ours(made, options);
      double peer = cpSat(made.problem(), options.budget());
      double bound =
          shape[1] < REQUESTS_FOR_PLAIN_BOUND * shape[0]
              ? KnapsackBound.of(made.problem(), plan.objective())
              : plan.bound();
      trial.record(
          name + ", above the bound",
          format("%.3f%%", 100 * (plan.objective() / bound - 1)),
          format("CP-SAT: %.3f%%", 100 * (peer / bound - 1)),
          "within 0.3% of the optimum, which is at or above the bound");
    }
  }

  /** Chu and Beasley's type d: the smaller an item is on a resource, the more it costs there. */
  static GapProblem typeD(int resources, int requests) {
    SplittableRandom random = new SplittableRandom(1);
    List<List<Double>> costs = new ArrayList<>();
    List<List<Double>> sizes = new ArrayList<>();
    List<Double> capacities = new ArrayList<>();
    for (int resource = 0; resource < resources; resource++) {
      List<Double> row = random.ints(requests, 1, 101).asDoubleStream().boxed().toList();
      sizes.add(row);
      costs.add(row.stream().map(size -> 111 - size + random.nextInt(-10, 11)).toList());
      capacities.add(Math.floor(0.8 * row.stream().mapToDouble(size -> size).sum() / resources));
    }
    return new GapProblem(costs, sizes, capacities);
  }

  private static AssignmentPlan ours(Known known, AssignmentOptions options) {
    AssignmentPlan plan = GridProvisioning.optimize(known.problem(), options);
    Trial.requirePassed(ProvisioningChecker.check(known.problem(), options, plan));
    if (plan.status() == Status.INFEASIBLE) {
      throw new IllegalStateException("No assignment was found for " + known.name());
    }
    return plan;
  }

  /**
   * The textbook model under CP-SAT's full portfolio. Building it is not counted. NaN if it finds
   * none.
   */
  private static double cpSat(GapProblem problem, Budget budget) {
    CpModel model = OrTools.cpModel();
    LinearExprBuilder cost = LinearExpr.newBuilder();
    BoolVar[][] chosen = new BoolVar[problem.requestCount()][problem.resourceCount()];
    for (int resource = 0; resource < problem.resourceCount(); resource++) {
      LinearExprBuilder load = LinearExpr.newBuilder();
      for (int request = 0; request < problem.requestCount(); request++) {
        chosen[request][resource] = model.newBoolVar("");
        load.addTerm(
            chosen[request][resource], problem.sizes().get(resource).get(request).longValue());
        cost.addTerm(
            chosen[request][resource], problem.costs().get(resource).get(request).longValue());
      }
      model.addLessOrEqual(load, problem.capacities().get(resource).longValue());
    }
    for (BoolVar[] resources : chosen) {
      model.addExactlyOne(resources);
    }
    model.minimize(cost);
    CpSolver solver = OrTools.cpSolver();
    CpSolverStatus status = OrTools.solve(solver, model, budget.withThreads(8).start(), 0);
    return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE
        ? solver.objectiveValue()
        : Double.NaN;
  }

  private static List<Known> instances(Trial trial, String prefix) {
    List<Known> instances = new ArrayList<>();
    trial
        .data("gap/expected.csv")
        .ifPresent(
            file ->
                Table.open(
                        file, TableSpec.of("expected", "instance", "sense", "value"), new Inputs())
                    .forEach(
                        row -> {
                          String name = row.text("instance");
                          if (name.startsWith(prefix) && row.text("sense").equals("min")) {
                            instances.add(
                                new Known(
                                    name,
                                    OrLibrary.read(file.resolveSibling(name + ".txt"), new Inputs())
                                        .get(0),
                                    row.number("value")));
                          }
                        }));
    return instances;
  }
}
