package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.iptv.internal.solver.Backlog;
import dev.headroom.iptv.internal.solver.Demand;
import dev.headroom.iptv.model.CapacityProblem;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * The horizon cut into steps, each of which has one number of servers, called its level. This class
 * knows which levels meet the deadlines; {@link Tariff} knows what they cost.
 */
final class Steps {
  /** More work than any problem has. Capacities stop here, so that sums cannot overflow. */
  private static final long PLENTY = 2 * CapacityProblem.MAX_REQUESTS;

  /**
   * What one step at one level does to a queue, in work done since the first slot.
   *
   * @param needed what must be done before the step, for it to meet its deadlines
   * @param capacity what its servers can do
   * @param ceiling the most that can be done by its end, since work must first be released
   */
  record Passage(long needed, long capacity, long ceiling) {
    long after(long done) {
      return Math.min(done + capacity, ceiling);
    }
  }

  private final Demand demand;
  private final int length;
  private final long[] floors;
  private final long[] caps;
  private final List<Backlog> queues;

  /** Allows no level above the peak. The limits under that peak must be enough for the demand. */
  Steps(Demand demand, int length, long peak) {
    this.demand = demand;
    this.length = Math.min(length, demand.slots());
    int count = (demand.slots() + this.length - 1) / this.length;
    long top = Math.min(peak, demand.mostServersOfAnySlot());
    caps = new long[count];
    Arrays.setAll(caps, step -> Math.min(top, demand.limit(first(step))));
    List<Backlog> all = Backlog.of(demand);
    floors = new long[count];
    for (Backlog queue : all) {
      Arrays.setAll(floors, step -> lowestFromEmpty(queue, step));
    }
    queues = all.stream().filter(queue -> !keepsUp(queue, floors)).toList();
  }

  private long lowestFromEmpty(Backlog queue, int step) {
    long done = queue.releasedBefore(first(step));
    return lowest(floors[step], caps[step], level -> passage(queue, step, level).needed() <= done);
  }

  /** Returns the lowest number in a range that passes a monotone test, or else the highest. */
  static long lowest(long least, long most, LongPredicate enough) {
    if (least >= most || enough.test(least)) {
      return least;
    }
    long low = least + 1;
    long high = most;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  int count() {
    return caps.length;
  }

  int slots() {
    return demand.slots();
  }

  /** Returns the slots of a step. The last step may have fewer. */
  int length() {
    return length;
  }

  /** Returns a step's first slot, or the end of the horizon for the step after the last. */
  int first(int step) {
    return (int) Math.min((long) step * length, demand.slots());
  }

  /** Returns the work that a server does in a slot. */
  int perServer() {
    return demand.perServer();
  }

  /** Returns the level that a step needs even if it inherits no work. */
  long floor(int step) {
    return floors[step];
  }

  /** Returns the highest level that is allowed in a step, and of use anywhere. */
  long cap(int step) {
    return caps[step];
  }

  long top() {
    return Demand.largest(caps);
  }

  /** Returns the queues that need more than the floors, the narrowest first. */
  List<Backlog> queues() {
    return queues;
  }

  Passage passage(Backlog queue, int step, long level) {
    long perSlot = level * demand.perServer();
    long needed = 0;
    long capacity = 0;
    long ceiling = PLENTY;
    for (int end = first(step) + 1, last = first(step + 1); end <= last; end++) {
      capacity = Math.min(PLENTY, capacity + perSlot);
      ceiling = Math.min(ceiling + perSlot, queue.releasedBefore(end));
      long due = queue.dueBefore(end);
      needed = Math.max(needed, ceiling < due ? PLENTY : due - capacity);
    }
    return new Passage(needed, capacity, ceiling);
  }

  private boolean keepsUp(Backlog queue, long[] levels) {
    long done = 0;
    for (int step = 0; step < levels.length; step++) {
      Passage passage = passage(queue, step, levels[step]);
      if (done < passage.needed()) {
        return false;
      }
      done = passage.after(done);
    }
    return true;
  }

  /** Returns the levels nearest to these that meet every deadline, raised as late as possible. */
  long[] repaired(long[] wished) {
    long[] levels = new long[count()];
    Arrays.setAll(levels, step -> Math.max(floors[step], Math.min(caps[step], wished[step])));
    for (Backlog queue : queues) {
      long[] owed = new long[count() + 1];
      for (int step = count() - 1; step >= 0; step--) {
        Passage atCap = passage(queue, step, caps[step]);
        owed[step] = Math.max(atCap.needed(), owed[step + 1] - atCap.capacity());
      }
      long done = 0;
      for (int step = 0; step < count(); step++) {
        levels[step] = lowestToReach(queue, step, levels[step], done, owed[step + 1]);
        done = passage(queue, step, levels[step]).after(done);
      }
    }
    return levels;
  }

  private long lowestToReach(Backlog queue, int step, long least, long done, long owed) {
    return lowest(
        least,
        caps[step],
        level -> {
          Passage passage = passage(queue, step, level);
          return done >= passage.needed() && passage.after(done) >= owed;
        });
  }

  /** Returns the most servers that each step has in a plan by slots. */
  long[] covering(long[] servers) {
    long[] levels = new long[count()];
    for (int slot = 0; slot < servers.length; slot++) {
      levels[slot / length] = Math.max(levels[slot / length], servers[slot]);
    }
    return levels;
  }

  long[] bySlot(long[] levels) {
    long[] servers = new long[slots()];
    Arrays.setAll(servers, slot -> levels[slot / length]);
    return servers;
  }

  static int changes(long[] levels) {
    int changes = 0;
    for (int step = 1; step < levels.length; step++) {
      changes += levels[step] == levels[step - 1] ? 0 : 1;
    }
    return changes;
  }
}
