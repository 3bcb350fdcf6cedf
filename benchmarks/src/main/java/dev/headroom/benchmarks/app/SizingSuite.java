package dev.headroom.benchmarks.app;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.headroom.app.AppPlacement;
import dev.headroom.app.check.SizingChecker;
import dev.headroom.app.io.PlacementTables;
import dev.headroom.app.model.MachineType;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.SizingOptions;
import dev.headroom.app.model.SizingPlan;
import dev.headroom.app.model.SizingProblem;
import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import dev.headroom.frontend.table.Scenario;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The benchmarks of {@code size}. Every plan passes the checker before its figures count. */
public final class SizingSuite implements Suite {
  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        Benchmark.of("app/size-vectors", SizingSuite::vectors),
        new Benchmark("app/size-tianchi", "2g", SizingSuite::tianchi));
  }

  private static void vectors(Trial trial) throws IOException {
    List<VectorInstance> instances = VectorInstance.of(trial);
    if (instances.isEmpty()) {
      return;
    }
    Duration limit = Duration.ofSeconds(trial.quick() ? 2 : 10);
    List<Double> ours = new ArrayList<>();
    List<Double> peers = new ArrayList<>();
    List<Double> published = new ArrayList<>();
    for (VectorInstance instance : instances) {
      int optimum = instance.optimum;
      SizingProblem problem =
          SizingProblem.of(PlacementProblem.of(List.of(), instance.applications()))
              .withTypes(List.of(MachineType.of(instance.machine("bin"), 1)));
      SizingPlan plan = size(problem, limit);
      double peer = cpSat(instance, limit);
      ours.add(plan.objective() / optimum - 1);
      published.add((double) instance.published / optimum - 1);
      peers.add(peer / optimum - 1);
      trial.record(
          instance.name, describe(plan), Trial.format("CP-SAT: %.0f", peer), "optimum " + optimum);
    }
    trial.record(
        "all",
        summary(ours),
        "CP-SAT: "
            + summary(peers)
            + "; the best published heuristic for each: "
            + summary(published),
        "17 of 19 optima, 0.25%");
  }

  private static void tianchi(Trial trial) {
    trial
        .data("scenarios/app-tianchi-reserved")
        .ifPresent(
            folder -> {
              SizingProblem problem = PlacementTables.readSizingProblem(Scenario.open(folder));
              trial.record(
                  "app-tianchi-reserved",
                  describe(size(problem, Duration.ofSeconds(trial.quick() ? 15 : 55))),
                  "",
                  "5,140 in 60 s");
            });
  }

  private static SizingPlan size(SizingProblem problem, Duration limit) {
    SizingOptions options = SizingOptions.defaults().withTimeLimit(limit);
    SizingPlan plan = AppPlacement.size(problem, options);
    Trial.requirePassed(SizingChecker.check(problem, options, plan));
    return plan;
  }

  private static String describe(SizingPlan plan) {
    return Trial.format(
        "%.0f machines, bound %.0f, %.1f s",
        plan.objective(), plan.bound(), plan.outcome().elapsed().toMillis() / 1e3);
  }

  private static String summary(List<Double> excesses) {
    return Trial.format(
        "%d of %d optima, mean excess %.2f%%",
        excesses.stream().filter(excess -> excess == 0).count(),
        excesses.size(),
        100 * excesses.stream().mapToDouble(Double::doubleValue).average().orElse(0));
  }

  /**
   * Solves the assignment model, hinted with first fit decreasing and limited to its bins. Against
   * symmetry, bins are used in order, and the i-th largest item goes in one of the first i.
   */
  private static double cpSat(VectorInstance instance, Duration limit) {
    long[] room = instance.capacity;
    List<long[]> items =
        instance.items.stream()
            .sorted(Comparator.comparingLong(size -> -Arrays.stream(size).sum()))
            .toList();
    int[] firstFit = firstFit(items, room);
    int bins = Arrays.stream(firstFit).max().orElse(0) + 1;
    CpModel model = OrTools.cpModel();
    BoolVar[] used = new BoolVar[bins];
    BoolVar[][] in = new BoolVar[items.size()][];
    for (int item = 0; item < in.length; item++) {
      in[item] = new BoolVar[Math.min(bins, item + 1)];
      for (int bin = 0; bin < in[item].length; bin++) {
        in[item][bin] = model.newBoolVar("");
        model.addHint(in[item][bin], firstFit[item] == bin);
      }
      model.addExactlyOne(in[item]);
    }
    for (int bin = 0; bin < bins; bin++) {
      used[bin] = model.newBoolVar("");
      model.addHint(used[bin], true);
      if (bin > 0) {
        model.addImplication(used[bin], used[bin - 1]);
      }
      for (int resource = 0; resource < room.length; resource++) {
        LinearExprBuilder load = LinearExpr.newBuilder().addTerm(used[bin], -room[resource]);
        for (int item = bin; item < in.length; item++) {
          load.addTerm(in[item][bin], items.get(item)[resource]);
        }
        model.addLessOrEqual(load, 0);
      }
    }
    model.minimize(LinearExpr.sum(used));
    CpSolver solver = OrTools.cpSolver();
    CpSolverStatus status =
        OrTools.solve(solver, model, Budget.defaults().withTimeLimit(limit).start(), 0);
    return status == CpSolverStatus.UNKNOWN ? bins : solver.objectiveValue();
  }

  private static int[] firstFit(List<long[]> items, long[] room) {
    long[][] loads = new long[items.size()][room.length];
    int[] bins = new int[items.size()];
    for (int item = 0; item < bins.length; item++) {
      long[] size = items.get(item);
      bins[item] =
          IntStream.range(0, loads.length)
              .filter(
                  bin ->
                      IntStream.range(0, room.length)
                          .allMatch(r -> loads[bin][r] + size[r] <= room[r]))
              .findFirst()
              .orElseThrow();
      long[] load = loads[bins[item]];
      Arrays.setAll(load, resource -> load[resource] + size[resource]);
    }
    return bins;
  }
}
