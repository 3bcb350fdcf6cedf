package dev.headroom.common.mwis;

import dev.headroom.common.graph.UndirectedGraph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** One component's problem, with the best set and bound so far. Its searches share it. */
final class Incumbent {
  /** With weights that are not whole, the least gain that counts, as a share of the weight. */
  static final double TOLERANCE = 1e-9;

  final UndirectedGraph graph;

  /** All are positive. */
  final double[] weights;

  final boolean whole;
  private final int[] heaviestFirst;
  private int[] vertices = {};
  private volatile double weight;
  private volatile double bound = Double.POSITIVE_INFINITY;

  /** Starts from a greedy set and a greedy bound. */
  Incumbent(UndirectedGraph graph, double[] weights, boolean whole) {
    this.graph = graph;
    this.weights = weights;
    this.whole = whole;
    this.heaviestFirst =
        IntStream.range(0, graph.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(vertex -> -weights[vertex])
                    .thenComparingInt(vertex -> graph.neighbours(vertex).length))
            .mapToInt(Integer::intValue)
            .toArray();
    offer(new int[0]);
    tighten(partitionIntoCliques());
  }

  /** Takes each of these vertices that fits, then any others, and keeps the set if it is better. */
  void offer(int[] preferred) {
    boolean[] blocked = new boolean[weights.length];
    int[] taken = new int[weights.length];
    int count = 0;
    double total = 0;
    for (int[] candidates : new int[][] {preferred, heaviestFirst}) {
      for (int vertex : candidates) {
        if (!blocked[vertex]) {
          blocked[vertex] = true;
          for (int neighbour : graph.neighbours(vertex)) {
            blocked[neighbour] = true;
          }
          taken[count++] = vertex;
          total += weights[vertex];
        }
      }
    }
    synchronized (this) {
      if (total > weight) {
        vertices = Arrays.copyOf(taken, count);
        weight = total;
      }
    }
  }

  /** Notes that any set that reaches the target weighs at most this. */
  synchronized void tighten(double newBound) {
    bound = Math.min(bound, whole ? Math.floor(newBound) : newBound);
  }

  synchronized int[] vertices() {
    return vertices;
  }

  double weight() {
    return weight;
  }

  /** Returns the least weight that would be an improvement. */
  double target() {
    return whole ? weight + 1 : Math.nextUp(weight * (1 + TOLERANCE));
  }

  boolean proved() {
    return bound < target();
  }

  /** Returns how much more the optimum may weigh. */
  double gap() {
    return proved() ? 0 : bound - weight;
  }

  /** Returns a bound in O(m log m): each clique of a partition costs its heaviest member. */
  private double partitionIntoCliques() {
    boolean[] covered = new boolean[weights.length];
    double total = 0;
    for (int first : heaviestFirst) {
      if (covered[first]) {
        continue;
      }
      total += weights[first];
      int[] fitting = graph.neighbours(first).clone();
      int count = fitting.length;
      for (int member = first; member >= 0; ) {
        covered[member] = true;
        int kept = 0;
        int heaviest = -1;
        for (int i = 0; i < count; i++) {
          int vertex = fitting[i];
          if (!covered[vertex] && graph.adjacent(member, vertex)) {
            fitting[kept++] = vertex;
            heaviest = heaviest < 0 || weights[vertex] > weights[heaviest] ? vertex : heaviest;
          }
        }
        count = kept;
        member = heaviest;
      }
    }
    return total;
  }
}
