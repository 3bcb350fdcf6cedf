package dev.headroom.benchmarks.common;

import com.google.common.collect.Iterators;
import dev.headroom.benchmarks.Trial;
import dev.headroom.common.graph.ShortestPaths;
import dev.headroom.common.graph.TopologicalOrder;
import dev.headroom.common.graph.UndirectedGraph;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.IntVertexDijkstraShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.Pseudograph;
import org.jgrapht.traverse.TopologicalOrderIterator;

/** The graph utilities beside JGraphT's, at the sizes that the engines meet. */
final class Graphs {
  private Graphs() {}

  static void run(Trial trial) {
    distances(trial, 500, 3_000);
    components(trial, 1_000, 50_000);
    order(trial, 40_000);
  }

  private static void distances(Trial trial, int size, int arcs) {
    Random random = new Random(1);
    int[] from = random.ints(arcs, 0, size).toArray();
    int[] to = random.ints(arcs, 0, size).toArray();
    double[] lengths = random.doubles(arcs).toArray();
    Graph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    IntStream.range(0, size).forEach(graph::addVertex);
    for (int arc = 0; arc < arcs; arc++) {
      graph.setEdgeWeight(graph.addEdge(from[arc], to[arc]), lengths[arc]);
    }
    ShortestPaths ours = new ShortestPaths(size, from, to);
    var theirs = new IntVertexDijkstraShortestPath<>(graph);
    Race.run(
        trial,
        Trial.format("all distances, %,d vertices", size),
        () -> sumOfDistances(size, source -> ours.from(source, lengths)),
        "JGraphT",
        () ->
            sumOfDistances(
                size,
                source -> {
                  double[] distances = new double[size];
                  Arrays.setAll(distances, theirs.getPaths(source)::getWeight);
                  return distances;
                }));
  }

  private static double sumOfDistances(int size, IntFunction<double[]> distancesFrom) {
    double sum = 0;
    for (int source = 0; source < size; source++) {
      for (double distance : distancesFrom.apply(source)) {
        sum += Double.isFinite(distance) ? distance : 0;
      }
    }
    return sum;
  }

  private static void components(Trial trial, int size, int edges) {
    int[] ends = new Random(1).ints(2L * edges, 0, size).toArray();
    Race.run(
        trial,
        Trial.format("build and split, %,d edges", edges),
        () -> {
          UndirectedGraph.Builder graph = UndirectedGraph.builder(size);
          for (int edge = 0; edge < edges; edge++) {
            graph.addEdge(ends[2 * edge], ends[2 * edge + 1]);
          }
          return graph.build().components().size();
        },
        "JGraphT",
        () -> {
          Graph<Integer, DefaultEdge> graph = new Pseudograph<>(DefaultEdge.class);
          IntStream.range(0, size).forEach(graph::addVertex);
          for (int edge = 0; edge < edges; edge++) {
            graph.addEdge(ends[2 * edge], ends[2 * edge + 1]);
          }
          return new ConnectivityInspector<>(graph).connectedSets().size();
        });
  }

  private static void order(Trial trial, int size) {
    Random random = new Random(1);
    int[][] predecessors = new int[size][];
    Arrays.setAll(
        predecessors,
        vertex ->
            vertex + 1 == size
                ? new int[0]
                : random.ints(random.nextInt(3), vertex + 1, size).toArray());
    Race.run(
        trial,
        Trial.format("build and order, %,d vertices", size),
        () -> TopologicalOrder.of(predecessors).order().size(),
        "JGraphT",
        () -> {
          Graph<Integer, DefaultEdge> graph = new DirectedPseudograph<>(DefaultEdge.class);
          IntStream.range(0, size).forEach(graph::addVertex);
          for (int vertex = 0; vertex < size; vertex++) {
            for (int before : predecessors[vertex]) {
              graph.addEdge(before, vertex);
            }
          }
          return Iterators.size(new TopologicalOrderIterator<>(graph));
        });
  }
}
