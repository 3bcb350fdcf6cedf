package dev.headroom.app.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Require;
import dev.headroom.common.solve.SolveOptions;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * How to make a placement plan.
 *
 * @param algorithm the algorithm
 * @param maxChanges the most starts and stops in one plan, those of repairs included
 * @param minGain the demand, times its priority, that one start or stop must win to be worth
 *     making. Without it {@code search} picks a small price, and never serves less than {@code
 *     tang}
 * @param budget how long to work
 */
public record PlacementOptions(
    PlacementAlgorithm algorithm, OptionalInt maxChanges, OptionalDouble minGain, Budget budget)
    implements SolveOptions<PlacementOptions> {

  /** Refuses negative limits. */
  public PlacementOptions {
    requireNonNull(algorithm, "algorithm");
    requireNonNull(budget, "budget");
    maxChanges.ifPresent(
        most -> Require.that(most >= 0, "The max-changes %d is negative. Give 0 or more.", most));
    minGain.ifPresent(gain -> Require.nonNegative(gain, "min-gain", "the options"));
  }

  /** Returns the options for {@code search} with no limit on changes. */
  public static PlacementOptions defaults() {
    return new PlacementOptions(
        PlacementAlgorithm.SEARCH, OptionalInt.empty(), OptionalDouble.empty(), Budget.defaults());
  }

  /** Returns these options with another algorithm. */
  public PlacementOptions withAlgorithm(PlacementAlgorithm newAlgorithm) {
    return new PlacementOptions(newAlgorithm, maxChanges, minGain, budget);
  }

  /** Returns these options with a limit on starts and stops. */
  public PlacementOptions withMaxChanges(int most) {
    return new PlacementOptions(algorithm, OptionalInt.of(most), minGain, budget);
  }

  /** Returns these options with a price on each start and stop. {@code tang} refuses one. */
  public PlacementOptions withMinGain(double gain) {
    return new PlacementOptions(algorithm, maxChanges, OptionalDouble.of(gain), budget);
  }

  @Override
  public PlacementOptions withBudget(Budget newBudget) {
    return new PlacementOptions(algorithm, maxChanges, minGain, newBudget);
  }
}
