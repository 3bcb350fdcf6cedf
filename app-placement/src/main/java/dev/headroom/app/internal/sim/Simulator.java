package dev.headroom.app.internal.sim;

import dev.headroom.app.internal.solver.Planner;
import dev.headroom.app.model.Cycle;
import dev.headroom.app.model.Demand;
import dev.headroom.app.model.DemandSeries;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Runs control cycles, each from the placement that the one before left. */
public final class Simulator {
  private Simulator() {}

  /** Hands each cycle over as it ends. A time limit holds for each; an interruption ends all. */
  public static void run(DemandSeries series, PlacementOptions options, Consumer<Cycle> listener) {
    Map<Integer, List<Demand>> cycles =
        series.demand().stream()
            .collect(Collectors.groupingBy(Demand::cycle, TreeMap::new, Collectors.toList()));
    PlacementProblem problem = series.problem();
    for (Map.Entry<Integer, List<Demand>> cycle : cycles.entrySet()) {
      problem = withDemand(problem, cycle.getValue());
      PlacementPlan plan = Planner.plan(problem, options);
      listener.accept(new Cycle(cycle.getKey(), problem, plan));
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      problem = problem.withPlacement(plan.instances());
    }
  }

  static PlacementProblem withDemand(PlacementProblem problem, List<Demand> changes) {
    Map<String, Double> demands =
        changes.stream().collect(Collectors.toMap(Demand::application, Demand::cpuDemand));
    return problem.withApplications(
        problem.applications().stream()
            .map(
                app ->
                    demands.containsKey(app.name())
                        ? app.withCpuDemand(demands.get(app.name()))
                        : app)
            .toList());
  }
}
