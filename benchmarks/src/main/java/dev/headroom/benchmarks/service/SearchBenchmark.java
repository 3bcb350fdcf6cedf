package dev.headroom.benchmarks.service;

import dev.headroom.benchmarks.Trial;
import dev.headroom.benchmarks.common.Race;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.LayeredSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.PaperNetwork;
import dev.headroom.service.model.RoutingProblem;
import java.util.Arrays;
import java.util.List;

/**
 * The search from one node to another alone, on an idle network, beside JGraphT's bidirectional
 * Dijkstra. The default algorithm guides it by estimates, and the paper's {@code layered} does not.
 * Neither our tables of estimates nor JGraphT's graphs are built on the clock.
 */
final class SearchBenchmark {
  private static final int REQUESTS = 300;

  private SearchBenchmark() {}

  static void run(Trial trial) {
    race(trial, "Network 1", ServicePlacement.generate(PaperNetwork.NETWORK_1, REQUESTS, 1));
    trial
        .data("topology-zoo/Kdl.graphml")
        .ifPresent(file -> race(trial, "Kdl", Networks.imported(file, REQUESTS, 1e6, 1)));
    trial
        .data("routing/repetita-rf3967_real_hard")
        .ifPresent(
            folder ->
                race(trial, "rf3967, no chains", RoutingTables.readProblem(Scenario.open(folder))));
  }

  private static void race(Trial trial, String name, RoutingProblem problem) {
    Topology topology = new Topology(problem.network(), LinkMode.SHARED);
    LayeredSearch search = new LayeredSearch(topology);
    long[] unlimited = new long[topology.resources().count()];
    Arrays.fill(unlimited, Long.MAX_VALUE);
    List<Demand> demands =
        problem.requests().stream()
            .limit(REQUESTS)
            .map(request -> new Demand(topology, request))
            .toList();
    LayeredPeer peer = new LayeredPeer(problem);
    for (boolean guided : new boolean[] {true, false}) {
      Metric metric = guided ? Metric.delay(topology) : Metric.unguidedDelay(topology);
      Race.run(
          trial,
          Trial.format("%s, %d searches, %s", name, REQUESTS, guided ? "guided" : "unguided"),
          () -> {
            double sum = 0;
            for (Demand demand : demands) {
              Walk walk = search.relaxed(demand, unlimited, metric, Double.POSITIVE_INFINITY);
              sum += walk == null ? 0 : walk.cost();
            }
            return sum;
          },
          "JGraphT",
          () -> Arrays.stream(peer.route(REQUESTS)).filter(Double::isFinite).sum());
    }
  }
}
