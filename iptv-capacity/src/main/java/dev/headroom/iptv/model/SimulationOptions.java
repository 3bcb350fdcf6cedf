package dev.headroom.iptv.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.SolveOptions;
import java.util.List;
import java.util.Set;

/**
 * What to simulate.
 *
 * @param delivery how video reaches a viewer
 * @param policies the policies to play. {@link Policy#NONE} and {@link Policy#OFFLINE} are always
 *     played, as the others are measured against them
 * @param shiftings the paper's policy is played once with each
 * @param budget the time limit, and the seed of the paper's policy
 */
public record SimulationOptions(
    Delivery delivery, Set<Policy> policies, List<Shifting> shiftings, Budget budget)
    implements SolveOptions<SimulationOptions> {

  /** Copies the collections. */
  public SimulationOptions {
    requireNonNull(delivery, "delivery");
    requireNonNull(budget, "budget");
    policies = Set.copyOf(policies);
    shiftings = List.copyOf(shiftings);
  }

  /** Returns all policies, with the paper's values. */
  public static SimulationOptions defaults() {
    return new SimulationOptions(
        Delivery.defaults(),
        Set.of(Policy.values()),
        List.of(Shifting.defaults()),
        Budget.defaults());
  }

  /** Returns these options with another way of delivery. */
  public SimulationOptions withDelivery(Delivery newDelivery) {
    return new SimulationOptions(newDelivery, policies, shiftings, budget);
  }

  /** Returns these options with other policies. */
  public SimulationOptions withPolicies(Set<Policy> newPolicies) {
    return new SimulationOptions(delivery, newPolicies, shiftings, budget);
  }

  /** Returns these options with other settings for the paper's policy. */
  public SimulationOptions withShiftings(List<Shifting> newShiftings) {
    return new SimulationOptions(delivery, policies, newShiftings, budget);
  }

  @Override
  public SimulationOptions withBudget(Budget newBudget) {
    return new SimulationOptions(delivery, policies, shiftings, newBudget);
  }
}
