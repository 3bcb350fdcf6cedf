package dev.headroom.common.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;

class MaxFlowTest {
  private static final int SOURCE = 0;
  private static final int SINK = 1;

  private record Arc(int from, int to, long capacity) {}

  @Test
  void staysMaximalWhileArcsAreAddedAndChanged() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      int nodes = 2 + random.nextInt(25);
      MaxFlow flow = new MaxFlow(nodes, SOURCE, SINK);
      List<Arc> arcs = new ArrayList<>();
      for (int change = 0; change < 8 * nodes; change++) {
        if (arcs.isEmpty() || random.nextInt(4) > 0) {
          Arc arc = randomArc(random, nodes);
          assertThat(flow.addArc(arc.from(), arc.to(), arc.capacity())).isEqualTo(arcs.size());
          arcs.add(arc);
        } else {
          int number = random.nextInt(arcs.size());
          long capacity = flow.flow(number) + random.nextInt(9);
          flow.setCapacity(number, capacity);
          arcs.set(number, new Arc(arcs.get(number).from(), arcs.get(number).to(), capacity));
        }
        if (random.nextInt(3) == 0) {
          flow.augment();
        }
        if (random.nextInt(30) == 0) {
          assertCertified(flow, nodes, arcs);
        }
      }
      assertThat(flow.augment()).as("seed %d", seed).isEqualTo(oracle(nodes, arcs));
      assertCertified(flow, nodes, arcs);
    }
  }

  @Test
  void fillsTheArcsIntoTheSinkInOrder() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      int nodes = 4 + random.nextInt(12);
      MaxFlow flow = new MaxFlow(nodes, SOURCE, SINK);
      List<Arc> arcs = new ArrayList<>();
      for (int i = 0; i < 4 * nodes; i++) {
        Arc arc = randomArc(random, nodes);
        arcs.add(arc);
        flow.addArc(arc.from(), arc.to(), arc.capacity());
      }
      flow.augment();
      List<Arc> opened = new ArrayList<>(arcs.stream().filter(arc -> arc.to() != SINK).toList());
      long filled = 0;
      for (int number = 0; number < arcs.size(); number++) {
        if (arcs.get(number).to() == SINK) {
          opened.add(arcs.get(number));
          filled += flow.flow(number);
          assertThat(filled).as("seed %d", seed).isEqualTo(oracle(nodes, opened));
        }
      }
    }
  }

  @Test
  void countsBeyondTheDigitsOfADouble() {
    MaxFlow flow = new MaxFlow(3, SOURCE, SINK);
    flow.addArc(SOURCE, 2, Long.MAX_VALUE);
    flow.addArc(2, SINK, (1L << 60) + 1);
    assertThat(flow.augment()).isEqualTo((1L << 60) + 1);
    flow.addArc(SOURCE, SINK, Long.MAX_VALUE);
    assertThatThrownBy(flow::augment).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void followsAPathTooLongForRecursion() {
    int nodes = 100_000;
    MaxFlow flow = new MaxFlow(nodes, 0, nodes - 1);
    for (int node = 1; node < nodes; node++) {
      flow.addArc(node - 1, node, node == 500 ? 3 : 7);
    }
    assertThat(flow.augment()).isEqualTo(3);
    assertThat(flow.sourceSide().cardinality()).isEqualTo(500);
  }

  @Test
  void refusesWhatIsNoNetwork() {
    MaxFlow flow = new MaxFlow(2, SOURCE, SINK);
    int arc = flow.addArc(SOURCE, SINK, 5);
    flow.augment();
    assertThatThrownBy(() -> flow.setCapacity(arc, 4)).hasMessageContaining("below the flow 5");
    assertThatThrownBy(() -> flow.addArc(SOURCE, SINK, -1)).hasMessageContaining("negative");
    assertThatThrownBy(() -> flow.addArc(0, 2, 1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> new MaxFlow(2, 1, 1)).hasMessageContaining("one node");
  }

  private static Arc randomArc(Random random, int nodes) {
    int from = random.nextInt(8) == 0 ? SOURCE : random.nextInt(nodes);
    int to = random.nextInt(6) == 0 ? SINK : random.nextInt(nodes);
    return new Arc(from, to, random.nextInt(10));
  }

  /** A flow is maximal if it is conserved and a cut has its value. */
  private static void assertCertified(MaxFlow flow, int nodes, List<Arc> arcs) {
    long value = flow.augment();
    BitSet side = flow.sourceSide();
    long[] outflow = new long[nodes];
    long cut = 0;
    boolean fits = true;
    for (int number = 0; number < arcs.size(); number++) {
      Arc arc = arcs.get(number);
      fits &= flow.flow(number) >= 0 && flow.flow(number) <= arc.capacity();
      outflow[arc.from()] += flow.flow(number);
      outflow[arc.to()] -= flow.flow(number);
      cut += side.get(arc.from()) && !side.get(arc.to()) ? arc.capacity() : 0;
    }
    long[] expected = new long[nodes];
    expected[SOURCE] = value;
    expected[SINK] = -value;
    assertThat(fits).isTrue();
    assertThat(outflow).isEqualTo(expected);
    assertThat(side.get(SOURCE) && !side.get(SINK)).isTrue();
    assertThat(cut).isEqualTo(value);
  }

  private static long oracle(int nodes, List<Arc> arcs) {
    var graph =
        new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    for (int node = 0; node < nodes; node++) {
      graph.addVertex(node);
    }
    for (Arc arc : arcs) {
      if (arc.from() != arc.to()) {
        DefaultWeightedEdge edge = graph.getEdge(arc.from(), arc.to());
        double before = edge == null ? 0 : graph.getEdgeWeight(edge);
        graph.addEdge(arc.from(), arc.to());
        graph.setEdgeWeight(arc.from(), arc.to(), before + arc.capacity());
      }
    }
    return Math.round(new EdmondsKarpMFImpl<>(graph).getMaximumFlowValue(SOURCE, SINK));
  }
}
