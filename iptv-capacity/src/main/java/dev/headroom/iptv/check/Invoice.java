package dev.headroom.iptv.check;

import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.ServerTerms;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Recounts what a plan's servers cost. */
final class Invoice {
  /** So many reservations are compared at a time. More suit odd costs better, and take longer. */
  private static final int RESERVATIONS_TRIED = 1000;

  private final Slots slots;
  private final Cost cost;
  private final ServerTerms terms;
  private final CapacityPlan plan;
  private final Counts servers;

  Invoice(Slots slots, CapacityOptions options, CapacityPlan plan) {
    this.slots = slots;
    this.plan = plan;
    cost = options.cost();
    terms = options.terms();
    servers = plan.servers();
  }

  /** Returns the objective. A plan that names no reservation gets the one that suits it best. */
  double total() {
    if (cost instanceof Cost.Peak) {
      return (double) servers.max();
    } else if (cost instanceof Cost.Exponential) {
      return logarithm();
    }
    long reserved =
        terms.reservedPrice().isEmpty() ? 0 : plan.reserved().orElseGet(this::bestReservation);
    return fee(reserved)
        + starts()
        + IntStream.range(0, servers.size())
            .mapToDouble(slot -> slots.price(slot) * onDemand(servers.get(slot), reserved))
            .sum();
  }

  private double logarithm() {
    int[] paid = IntStream.range(0, servers.size()).filter(at -> slots.price(at) > 0).toArray();
    long top = IntStream.of(paid).mapToLong(servers::get).max().orElse(0);
    return top
        + Math.log(
            IntStream.of(paid)
                .mapToDouble(slot -> slots.price(slot) * cost.of(servers.get(slot) - top))
                .sum());
  }

  private double onDemand(long ready, long reserved) {
    return cost.of(Math.max(0, ready - reserved));
  }

  private double fee(long reserved) {
    return terms.reservedPrice().orElse(0) * reserved * servers.size();
  }

  /** Returns what is paid for each start, and for the servers that are starting in each slot. */
  private double starts() {
    if (!terms.addsToBill()) {
      return 0;
    }
    double started = 0;
    double starting = 0;
    double waiting = 0;
    int lag = terms.startLag();
    for (int slot = servers.size() - 1; slot >= 0; slot--) {
      waiting += starting * slots.price(slot);
      started += rise(slot);
      starting += rise(slot) - (slot < servers.size() - lag ? rise(slot + lag) : 0);
      // What is started before the first slot waits at that slot's price.
      waiting += rise(slot) * Math.max(0, lag - slot) * slots.price(0);
    }
    return started * terms.startCost() + waiting * (cost.of(1) - cost.of(0));
  }

  private double rise(int slot) {
    return (double)
        Math.max(0, servers.get(slot) - (slot == 0 ? terms.running() : servers.get(slot - 1)));
  }

  /** Compares evenly spaced reservations, and then those around the best, until none is skipped. */
  private long bestReservation() {
    Map<Long, Double> pricesByServers = new HashMap<>();
    for (int slot = 0; slot < servers.size(); slot++) {
      pricesByServers.merge(servers.get(slot), slots.price(slot), Double::sum);
    }
    long best = 0;
    double least = Double.POSITIVE_INFINITY;
    long low = 0;
    long high = Math.min(servers.max(), Slots.SATURATION);
    for (long stride = Long.MAX_VALUE; stride > 1; ) {
      stride = 1 + (high - low) / RESERVATIONS_TRIED;
      for (long reserved = low; reserved <= high; reserved += stride) {
        double bill = fee(reserved);
        for (Map.Entry<Long, Double> entry : pricesByServers.entrySet()) {
          bill += entry.getValue() * onDemand(entry.getKey(), reserved);
        }
        best = bill < least ? reserved : best;
        least = Math.min(least, bill);
      }
      low = Math.max(low, best - stride);
      high = Math.min(high, best + stride);
    }
    return best;
  }
}
