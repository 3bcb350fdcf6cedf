package dev.headroom.iptv.internal.solver.forecast;

/**
 * Exponential smoothing of one series at several speeds: plain levels, and levels with a damped
 * trend after Gardner and McKenzie, <i>Forecasting Trends in Time Series</i> (1985).
 */
final class Smoothers {
  /** The periods that each level remembers. Short ones follow shifts, long ones ignore noise. */
  private static final double[] MEMORY = {1, 2, 5, 16, 64, 512, 1.2, 3, 12};

  /** The smoothers from this one on have a trend. */
  private static final int FIRST_TREND = 6;

  /** A trend is learnt over this many memories of its level, and fades over as many. */
  private static final double TREND_MEMORIES = 3;

  static final int COUNT = MEMORY.length;

  private final double[] level = new double[COUNT];
  private final double[] trend = new double[COUNT];
  private long seen;

  static boolean hasTrend(int smoother) {
    return smoother >= FIRST_TREND;
  }

  boolean isEmpty() {
    return seen == 0;
  }

  void observe(double value) {
    seen++;
    for (int i = 0; i < COUNT; i++) {
      double change = (value - level[i] - trend[i]) / Math.min((double) seen, MEMORY[i]);
      level[i] += trend[i] + change;
      if (hasTrend(i) && seen > MEMORY[i]) {
        trend[i] += change / (TREND_MEMORIES * MEMORY[i]);
      }
    }
  }

  /** Returns one smoother's forecast, this many periods after the last that it saw. */
  double forecast(int smoother, long ahead) {
    if (!hasTrend(smoother)) {
      return level[smoother];
    }
    double fade = TREND_MEMORIES * MEMORY[smoother];
    return level[smoother] + trend[smoother] * ahead * fade / (fade + ahead - 1);
  }

  void keep(Memory saved) {
    saved.keep("level", level);
    saved.keep("trend", trend);
    seen = saved.keepCount("seen", seen);
  }
}
