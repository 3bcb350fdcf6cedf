package dev.headroom.iptv.model;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Plan;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * How many servers each slot has, and what they serve. The objective is the cost.
 *
 * @param outcome what the solve claims
 * @param servers the servers of each slot
 * @param served for each class by name, the requests served in each slot, oldest first
 * @param peakWindow the window that sets the least possible peak, with the capacity that one server
 *     fewer than that peak would give it
 * @param overloads in an infeasible plan, the windows that the server limits cannot serve. Their
 *     shortfalls add up to the requests left out, and no plan leaves out fewer
 * @param reserved how many servers to reserve, if the terms offer that
 */
public record CapacityPlan(
    Outcome outcome,
    Counts servers,
    Map<String, Counts> served,
    Optional<SlotRange> peakWindow,
    List<SlotRange> overloads,
    OptionalLong reserved)
    implements Plan {

  /** Copies the collections. Unsound content is accepted, for the checker to judge. */
  public CapacityPlan {
    served = Collections.unmodifiableMap(new LinkedHashMap<>(served));
    overloads = List.copyOf(overloads);
  }

  /** Makes a plan that says nothing of reserved servers. */
  public CapacityPlan(
      Outcome outcome,
      Counts servers,
      Map<String, Counts> served,
      Optional<SlotRange> peakWindow,
      List<SlotRange> overloads) {
    this(outcome, servers, served, peakWindow, overloads, OptionalLong.empty());
  }

  /** Returns a plan made elsewhere, which gives only the servers and claims nothing. */
  public static CapacityPlan of(Counts servers) {
    return new CapacityPlan(Outcome.unclaimed(), servers, Map.of(), Optional.empty(), List.of());
  }

  /** Returns this plan with the requests served in each slot, by class. */
  public CapacityPlan withServed(Map<String, Counts> newServed) {
    return new CapacityPlan(outcome, servers, newServed, peakWindow, overloads, reserved);
  }

  /** Returns this plan with so many servers reserved. */
  public CapacityPlan withReserved(long count) {
    return new CapacityPlan(
        outcome, servers, served, peakWindow, overloads, OptionalLong.of(count));
  }

  /** Returns the most servers in any slot. */
  public long peak() {
    return servers.max();
  }

  /**
   * Returns how many requests the server limits leave out. If the server rate is a fraction, more
   * may be left unfinished.
   */
  public long unserved() {
    return overloads.stream().mapToLong(SlotRange::shortfall).sum();
  }
}
