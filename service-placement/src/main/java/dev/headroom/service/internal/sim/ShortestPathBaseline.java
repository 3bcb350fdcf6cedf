package dev.headroom.service.internal.sim;

import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.LayeredSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The baseline of a comparison: shortest paths from source to target that ignore services,
 * capacities and failures.
 */
final class ShortestPathBaseline {
  private static final Rejection UNREACHABLE =
      new Rejection(Rejection.Cause.UNREACHABLE, "unreachable: no links lead to the target");

  private ShortestPathBaseline() {}

  /** Returns a route for each request. */
  static List<Route> of(RoutingProblem problem, LinkMode mode) {
    Topology topology = new Topology(problem.network(), mode);
    LayeredSearch search = new LayeredSearch(topology);
    Metric delays = Metric.delay(topology);
    long[] unlimited = new long[topology.resources().count()];
    Arrays.fill(unlimited, Long.MAX_VALUE);
    List<Route> routes = new ArrayList<>();
    for (Request request : problem.requests()) {
      Demand demand = new Demand(topology, request);
      Demand plain = demand.leg(demand.source(), demand.target());
      Walk path = search.relaxed(plain, unlimited, delays, Double.POSITIVE_INFINITY);
      routes.add(
          path == null
              ? Route.rejected(request.name(), UNREACHABLE)
              : Route.of(request.name(), path.steps(), path.cost()));
    }
    return routes;
  }
}
