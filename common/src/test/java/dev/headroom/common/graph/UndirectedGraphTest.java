package dev.headroom.common.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;

class UndirectedGraphTest {
  @Test
  void hasAnEdgeForSharedMembersAndTheComponentsOfJgrapht() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      int pool = 1 + random.nextInt(80);
      List<List<Integer>> members =
          IntStream.range(0, random.nextInt(30))
              .mapToObj(vertex -> random.ints(random.nextInt(5), 0, pool).boxed().toList())
              .toList();
      UndirectedGraph graph = UndirectedGraph.ofSharedMembers(members);
      var oracle = new SimpleGraph<Integer, DefaultEdge>(DefaultEdge.class);
      IntStream.range(0, members.size()).forEach(oracle::addVertex);
      for (int vertex : oracle.vertexSet()) {
        int[] expected =
            IntStream.range(0, members.size())
                .filter(other -> other != vertex)
                .filter(other -> !Collections.disjoint(members.get(vertex), members.get(other)))
                .toArray();
        assertThat(graph.neighbours(vertex)).isEqualTo(expected);
        assertThat(
                IntStream.range(0, graph.size()).filter(v -> graph.adjacent(vertex, v)).toArray())
            .isEqualTo(expected);
        IntStream.of(expected).forEach(other -> oracle.addEdge(vertex, other));
      }
      assertThat(graph.components().stream().map(UndirectedGraphTest::sortedSet))
          .containsExactlyElementsOf(new ConnectivityInspector<>(oracle).connectedSets());
    }
  }

  @Test
  void renumbersAnInducedGraph() {
    UndirectedGraph graph = UndirectedGraph.builder(5).addClique(0, 1, 4).addEdge(3, 4).build();
    UndirectedGraph induced = graph.induced(new int[] {1, 3, 4});
    assertThat(IntStream.range(0, induced.size()).mapToObj(induced::neighbours))
        .containsExactly(new int[] {2}, new int[] {2}, new int[] {0, 1});
  }

  private static Set<Integer> sortedSet(int[] vertices) {
    assertThat(vertices).isSorted();
    return IntStream.of(vertices).boxed().collect(Collectors.toSet());
  }
}
