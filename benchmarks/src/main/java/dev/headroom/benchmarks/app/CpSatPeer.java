package dev.headroom.benchmarks.app;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.headroom.app.AppPlacement;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * CP-SAT on the first goal. A variable for every pair would be millions, so each application may
 * use its present machines, those that {@code tang} gives it, and a few random ones. The plan of
 * {@code tang}, whose time is not counted, is the hint for every variable.
 */
final class CpSatPeer {
  private static final int RANDOM_MACHINES = 6;

  /** The model counts in MHz, since small domains suit CP-SAT. */
  private static final long UNITS_PER_MEGAHERTZ = 1000;

  private CpSatPeer() {}

  static List<Assignment> solve(PlacementProblem problem, Duration limit) {
    Amounts amounts = new Amounts(problem);
    List<Assignment> tang =
        AppPlacement.solve(
                problem, PlacementOptions.defaults().withAlgorithm(PlacementAlgorithm.TANG))
            .placement();
    Map<Instance, Double> start =
        tang.stream().collect(Collectors.toMap(Assignment::instance, Assignment::load));
    Amounts started =
        new Amounts(problem.withPlacement(tang.stream().map(Assignment::instance).toList()));
    CpModel model = OrTools.cpModel();
    SplittableRandom random = new SplittableRandom(1);
    List<LinearExprBuilder> cpu =
        Stream.generate(LinearExpr::newBuilder).limit(amounts.cpu.length).toList();
    List<LinearExprBuilder> memory =
        Stream.generate(LinearExpr::newBuilder).limit(amounts.cpu.length).toList();
    long[] idle = Arrays.stream(amounts.cpu).map(units -> units / UNITS_PER_MEGAHERTZ).toArray();
    LinearExprBuilder served = LinearExpr.newBuilder();
    Map<Instance, BoolVar> instances = new LinkedHashMap<>();
    for (int app = 0; app < amounts.demand.length; app++) {
      long demand = amounts.demand[app] / UNITS_PER_MEGAHERTZ;
      long unmet = demand;
      Set<Integer> candidates = new LinkedHashSet<>(amounts.homes.get(app));
      candidates.addAll(started.homes.get(app));
      random.ints(RANDOM_MACHINES, 0, idle.length).forEach(candidates::add);
      LinearExprBuilder loads = LinearExpr.newBuilder();
      for (int machine : candidates) {
        long most = Math.min(demand, amounts.cpu[machine] / UNITS_PER_MEGAHERTZ);
        BoolVar runs = model.newBoolVar("");
        IntVar load = model.newIntVar(0, most, "");
        model.addLessOrEqual(load, LinearExpr.term(runs, most));
        Double given = start.get(amounts.instance(app, machine));
        long hinted =
            given == null ? 0 : Math.min(given.longValue(), Math.min(unmet, idle[machine]));
        model.addHint(runs, given != null);
        model.addHint(load, hinted);
        unmet -= hinted;
        idle[machine] -= hinted;
        loads.add(load);
        served.add(load);
        cpu.get(machine).add(load);
        memory.get(machine).addTerm(runs, amounts.need[app]);
        instances.put(amounts.instance(app, machine), runs);
      }
      model.addLessOrEqual(loads, demand);
    }
    for (int machine = 0; machine < idle.length; machine++) {
      model.addLessOrEqual(cpu.get(machine), amounts.cpu[machine] / UNITS_PER_MEGAHERTZ);
      model.addLessOrEqual(memory.get(machine), amounts.memory[machine]);
    }
    model.maximize(served);
    CpSolver solver = OrTools.cpSolver();
    if (OrTools.solve(
            solver, model, Budget.defaults().withTimeLimit(limit).withThreads(8).start(), 0)
        == CpSolverStatus.UNKNOWN) {
      return tang;
    }
    return amounts.loaded(
        instances.entrySet().stream()
            .filter(entry -> solver.booleanValue(entry.getValue()))
            .map(Map.Entry::getKey)
            .toList());
  }
}
