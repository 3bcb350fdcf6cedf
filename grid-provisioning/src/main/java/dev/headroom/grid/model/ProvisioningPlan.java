package dev.headroom.grid.model;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Plan;
import java.util.List;
import java.util.Optional;

/**
 * Who held what and when. Its objective is the revenue, and its bound holds for every policy, even
 * one that knows the future.
 *
 * @param outcome what the replay claims
 * @param allocations the stretches, by request and then by time
 * @param rejected the requests that were refused or lost
 * @param metrics what the replay counted; empty for a plan that was read or made elsewhere
 */
public record ProvisioningPlan(
    Outcome outcome,
    List<Allocation> allocations,
    List<Rejection> rejected,
    Optional<ReplayMetrics> metrics)
    implements Plan {

  /** Copies the lists. */
  public ProvisioningPlan {
    allocations = List.copyOf(allocations);
    rejected = List.copyOf(rejected);
  }

  /** Returns a plan made elsewhere, to be checked. It claims no revenue and no bound. */
  public static ProvisioningPlan of(List<Allocation> allocations, List<Rejection> rejected) {
    return new ProvisioningPlan(Outcome.unclaimed(), allocations, rejected, Optional.empty());
  }
}
