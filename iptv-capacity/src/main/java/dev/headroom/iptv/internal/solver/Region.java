package dev.headroom.iptv.internal.solver;

import dev.headroom.iptv.model.SlotRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;

/**
 * The server-capacity region of Aggarwal et al.: the server counts that give every window at least
 * the requests that it must serve (Theorems 1 and 2). One pass of earliest deadline first decides
 * all T(T+1)/2 constraints, and a binary search on it gives the peak formula of Theorem 4.
 */
final class Region {
  /** The least peak, and the window that one server fewer cannot serve. */
  record LeastPeak(long servers, Optional<SlotRange> window) {}

  private final Demand demand;
  private final EarliestDeadline schedule;

  Region(Demand demand) {
    this.demand = demand;
    this.schedule = new EarliestDeadline(demand.slots());
  }

  /** Returns disjoint windows that account for all requests that these servers must leave out. */
  List<SlotRange> overloads(IntToLongFunction servers) {
    int slots = demand.slots();
    open(servers);
    demand.forEachBatch(
        (classIndex, first, last, requests) -> schedule.place(first, last, requests, null));
    boolean[] marked = new boolean[slots + 1];
    List<SlotRange> windows = new ArrayList<>();
    if (schedule.markOverloaded(0, slots, marked) == 0) {
      return windows;
    }
    int first = 0;
    long capacity = 0;
    for (int slot = 0; slot <= slots; slot++) {
      if (marked[slot]) {
        capacity += capacity(servers, slot);
        continue;
      } else if (first < slot) {
        windows.add(new SlotRange(first, slot - 1, demand.within(first, slot - 1), capacity));
      }
      first = slot + 1;
      capacity = 0;
    }
    return windows;
  }

  /** Returns the least peak, given a peak that is enough. It is quickest if that is the least. */
  LeastPeak leastPeak(long enough) {
    long tooFew = -1;
    long least = enough;
    List<SlotRange> proof = List.of();
    for (long trial = enough - 1; least - tooFew > 1; trial = (tooFew + least) / 2) {
      long peak = trial;
      List<SlotRange> windows = overloads(slot -> peak);
      if (windows.isEmpty()) {
        least = trial;
      } else {
        tooFew = trial;
        proof = windows;
      }
    }
    return new LeastPeak(least, proof.stream().max(Comparator.comparingLong(SlotRange::shortfall)));
  }

  /** Returns what these servers serve in each slot, by class, earliest deadline first. */
  long[][] serve(IntToLongFunction servers) {
    long[][] served = new long[demand.classes()][demand.slots()];
    open(servers);
    demand.forEachBatch(
        (classIndex, first, last, requests) ->
            schedule.place(first, last, requests, served[classIndex]));
    return served;
  }

  /** Returns the servers that are busy when these requests are served. */
  long[] busy(long[][] served) {
    long[] servers = new long[demand.slots()];
    for (int slot = 0; slot < servers.length; slot++) {
      long load = 0;
      for (long[] ofClass : served) {
        load += ofClass[slot];
      }
      servers[slot] = demand.serversFor(load);
    }
    return servers;
  }

  /** Returns these servers without the ones that would stand idle. */
  long[] withoutIdle(long[] servers) {
    return busy(serve(slot -> servers[slot]));
  }

  private void open(IntToLongFunction servers) {
    for (int slot = 0; slot < demand.slots(); slot++) {
      schedule.open(slot, capacity(servers, slot));
    }
  }

  private long capacity(IntToLongFunction servers, int slot) {
    return Math.min(servers.applyAsLong(slot), demand.mostServers(slot)) * demand.perServer();
  }
}
