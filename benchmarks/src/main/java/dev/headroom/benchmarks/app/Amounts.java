package dev.headroom.benchmarks.app;

import dev.headroom.app.AppPlacement;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A generated problem in whole numbers, as the peers need it. */
final class Amounts {
  private static final double UNITS = 1000;

  final PlacementProblem problem;
  final long[] cpu;
  final long[] memory;
  final long[] demand;
  final long[] need;

  /** The machines on which each application runs now. */
  final List<List<Integer>> homes = new ArrayList<>();

  Amounts(PlacementProblem problem) {
    this.problem = problem;
    cpu = units(problem.machines(), Machine::cpu);
    memory = units(problem.machines(), Machine::memory);
    demand = units(problem.applications(), Application::cpuDemand);
    need = units(problem.applications(), Application::memory);
    List<String> machines = problem.machines().stream().map(Machine::name).toList();
    for (Application application : problem.applications()) {
      homes.add(
          problem.placement().stream()
              .filter(instance -> instance.application().equals(application.name()))
              .map(instance -> machines.indexOf(instance.machine()))
              .toList());
    }
  }

  /** Returns a peer's placement with the best loads that it allows. */
  List<Assignment> loaded(List<Instance> placement) {
    return AppPlacement.solve(
            problem.withPlacement(placement), PlacementOptions.defaults().withMaxChanges(0))
        .placement();
  }

  Instance instance(int application, int machine) {
    return Instance.of(
        problem.applications().get(application).name(), problem.machines().get(machine).name());
  }

  private static <T> long[] units(List<T> items, ToDoubleFunction<T> amount) {
    return items.stream()
        .mapToLong(item -> Math.round(UNITS * amount.applyAsDouble(item)))
        .toArray();
  }
}
