package dev.headroom.frontend.report;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Queue;
import java.util.stream.IntStream;

/** Gives every node of a network a place in the picture. */
final class NodePositions {
  /** The picture's longer side. Whole coordinates are short to write. */
  static final double SIDE = 100_000;

  /** How far a node without coordinates is set off its neighbours, as a share of the picture. */
  private static final double OFFSET = 0.04;

  /** Turning by this angle again and again never repeats a direction. */
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private static final double LEAST_SQUEEZE = 0.2;

  private NodePositions() {}

  /**
   * Replaces the coordinates by whole ones from 0 to {@link #SIDE}. If at least half the nodes have
   * coordinates, the others go beside their neighbours. Otherwise all are laid out afresh.
   */
  static void complete(int[][] neighbours, double[] x, double[] y, boolean geographic) {
    int[] known =
        IntStream.range(0, x.length).filter(node -> Double.isFinite(x[node] + y[node])).toArray();
    DoubleSummaryStatistics knownX = Arrays.stream(Sorted.pick(x, known)).summaryStatistics();
    DoubleSummaryStatistics knownY = Arrays.stream(Sorted.pick(y, known)).summaryStatistics();
    double extent = extent(knownX, knownY);
    if (2 * known.length < x.length || extent <= 0) {
      StressLayout.place(neighbours, x, y);
    } else {
      placeBesideNeighbours(neighbours, x, y, known, extent * OFFSET);
      placeInRow(x, y, knownX.getMin(), knownY.getMin() - extent * OFFSET, extent);
      if (geographic && within(knownX, 360) && within(knownY, 90)) {
        double squeeze = Math.max(LEAST_SQUEEZE, Math.cos(Math.toRadians(knownY.getAverage())));
        Arrays.setAll(x, node -> x[node] * squeeze);
      }
    }
    scale(x, y);
  }

  private static boolean within(DoubleSummaryStatistics degrees, double most) {
    return degrees.getMin() >= -most && degrees.getMax() <= most;
  }

  private static double extent(DoubleSummaryStatistics x, DoubleSummaryStatistics y) {
    return Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
  }

  private static void placeBesideNeighbours(
      int[][] neighbours, double[] x, double[] y, int[] known, double offset) {
    Queue<Integer> placed = new ArrayDeque<>();
    Arrays.stream(known).forEach(placed::add);
    while (!placed.isEmpty()) {
      for (int node : neighbours[placed.remove()]) {
        if (!Double.isFinite(x[node] + y[node])) {
          int[] anchors =
              Arrays.stream(neighbours[node])
                  .filter(other -> Double.isFinite(x[other] + y[other]))
                  .toArray();
          x[node] = mean(x, anchors) + offset * Math.cos(node * GOLDEN_ANGLE);
          y[node] = mean(y, anchors) + offset * Math.sin(node * GOLDEN_ANGLE);
          placed.add(node);
        }
      }
    }
  }

  private static double mean(double[] values, int[] indexes) {
    return Arrays.stream(Sorted.pick(values, indexes)).average().orElseThrow();
  }

  /** Lines up the nodes that no path joins to one with coordinates. */
  private static void placeInRow(double[] x, double[] y, double left, double height, double width) {
    int[] lost =
        IntStream.range(0, x.length).filter(node -> !Double.isFinite(x[node] + y[node])).toArray();
    for (int i = 0; i < lost.length; i++) {
      x[lost[i]] = left + width * i / lost.length;
      y[lost[i]] = height;
    }
  }

  private static void scale(double[] x, double[] y) {
    DoubleSummaryStatistics allX = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics allY = Arrays.stream(y).summaryStatistics();
    double extent = extent(allX, allY);
    double factor = extent > 0 ? SIDE / extent : 0;
    Arrays.setAll(x, node -> Math.rint((x[node] - allX.getMin()) * factor));
    Arrays.setAll(y, node -> Math.rint((y[node] - allY.getMin()) * factor));
  }
}
