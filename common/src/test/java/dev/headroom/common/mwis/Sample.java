package dev.headroom.common.mwis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.graph.UndirectedGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A random problem, with an oracle that uses no bound and no reduction. */
record Sample(UndirectedGraph graph, Weights weights, boolean whole) {
  /** Hands out a fresh copy of the weights. */
  interface Weights {
    double[] values();
  }

  /** Varies density, structure and the kind of weights with the seed. */
  static Sample of(int seed, int size) {
    Random random = new Random(31L * seed + size);
    UndirectedGraph.Builder graph = UndirectedGraph.builder(size);
    int cliqueSize = 2 + random.nextInt(2) * random.nextInt(6);
    int degree = 2 + random.nextInt(1 + random.nextInt(size));
    for (int i = 0; i < size * degree / (cliqueSize * (cliqueSize - 1)); i++) {
      graph.addClique(random.ints(cliqueSize, 0, size).toArray());
    }
    double[] weights = new double[size];
    Arrays.setAll(
        weights,
        vertex ->
            switch (seed % 7) {
              case 0 -> 1;
              case 1 -> 1 + random.nextInt(3);
              case 2 -> 1 + random.nextInt(200);
              case 3 -> 1e12 + random.nextInt(5);
              case 4 -> (1 + random.nextInt(4)) / 7.0;
              case 5 -> 1e-8 * (1 + random.nextDouble());
              default -> Math.exp(-20 * random.nextDouble());
            });
    return new Sample(graph.build(), weights::clone, seed % 7 < 4);
  }

  static Sample unit(UndirectedGraph graph) {
    return new Sample(
        graph, () -> IntStream.range(0, graph.size()).mapToDouble(v -> 1).toArray(), true);
  }

  double optimum() {
    BitSet all = new BitSet();
    all.set(0, graph.size());
    return optimum(all, weights.values(), new HashMap<>());
  }

  private double optimum(BitSet open, double[] values, Map<BitSet, Double> known) {
    if (open.isEmpty()) {
      return 0;
    }
    Double best = known.get(open);
    if (best == null) {
      int vertex = open.nextSetBit(0);
      BitSet without = (BitSet) open.clone();
      without.clear(vertex);
      BitSet with = (BitSet) without.clone();
      Arrays.stream(graph.neighbours(vertex)).forEach(with::clear);
      best =
          Math.max(optimum(without, values, known), values[vertex] + optimum(with, values, known));
      known.put(open, best);
    }
    return best;
  }

  /** Returns how far from the optimum a proved weight may be. */
  double tolerance(double optimum) {
    return whole ? 0 : 1.001e-9 * optimum;
  }

  /** Asserts that the vertices are distinct and independent, and returns their weight. */
  double weigh(int[] vertices) {
    BitSet chosen = new BitSet();
    Arrays.stream(vertices).forEach(chosen::set);
    assertThat(chosen.cardinality()).isEqualTo(vertices.length);
    assertThat(
            chosen.stream().flatMap(v -> Arrays.stream(graph.neighbours(v))).anyMatch(chosen::get))
        .as("two adjacent vertices")
        .isFalse();
    double[] values = weights.values();
    return Arrays.stream(vertices).mapToDouble(vertex -> values[vertex]).sum();
  }
}
