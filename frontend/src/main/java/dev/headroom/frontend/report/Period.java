package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.display.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A range of x cut into round stretches, such as days, over which a long series is summed up. Each
 * summary takes one pass over the series.
 */
final class Period {
  /** The most stretches in sight at once. More show finer swings, and turn back into spikes. */
  static final int MOST_IN_SIGHT = 200;

  /**
   * A shorter part of a stretch at either end joins its neighbour, or it would look like a spike.
   */
  private static final double SLIVER = 0.2;

  private static final long DAY = 86_400;

  /** The fifth of January 1970, from which weeks are counted so that they begin on a Monday. */
  private static final long FIRST_MONDAY = 4;

  private static final double[] CLOCK_LENGTHS = {
    1, 5, 15, 60, 300, 900, 3600, 3 * 3600, 6 * 3600, DAY, 7 * DAY, 28 * DAY, 364 * DAY
  };

  final String label;

  /** Where each stretch begins, and last where the range ends. */
  final double[] edges;

  private Period(String label, double[] edges) {
    this.label = label;
    this.edges = edges;
  }

  /**
   * Returns the periods to draw a range by, the longest first: one that shows the whole of it, and
   * shorter ones to zoom into as long as they make no more than so many stretches.
   */
  static List<Period> ladder(Axis axis, double from, double to, int mostStretches) {
    List<Period> periods = new ArrayList<>();
    double span = to - from;
    for (double length : axis.countsSeconds() ? CLOCK_LENGTHS : roundLengths(span)) {
      if (span / length <= mostStretches) {
        String label = axis.countsSeconds() ? name(length) : "steps of " + Words.number(length);
        DoubleStream cuts =
            axis.zone()
                .map(zone -> cutsByClock(zone, from, span, length))
                .orElseGet(() -> cuts(0, from, span, length));
        periods.add(0, new Period(label, edges(from, cuts, to, length)));
        if (span / length <= MOST_IN_SIGHT) {
          return periods;
        }
      }
    }
    return List.of();
  }

  private static double[] roundLengths(double span) {
    double least = Math.pow(10, Math.floor(Math.log10(span)) - 4);
    return DoubleStream.of(1, 5, 10, 50, 100, 200, 500, 1000).map(step -> step * least).toArray();
  }

  private static String name(double seconds) {
    if (seconds >= DAY) {
      long days = (long) seconds / DAY;
      return days == 1 ? "day" : days == 7 ? "week" : days / 7 + " weeks";
    }
    return seconds >= 3600
        ? several(seconds / 3600, "hour")
        : seconds >= 60 ? several(seconds / 60, "minute") : several(seconds, "second");
  }

  private static String several(double count, String unit) {
    return count == 1 ? unit : Words.count((long) count, unit);
  }

  private static DoubleStream cuts(double origin, double from, double span, double length) {
    double first = Math.floor((from - origin) / length);
    return DoubleStream.iterate(first, step -> step + 1)
        .limit((long) (span / length) + 3)
        .map(step -> origin + step * length);
  }

  /** Days begin at the zone's midnight, on either side of a change of its clocks. */
  private static DoubleStream cutsByClock(ZoneId zone, double from, double span, double length) {
    int offset = zone.getRules().getOffset(Instant.ofEpochSecond((long) from)).getTotalSeconds();
    if (length < DAY) {
      return cuts(-offset, from, span, length);
    }
    return cuts(FIRST_MONDAY, (from + offset) / DAY, span / DAY, length / DAY)
        .map(day -> (double) LocalDate.ofEpochDay((long) day).atStartOfDay(zone).toEpochSecond());
  }

  private static double[] edges(double from, DoubleStream cuts, double to, double length) {
    double sliver = length * SLIVER;
    return Sorted.distinct(
        DoubleStream.concat(
                DoubleStream.of(from, to),
                cuts.filter(cut -> cut > from + sliver && cut < to - sliver))
            .toArray());
  }

  /**
   * Returns each stretch's mean, in which a value counts for as long as it holds. A stretch in
   * which the series has no value gets NaN.
   */
  double[] means(Series series) {
    double[] sums = new double[edges.length - 1];
    double[] widths = new double[sums.length];
    visit(
        series,
        (stretch, value, width) -> {
          sums[stretch] += value * width;
          widths[stretch] += width;
        });
    Arrays.setAll(sums, stretch -> sums[stretch] / widths[stretch]);
    return sums;
  }

  /** Returns each stretch's highest value, or NaN where the series has none. */
  double[] highs(Series series) {
    double[] highs = new double[edges.length - 1];
    Arrays.fill(highs, Double.NaN);
    visit(
        series,
        (stretch, value, width) ->
            highs[stretch] =
                Double.isNaN(highs[stretch]) ? value : Math.max(highs[stretch], value));
    return highs;
  }

  private interface Piece {
    void accept(int stretch, double value, double width);
  }

  /** Passes on each piece of a step that lies in one stretch. The last point has no width. */
  private void visit(Series series, Piece piece) {
    int last = edges.length - 2;
    int stretch = 0;
    for (int i = 0; i < series.x.length; i++) {
      double at = series.x[i];
      double until = series.x[Math.min(i + 1, series.x.length - 1)];
      if (Double.isFinite(series.y[i])) {
        do {
          while (stretch < last && edges[stretch + 1] <= at) {
            stretch++;
          }
          double end = stretch == last ? until : Math.min(until, edges[stretch + 1]);
          piece.accept(stretch, series.y[i], end - at);
          at = end;
        } while (at < until);
      }
    }
  }
}
