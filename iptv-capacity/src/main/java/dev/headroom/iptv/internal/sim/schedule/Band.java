package dev.headroom.iptv.internal.sim.schedule;

import java.util.stream.DoubleStream;

/**
 * How far real demand strays from a forecast, as quantiles of earlier misses.
 *
 * @param below the miss that one period in twenty fell short of, which is 0 or less
 * @param above the miss that one in twenty exceeded, which is 0 or more
 */
record Band(double below, double above) {
  private static final double TAIL = 0.05;

  /**
   * A miss is relative to the forecast plus this share of its mean. More keeps quiet periods from
   * widening the band of busy ones, and widens their own.
   */
  private static final double FLOOR = 0.1;

  /** Returns the band that these misses call for. Those that are NaN were not measured. */
  static Band of(DoubleStream misses) {
    double[] sorted = misses.filter(miss -> !Double.isNaN(miss)).sorted().toArray();
    if (sorted.length == 0) {
      return new Band(0, 0);
    }
    int tail = (int) Math.max(0, TAIL * (sorted.length + 1) - 1);
    return new Band(Math.min(0, sorted[tail]), Math.max(0, sorted[sorted.length - 1 - tail]));
  }

  static double miss(double real, double expected, double meanExpected) {
    return (real - expected) / scale(expected, meanExpected);
  }

  double low(double expected, double meanExpected) {
    return Math.max(0, expected + below * scale(expected, meanExpected));
  }

  double high(double expected, double meanExpected) {
    return expected + above * scale(expected, meanExpected);
  }

  boolean holds(double miss) {
    return below <= miss && miss <= above;
  }

  private static double scale(double expected, double meanExpected) {
    return Math.max(1, expected + FLOOR * meanExpected);
  }
}
