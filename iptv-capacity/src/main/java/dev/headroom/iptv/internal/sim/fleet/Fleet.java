package dev.headroom.iptv.internal.sim.fleet;

import dev.headroom.iptv.model.Price;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Servers that take time to start. One that is started in slot t is paid from then on, and serves
 * from slot t + lag. Stopping takes no time. A server that is ready beyond the slot's limit is
 * stopped.
 */
public final class Fleet {
  private final int lag;
  private final int step;
  private final List<Price> prices;
  private final Deque<Batch> batches = new ArrayDeque<>();
  private int nextPrice;
  private long limit = Long.MAX_VALUE;
  private int slot;
  private long ready;
  private long starting;

  /** Servers that were started together. */
  private record Batch(long readyAt, long servers) {}

  Fleet(Stretch stretch, long running) {
    lag = stretch.terms().startLag();
    step = stretch.terms().step();
    prices = stretch.problem().prices();
    ready = running;
  }

  /** Moves on to a slot, in which the servers that have waited out their lag become ready. */
  void enter(int newSlot) {
    slot = newSlot;
    while (nextPrice < prices.size() && prices.get(nextPrice).slot() <= slot) {
      limit = prices.get(nextPrice++).maxServers().orElse(Long.MAX_VALUE);
    }
    while (!batches.isEmpty() && batches.getFirst().readyAt() <= slot) {
      long servers = batches.removeFirst().servers();
      ready += servers;
      starting -= servers;
    }
    keep(limit);
  }

  /** Returns the servers that serve in this slot. */
  public long ready() {
    return ready;
  }

  /** Returns the servers that are paid in this slot, but not yet ready. */
  public long starting() {
    return starting;
  }

  /** Starts more servers, as far as the slot's limit leaves room. */
  public void start(long servers) {
    long allowed = Math.min(servers, limit - ready - starting);
    if (allowed > 0 && lag == 0) {
      ready += allowed;
    } else if (allowed > 0) {
      batches.addLast(new Batch((long) slot + lag, allowed));
      starting += allowed;
    }
  }

  /** Stops the ready servers beyond so many. */
  public void keep(long servers) {
    ready = Math.min(ready, servers);
  }

  /**
   * Moves towards a number of servers, ready and starting together, as a group with a desired size
   * does: the newest go first. It waits as needed, so that the ready ones change only at a step.
   */
  public void scaleTo(long wanted) {
    long surplus = ready + starting - wanted;
    if (surplus < 0 && ((long) slot + lag) % step == 0) {
      start(-surplus);
    }
    while (surplus > 0 && !batches.isEmpty()) {
      Batch newest = batches.removeLast();
      long cancelled = Math.min(surplus, newest.servers());
      if (cancelled < newest.servers()) {
        batches.addLast(new Batch(newest.readyAt(), newest.servers() - cancelled));
      }
      starting -= cancelled;
      surplus -= cancelled;
    }
    if (surplus > 0 && slot % step == 0) {
      keep(wanted);
    }
  }
}
