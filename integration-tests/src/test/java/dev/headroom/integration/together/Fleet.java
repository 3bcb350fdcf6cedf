package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.AppPlacement;
import dev.headroom.app.check.PlacementChecker;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import java.util.Map;
import java.util.TreeMap;

/** The applications on the machines at one time, placed by app-placement. */
record Fleet(PlacementProblem problem, PlacementPlan plan) {
  static Fleet place(PlacementProblem problem) {
    PlacementOptions options = PlacementOptions.defaults();

    PlacementPlan plan = AppPlacement.solve(problem, options);

    assertThat(PlacementChecker.check(problem, options, plan).violations()).isEmpty();
    return new Fleet(problem, plan);
  }

  double streamingCores() {
    return plan.placement().stream()
        .filter(instance -> instance.application().equals("streamer"))
        .mapToDouble(Assignment::load)
        .sum();
  }

  /** Returns the cores that the applications take on a machine, as load or as reservations. */
  double taken(String machine) {
    return plan.placement().stream()
        .filter(instance -> instance.machine().equals(machine))
        .mapToDouble(
            instance ->
                Estate.CHAIN.contains(instance.application())
                    ? Estate.ENCODER_CORES
                    : instance.load())
        .sum();
  }

  /** Returns the whole cores that the applications leave on each machine that is in service. */
  Map<String, Double> spare() {
    Map<String, Double> spare = new TreeMap<>();
    for (Machine machine : problem.machines()) {
      if (machine.state() == MachineState.ACTIVE) {
        spare.put(machine.name(), Math.max(0, Math.floor(machine.cpu() - taken(machine.name()))));
      }
    }
    return spare;
  }
}
