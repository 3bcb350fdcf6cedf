package dev.headroom.iptv.internal.sim;

import java.util.Arrays;

/** The latest values of a series, one a minute, and their statistics. */
final class RecentValues {
  /**
   * A fitted parabola over time, where step 0 is the latest value. The curvature is the coefficient
   * of the squared steps.
   */
  record Trend(double level, double slope, double curvature) {
    double at(double steps) {
      return level + steps * (slope + steps * curvature);
    }
  }

  /**
   * The prior for a trend's curvature is the crest of a Gaussian bell with this standard deviation,
   * in minutes. A narrower bell expects the load to turn down sooner, and so risks too low a
   * forecast.
   */
  private static final double PRIOR_WIDTH_MINUTES = 130;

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
   * @param weight from 0 to 1, the weight of the fitted curvature against the prior. It is scaled
   *     down until the history is full
   * @param doubt by how many standard errors the mean and the slope are lowered
   */
  Trend trend(double weight, double doubt) {
    if (size <= 3) {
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
    double priorCurvature = -mean / (2 * PRIOR_WIDTH_MINUTES * PRIOR_WIDTH_MINUTES);
    double curvature =
        priorCurvature
            + weight * size / values.length * (quadratic / quadraticNorm - priorCurvature);
    double slope = linear / (meanSquare * size);
    double scatter =
        Arrays.stream(values, 0, size).map(value -> (value - mean) * (value - mean)).sum()
            - slope * linear
            - quadratic * quadratic / quadraticNorm;
    double margin = doubt * Math.sqrt(Math.max(0, scatter) / (size - 3) / size);
    slope -= margin / Math.sqrt(meanSquare);
    return new Trend(
        mean - margin + slope * centre + curvature * (centre * centre - meanSquare),
        slope + 2 * curvature * centre,
        curvature);
  }
}
