package dev.headroom.common.mwis;

import dev.headroom.common.graph.UndirectedGraph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound for at most 64 vertices of positive weight, with each set in one word.
 *
 * <p>It branches on the heaviest open vertex, and bounds by a partition into cliques that each cost
 * their heaviest member. It allocates only its answer, and gives up within a millisecond.
 */
final class WordSearch {
  private static final int MOST_NODES = 2_000;

  private final UndirectedGraph graph;
  private final long[] bitOf;
  private final int[] vertexAt = new int[Long.SIZE];
  private final double[] weightAt = new double[Long.SIZE];
  private final long[] neighboursAt = new long[Long.SIZE];
  private int nodes;
  private long best;
  private double bestWeight;

  WordSearch(UndirectedGraph graph) {
    this.graph = graph;
    this.bitOf = new long[graph.size()];
  }

  /** Returns an optimal set in rising order, or null if the problem is too large or too hard. */
  int @Nullable [] solve(double[] weights) {
    int count = 0;
    for (int vertex = 0; vertex < weights.length; vertex++) {
      bitOf[vertex] = 0;
      if (weights[vertex] > 0) {
        if (count == Long.SIZE) {
          return null;
        }
        insertByWeight(vertex, weights[vertex], count++);
      }
    }
    nodes = 0;
    best = 0;
    bestWeight = 0;
    expand(link(count), 0, 0);
    if (nodes > MOST_NODES) {
      return null;
    }
    int[] vertices = new int[Long.bitCount(best)];
    for (int i = 0; i < vertices.length; i++, best &= best - 1) {
      vertices[i] = vertexAt[Long.numberOfTrailingZeros(best)];
    }
    Arrays.sort(vertices);
    return vertices;
  }

  private void insertByWeight(int vertex, double weight, int count) {
    int position = count;
    for (; position > 0 && weightAt[position - 1] < weight; position--) {
      weightAt[position] = weightAt[position - 1];
      vertexAt[position] = vertexAt[position - 1];
    }
    weightAt[position] = weight;
    vertexAt[position] = vertex;
  }

  /** Notes the neighbours at each position, and returns all the positions. */
  private long link(int count) {
    long all = 0;
    for (int position = 0; position < count; position++) {
      bitOf[vertexAt[position]] = 1L << position;
      all |= 1L << position;
    }
    for (int position = 0; position < count; position++) {
      long neighbours = 0;
      for (int neighbour : graph.neighbours(vertexAt[position])) {
        neighbours |= bitOf[neighbour];
      }
      neighboursAt[position] = neighbours;
    }
    return all;
  }

  private void expand(long open, long chosen, double weight) {
    if (weight > bestWeight) {
      bestWeight = weight;
      best = chosen;
    }
    while (open != 0 && weight + cover(open) > bestWeight && ++nodes <= MOST_NODES) {
      int heaviest = Long.numberOfTrailingZeros(open);
      long rivals = open & neighboursAt[heaviest];
      open &= open - 1;
      expand(open & ~rivals, chosen | 1L << heaviest, weight + weightAt[heaviest]);
      if (cover(rivals) <= weightAt[heaviest]) {
        return; // it can replace whatever a set holds of its rivals
      }
    }
  }

  private double cover(long uncovered) {
    double total = 0;
    while (uncovered != 0) {
      total += weightAt[Long.numberOfTrailingZeros(uncovered)];
      for (long fitting = uncovered; fitting != 0; ) {
        uncovered ^= Long.lowestOneBit(fitting);
        fitting &= neighboursAt[Long.numberOfTrailingZeros(fitting)];
      }
    }
    return total;
  }
}
