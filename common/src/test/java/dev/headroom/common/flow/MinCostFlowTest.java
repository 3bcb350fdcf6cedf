package dev.headroom.common.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MinCostFlowTest {
  @Test
  void matchesOrToolsOnRandomNetworks() {
    OrTools.glop().delete(); // loads the native library
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      int nodes = 2 + random.nextInt(30);
      int arcs = random.nextInt(6 * nodes);
      MinCostFlow flow = new MinCostFlow(nodes, 0, 1);
      var oracle = new com.google.ortools.graph.MinCostFlow();
      for (int arc = 0; arc < arcs; arc++) {
        int from = random.nextInt(nodes);
        int to = random.nextInt(nodes);
        long capacity = random.nextInt(20);
        boolean free = seed % 3 == 0 && to != 1; // costs at the sink alone take a shorter way
        long cost = free ? 0 : random.nextInt(seed % 2 == 0 ? 3 : 1000);
        assertThat(flow.addArc(from, to, capacity, cost))
            .isEqualTo(oracle.addArcWithCapacityAndUnitCost(from, to, capacity, cost));
      }
      oracle.setNodeSupply(0, 10_000);
      oracle.setNodeSupply(1, -10_000);
      oracle.solveMaxFlowWithMinCost();
      assertThat(flow.solve(Budget.defaults().start())).isTrue();
      long cost = 0;
      long[] excess = new long[nodes];
      excess[0] = flow.value();
      excess[1] = -flow.value();
      for (int arc = 0; arc < arcs; arc++) {
        assertThat(flow.flow(arc)).isBetween(0L, oracle.getCapacity(arc));
        cost += flow.flow(arc) * oracle.getUnitCost(arc);
        excess[oracle.getTail(arc)] -= flow.flow(arc);
        excess[oracle.getHead(arc)] += flow.flow(arc);
      }
      assertThat(excess).containsOnly(0);
      assertThat(flow.value()).as("seed %d", seed).isEqualTo(oracle.getMaximumFlow());
      assertThat(cost).as("seed %d", seed).isEqualTo(oracle.getOptimalCost());
      oracle.delete();
    }
  }

  @Test
  void goesOnAfterTheMeterCutItShort() {
    MinCostFlow flow = new MinCostFlow(2, 0, 1);
    flow.addArc(0, 1, 1L << 40, 2);
    assertThat(flow.solve(Budget.defaults().withTimeLimit(Duration.ZERO).start())).isFalse();
    assertThat(flow.solve(Budget.defaults().start())).isTrue();
    assertThat(flow.value()).isEqualTo(1L << 40);
  }

  @Test
  void refusesCostsThatItCannotHandleAndLateArcs() {
    MinCostFlow flow = new MinCostFlow(2, 0, 1);
    assertThatThrownBy(() -> flow.addArc(0, 1, 1, -1)).hasMessageContaining("negative");
    assertThatThrownBy(() -> flow.addArc(0, 1, 1, 1L << 53)).hasMessageContaining("2^52");
    flow.solve(Budget.defaults().start());
    assertThatThrownBy(() -> flow.addArc(0, 1, 1, 1)).hasMessageContaining("before the solve");
  }
}
