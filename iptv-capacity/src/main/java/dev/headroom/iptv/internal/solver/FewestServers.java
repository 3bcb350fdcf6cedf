package dev.headroom.iptv.internal.solver;

import dev.headroom.common.solve.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;

/**
 * Among the plans with the fewest server slots, finds one with the least peak that stays close to
 * the smoothest loads.
 *
 * <p>Windows and ceilings both limit differences between running totals of servers. So the least
 * totals under given ceilings come from Bellman and Ford's method: a forward sweep raises them for
 * the deadlines, and a backward one for the ceilings. A sweep takes O(T) for each width of window.
 */
final class FewestServers {
  /** A trial fails after this many sweeps. More settle longer chains of windows, more slowly. */
  private static final int MOST_SWEEPS = 30;

  private final Demand demand;
  private final List<Backlog> queues;
  private final Meter meter;
  private final long[] fewest;

  private FewestServers(Demand demand, long[] fewest, Meter meter) {
    this.demand = demand;
    this.fewest = fewest;
    this.meter = meter;
    queues = Backlog.of(demand);
  }

  /**
   * Returns as few servers as {@code fewest}, for a demand without limits.
   *
   * @param loads the smoothest loads
   */
  static long[] smoothed(Demand demand, long[] fewest, long[] loads, Meter meter) {
    FewestServers search = new FewestServers(demand, fewest, meter);
    long[] best = fewest;
    long low = demand.serversFor(Demand.largest(loads));
    for (long trial = low; low < Demand.largest(best); trial = (low + Demand.largest(best)) >>> 1) {
      long ceiling = trial;
      Optional<long[]> found = search.under(slot -> ceiling);
      best = found.orElse(best);
      low = found.isPresent() ? low : trial + 1;
    }
    long peak = Demand.largest(best);
    for (long margin = 0; margin < peak; margin = 2 * margin + 1) {
      long above = margin;
      Optional<long[]> found =
          search.under(slot -> Math.min(peak, demand.serversFor(loads[slot]) + above));
      if (found.isPresent()) {
        return found.get();
      }
    }
    return best;
  }

  private Optional<long[]> under(IntToLongFunction ceiling) {
    int slots = demand.slots();
    long[] totals = new long[slots + 1];
    for (int slot = 0; slot < slots; slot++) {
      totals[slot + 1] = totals[slot] + fewest[slot];
    }
    long allowed = totals[slots];
    for (int sweep = 0; sweep < MOST_SWEEPS && !meter.expired(); sweep++) {
      boolean raised = false;
      for (int slot = slots - 1; slot >= 0; slot--) {
        long least = totals[slot + 1] - ceiling.applyAsLong(slot);
        raised |= least > totals[slot];
        totals[slot] = Math.max(totals[slot], least);
      }
      if (totals[0] > 0 || totals[slots] > allowed) {
        break;
      } else if (!raised) {
        long[] servers = new long[slots];
        Arrays.setAll(servers, slot -> totals[slot + 1] - totals[slot]);
        return Optional.of(servers);
      }
      raiseForDeadlines(totals);
    }
    return Optional.empty();
  }

  private void raiseForDeadlines(long[] totals) {
    long[] done = new long[queues.size()];
    for (int end = 1; end < totals.length; end++) {
      long servers = Math.max(0, totals[end] - totals[end - 1]);
      for (int index = 0; index < done.length; index++) {
        long lacking = queues.get(index).dueBefore(end) - done[index];
        servers = lacking > servers * demand.perServer() ? demand.serversFor(lacking) : servers;
      }
      totals[end] = totals[end - 1] + servers;
      for (int index = 0; index < done.length; index++) {
        done[index] =
            Math.min(
                done[index] + servers * demand.perServer(), queues.get(index).releasedBefore(end));
      }
    }
  }
}
