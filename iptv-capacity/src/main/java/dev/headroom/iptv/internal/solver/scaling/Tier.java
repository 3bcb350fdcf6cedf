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

  /** The slots from now at which the backlog is held against its deadlines, in rising order. */
  private final int[] checkpoints;

  /** How early work is planned to be done, so that none is late between two ticks. */
  private final int slack;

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
    slack = deadline >= rhythm.lag() + 2L * rhythm.tick() ? rhythm.tick() - 1 : 0;
    int longest = Math.max(deadline - slack - rhythm.lag(), catchUp());
    checkpoints =
        IntStream.concat(
                spans(rhythm.lag()),
                spans(longest)
                    .filter(span -> span >= catchUp() || rhythm.lag() + span <= deadline)
                    .map(span -> rhythm.lag() + span))
            .filter(end -> end > 0)
            .toArray();
  }

  /** Returns spans that double from one tick, and end with the longest. */
  private IntStream spans(int longest) {
    return IntStream.concat(
        IntStream.iterate(rhythm.tick(), span -> span < longest, span -> 2 * span),
        IntStream.of(longest));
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
    boolean gap = true;
    for (int each = 0; each < arrivals.length; each++) {
      if (holds(each)) {
        due[(int) ((slot + deadlines[each]) % due.length)] += arrivals[each];
        arrived += arrivals[each];
        gap &= guessed[each];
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
   * Raises two rates of each fleet, in requests a slot, to what its deadlines ask. Each is the
   * most, over the checkpoints, of the work due by one over the time left: Yao, Demers and
   * Shenker's Optimal Available, with a lag and with expected arrivals.
   *
   * @param served the work that each fleet can do before a server begun now is ready
   * @param needed the rate for the rest, from then on
   * @param busy the rate for all of it from now on. A server that this needs must not stop, for
   *     none could replace it in time
   */
  void meetDeadlines(long slot, double[] served, double[] needed, double[] busy) {
    double mayWait = notDue;
    int place = (int) (slot % due.length);
    int passed = 0;
    for (int end : checkpoints) {
      for (; passed < Math.min(end + slack, deadline); passed++) {
        mayWait -= due[place];
        place = place == deadline ? 0 : place + 1;
      }
      int unseenSlots = Math.max(0, end - deadline);
      if (rhythm.lag() > 0) {
        double extra = outlook.next() * unseenSlots - mayWait;
        double perSlot = 1.0 / end;
        for (int fleet = 0; fleet < busy.length; fleet++) {
          busy[fleet] = Math.max(busy[fleet], (backlog[fleet] + extra) * perSlot);
        }
      }
      if (end > rhythm.lag()) {
        double extra = (outlook.next() + outlook.expected()) / 2 * unseenSlots - mayWait;
        double perSlot = 1.0 / (end - rhythm.lag());
        for (int fleet = 0; fleet < needed.length; fleet++) {
          needed[fleet] =
              Math.max(needed[fleet], (backlog[fleet] + extra - served[fleet]) * perSlot);
        }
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
