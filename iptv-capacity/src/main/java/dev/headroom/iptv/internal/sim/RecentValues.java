package dev.headroom.iptv.internal.sim;

import java.util.Arrays;

/** The latest values of a series, one a minute, and their statistics. */
final class RecentValues {
  /** A parabola, whose origin is the latest value. */
  record Trend(double level, double slope, double bend) {
    double at(double steps) {
      return level + steps * (slope + steps * bend);
    }
  }

  /** A rush of viewers is expected to be a bell of about this width, in minutes. */
  private static final double RUSH_WIDTH = 130;

  private final double[] values;
  private int size;

  RecentValues(int capacity) {
    values = new double[capacity];
  }

  void add(double value) {
    if (size == values.length) {
      System.arraycopy(values, 1, values, 0, --size);
    }
    values[size++] = value;
  }

  double mean() {
    return Arrays.stream(values, 0, size).sum() / size;
  }

  double median() {
    double[] sorted = Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    return sorted[(size - 1) / 2];
  }

  /**
   * Fits a parabola by least squares, in a basis of orthogonal polynomials.
   *
   * @param trust from 0 to 1, how far the measured bend replaces that of a usual rush's crest
   */
  Trend trend(double trust) {
    if (size < 3) {
      return new Trend(mean(), 0, 0);
    }
    double centre = (size - 1) / 2.0;
    double meanSquare = ((double) size * size - 1) / 12;
    double linear = 0;
    double quadratic = 0;
    double quadraticNorm = 0;
    for (int index = 0; index < size; index++) {
      double offset = index - centre;
      double square = offset * offset - meanSquare;
      linear += offset * values[index];
      quadratic += square * values[index];
      quadraticNorm += square * square;
    }
    double mean = mean();
    double expectedBend = -mean / (2 * RUSH_WIDTH * RUSH_WIDTH);
    double bend =
        expectedBend + trust * size / values.length * (quadratic / quadraticNorm - expectedBend);
    double slope = linear / (meanSquare * size);
    return new Trend(
        mean + slope * centre + bend * (centre * centre - meanSquare),
        slope + 2 * bend * centre,
        bend);
  }
}
