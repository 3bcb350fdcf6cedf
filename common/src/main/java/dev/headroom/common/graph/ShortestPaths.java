package dev.headroom.common.graph;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;

/**
 * Shortest distances in one directed graph, under lengths that may change from call to call.
 *
 * <p>Dijkstra's algorithm: O(m log n) for n vertices and m arcs. Threads may share an instance.
 */
public final class ShortestPaths {
  private final int[] firstSlot;
  private final int[] arcInSlot;
  private final int[] headInSlot;

  /** Arc {@code a} leads from {@code from[a]} to {@code to[a]}. Swap them to search backwards. */
  public ShortestPaths(int vertices, int[] from, int[] to) {
    checkArgument(from.length == to.length, "Each arc needs both its ends.");
    firstSlot = new int[vertices + 1];
    for (int tail : from) {
      firstSlot[tail + 1]++;
    }
    for (int vertex = 0; vertex < vertices; vertex++) {
      firstSlot[vertex + 1] += firstSlot[vertex];
    }
    arcInSlot = new int[from.length];
    headInSlot = new int[from.length];
    int[] nextSlot = firstSlot.clone();
    for (int arc = 0; arc < from.length; arc++) {
      int slot = nextSlot[from[arc]]++;
      arcInSlot[slot] = arc;
      headInSlot[slot] = to[arc];
    }
  }

  /**
   * Returns each vertex's distance from the source, which is infinite where there is no path.
   *
   * @param lengths of the arcs, 0 or more; an infinite length closes its arc
   */
  public double[] from(int source, double[] lengths) {
    double[] distances = new double[firstSlot.length - 1];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[source] = 0;
    relax(distances, lengths);
    return distances;
  }

  /** Searches from many sources: lowers each distance to the least start plus path length. */
  public void relax(double[] distances, double[] lengths) {
    MinHeap heap = new MinHeap(distances.length);
    for (int vertex = 0; vertex < distances.length; vertex++) {
      if (distances[vertex] < Double.POSITIVE_INFINITY) {
        heap.offer(vertex, distances[vertex]);
      }
    }
    while (!heap.isEmpty()) {
      int vertex = heap.poll();
      for (int slot = firstSlot[vertex]; slot < firstSlot[vertex + 1]; slot++) {
        double length = lengths[arcInSlot[slot]];
        checkArgument(length >= 0, "Arc %s needs a length of 0 or more.", arcInSlot[slot]);
        int next = headInSlot[slot];
        if (distances[vertex] + length < distances[next]) {
          distances[next] = distances[vertex] + length;
          heap.offer(next, distances[next]);
        }
      }
    }
  }
}
