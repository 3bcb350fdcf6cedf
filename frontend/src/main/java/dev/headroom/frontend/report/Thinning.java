package dev.headroom.frontend.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses the points that draw a long series: the first, lowest, highest and last of each stretch
 * of x, known as M4 aggregation. Every peak and trough keeps its height and its place. Takes one
 * pass over the points.
 */
final class Thinning {
  private static final int POINTS_PER_STRETCH = 4;
  private static final int MOST_FOCUSES = 4;

  /** A focus is widened on each side by its own width and this many ordinary stretches. */
  private static final int FOCUS_MARGIN = 2;

  /** A range of x that deserves more detail. */
  record Focus(double from, double to) {}

  private final int mostPoints;
  private final List<Focus> focuses;

  Thinning(int mostPoints, List<Focus> focuses) {
    this.mostPoints = mostPoints;
    this.focuses = focuses.subList(0, Math.min(focuses.size(), MOST_FOCUSES));
  }

  /** Returns the indexes of the points to keep. The x must be in order. */
  BitSet keep(double[] x, double[] y) {
    BitSet kept = new BitSet(x.length);
    if (x.length <= mostPoints) {
      kept.set(0, x.length);
      return kept;
    }
    int first = 0;
    for (double end : stretchEnds(x[0], x[x.length - 1])) {
      int next = first;
      while (next < x.length && x[next] < end) {
        next++;
      }
      if (next > first) {
        kept.set(first);
        kept.set(extreme(y, first, next, -1));
        kept.set(extreme(y, first, next, 1));
        kept.set(next - 1);
      }
      first = next;
    }
    return kept;
  }

  /** Returns the index of the highest value from one index until just before another. */
  static int highest(double[] values, int from, int to) {
    return extreme(values, from, to, 1);
  }

  private static int extreme(double[] values, int from, int to, int sign) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      if (sign * values[i] > sign * values[best] || Double.isNaN(values[best])) {
        best = i;
      }
    }
    return best;
  }

  private double[] stretchEnds(double from, double to) {
    int stretches = Math.max(1, mostPoints / POINTS_PER_STRETCH);
    int perFocus = focuses.isEmpty() ? 0 : stretches / 3 / focuses.size();
    int ordinary = stretches - perFocus * focuses.size();
    double width = (to - from) / ordinary;
    double[] ends = new double[stretches];
    int count = 0;
    for (int i = 1; i < ordinary; i++) {
      ends[count++] = from + i * width;
    }
    for (Focus focus : focuses) {
      double margin = focus.to() - focus.from() + FOCUS_MARGIN * width;
      double span = focus.to() - focus.from() + 2 * margin;
      for (int i = 0; i < perFocus; i++) {
        ends[count++] = focus.from() - margin + i * span / perFocus;
      }
    }
    ends[count] = Double.POSITIVE_INFINITY;
    Arrays.sort(ends);
    return ends;
  }
}
