package dev.headroom.common.mwis;

import dev.headroom.common.graph.UndirectedGraph;
import dev.headroom.common.solve.Meter;
import java.util.BitSet;

/** Finds the heaviest independent set of one graph, under weights that may change between calls. */
public final class IndependentSetSolver {
  private static final long DEFAULT_STEPS = 1_000_000;

  private final BitSet[] neighbours;

  /** Prepares for a graph. Keep the solver for many solves, on one thread at a time. */
  public IndependentSetSolver(UndirectedGraph graph) {
    neighbours = new BitSet[graph.size()];
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      neighbours[vertex] = new BitSet();
      for (int other : graph.neighbours(vertex)) {
        neighbours[vertex].set(other);
      }
    }
  }

  /** Solves until the time limit, or for a million steps if the meter has none. */
  public IndependentSet solve(double[] weights, Meter meter) {
    return solve(weights, meter, meter.timed() ? Long.MAX_VALUE : DEFAULT_STEPS);
  }

  /** Solves until the steps or the meter run out. A vertex of weight 0 or less is left out. */
  public IndependentSet solve(double[] weights, Meter meter, long steps) {
    BitSet open = new BitSet();
    for (int vertex = 0; vertex < neighbours.length; vertex++) {
      open.set(vertex, weights[vertex] > 0);
    }
    Search search = new Search(weights, meter, steps);
    double unexplored = search.expand(open, 0);
    return new IndependentSet(
        search.best.stream().toArray(), search.bestWeight, Math.max(search.bestWeight, unexplored));
  }

  private final class Search {
    private final double[] weights;
    private final Meter meter;
    private final BitSet chosen = new BitSet();
    private long stepsLeft;
    private BitSet best = new BitSet();
    private double bestWeight;

    Search(double[] weights, Meter meter, long steps) {
      this.weights = weights;
      this.meter = meter;
      this.stepsLeft = steps;
    }

    /** Branches in the order of a clique cover, and returns a bound on what it did not search. */
    double expand(BitSet open, double weight) {
      if (weight > bestWeight) {
        bestWeight = weight;
        best = (BitSet) chosen.clone();
      }
      int[] order = new int[open.cardinality()];
      double[] bounds = new double[order.length];
      double[] left = weights.clone();
      BitSet uncovered = (BitSet) open.clone();
      double total = weight;
      for (int count = 0; count < order.length; ) {
        BitSet clique = (BitSet) uncovered.clone();
        double least = Double.POSITIVE_INFINITY;
        for (int v = clique.nextSetBit(0); v >= 0; v = clique.nextSetBit(v + 1)) {
          least = Math.min(least, left[v]);
          clique.and(neighbours[v]);
          clique.set(v);
        }
        total += least;
        for (int v = clique.nextSetBit(0); v >= 0; v = clique.nextSetBit(v + 1)) {
          if (uncovered.get(v)) {
            left[v] -= least;
            if (left[v] <= 0) {
              uncovered.clear(v);
              order[count] = v;
              bounds[count++] = total;
            }
          }
        }
      }
      for (int i = order.length - 1; i >= 0 && bounds[i] > bestWeight * (1 + 1e-12); i--) {
        open.clear(order[i]);
        BitSet rest = (BitSet) open.clone();
        rest.andNot(neighbours[order[i]]);
        chosen.set(order[i]);
        double unexplored = expand(rest, weight + weights[order[i]]);
        chosen.clear(order[i]);
        if (--stepsLeft <= 0 || unexplored > 0 || meter.expired()) {
          return bounds[i];
        }
      }
      return 0;
    }
  }
}
