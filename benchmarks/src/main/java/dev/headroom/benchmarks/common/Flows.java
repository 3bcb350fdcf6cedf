package dev.headroom.benchmarks.common;

import com.google.ortools.graph.MinCostFlowBase;
import dev.headroom.app.AppPlacement;
import dev.headroom.app.io.PlacementTables;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Workload;
import dev.headroom.benchmarks.Trial;
import dev.headroom.common.flow.MaxFlow;
import dev.headroom.common.flow.MinCostFlow;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import dev.headroom.frontend.table.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem.MinimumCostFlowProblemImpl;
import org.jgrapht.graph.DirectedWeightedMultigraph;

/**
 * Flows from applications to the machines that host them, beside OR-Tools and JGraphT. JGraphT's
 * graph is built before its clock starts. Our time and OR-Tools' include building the network, as
 * an engine must for each flow, but not loading the native library.
 */
final class Flows {
  private static final int SOURCE = 0;
  private static final int SINK = 1;
  private static final int MACHINE_CAPACITY = 10_000;
  private static final int MOST_INSTANCES = 600;

  /** The flows count in thousandths of a problem's unit of CPU. */
  private static final double UNITS = 1000;

  private record Arc(int from, int to, int capacity, int cost) {}

  private record Network(int nodes, List<Arc> arcs) {}

  private Flows() {}

  static void maxFlow(Trial trial) {
    Network network = network(6_000, 9_000);
    Graph<Integer, Arc> graph = graph(network, false);
    String figure = Trial.format("%,d arcs", network.arcs().size());
    loadOrTools(trial);
    Race.run(trial, figure, () -> ourMaxFlow(network), "OR-Tools", () -> theirMaxFlow(network));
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
    loadOrTools(trial);
    Race.run(
        trial,
        Trial.format("%,d arcs, all with costs", network.arcs().size()),
        () -> ourLeastCost(network),
        "OR-Tools",
        () -> theirLeastCost(network));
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

  /**
   * The networks on which app-placement divides demand among instances. It fills the arcs into the
   * sink in an order, by priority or by a machine's rank, so OR-Tools needs its min-cost flow to do
   * the same work. Its maximum flow gives the value alone.
   */
  static void placements(Trial trial) {
    loadOrTools(trial);
    int machines = trial.quick() ? 1000 : 7000;
    placement(
        trial,
        machines + " machines",
        AppPlacement.generate(Workload.of(machines).withCycles(1)).problem());
    for (String name : List.of("app-tianchi", "app-tianchi-outage")) {
      trial
          .data("scenarios/" + name)
          .ifPresent(
              folder -> placement(trial, name, PlacementTables.readProblem(Scenario.open(folder))));
    }
  }

  private static void placement(Trial trial, String name, PlacementProblem problem) {
    Network network = network(problem);
    String figure = Trial.format("%s, %,d arcs", name, network.arcs().size());
    Race.run(
        trial,
        figure + ", in order",
        () -> ourLeastCost(network),
        "OR-Tools' min-cost flow",
        () -> theirLeastCost(network));
    Race.run(
        trial,
        figure + ", the value alone",
        () -> ourMaxFlow(network),
        "OR-Tools' max flow",
        () -> theirMaxFlow(network));
  }

  private static void loadOrTools(Trial trial) {
    double seconds = Trial.time(OrTools::cpSolver).seconds();
    trial.record(
        "loading the native library", "none", Trial.format("OR-Tools %.0f ms", 1e3 * seconds), "");
  }

  private static double theirMaxFlow(Network network) {
    var flow = new com.google.ortools.graph.MaxFlow();
    try {
      network.arcs().forEach(arc -> flow.addArcWithCapacity(arc.from(), arc.to(), arc.capacity()));
      return flow.solve(SOURCE, SINK) == com.google.ortools.graph.MaxFlow.Status.OPTIMAL
          ? (double) flow.getOptimalFlow()
          : Double.NaN;
    } finally {
      flow.delete();
    }
  }

  private static double theirLeastCost(Network network) {
    var flow = new com.google.ortools.graph.MinCostFlow(network.nodes(), network.arcs().size());
    try {
      long supply = 0;
      for (Arc arc : network.arcs()) {
        flow.addArcWithCapacityAndUnitCost(arc.from(), arc.to(), arc.capacity(), arc.cost());
        supply += arc.from() == SOURCE ? arc.capacity() : 0;
      }
      flow.setNodeSupply(SOURCE, supply);
      flow.setNodeSupply(SINK, -supply);
      return flow.solveMaxFlowWithMinCost() == MinCostFlowBase.Status.OPTIMAL
          ? (double) flow.getOptimalCost()
          : Double.NaN;
    } finally {
      flow.delete();
    }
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

  /** Machines supply the applications that they host, and the smaller demands are served first. */
  private static Network network(PlacementProblem problem) {
    List<Arc> arcs = new ArrayList<>();
    Map<String, Integer> hosts = new HashMap<>();
    for (Machine machine : problem.machines()) {
      arcs.add(new Arc(SOURCE, 2 + hosts.size(), (int) (UNITS * machine.cpu()), 0));
      hosts.put(machine.name(), 2 + hosts.size());
    }
    Map<String, List<Instance>> instances =
        problem.placement().stream().collect(Collectors.groupingBy(Instance::application));
    int node = 2 + hosts.size();
    for (Application application :
        problem.applications().stream()
            .sorted(Comparator.comparingDouble(Application::cpuDemand))
            .toList()) {
      int demand = (int) (UNITS * application.cpuDemand());
      for (Instance instance : instances.getOrDefault(application.name(), List.of())) {
        if (hosts.containsKey(instance.machine())) {
          arcs.add(new Arc(hosts.get(instance.machine()), node, demand, 0));
        }
      }
      arcs.add(new Arc(node, SINK, demand, node - hosts.size()));
      node++;
    }
    return new Network(node, arcs);
  }

  /**
   * At a load of 0.99. Instances follow a power law, and each application's demand follows its
   * instances.
   */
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
