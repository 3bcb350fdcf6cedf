package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.ServerTerms;

/** Adds to a plan's summary what its servers are billed for, and how often they change. */
final class BillView {
  private BillView() {}

  static void addTo(Result result, CapacityOptions options, CapacityPlan plan) {
    ServerTerms terms = options.terms();
    if (terms.leavesSlotsFree()) {
      return;
    }
    Counts servers = plan.servers();
    long starts = 0;
    long early = 0;
    long changes = 0;
    for (int slot = 0; slot < servers.size(); slot++) {
      long rise = servers.get(slot) - (slot == 0 ? terms.running() : servers.get(slot - 1));
      starts += Math.max(0, rise);
      early += slot < terms.startLag() ? Math.max(0, rise) : 0;
      changes += slot > 0 && rise != 0 ? 1 : 0;
    }
    plan.reserved().ifPresent(reserved -> addReservation(result, terms, servers, reserved));
    result
        .metric("starts", starts)
        .metric("changes", changes)
        .figure("servers started", starts + costing(starts * terms.startCost()))
        .figure("changes", changes);
    if (terms.startLag() > 0) {
      long waiting = starts * terms.startLag();
      result.metric("starting_slots", waiting).figure("server slots spent starting", waiting);
    }
    if (early > 0) {
      result
          .metric("started_before_first_slot", early)
          .note(
              Words.count(early, "server")
                  + " must be started before the first slot, to be ready in time. The plan pays for"
                  + " that. --running says how many are ready already.");
    }
  }

  private static void addReservation(
      Result result, ServerTerms terms, Counts servers, long reserved) {
    double fee = terms.reservedPrice().orElseThrow() * reserved * servers.size();
    long beyond = servers.stream().map(ready -> Math.max(0, ready - reserved)).sum();
    result
        .metric("reserved", reserved)
        .metric("reserved_cost", fee)
        .metric("on_demand_slots", beyond)
        .figure("servers to reserve", reserved + costing(fee))
        .figure("server slots on demand", beyond);
  }

  private static String costing(double cost) {
    return cost > 0 ? " (costing " + Words.number(cost) + ")" : "";
  }
}
