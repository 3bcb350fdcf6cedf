package dev.headroom.common.graph;

import static java.util.Objects.checkIndex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An immutable graph without loops or parallel edges, held as sorted arrays of neighbours. */
public final class UndirectedGraph {
  private final int[][] neighbours;

  private UndirectedGraph(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  /** Starts a graph on the vertices 0 to {@code size - 1}. */
  public static Builder builder(int size) {
    return new Builder(size);
  }

  /** Returns the graph with a vertex for each collection, and an edge where two share a member. */
  public static UndirectedGraph ofSharedMembers(List<? extends Collection<?>> members) {
    Map<Object, List<Integer>> holders = new LinkedHashMap<>();
    int vertex = 0;
    for (Collection<?> held : members) {
      for (Object member : held) {
        holders.computeIfAbsent(member, unused -> new ArrayList<>()).add(vertex);
      }
      vertex++;
    }
    Builder builder = builder(members.size());
    for (List<Integer> clique : holders.values()) {
      builder.addClique(clique.stream().mapToInt(Integer::intValue).toArray());
    }
    return builder.build();
  }

  /** Returns the number of vertices. */
  public int size() {
    return neighbours.length;
  }

  /** Returns a vertex's neighbours in rising order. The array is shared: do not change it. */
  public int[] neighbours(int vertex) {
    return neighbours[vertex];
  }

  /** Returns whether an edge joins two vertices. */
  public boolean adjacent(int one, int other) {
    return Arrays.binarySearch(neighbours[one], other) >= 0;
  }

  /** Returns the graph among some vertices, given in rising order, numbered by their positions. */
  public UndirectedGraph induced(int[] vertices) {
    if (vertices.length == size()) {
      return this;
    }
    int[][] kept = new int[vertices.length][];
    for (int i = 0; i < vertices.length; i++) {
      int[] all = neighbours[vertices[i]];
      int[] inside = new int[Math.min(all.length, vertices.length)];
      int count = 0;
      for (int neighbour : all) {
        int position = Arrays.binarySearch(vertices, neighbour);
        if (position >= 0) {
          inside[count++] = position;
        }
      }
      kept[i] = Arrays.copyOf(inside, count);
    }
    return new UndirectedGraph(kept);
  }

  /** Returns the connected components, each in rising order, by their first vertices. */
  public List<int[]> components() {
    List<int[]> components = new ArrayList<>();
    boolean[] seen = new boolean[size()];
    int[] queue = new int[size()];
    for (int root = 0; root < size(); root++) {
      if (seen[root]) {
        continue;
      }
      seen[root] = true;
      queue[0] = root;
      int end = 1;
      for (int first = 0; first < end; first++) {
        for (int next : neighbours[queue[first]]) {
          if (!seen[next]) {
            seen[next] = true;
            queue[end++] = next;
          }
        }
      }
      Arrays.sort(queue, 0, end);
      components.add(Arrays.copyOf(queue, end));
    }
    return components;
  }

  /** Collects edges. It drops loops and repeats. */
  public static final class Builder {
    private final int[][] neighbours;
    private final int[] degree;

    private Builder(int size) {
      neighbours = new int[size][0];
      degree = new int[size];
    }

    /** Joins two vertices. */
    public Builder addEdge(int one, int other) {
      if (checkIndex(one, degree.length) != checkIndex(other, degree.length)) {
        append(one, other);
        append(other, one);
      }
      return this;
    }

    /** Joins every two of these vertices. */
    public Builder addClique(int... vertices) {
      for (int i = 0; i < vertices.length; i++) {
        for (int j = 0; j < i; j++) {
          addEdge(vertices[j], vertices[i]);
        }
      }
      return this;
    }

    /** Returns the graph of the edges so far. */
    public UndirectedGraph build() {
      int[][] lists = new int[degree.length][];
      for (int vertex = 0; vertex < degree.length; vertex++) {
        dropRepeats(vertex);
        lists[vertex] = Arrays.copyOf(neighbours[vertex], degree[vertex]);
      }
      return new UndirectedGraph(lists);
    }

    private void append(int vertex, int neighbour) {
      if (degree[vertex] == neighbours[vertex].length) {
        if (degree[vertex] > degree.length) {
          dropRepeats(vertex);
        }
        neighbours[vertex] = Arrays.copyOf(neighbours[vertex], 2 * degree[vertex] + 4);
      }
      neighbours[vertex][degree[vertex]++] = neighbour;
    }

    private void dropRepeats(int vertex) {
      int[] list = neighbours[vertex];
      Arrays.sort(list, 0, degree[vertex]);
      int count = 0;
      for (int i = 0; i < degree[vertex]; i++) {
        if (count == 0 || list[i] != list[count - 1]) {
          list[count++] = list[i];
        }
      }
      degree[vertex] = count;
    }
  }
}
