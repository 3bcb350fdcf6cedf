package dev.headroom.frontend.report;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a chart shows in place of series that would be a wall of spikes: their means or their highs,
 * by periods of several lengths. It is made from all points, since thinning keeps only extremes.
 */
final class Overview {
  /** Up to so many points can be told apart on a page, however they jump. */
  private static final int FEW_POINTS = 600;

  /**
   * A series is jagged if it goes up and down by more than this many times its height. A lower
   * limit calms more charts, and hides the steps of some that were readable.
   */
  private static final double MOST_TRAVEL = 20;

  /** The shortest period has at most so many stretches. More zoom further, and take more room. */
  private static final int MOST_STRETCHES = 3000;

  /** The room to allow for a stretch of the shortest period, with its part of the longer ones. */
  private static final int BYTES_PER_STRETCH = 80;

  private final @Nullable AreaStack stack;
  private final List<Series> curves;
  private final boolean peaks;

  /**
   * Takes a chart's areas and its other series, in the order in which it writes them.
   *
   * @param peaks whether the other series are summed up by their highs, and not their means
   */
  Overview(@Nullable AreaStack stack, List<Series> curves, boolean peaks) {
    this.stack = stack;
    this.curves = curves;
    this.peaks = peaks;
  }

  /** Writes the periods, of which there are none if the series can be read as they are. */
  void write(Json json, Axis axis, double from, double to) throws IOException {
    Series top = stack == null ? null : stack.sum("");
    json.put("peaks", peaks).name("periods").beginArray();
    if ((top != null && isJagged(top)) || curves.stream().anyMatch(Overview::isJagged)) {
      int series = curves.size() + (stack == null ? 0 : stack.layers() + 1);
      long fitting = json.room() / BYTES_PER_STRETCH / (series + 1);
      for (Period period : Period.ladder(axis, from, to, (int) Math.min(MOST_STRETCHES, fitting))) {
        write(json, period, top);
      }
    }
    json.endArray();
  }

  /** A series of few points gets an empty list, and is drawn as it is. */
  private void write(Json json, Period period, @Nullable Series top) throws IOException {
    json.beginObject().put("label", period.label);
    values(json.name("x"), period.edges);
    if (top != null) {
      values(json.name("top"), period.highs(top));
    }
    json.name("y").beginArray();
    for (int layer = 0; stack != null && layer < stack.layers(); layer++) {
      values(json, period.means(stack.layer(layer)));
    }
    for (Series curve : curves) {
      if (curve.x.length <= Period.MOST_IN_SIGHT) {
        values(json, new double[0]);
      } else {
        values(json, peaks ? period.highs(curve) : period.means(curve));
      }
    }
    json.endArray().endObject();
  }

  private static void values(Json json, double[] values) throws IOException {
    json.beginArray();
    for (double value : values) {
      json.value(value);
    }
    json.endArray();
  }

  private static boolean isJagged(Series series) {
    double[] y = series.y;
    if (y.length <= FEW_POINTS || series.x[0] == series.x[y.length - 1]) {
      return false;
    }
    double travel = 0;
    double height = 0;
    for (int i = 1; i < y.length; i++) {
      if (Double.isFinite(y[i] - y[i - 1])) {
        travel += Math.abs(y[i] - y[i - 1]);
        height = Math.max(height, Math.abs(y[i]));
      }
    }
    return travel > MOST_TRAVEL * height;
  }
}
