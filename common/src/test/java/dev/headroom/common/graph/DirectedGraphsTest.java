package dev.headroom.common.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.junit.jupiter.api.Test;

class DirectedGraphsTest {
  @Test
  void distancesMatchFloydWarshall() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      int size = 2 + random.nextInt(30);
      int[] from = random.ints(random.nextInt(4 * size), 0, size).toArray();
      int[] to = random.ints(from.length, 0, size).toArray();
      double[] lengths = new double[from.length];
      Graph<Integer, DefaultWeightedEdge> graph = empty(size);
      for (int arc = 0; arc < from.length; arc++) {
        lengths[arc] = Double.POSITIVE_INFINITY;
        if (random.nextInt(8) > 0) {
          lengths[arc] = random.nextInt(20) / 4.0;
          graph.setEdgeWeight(graph.addEdge(from[arc], to[arc]), lengths[arc]);
        }
      }
      var oracle = new FloydWarshallShortestPaths<>(graph);
      ShortestPaths paths = new ShortestPaths(size, from, to);
      double[] distances = paths.from(0, lengths);
      double[] fromBoth = distances.clone();
      fromBoth[1] = Math.min(fromBoth[1], 2);
      paths.relax(fromBoth, lengths);
      for (int vertex = 0; vertex < size; vertex++) {
        assertThat(distances[vertex]).isEqualTo(oracle.getPathWeight(0, vertex));
        assertThat(fromBoth[vertex])
            .isEqualTo(Math.min(distances[vertex], 2 + oracle.getPathWeight(1, vertex)));
      }
    }
  }

  @Test
  void refusesANegativeLength() {
    ShortestPaths paths = new ShortestPaths(2, new int[] {0}, new int[] {1});
    assertThatThrownBy(() -> paths.from(0, new double[] {-1})).hasMessageContaining("Arc 0");
  }

  @Test
  void ordersAllThatNoCycleBlocksAndNamesACycle() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int size = 1 + random.nextInt(15);
      int[][] predecessors = new int[size][];
      Graph<Integer, DefaultWeightedEdge> graph = empty(size);
      for (int vertex = 0; vertex < size; vertex++) {
        predecessors[vertex] = random.ints(random.nextInt(3), 0, size).toArray();
        for (int before : predecessors[vertex]) {
          graph.addEdge(before, vertex);
        }
      }
      Set<Integer> free = new HashSet<>(graph.vertexSet());
      for (int onCycle : new CycleDetector<>(graph).findCycles()) {
        new BreadthFirstIterator<>(graph, onCycle).forEachRemaining(free::remove);
      }
      TopologicalOrder result = TopologicalOrder.of(predecessors);
      List<Integer> order = result.order();
      assertThat(order).containsExactlyInAnyOrderElementsOf(free);
      for (int i = 0; i < order.size(); i++) {
        assertThat(IntStream.of(predecessors[order.get(i)]).allMatch(order.subList(0, i)::contains))
            .isTrue();
      }
      List<Integer> cycle = result.cycle();
      assertThat(cycle).doesNotHaveDuplicates();
      assertThat(cycle.isEmpty()).isEqualTo(free.size() == size);
      for (int i = 0; i < cycle.size(); i++) {
        assertThat(predecessors[cycle.get(i)]).contains(cycle.get((i + 1) % cycle.size()));
      }
    }
  }

  private static Graph<Integer, DefaultWeightedEdge> empty(int size) {
    Graph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    IntStream.range(0, size).forEach(graph::addVertex);
    return graph;
  }
}
