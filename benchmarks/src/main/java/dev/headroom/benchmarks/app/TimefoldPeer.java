package dev.headroom.benchmarks.app;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.PlacementProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Timefold on the first goal: one instance for each application, simulated annealing over changes
 * and swaps from the present placement, and an incremental score, which is its fastest kind.
 */
public final class TimefoldPeer {
  /** 40 MHz, about the temperature at which our own search begins. */
  private static final String STARTING_TEMPERATURE = "0hard/40000soft";

  private TimefoldPeer() {}

  /** An application's instance. */
  @PlanningEntity
  public static class Tenant {
    long demand;
    long need;

    @PlanningVariable(allowsUnassigned = true)
    @Nullable Integer machine;
  }

  /** All instances and machines. */
  @PlanningSolution
  public static class Solution {
    long[] cpu = {};
    long[] memory = {};
    @ValueRangeProvider List<Integer> machines = List.of();
    @PlanningEntityCollectionProperty List<Tenant> tenants = new ArrayList<>();
    @PlanningScore @Nullable HardSoftLongScore score;
  }

  /** Memory overfilled is hard, and demand served is soft. */
  public static class Calculator
      implements IncrementalScoreCalculator<Solution, HardSoftLongScore> {
    private long[] idle = {};
    private long[] free = {};
    private long overfilled;
    private long served;

    @Override
    public void resetWorkingSolution(Solution solution) {
      idle = solution.cpu.clone();
      free = solution.memory.clone();
      overfilled = 0;
      served = 0;
      solution.tenants.forEach(tenant -> count(tenant, 1));
    }

    private void count(Tenant tenant, int sign) {
      Integer machine = tenant.machine;
      if (machine != null) {
        overfilled -= Math.max(0, -free[machine]);
        served += Math.max(0, idle[machine]);
        free[machine] -= sign * tenant.need;
        idle[machine] -= sign * tenant.demand;
        overfilled += Math.max(0, -free[machine]);
        served -= Math.max(0, idle[machine]);
      }
    }

    @Override
    public void beforeVariableChanged(Object entity, String variable) {
      count((Tenant) entity, -1);
    }

    @Override
    public void afterVariableChanged(Object entity, String variable) {
      count((Tenant) entity, 1);
    }

    @Override
    public void beforeEntityAdded(Object entity) {}

    @Override
    public void afterEntityAdded(Object entity) {
      count((Tenant) entity, 1);
    }

    @Override
    public void beforeEntityRemoved(Object entity) {
      count((Tenant) entity, -1);
    }

    @Override
    public void afterEntityRemoved(Object entity) {}

    @Override
    public HardSoftLongScore calculateScore() {
      return HardSoftLongScore.of(-overfilled, served);
    }
  }

  static List<Assignment> solve(PlacementProblem problem, Duration limit) {
    Amounts amounts = new Amounts(problem);
    Solution start = new Solution();
    start.cpu = amounts.cpu;
    start.memory = amounts.memory;
    start.machines = IntStream.range(0, amounts.cpu.length).boxed().toList();
    for (int app = 0; app < amounts.demand.length; app++) {
      Tenant tenant = new Tenant();
      tenant.demand = amounts.demand[app];
      tenant.need = amounts.need[app];
      tenant.machine =
          amounts.homes.get(app).stream().findFirst().map(start.machines::get).orElse(null);
      start.tenants.add(tenant);
    }
    SolverConfig config =
        new SolverConfig()
            .withSolutionClass(Solution.class)
            .withEntityClasses(Tenant.class)
            .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
            .withScoreDirectorFactory(
                new ScoreDirectorFactoryConfig()
                    .withIncrementalScoreCalculatorClass(Calculator.class))
            .withPhases(
                new LocalSearchPhaseConfig()
                    .withAcceptorConfig(
                        new LocalSearchAcceptorConfig()
                            .withSimulatedAnnealingStartingTemperature(STARTING_TEMPERATURE))
                    .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1)))
            .withTerminationSpentLimit(limit);
    List<Tenant> solved = SolverFactory.<Solution>create(config).buildSolver().solve(start).tenants;
    List<Instance> placement = new ArrayList<>();
    for (int app = 0; app < solved.size(); app++) {
      Integer machine = solved.get(app).machine;
      if (machine != null) {
        placement.add(amounts.instance(app, machine));
      }
    }
    return amounts.loaded(placement);
  }
}
