package dev.headroom.iptv.internal.solver.forecast;

import java.util.Arrays;

/**
 * How far each forecaster is trusted at one distance ahead. Weights fall with a power of the recent
 * squared error, after Bates and Granger, <i>The Combination of Forecasts</i> (1969).
 */
final class Weights {
  /** The most forecasts that await their outcome. A longer distance is sampled, to save memory. */
  private static final int PENDING = 16;

  /** The outcomes that errors are averaged over. More are steadier, and slower to change leader. */
  private static final int MEMORY = 600;

  /** Until then they fade over this share of all outcomes, to forget the days of learning. */
  private static final double REMEMBERED = 0.2;

  final int ahead;
  private final int stride;

  /** Each row has every forecaster's forecast, and then their mix. */
  private final double[][] pending;

  private final double[] squaredError;
  private final double[] weight;
  private double error;
  private long outcomes;

  Weights(int ahead, int forecasters) {
    this.ahead = ahead;
    stride = (ahead + PENDING - 1) / PENDING;
    pending = new double[(ahead + stride - 1) / stride][forecasters + 1];
    for (double[] row : pending) {
      Arrays.fill(row, Double.NaN);
    }
    squaredError = new double[forecasters];
    weight = new double[forecasters];
    Arrays.fill(weight, 1.0 / forecasters);
  }

  /** Returns whether the forecasts for this period are put to the test. */
  boolean tests(long period) {
    return period % stride == 0;
  }

  /** Notes the forecasts for a period that is tested. They do not count if made in a gap. */
  void expect(long period, double[] forecasts, boolean inGap) {
    double[] row = row(period);
    System.arraycopy(forecasts, 0, row, 0, weight.length);
    row[weight.length] = inGap ? Double.NaN : mix(forecasts);
  }

  /** Scores the forecasts that were noted for a period. */
  void score(long period, double demand) {
    double[] row = row(period);
    if (!tests(period) || Double.isNaN(row[weight.length])) {
      return;
    }
    double rate = 1 / Math.min(1 + REMEMBERED * (double) outcomes++, MEMORY);
    error += rate * (Math.abs(demand - row[weight.length]) - error);
    double least = Double.MAX_VALUE;
    for (int i = 0; i < weight.length; i++) {
      double miss = demand - row[i];
      squaredError[i] += rate * (miss * miss - squaredError[i]);
      least = Math.min(least, squaredError[i]);
    }
    double total = 0;
    for (int i = 0; i < weight.length; i++) {
      // The eighth power halves the weight of a forecaster whose squared error is 9% above the
      // best, so that many poor ones cannot outvote a good one.
      double ratio = squaredError[i] > least ? least / squaredError[i] : 1;
      double fourth = ratio * ratio * ratio * ratio;
      weight[i] = fourth * fourth;
      total += weight[i];
    }
    for (int i = 0; i < weight.length; i++) {
      weight[i] /= total;
    }
  }

  private double[] row(long period) {
    return pending[(int) (period / stride % pending.length)];
  }

  double mix(double[] forecasts) {
    double sum = 0;
    for (int i = 0; i < weight.length; i++) {
      sum += weight[i] * forecasts[i];
    }
    return sum;
  }

  boolean isTested() {
    return outcomes > 0;
  }

  /** Returns the recent mean absolute error of the mix. */
  double error() {
    return error;
  }

  int leader() {
    int best = 0;
    for (int i = 1; i < weight.length; i++) {
      best = weight[i] > weight[best] ? i : best;
    }
    return best;
  }

  void keep(Memory saved) {
    saved.keep("pending", pending);
    saved.keep("squared_error", squaredError);
    saved.keep("weight", weight);
    error = saved.keep("error", error);
    outcomes = saved.keepCount("outcomes", outcomes);
  }
}
