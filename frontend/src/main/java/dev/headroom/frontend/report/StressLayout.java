package dev.headroom.frontend.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Places nodes so that their distances in the plane are near their distances in hops.
 *
 * <p>This is stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, 2018):
 * take a pair, move it towards its right distance, and shrink the moves from round to round. Each
 * node is paired only with its neighbours and with k far-apart pivots, so a round takes O(kn + m).
 * The pivots settle first, among themselves, which keeps the picture from folding. In a small
 * network every node is a pivot.
 */
final class StressLayout {
  private static final int PAIRS_PER_ROUND = 40_000;
  private static final int FEWEST_PIVOTS = 24;
  private static final int ROUNDS = 12;
  private static final int PIVOT_ROUNDS = 60;
  private static final double LAST_RATE = 0.1;
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final int[][] neighbours;
  private final double[] x;
  private final double[] y;
  private final int[] pivots;
  private final int[][] hopsFromPivot;

  private StressLayout(int[][] neighbours, double[] x, double[] y) {
    this.neighbours = neighbours;
    this.x = x;
    this.y = y;
    pivots = new int[Math.min(x.length, Math.max(FEWEST_PIVOTS, PAIRS_PER_ROUND / x.length))];
    hopsFromPivot = new int[pivots.length][];
  }

  /** Overwrites the coordinates. The same network always gets the same ones. */
  static void place(int[][] neighbours, double[] x, double[] y) {
    if (x.length > 0) {
      StressLayout layout = new StressLayout(neighbours, x, y);
      layout.descend(layout.choosePivots());
      layout.turnFlat();
    }
  }

  /** Takes as each pivot the node farthest from those before. Returns the most hops found. */
  private int choosePivots() {
    int[] nearest = new int[x.length];
    Arrays.fill(nearest, UNREACHED);
    int mostHops = 1;
    int next = 0;
    for (int pivot = 0; pivot < pivots.length; pivot++) {
      pivots[pivot] = next;
      int[] hops = hopsFrom(next);
      hopsFromPivot[pivot] = hops;
      next = 0;
      for (int node = 0; node < x.length; node++) {
        nearest[node] = Math.min(nearest[node], hops[node]);
        mostHops = hops[node] == UNREACHED ? mostHops : Math.max(mostHops, hops[node]);
        next = nearest[node] > nearest[next] ? node : next;
      }
    }
    return mostHops;
  }

  private int[] hopsFrom(int source) {
    int[] hops = new int[x.length];
    Arrays.fill(hops, UNREACHED);
    int[] queue = new int[x.length];
    int size = 0;
    hops[source] = 0;
    queue[size++] = source;
    for (int head = 0; head < size; head++) {
      for (int neighbour : neighbours[queue[head]]) {
        if (hops[neighbour] == UNREACHED) {
          hops[neighbour] = hops[queue[head]] + 1;
          queue[size++] = neighbour;
        }
      }
    }
    return hops;
  }

  private void descend(int mostHops) {
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(x, node -> random.nextDouble());
    Arrays.setAll(y, node -> random.nextDouble());
    for (int round = 0; round < PIVOT_ROUNDS; round++) {
      double rate = rate(mostHops, round / (PIVOT_ROUNDS - 1.0));
      for (int pivot : pivots) {
        moveByPivots(pivot, random.nextInt(pivots.length), mostHops, rate);
      }
    }
    BitSet others = new BitSet();
    others.set(0, x.length);
    Arrays.stream(pivots).forEach(others::clear);
    for (int round = 0; round < ROUNDS; round++) {
      double rate = rate(mostHops, round / (ROUNDS - 1.0));
      for (int node = others.nextSetBit(0); node >= 0; node = others.nextSetBit(node + 1)) {
        for (int neighbour : neighbours[node]) {
          move(node, neighbour, 1, LAST_RATE);
        }
        moveByPivots(node, random.nextInt(pivots.length), mostHops, rate);
      }
    }
  }

  /** The rate falls from one that moves even the farthest pair in full. */
  private static double rate(int mostHops, double progress) {
    double firstRate = (double) mostHops * mostHops;
    return firstRate * Math.pow(LAST_RATE / firstRate, progress);
  }

  /** Nodes that no path joins are held a little farther apart than any that one does. */
  private void moveByPivots(int node, int firstPivot, int mostHops, double rate) {
    for (int i = 0; i < pivots.length; i++) {
      int pivot = (firstPivot + i) % pivots.length;
      move(node, pivots[pivot], Math.min(hopsFromPivot[pivot][node], mostHops + 1), rate);
    }
  }

  private void move(int node, int other, int hops, double rate) {
    double dx = x[node] - x[other];
    double dy = y[node] - y[other];
    double distance = Math.sqrt(dx * dx + dy * dy);
    if (distance > 0) {
      double pull = Math.min(1, rate / ((double) hops * hops)) * (distance - hops) / distance / 2;
      x[node] -= pull * dx;
      y[node] -= pull * dy;
    }
  }

  /** Turns the picture so that its longest direction is level, as the page is wide. */
  private void turnFlat() {
    double meanX = Arrays.stream(x).average().orElseThrow();
    double meanY = Arrays.stream(y).average().orElseThrow();
    double covariance = 0;
    double excess = 0;
    for (int node = 0; node < x.length; node++) {
      double dx = x[node] - meanX;
      double dy = y[node] - meanY;
      covariance += dx * dy;
      excess += dx * dx - dy * dy;
    }
    double angle = Math.atan2(2 * covariance, excess) / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int node = 0; node < x.length; node++) {
      double level = x[node] * cos + y[node] * sin;
      y[node] = y[node] * cos - x[node] * sin;
      x[node] = level;
    }
  }
}
