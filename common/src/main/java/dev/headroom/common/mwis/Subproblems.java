package dev.headroom.common.mwis;

import java.util.BitSet;

/**
 * The root of the branch and bound, which its workers share.
 *
 * <p>Vertices are renumbered so that the last leaves the least weight open, and so on backwards (a
 * degeneracy order, O(n²)). Subproblem {@code i} is the sets whose last vertex is {@code i}. They
 * are handed out from the last, so that what is left is always a shrinking prefix.
 */
final class Subproblems {
  /** The vertex that each new number stands for. */
  final int[] vertices;

  /** By the new numbers, like the neighbours. */
  final double[] weights;

  final long[][] neighbours;

  private final Incumbent incumbent;
  private final BitSet unfinished = new BitSet();

  /** For each vertex without a number yet, its neighbours' weight among those. */
  private final double[] blocked;

  private final int[] numberOf;
  private int unnumbered;
  private int next;

  Subproblems(Incumbent incumbent) {
    int size = incumbent.graph.size();
    this.incumbent = incumbent;
    this.vertices = new int[size];
    this.weights = new double[size];
    this.neighbours = new long[size][];
    this.blocked = new double[size];
    this.numberOf = new int[size];
    this.unnumbered = size;
    this.next = size - 1;
    unfinished.set(0, size);
    for (int vertex = 0; vertex < size; vertex++) {
      for (int neighbour : incumbent.graph.neighbours(vertex)) {
        blocked[vertex] += incumbent.weights[neighbour];
      }
    }
  }

  /** Numbers one more vertex, and returns the work; 0 once the order is complete. */
  synchronized long prepare() {
    if (unnumbered == 0) {
      return 0;
    }
    int last = 0;
    for (int vertex = 1; vertex < blocked.length; vertex++) {
      last = blocked[vertex] >= blocked[last] ? vertex : last;
    }
    int number = --unnumbered;
    numberOf[last] = number;
    blocked[last] = Double.NEGATIVE_INFINITY;
    vertices[number] = last;
    weights[number] = incumbent.weights[last];
    neighbours[number] = new long[Bits.words(blocked.length)];
    int[] around = incumbent.graph.neighbours(last);
    for (int neighbour : around) {
      blocked[neighbour] -= incumbent.weights[last];
      if (numberOf[neighbour] > number) {
        Bits.add(neighbours[number], numberOf[neighbour]);
        Bits.add(neighbours[numberOf[neighbour]], number);
      }
    }
    return blocked.length + 5L * around.length;
  }

  /** Returns a subproblem that nobody has had, or -1. */
  synchronized int take() {
    return next < 0 ? -1 : next--;
  }

  /** Notes a subproblem as searched, and returns how long a prefix may still hold a better set. */
  synchronized int finish(int subproblem) {
    unfinished.clear(subproblem);
    return unfinished.length();
  }
}
