package dev.headroom.iptv.internal.solver;

/**
 * Earliest deadline first for a rate that is a fraction, where a request is several units of work.
 * A request counts in the slot that finishes it, and one that cannot be finished in time is not
 * begun. Nearly linear time while all requests fit.
 */
final class WholeRequests {
  private WholeRequests() {}

  /** Returns the requests that these servers finish in each slot, by class. */
  static long[][] served(Demand demand, long[] servers) {
    int slots = servers.length;
    int units = demand.unitsPerRequest();
    long[] free = new long[slots + 1];
    int[] skipTo = new int[slots + 1];
    for (int slot = 0; slot < slots; slot++) {
      free[slot] = Math.min(servers[slot], demand.mostServers(slot)) * demand.perServer();
      skipTo[slot] = free[slot] > 0 ? slot : slot + 1;
    }
    skipTo[slots] = slots;
    long[][] served = new long[demand.classes()][slots];
    BatchCursor batch = new BatchCursor(demand);
    while (batch.next()) {
      long room = 0;
      for (int slot = open(skipTo, batch.first());
          slot <= batch.last() && room < batch.requests();
          slot = open(skipTo, slot + 1)) {
        room += free[slot];
      }
      long work = Math.min(room, batch.requests()) / units * units;
      long done = 0;
      for (int slot = open(skipTo, batch.first()); done < work; slot = open(skipTo, slot + 1)) {
        long taken = Math.min(work - done, free[slot]);
        served[batch.classIndex()][slot] += (done + taken) / units - done / units;
        done += taken;
        free[slot] -= taken;
        skipTo[slot] = free[slot] > 0 ? slot : slot + 1;
      }
    }
    return served;
  }

  /** Returns the first slot from this one on that has room, halving the path on the way. */
  private static int open(int[] skipTo, int from) {
    int slot = from;
    while (skipTo[slot] != slot) {
      skipTo[slot] = skipTo[skipTo[slot]];
      slot = skipTo[slot];
    }
    return slot;
  }
}
