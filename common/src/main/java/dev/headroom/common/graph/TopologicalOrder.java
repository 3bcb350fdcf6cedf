package dev.headroom.common.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * An order in which each vertex follows its predecessors, or a cycle that rules one out.
 *
 * <p>One depth-first search finds both: O(n + m) for n vertices and m arcs.
 *
 * @param order every vertex that neither lies on a cycle nor follows one
 * @param cycle empty if there is none; else each vertex has the next as a predecessor, and the last
 *     has the first
 */
public record TopologicalOrder(List<Integer> order, List<Integer> cycle) {
  private enum Mark {
    ON_PATH,
    ORDERED,
    BLOCKED
  }

  /** Copies the lists. */
  public TopologicalOrder {
    order = List.copyOf(order);
    cycle = List.copyOf(cycle);
  }

  /** Orders the vertices by number, but each after the vertices in {@code predecessors[vertex]}. */
  public static TopologicalOrder of(int[][] predecessors) {
    List<Integer> order = new ArrayList<>();
    List<Integer> cycle = new ArrayList<>();
    List<Integer> path = new ArrayList<>();
    Mark[] marks = new Mark[predecessors.length];
    int[] done = new int[predecessors.length];
    for (int root = 0; root < predecessors.length; root++) {
      if (marks[root] == null) {
        path.add(root);
      }
      while (!path.isEmpty()) {
        int vertex = path.get(path.size() - 1);
        marks[vertex] = Mark.ON_PATH;
        if (done[vertex] == predecessors[vertex].length) {
          marks[vertex] = Mark.ORDERED;
          order.add(path.remove(path.size() - 1));
          continue;
        }
        int before = predecessors[vertex][done[vertex]++];
        if (marks[before] == null) {
          path.add(before);
        } else if (marks[before] != Mark.ORDERED) {
          if (cycle.isEmpty()) {
            cycle.addAll(path.subList(path.indexOf(before), path.size()));
          }
          path.forEach(waiting -> marks[waiting] = Mark.BLOCKED);
          path.clear();
        }
      }
    }
    return new TopologicalOrder(order, cycle);
  }
}
