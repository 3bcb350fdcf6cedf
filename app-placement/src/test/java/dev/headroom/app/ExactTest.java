package dev.headroom.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.app.model.Application;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExactTest extends AlgorithmContract {
  @Override
  PlacementAlgorithm algorithm() {
    return PlacementAlgorithm.EXACT;
  }

  @Override
  int trials() {
    return Trials.trials(5, 15);
  }

  @Test
  void matchesExhaustiveSearchWhichNoBoundUndercuts() {
    for (int seed = 0; seed < Trials.trials(8, 40); seed++) {
      PlacementProblem problem = RandomProblems.withAllRules(seed, 2 + seed % 2, 4 - seed % 2);
      PlacementOptions options = seed % 4 == 0 ? options().withMaxChanges(2 + seed % 3) : options();
      Optional<BruteForce.Best> best = BruteForce.solve(problem, options);
      PlacementPlan plan = solve(problem, options);
      assertThat(plan.status())
          .as("seed %d", seed)
          .isEqualTo(best.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
      assertThat(plan.outcome().proved()).as("seed %d", seed).isTrue();
      if (best.isPresent()) {
        assertThat(plan.objective())
            .as("seed %d", seed)
            .isCloseTo(best.get().served(), within(1e-9));
        assertThat(plan.changes()).as("seed %d", seed).isEqualTo(best.get().changes());
        assertThat(solve(problem, options.withAlgorithm(PlacementAlgorithm.TANG)).bound())
            .isGreaterThan(best.get().served() - 1e-9);
      }
    }
  }

  @Test
  void provesASubtleImpossibilityOnlyWhenTheIntegerProgramHasRun() {
    PlacementProblem problem =
        PlacementProblem.of(
            List.of(Machine.of("a", 10, 5), Machine.of("b", 10, 5)),
            Stream.of("v", "w", "x", "y", "z")
                .map(name -> Application.of(name, 1, 2).withMinInstances(1))
                .toList());
    assertThat(solve(problem).outcome())
        .returns(Status.INFEASIBLE, Outcome::status)
        .returns(true, Outcome::proved)
        .returns(false, Outcome::timedOut);
    assertThat(solve(problem, options().withTimeLimit(Duration.ZERO)).outcome())
        .returns(Status.INFEASIBLE, Outcome::status)
        .returns(false, Outcome::proved)
        .returns(true, Outcome::timedOut);
    assertThat(solve(problem, options().withAlgorithm(PlacementAlgorithm.SEARCH)).outcome())
        .returns(Status.INFEASIBLE, Outcome::status)
        .returns(false, Outcome::proved);
  }

  @Test
  void refusesALargeProblem() {
    assertThatThrownBy(() -> solve(hardest(100, 1))).hasMessageContaining("Use search");
  }
}
