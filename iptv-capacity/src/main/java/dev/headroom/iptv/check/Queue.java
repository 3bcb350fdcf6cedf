package dev.headroom.iptv.check;

import dev.headroom.iptv.model.RequestClass;

/**
 * The requests of one class that are neither served nor dropped yet, oldest first. They are counted
 * in parts.
 */
final class Queue {
  private final RequestClass requests;
  private final int lastSlot;
  private final int parts;
  private int oldest = -1;
  private long leftOfOldest;

  Queue(RequestClass requests, Slots slots, int parts) {
    this.parts = parts;
    this.requests = requests;
    this.lastSlot = slots.count() - 1;
    take(0);
  }

  /** Returns the deadline of the oldest request if it may be served now, else the largest long. */
  long nextDeadline(int slot) {
    return leftOfOldest > 0 && oldest - requests.lead() <= slot
        ? Math.min((long) oldest + requests.deadline(), lastSlot)
        : Long.MAX_VALUE;
  }

  /** Serves up to this many of the requests that arrived together first, and returns how many. */
  long serveOldestBatch(int slot, long most) {
    return nextDeadline(slot) == Long.MAX_VALUE ? 0 : take(Math.min(most, leftOfOldest));
  }

  /** Serves up to this many requests, and returns how many. */
  long serve(int slot, long most) {
    long served = 0;
    while (served < most && nextDeadline(slot) < Long.MAX_VALUE) {
      served += serveOldestBatch(slot, most - served);
    }
    return served;
  }

  /** Drops the requests whose last slot this is, and returns how many. */
  long dropDue(int slot) {
    long dropped = 0;
    while (nextDeadline(slot) <= slot) {
      dropped += take(leftOfOldest);
    }
    return dropped;
  }

  /** Removes requests from the oldest batch, and moves on to the next batch that has any. */
  private long take(long count) {
    leftOfOldest -= count;
    while (leftOfOldest == 0 && oldest + 1 < requests.arrivals().size()) {
      leftOfOldest = requests.arrivals().get(++oldest) * parts;
    }
    return count;
  }
}
