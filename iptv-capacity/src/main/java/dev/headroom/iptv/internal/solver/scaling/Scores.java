package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.iptv.internal.solver.forecast.Memory;
import java.time.Duration;

/**
 * What each rule would have paid and left late, and so which to follow: the cheapest that was
 * punctual enough. The real fleet's own lateness sets how punctual that is, so a debt of late
 * requests is paid back.
 */
final class Scores {
  /** The share of the allowed lateness to aim at. The rest is a reserve against surprises. */
  private static final double AIM = 0.8;

  /** Scores cover about this share of the time so far, which forgets the errors of learning. */
  private static final double REMEMBERED = 1.0 / 3;

  /** A longer memory holds more rare bursts, and follows a change of habits later. */
  private static final Duration LONGEST_MEMORY = Duration.ofDays(14);

  /** The least and most by which the account may multiply the allowed lateness. */
  private static final double STRICTEST = 0.05;

  private static final double LAXEST = 1.5;

  private final double aim;
  private final int longestMemory;
  private final double[] paid = new double[Rule.ALL.size()];
  private final double[] late = new double[paid.length];
  private double requests;
  private long ticks;

  /**
   * The real fleet's late requests beyond the aim. It is negative while there are some to spare.
   */
  private double debt;

  /** The requests that the debt was run up on. */
  private double accounted;

  Scores(double lateShare, Rhythm rhythm) {
    aim = AIM * lateShare;
    longestMemory = Math.max(2000, rhythm.ticksIn(LONGEST_MEMORY));
  }

  /** Adds a tick's requests, and each fleet's late ones. The fleet after the rules' is the real. */
  void add(double newRequests, double[] newLate, Fleets fleets) {
    double kept = 1 - 1 / Math.min(longestMemory, 1 + REMEMBERED * ticks++);
    for (int rule = 0; rule < paid.length; rule++) {
      paid[rule] = kept * paid[rule] + fleets.ready[rule] + fleets.starting[rule];
      late[rule] = kept * late[rule] + newLate[rule];
    }
    requests = kept * requests + newRequests;
    double owed = 1 - 1.0 / longestMemory;
    debt = owed * debt + newLate[paid.length] - aim * newRequests;
    accounted = owed * accounted + newRequests;
  }

  void openAccount() {
    debt = 0;
    accounted = 0;
  }

  /** Returns the index of the rule to follow. */
  int best() {
    if (requests == 0) {
      return Rule.FIRST;
    }
    double budget = aim * requests;
    double allowed = Math.max(STRICTEST * budget, Math.min(LAXEST * budget, budget - 2 * debt));
    double fewest = Double.MAX_VALUE;
    for (double each : late) {
      fewest = Math.min(fewest, each);
    }
    // What no rule could avoid counts against none.
    allowed = Math.max(allowed, fewest * 1.1);
    int best = -1;
    for (int rule = 0; rule < paid.length; rule++) {
      if (late[rule] <= allowed && (best < 0 || paid[rule] < paid[best])) {
        best = rule;
      }
    }
    return best < 0 ? Rule.FIRST : best;
  }

  void keep(Memory saved) {
    saved.keep("paid", paid);
    saved.keep("late", late);
    requests = saved.keep("requests", requests);
    ticks = saved.keepCount("ticks", ticks);
    debt = saved.keep("debt", debt);
    accounted = saved.keep("accounted", accounted);
  }
}
