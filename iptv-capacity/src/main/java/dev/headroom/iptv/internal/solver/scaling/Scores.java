package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.iptv.internal.solver.forecast.Memory;
import java.time.Duration;

/**
 * What each rule would have paid and left late, and so which to follow: the cheapest that was
 * punctual enough. The real fleet's own lateness sets how punctual that is, so a debt of late
 * requests is paid back.
 *
 * <p>Late work comes in episodes, and a rule that had a few large ones may have been lucky. So each
 * is charged its late requests plus their standard error, which for episodes that come at random is
 * the root of the sum of their squared sizes.
 */
final class Scores {
  /** The share of the allowed lateness to aim at. The rest is a reserve against surprises. */
  private static final double AIM = 0.9;

  /**
   * Scores fade over this share of the time so far. Less forgets sooner the bursts that a rule
   * missed while it was learning, and also the rare ones that will come again.
   */
  private static final double REMEMBERED = 0.65;

  /** A longer memory holds more rare bursts, and follows a change of habits later. */
  private static final Duration LONGEST_MEMORY = Duration.ofDays(14);

  /** With long ticks that time holds too few outcomes, so the memory is at least this many. */
  private static final int FEWEST_TICKS = 2000;

  /**
   * The least and the most by which debt or credit may multiply the allowed lateness. A wider range
   * settles the account sooner, but uneven margins cost more than even ones.
   */
  private static final double STRICTEST = 0.3;

  private static final double LAXEST = 1.5;

  /**
   * The charge for a whole allowance too late, in bills of the cheapest punctual rule. More keeps
   * closer to the allowance; less keeps one freak burst from buying a vast fleet for a slight gain.
   */
  private static final double PENALTY = 1.5;

  private final double aim;
  private final int longestMemory;
  private final double[] paid = new double[Rule.ALL.size()];
  private final double[] late = new double[paid.length];

  /** Each rule's late requests in the episode under way, and the sum of all episodes' squares. */
  private final double[] episode = new double[paid.length];

  private final double[] squares = new double[paid.length];
  private final double[] charged = new double[paid.length];
  private double requests;
  private long ticks;

  /**
   * The real fleet's late requests beyond the aim. It is negative while there are some to spare.
   */
  private double debt;

  Scores(double lateShare, Rhythm rhythm) {
    aim = AIM * lateShare;
    longestMemory = Math.max(FEWEST_TICKS, rhythm.ticksIn(LONGEST_MEMORY));
  }

  /** Adds a tick's requests, and each fleet's late ones. The fleet after the rules' is the real. */
  void add(double newRequests, double[] newLate, Fleets fleets) {
    double kept = 1 - 1 / Math.min(longestMemory, 1 + REMEMBERED * (double) ticks++);
    for (int rule = 0; rule < paid.length; rule++) {
      double more = newLate[rule];
      paid[rule] = kept * paid[rule] + fleets.ready[rule] + fleets.starting[rule];
      late[rule] = kept * late[rule] + more;
      squares[rule] = kept * kept * squares[rule] + more * (2 * kept * episode[rule] + more);
      episode[rule] = more > 0 ? kept * episode[rule] + more : 0;
    }
    requests = kept * requests + newRequests;
    debt = (1 - 1.0 / longestMemory) * debt + newLate[paid.length] - aim * newRequests;
  }

  /** Forgets the real fleet's debt or credit. */
  void openAccount() {
    debt = 0;
  }

  /** Returns the index of the rule to follow. */
  int best() {
    if (requests == 0) {
      return Rule.FIRST;
    }
    double fewest = Double.MAX_VALUE;
    for (int rule = 0; rule < paid.length; rule++) {
      charged[rule] = late[rule] + Math.sqrt(squares[rule]);
      fewest = Math.min(fewest, charged[rule]);
    }
    double budget = aim * requests;
    double allowed = Math.max(STRICTEST * budget, Math.min(LAXEST * budget, budget - debt));
    // What no rule could avoid counts against none.
    allowed = Math.max(allowed, fewest);
    double punctual = Double.MAX_VALUE;
    for (int rule = 0; rule < paid.length; rule++) {
      punctual = charged[rule] <= allowed ? Math.min(punctual, paid[rule]) : punctual;
    }
    double perRequest = PENALTY * punctual / Math.max(1, Math.max(budget, fewest));
    int best = Rule.FIRST;
    double least = Double.MAX_VALUE;
    for (int rule = 0; rule < paid.length; rule++) {
      double score = paid[rule] + perRequest * Math.max(0, charged[rule] - allowed);
      if (score < least) {
        best = rule;
        least = score;
      }
    }
    return best;
  }

  void keep(Memory saved) {
    saved.keep("paid", paid);
    saved.keep("late", late);
    saved.keep("episode", episode);
    saved.keep("squares", squares);
    requests = saved.keep("requests", requests);
    ticks = saved.keepCount("ticks", ticks);
    debt = saved.keep("debt", debt);
  }
}
