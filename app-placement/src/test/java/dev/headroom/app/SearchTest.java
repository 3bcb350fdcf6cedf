package dev.headroom.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.model.Application;
import dev.headroom.app.model.DemandDistribution;
import dev.headroom.app.model.DemandPattern;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Shortfall;
import dev.headroom.app.model.Workload;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchTest extends AlgorithmContract {
  private static final PlacementOptions TANG =
      PlacementOptions.defaults().withAlgorithm(PlacementAlgorithm.TANG);

  @Override
  PlacementAlgorithm algorithm() {
    return PlacementAlgorithm.SEARCH;
  }

  @Override
  int trials() {
    return Trials.trials(20, 60);
  }

  @Test
  void isNeverWorseThanTangNorThanTangAtItsOwnChanges() {
    for (DemandDistribution distribution : DemandDistribution.values()) {
      for (DemandPattern pattern : DemandPattern.values()) {
        Workload workload =
            Workload.of(8)
                .withDistribution(distribution)
                .withPattern(pattern)
                .withMemoryLoad(pattern.name().startsWith("VARY") ? 0.6 : 1);
        PlacementProblem problem = AppPlacement.generate(workload).problem();
        PlacementPlan tang = solve(problem, TANG);
        PlacementPlan search = solve(problem);
        assertThat(search.objective()).isGreaterThanOrEqualTo(tang.objective());
        assertThat(tang.objective() < 1 || search.changes() <= tang.changes()).isTrue();
        assertThat(solve(problem, options().withMaxChanges(tang.changes())).objective())
            .isGreaterThanOrEqualTo(tang.objective());
      }
    }
  }

  @Test
  void comesCloseToExactUnderAllRules() {
    double shortfall = 0;
    int trials = Trials.trials(6, 20);
    for (int seed = 100; seed < 100 + trials; seed++) {
      PlacementProblem problem = RandomProblems.withAllRules(seed, 4, 6);
      PlacementPlan exact = solve(problem, options().withAlgorithm(PlacementAlgorithm.EXACT));
      PlacementPlan search = solve(problem);
      assertThat(search.brokenRules().isEmpty())
          .as("seed %d", seed)
          .isEqualTo(exact.brokenRules().isEmpty());
      shortfall += exact.objective() - search.objective();
    }
    assertThat(shortfall / trials).isLessThan(0.005);
  }

  @Test
  void settlesWithinThreeCycles() {
    PlacementProblem problem = hardest(40, 3);
    for (int cycle = 0; cycle < 2; cycle++) {
      problem = problem.withPlacement(solve(problem).instances());
    }
    assertThat(solve(problem).actions()).isEmpty();
  }

  @Test
  void makesOnlyTheChangesThatPay() {
    PlacementProblem problem =
        PlacementProblem.of(
            List.of(Machine.of("a", 10, 4)),
            List.of(Application.of("large", 6, 1), Application.of("small", 1, 1)));
    PlacementPlan plan = solve(problem, options().withMinGain(2));
    assertThat(plan.unmet()).containsExactly(new Shortfall("small", 1, "min_gain"));
    assertThat(solve(problem, options().withMinGain(7)).actions()).isEmpty();
  }

  @Test
  void mergesInstancesToFreeMemory() {
    PlacementProblem problem =
        PlacementProblem.of(
                List.of(Machine.of("a", 10, 2), Machine.of("b", 10, 2)),
                List.of(Application.of("old", 9, 2), Application.of("new", 9, 2)))
            .withPlacement(List.of(Instance.of("old", "a"), Instance.of("old", "b")));
    PlacementPlan plan = solve(problem);
    assertThat(plan.objective()).isEqualTo(1);
    assertThat(plan.changes()).isEqualTo(2);
  }

  @Test
  void keepsRulesAndGivesOnePlanOnAnyNumberOfThreadsWhenAnnealingInParts() {
    PlacementProblem random = RandomProblems.withAllRules(5, 400, 300);
    PlacementProblem problem =
        random
            .withRestrictions(List.of())
            .withApplications(
                random.applications().stream()
                    .map(app -> app.withPinned(false).withCpuDemand(2.2 * app.cpuDemand()))
                    .toList());
    PlacementPlan plan = solve(problem, options().withThreads(1));
    assertThat(plan.brokenRules()).isEmpty();
    assertThat(plan.objective()).isGreaterThan(solve(problem, TANG).objective());
    PlacementPlan parallel = solve(problem, options().withThreads(3));
    assertThat(parallel.placement()).isEqualTo(plan.placement());
    assertThat(parallel.actions()).isEqualTo(plan.actions());
  }
}
