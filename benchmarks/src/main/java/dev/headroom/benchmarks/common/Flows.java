package dev.headroom.benchmarks.common;

import dev.headroom.benchmarks.Trial;
import dev.headroom.common.flow.MaxFlow;
import dev.headroom.common.flow.MinCostFlow;
import dev.headroom.common.solve.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem.MinimumCostFlowProblemImpl;
import org.jgrapht.graph.DirectedWeightedMultigraph;

/**
 * Flows from applications to the machines that host them, at a load of 0.99. JGraphT's graph is
 * built before its clock starts; our time includes building ours.
 */
final class Flows {
  private static final int SOURCE = 0;
  private static final int SINK = 1;
  private static final int MACHINE_CAPACITY = 10_000;
  private static final int MOST_INSTANCES = 600;

  private record Arc(int from, int to, int capacity, int cost) {}

  private record Network(int nodes, List<Arc> arcs) {}

  private Flows() {}

  static void maxFlow(Trial trial) {
    Network network = network(6_000, 9_000);
    Graph<Integer, Arc> graph = graph(network, false);
    String figure = Trial.format("%,d arcs", network.arcs().size());
    Race.run(
        trial,
        figure,
        () -> ourMaxFlow(network),
        "JGraphT push-relabel",
        () -> new PushRelabelMFImpl<>(graph).getMaximumFlowValue(SOURCE, SINK));
    Race.run(
        trial,
        figure,
        () -> ourMaxFlow(network),
        "JGraphT Boykov-Kolmogorov",
        () -> new BoykovKolmogorovMFImpl<>(graph).getMaximumFlowValue(SOURCE, SINK));
  }

  static void minCostFlow(Trial trial) {
    Network network = network(1_000, 1_500);
    Graph<Integer, Arc> graph = graph(network, true);
    int value = (int) ourMaxFlow(network);
    var problem =
        new MinimumCostFlowProblemImpl<>(
            graph, node -> node == SOURCE ? value : node == SINK ? -value : 0, Arc::capacity);
    Race.run(
        trial,
        Trial.format("%,d arcs", network.arcs().size()),
        () -> ourLeastCost(network),
        "JGraphT capacity scaling",
        () ->
            new CapacityScalingMinimumCostFlow<Integer, Arc>()
                .getMinimumCostFlow(problem)
                .getCost());
  }

  private static double ourMaxFlow(Network network) {
    MaxFlow flow = new MaxFlow(network.nodes(), SOURCE, SINK);
    network.arcs().forEach(arc -> flow.addArc(arc.from(), arc.to(), arc.capacity()));
    return (double) flow.augment();
  }

  private static double ourLeastCost(Network network) {
    MinCostFlow flow = new MinCostFlow(network.nodes(), SOURCE, SINK);
    List<Arc> arcs = network.arcs();
    arcs.forEach(arc -> flow.addArc(arc.from(), arc.to(), arc.capacity(), arc.cost()));
    flow.solve(Budget.defaults().start());
    return IntStream.range(0, arcs.size())
        .mapToDouble(arc -> (double) flow.flow(arc) * arcs.get(arc).cost())
        .sum();
  }

  /** Instances follow a power law, and each application's demand follows its instances. */
  private static Network network(int machines, int applications) {
    Random random = new Random(1);
    int[] instances =
        random
            .doubles(applications)
            .mapToInt(draw -> (int) Math.min(MOST_INSTANCES, 1.25 / (1 - draw)))
            .toArray();
    double demandPerInstance = 0.99 * machines * MACHINE_CAPACITY / IntStream.of(instances).sum();
    List<Arc> arcs = new ArrayList<>();
    for (int application = 0; application < applications; application++) {
      int node = 2 + machines + application;
      int demand = (int) (instances[application] * demandPerInstance * (0.5 + random.nextDouble()));
      arcs.add(new Arc(SOURCE, node, demand, 0));
      for (int machine :
          random.ints(2, 2 + machines).distinct().limit(instances[application]).toArray()) {
        arcs.add(new Arc(node, machine, demand, random.nextInt(10)));
      }
    }
    for (int machine = 2; machine < 2 + machines; machine++) {
      arcs.add(new Arc(machine, SINK, MACHINE_CAPACITY, random.nextInt(100)));
    }
    return new Network(2 + machines + applications, arcs);
  }

  private static Graph<Integer, Arc> graph(Network network, boolean weighByCost) {
    Graph<Integer, Arc> graph = new DirectedWeightedMultigraph<>(Arc.class);
    IntStream.range(0, network.nodes()).forEach(graph::addVertex);
    for (Arc arc : network.arcs()) {
      graph.addEdge(arc.from(), arc.to(), arc);
      graph.setEdgeWeight(arc, weighByCost ? arc.cost() : arc.capacity());
    }
    return graph;
  }
}
