package dev.headroom.grid.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Require;
import dev.headroom.common.solve.SolveOptions;
import java.util.OptionalDouble;

/**
 * How to solve one moment's assignment.
 *
 * @param algorithm the method
 * @param at the moment: only the requests that run then are assigned, on the capacities that
 *     failures have left. If empty, all requests are assigned together, on the full capacities
 * @param budget how long to work
 */
public record AssignmentOptions(AssignmentAlgorithm algorithm, OptionalDouble at, Budget budget)
    implements SolveOptions<AssignmentOptions> {

  /** Refuses a moment that is not finite. */
  public AssignmentOptions {
    requireNonNull(algorithm, "algorithm");
    requireNonNull(budget, "budget");
    Require.that(Double.isFinite(at.orElse(0)), "The moment is not finite. Give it in seconds.");
  }

  /** Returns ejection chains over all requests. */
  public static AssignmentOptions defaults() {
    return new AssignmentOptions(
        AssignmentAlgorithm.EJECTION_CHAIN, OptionalDouble.empty(), Budget.defaults());
  }

  /** Returns these options with another algorithm. */
  public AssignmentOptions withAlgorithm(AssignmentAlgorithm newAlgorithm) {
    return new AssignmentOptions(newAlgorithm, at, budget);
  }

  /** Returns these options for the requests that run at one moment. */
  public AssignmentOptions withAt(double time) {
    return new AssignmentOptions(algorithm, OptionalDouble.of(time), budget);
  }

  @Override
  public AssignmentOptions withBudget(Budget newBudget) {
    return new AssignmentOptions(algorithm, at, newBudget);
  }
}
