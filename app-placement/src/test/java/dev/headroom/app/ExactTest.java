package dev.headroom.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.common.solve.Status;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ExactTest extends AlgorithmContract {
  @Override
  PlacementAlgorithm algorithm() {
    return PlacementAlgorithm.EXACT;
  }

  @Override
  int trials() {
    return 15;
  }

  @Test
  void matchesExhaustiveSearchWhichNoBoundUndercuts() {
    for (int seed = 0; seed < 40; seed++) {
      PlacementProblem problem = RandomProblems.withAllRules(seed, 2 + seed % 2, 4 - seed % 2);
      PlacementOptions options = seed % 4 == 0 ? options().withMaxChanges(2 + seed % 3) : options();
      Optional<BruteForce.Best> best = BruteForce.solve(problem, options);
      PlacementPlan plan = solve(problem, options);
      assertThat(plan.status())
          .as("seed %d", seed)
          .isEqualTo(best.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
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
  void refusesALargeProblem() {
    assertThatThrownBy(() -> solve(hardest(100, 1))).hasMessageContaining("Use search");
  }
}
