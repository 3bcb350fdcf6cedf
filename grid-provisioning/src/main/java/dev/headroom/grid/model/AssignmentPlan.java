package dev.headroom.grid.model;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Plan;
import java.util.List;

/**
 * One moment's assignment.
 *
 * <p>For a {@link ProvisioningProblem}, it serves as many requests as it can and then seeks the
 * most revenue. Its bound holds for all plans that serve at least as many. For a {@link
 * GapProblem}, the objective is the cost, and a plan that leaves a request out is infeasible.
 *
 * @param outcome what the solve claims
 * @param allocations who holds what
 * @param rejected the requests that were left out
 */
public record AssignmentPlan(
    Outcome outcome, List<Assignment> allocations, List<Rejection> rejected) implements Plan {
  /** Copies the lists. */
  public AssignmentPlan {
    allocations = List.copyOf(allocations);
    rejected = List.copyOf(rejected);
  }

  /** Returns a plan made elsewhere, to be checked. It claims no objective and no bound. */
  public static AssignmentPlan of(List<Assignment> allocations, List<Rejection> rejected) {
    return new AssignmentPlan(Outcome.unclaimed(), allocations, rejected);
  }
}
