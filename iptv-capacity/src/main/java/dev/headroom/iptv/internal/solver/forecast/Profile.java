package dev.headroom.iptv.internal.solver.forecast;

import java.util.Arrays;

/** The usual demand at each point of a cycle: a mean over past cycles that favours recent ones. */
final class Profile {
  private final Cycle cycle;
  private final int reach;
  private final int memory;
  private final double[] usual;
  private final double[] visits;

  /** The means of the latest bins, as a ring. */
  private final double[] latest;

  private double sum;
  private double seen;

  /**
   * Makes a profile that knows nothing yet.
   *
   * @param reach how many bins on either side are averaged with each, to take noise out
   * @param memory about how many cycles it remembers
   */
  Profile(Cycle cycle, int reach, int memory) {
    this.cycle = cycle;
    this.reach = reach;
    this.memory = memory;
    usual = new double[cycle.bins()];
    visits = new double[cycle.bins()];
    latest = new double[2 * reach + 1];
    Arrays.fill(usual, Double.NaN);
    Arrays.fill(latest, Double.NaN);
  }

  /** Returns the usual demand of a period, or NaN if its point of the cycle was never seen. */
  double at(long period) {
    return usual[cycle.place(cycle.count(period))];
  }

  /** Learns a period's demand, which is NaN in a gap. A bin changes only once it is over. */
  void observe(long period, double demand) {
    if (!Double.isNaN(demand)) {
      sum += demand;
      seen++;
    }
    long bin = cycle.count(period);
    if (cycle.count(period + 1) == bin) {
      return;
    }
    latest[(int) (bin % latest.length)] = seen > 0 ? sum / seen : Double.NaN;
    sum = 0;
    seen = 0;
    double total = 0;
    int known = 0;
    for (double mean : latest) {
      if (!Double.isNaN(mean)) {
        total += mean;
        known++;
      }
    }
    if (known > reach) {
      int place = cycle.place(bin - reach);
      visits[place] = Math.min(memory, visits[place] + 1);
      double before = visits[place] == 1 ? 0 : usual[place];
      usual[place] = before + (total / known - before) / visits[place];
    }
  }

  void keep(Memory saved) {
    saved.keep("usual", usual);
    saved.keep("visits", visits);
    saved.keep("latest", latest);
    sum = saved.keep("sum", sum);
    seen = saved.keep("seen", seen);
  }
}
