package dev.headroom.common.flow;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.checkIndex;

import java.util.Arrays;

/**
 * A residual network that can grow. Arc {@code a} is the pair of edges {@code 2a}, forwards, and
 * {@code 2a + 1}, backwards, so {@code edge ^ 1} is an edge's reverse.
 */
final class Residual {
  private static final int[] NO_EDGES = {};

  /** The edges that leave each node; the first {@code degree[node]} are in use. */
  final int[][] edges;

  final int[] degree;
  int[] head = new int[16];
  long[] room = new long[16];
  int edgeCount;

  Residual(int nodes, int source, int sink) {
    checkArgument(
        checkIndex(source, nodes) != checkIndex(sink, nodes), "Source and sink are one node.");
    edges = new int[nodes][];
    Arrays.fill(edges, NO_EDGES);
    degree = new int[nodes];
  }

  int addArc(int from, int to, long capacity) {
    checkIndex(from, degree.length);
    checkIndex(to, degree.length);
    checkArgument(capacity >= 0, "The capacity %s is negative.", capacity);
    if (edgeCount == head.length) {
      head = Arrays.copyOf(head, 2 * edgeCount);
      room = Arrays.copyOf(room, 2 * edgeCount);
    }
    addEdge(from, to, capacity);
    addEdge(to, from, 0);
    return edgeCount / 2 - 1;
  }

  private void addEdge(int from, int to, long capacity) {
    if (degree[from] == edges[from].length) {
      edges[from] = Arrays.copyOf(edges[from], Math.max(4, 2 * degree[from]));
    }
    edges[from][degree[from]++] = edgeCount;
    head[edgeCount] = to;
    room[edgeCount++] = capacity;
  }

  int tail(int edge) {
    return head[edge ^ 1];
  }

  long flow(int arc) {
    return room[2 * checkIndex(arc, edgeCount / 2) + 1];
  }

  /** Sends all that fits along the first {@code length} edges, and returns the amount. */
  long saturate(int[] path, int length) {
    long amount = Long.MAX_VALUE;
    for (int i = 0; i < length; i++) {
      amount = Math.min(amount, room[path[i]]);
    }
    for (int i = 0; i < length; i++) {
      room[path[i]] -= amount;
      room[path[i] ^ 1] += amount;
    }
    return amount;
  }

  /** Returns the position of the first edge without room on a path that has one. */
  int firstFull(int[] path) {
    int position = 0;
    while (room[path[position]] > 0) {
      position++;
    }
    return position;
  }
}
