package dev.headroom.iptv.internal.sim.schedule;

import static java.util.Objects.requireNonNull;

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

  /** Fewer horizons may all have been quiet by chance, so they allow no margin below 1. */
  private static final int FEWEST_TO_TRIM = 3;

  /** No margin is higher, since a horizon that needs more had a demand that nothing foretold. */
  private static final double HIGHEST_MARGIN = 16;

  private static final double LOWEST_MARGIN = 1 / HIGHEST_MARGIN;

  /** Margins are found to within this factor. Each halving of its excess costs a replay. */
  private static final double PRECISION = 1.012;

  /** Returns the shape that costs least with its own margin, or a wary one if none was tried. */
  static Sizing cheapest(Map<Shape, double[]> shapes, List<Map<Shape, Double>> needed) {
    if (needed.isEmpty()) {
      return new Sizing(Shape.WIDE_PEAKS, 1 + CAUTION);
    }
    // A jump in demand raises the shapes and their margins alike, which would pay for it twice.
    Sizing best = new Sizing(Shape.FLAT, 1 + CAUTION);
    double least = best.margin * Arrays.stream(requireNonNull(shapes.get(Shape.FLAT))).sum();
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
    if (rank <= sorted.length) {
      return sorted[rank - 1];
    }
    double raised = sorted[sorted.length - 1] * (1 + CAUTION / (sorted.length + 1));
    return sorted.length < FEWEST_TO_TRIM ? Math.max(1, raised) : raised;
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
