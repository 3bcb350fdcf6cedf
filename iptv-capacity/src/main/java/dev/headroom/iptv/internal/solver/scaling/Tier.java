package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.iptv.internal.solver.forecast.Memory;
import java.util.stream.IntStream;

/**
 * The classes whose deadline is at most a given one, queued as if they had the servers to
 * themselves.
 *
 * <p>Under earliest deadline first, the overdue work of a fleet is the most, over all tiers, by
 * which a tier's backlog exceeds its arrivals that are not due yet. So one number for each tier
 * stands for a fleet's whole queue, and the arrivals are kept once for all fleets.
 */
final class Tier {
  /** Less than this of a request or a server is an error of rounding. */
  static final double ROUNDING = 1e-6;

  final Outlook outlook;
  final double[] backlog;
  private final Rhythm rhythm;
  private final int[] deadlines;
  private final int deadline;

  /** The arrivals that fall due in each coming slot, as a ring. */
  private final double[] due;

  /** The spans after the lag at whose ends the backlog is held against its deadlines. */
  private final int[] spans;

  private double notDue;
  private double measured;
  private long measuredSlots;

  /**
   * Makes the tier of those classes whose entry in {@code deadlines} is at most {@code deadline}.
   */
  Tier(int deadline, int[] deadlines, int fleets, Rhythm rhythm) {
    this.deadline = deadline;
    this.deadlines = deadlines;
    this.rhythm = rhythm;
    outlook = new Outlook(rhythm);
    backlog = new double[fleets];
    due = new double[deadline + 1];
    int longest = Math.max(deadline - rhythm.lag(), catchUp());
    spans =
        IntStream.concat(
                IntStream.iterate(rhythm.tick(), span -> span < longest, span -> 2 * span),
                IntStream.of(longest))
            .filter(span -> span >= catchUp() || rhythm.lag() + span <= deadline)
            .toArray();
  }

  /** Returns the slots in which to clear late work. Fewer start more servers for a shorter use. */
  private int catchUp() {
    return Math.max(rhythm.tick(), rhythm.lag() / 2);
  }

  boolean holds(int requestClass) {
    return deadlines[requestClass] <= deadline;
  }

  /**
   * Queues a slot's arrivals and serves each fleet's backlog. Raises each entry of {@code overdue}
   * to the fleet's overdue work in this tier, and returns the arrivals that fell due in the slot.
   */
  double serve(
      long slot,
      double[] arrivals,
      boolean[] guessed,
      double[] ready,
      double rate,
      double[] overdue) {
    double arrived = 0;
    boolean gap = false;
    for (int each = 0; each < arrivals.length; each++) {
      if (holds(each)) {
        due[(int) ((slot + deadlines[each]) % due.length)] += arrivals[each];
        arrived += arrivals[each];
        gap |= guessed[each];
      }
    }
    if (!gap) {
      measured += arrived;
      measuredSlots++;
    }
    int place = (int) (slot % due.length);
    double fellDue = due[place];
    due[place] = 0;
    notDue += arrived - fellDue;
    double mayWait = notDue;
    for (int fleet = 0; fleet < backlog.length; fleet++) {
      double left = Math.max(0, backlog[fleet] + arrived - ready[fleet] * rate);
      backlog[fleet] = left;
      overdue[fleet] = Math.max(overdue[fleet], left - mayWait);
    }
    return fellDue;
  }

  /** Ends a tick, and lets the outlook learn from those of its slots that were measured. */
  void endTick() {
    outlook.observe(measuredSlots > 0 ? measured / measuredSlots : Double.NaN);
    measured = 0;
    measuredSlots = 0;
  }

  /**
   * Raises each fleet's {@code needed} requests a slot, from one lag on, to what its deadlines ask:
   * the work due by the end of a span, less what is {@code served} during the lag, over that span.
   * This is Yao, Demers and Shenker's Optimal Available, with a lag and with expected arrivals.
   */
  void meetDeadlines(long slot, double[] served, double[] needed) {
    double rate = (outlook.next() + outlook.expected()) / 2;
    double mayWait = notDue;
    int passed = 0;
    for (int span : spans) {
      int end = rhythm.lag() + span;
      for (; passed < Math.min(end, deadline); passed++) {
        mayWait -= due[(int) ((slot + passed) % due.length)];
      }
      double extra = rate * Math.max(0, end - deadline) - mayWait;
      double perSlot = 1.0 / span;
      for (int fleet = 0; fleet < needed.length; fleet++) {
        needed[fleet] = Math.max(needed[fleet], (backlog[fleet] + extra - served[fleet]) * perSlot);
      }
    }
  }

  void keep(Memory saved) {
    outlook.keep(saved);
    saved.keep("backlog", backlog);
    saved.keep("due", due);
    notDue = saved.keep("not_due", notDue);
    measured = saved.keep("measured", measured);
    measuredSlots = saved.keepCount("measured_slots", measuredSlots);
  }
}
