package dev.headroom.app.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.PlacementProblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The share of each machine's CPU and memory that a placement uses, in the problem's order. */
final class MachineUse {
  private final List<Machine> machines;
  private final double[] load;
  private final double[] memory;

  private MachineUse(List<Machine> machines) {
    this.machines = machines;
    load = new double[machines.size()];
    memory = new double[machines.size()];
  }

  static MachineUse of(PlacementProblem problem, List<Assignment> placement) {
    MachineUse use = new MachineUse(problem.machines());
    Map<String, Integer> places = new HashMap<>();
    problem.machines().forEach(machine -> places.put(machine.name(), places.size()));
    Map<String, Double> needs =
        problem.applications().stream()
            .collect(Collectors.toMap(Application::name, Application::memory));
    for (Assignment assignment : placement) {
      int place = requireNonNull(places.get(assignment.machine()));
      use.load[place] += assignment.load();
      use.memory[place] += requireNonNull(needs.get(assignment.application()));
    }
    return use;
  }

  double[] cpuShares() {
    return shares(load, Machine::cpu);
  }

  double[] memoryShares() {
    return shares(memory, Machine::memory);
  }

  /** Returns the share of CPU in use on the machines that are not draining. */
  double utilisation() {
    double cpu = inService().mapToDouble(place -> machines.get(place).cpu()).sum();
    return cpu == 0 ? 0 : inService().mapToDouble(place -> load[place]).sum() / cpu;
  }

  /** Returns the sum of those machines' distances from that share. */
  double imbalance() {
    double[] shares = cpuShares();
    double utilisation = utilisation();
    return inService().mapToDouble(place -> Math.abs(shares[place] - utilisation)).sum();
  }

  private IntStream inService() {
    return IntStream.range(0, load.length)
        .filter(place -> machines.get(place).state() != MachineState.DRAINING);
  }

  private double[] shares(double[] used, ToDoubleFunction<Machine> capacityOf) {
    double[] shares = new double[used.length];
    for (int place = 0; place < used.length; place++) {
      double capacity = capacityOf.applyAsDouble(machines.get(place));
      shares[place] = capacity == 0 ? 0 : used[place] / capacity;
    }
    return shares;
  }
}
