package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.iptv.internal.solver.forecast.Cycle;
import dev.headroom.iptv.internal.solver.forecast.Memory;
import java.util.Arrays;

/**
 * The highest surges that each point of a cycle has seen lately. A mean misses a burst that comes
 * at the same minute of only some hours; the envelope shows when to be ready for one.
 */
final class Envelope {
  private final Cycle cycle;

  /** For each bin, the highest surge of each of its latest visits, as a ring. */
  private final double[][] surges;

  /** The same in rising order. */
  private final double[][] sorted;

  private double highest = Double.NaN;

  Envelope(Cycle cycle, int visits) {
    this.cycle = cycle;
    surges = new double[cycle.bins()][visits];
    sorted = new double[cycle.bins()][visits];
  }

  /** Learns how far a tick's demand was above its usual level. NaN is a gap. */
  void observe(long tick, double surge) {
    highest = Double.isNaN(highest) || surge > highest ? surge : highest;
    long bin = cycle.count(tick);
    if (cycle.count(tick + 1) != bin && !Double.isNaN(highest)) {
      int place = cycle.place(bin);
      int visit = (int) (bin / cycle.bins() % surges[place].length);
      replace(sorted[place], surges[place][visit], highest);
      surges[place][visit] = highest;
      highest = Double.NaN;
    }
  }

  private static void replace(double[] rising, double old, double fresh) {
    int hole = Arrays.binarySearch(rising, old);
    for (; hole > 0 && Double.compare(rising[hole - 1], fresh) > 0; hole--) {
      rising[hole] = rising[hole - 1];
    }
    for (; hole + 1 < rising.length && Double.compare(rising[hole + 1], fresh) < 0; hole++) {
      rising[hole] = rising[hole + 1];
    }
    rising[hole] = fresh;
  }

  /** Returns the surge of this rank, where 1 is the highest, at a tick's point of the cycle. */
  double surge(long tick, int rank) {
    double[] rising = sorted[cycle.place(cycle.count(tick))];
    return rising[rising.length - rank];
  }

  void keep(Memory saved) {
    saved.keep("surges", surges);
    highest = saved.keep("highest", highest);
    for (int place = 0; place < surges.length; place++) {
      sorted[place] = surges[place].clone();
      Arrays.sort(sorted[place]);
    }
  }
}
