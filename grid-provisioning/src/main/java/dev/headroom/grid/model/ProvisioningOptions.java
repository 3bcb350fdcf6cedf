package dev.headroom.grid.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Require;
import dev.headroom.common.solve.SolveOptions;

/**
 * How to run a controller.
 *
 * @param algorithm how it decides
 * @param period the seconds between two runs of the global heuristic when {@code loh-goh} is
 *     replayed
 * @param moveCost what a move must gain for {@code adaptive} to make it, as a share of what the
 *     moved request earns from start to end at its present level. Moves that admit or save a
 *     request are always made
 * @param budget the seed, and how long a replay may work
 */
public record ProvisioningOptions(
    ProvisioningAlgorithm algorithm, double period, double moveCost, Budget budget)
    implements SolveOptions<ProvisioningOptions> {

  /** Refuses a period below a millisecond and a negative cost. */
  public ProvisioningOptions {
    requireNonNull(algorithm, "algorithm");
    requireNonNull(budget, "budget");
    Require.that(
        period >= 1e-3 && Double.isFinite(period),
        "The period is %s seconds. Give a millisecond or more.",
        period);
    Require.nonNegative(moveCost, "move cost", "the options");
  }

  /** Returns {@code adaptive} with a move cost of 0.01, and the paper's period of 90 seconds. */
  public static ProvisioningOptions defaults() {
    return new ProvisioningOptions(ProvisioningAlgorithm.ADAPTIVE, 90, 0.01, Budget.defaults());
  }

  /** Returns these options with another algorithm. */
  public ProvisioningOptions withAlgorithm(ProvisioningAlgorithm newAlgorithm) {
    return new ProvisioningOptions(newAlgorithm, period, moveCost, budget);
  }

  /** Returns these options with another period, in seconds. */
  public ProvisioningOptions withPeriod(double seconds) {
    return new ProvisioningOptions(algorithm, seconds, moveCost, budget);
  }

  /** Returns these options with another cost of a move. */
  public ProvisioningOptions withMoveCost(double share) {
    return new ProvisioningOptions(algorithm, period, share, budget);
  }

  @Override
  public ProvisioningOptions withBudget(Budget newBudget) {
    return new ProvisioningOptions(algorithm, period, moveCost, newBudget);
  }
}
