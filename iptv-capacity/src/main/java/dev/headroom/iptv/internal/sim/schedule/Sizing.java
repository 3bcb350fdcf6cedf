package dev.headroom.iptv.internal.sim.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/**
 * A shape and the factor that scales it. The factor is a high quantile of those that earlier
 * horizons needed, as in split conformal prediction: Lei, G'Sell, Rinaldo, Tibshirani and
 * Wasserman, <i>Distribution-Free Predictive Inference for Regression</i> (2018).
 */
record Sizing(Shape shape, double margin) {
  /** The share of horizons for which a margin should suffice. More buys servers for rarer days. */
  private static final double CONFIDENCE = 0.9;

  /**
   * Too few horizons have no such quantile. Their highest margin is then raised by this share over
   * one more than their number. More is safer and dearer at first.
   */
  private static final double CAUTION = 0.3;

  /** No margin is higher, since a horizon that needs more had a demand that nothing foretold. */
  private static final double HIGHEST_MARGIN = 16;

  private static final double LOWEST_MARGIN = 1 / HIGHEST_MARGIN;

  /** Margins are found to within this factor. Each halving of its excess costs a replay. */
  private static final double PRECISION = 1.012;

  /** Returns the shape that costs least with its own margin, or a wary one if none was tried. */
  static Sizing cheapest(Map<Shape, double[]> shapes, List<Map<Shape, Double>> needed) {
    Sizing best = new Sizing(Shape.WIDE_PEAKS, 1 + CAUTION);
    if (needed.isEmpty()) {
      return best;
    }
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<Shape, double[]> shape : shapes.entrySet()) {
      double margin =
          quantile(
              needed.stream()
                  .mapToDouble(margins -> margins.getOrDefault(shape.getKey(), HIGHEST_MARGIN))
                  .sorted()
                  .toArray());
      double cost = margin * Arrays.stream(shape.getValue()).sum();
      if (cost < least) {
        best = new Sizing(shape.getKey(), margin);
        least = cost;
      }
    }
    return best;
  }

  private static double quantile(double[] sorted) {
    int rank = (int) Math.ceil(CONFIDENCE * (sorted.length + 1));
    return rank <= sorted.length
        ? sorted[rank - 1]
        : sorted[sorted.length - 1] * (1 + CAUTION / (sorted.length + 1));
  }

  /** Bisects for the least margin that suffices. */
  static double leastMargin(DoublePredicate suffices) {
    double tooLow = LOWEST_MARGIN;
    double enough = HIGHEST_MARGIN;
    while (enough > tooLow * PRECISION) {
      double middle = Math.sqrt(tooLow * enough);
      if (suffices.test(middle)) {
        enough = middle;
      } else {
        tooLow = middle;
      }
    }
    return enough;
  }
}
