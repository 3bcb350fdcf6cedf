package dev.headroom.service.internal.solver.goal;

import dev.headroom.service.internal.solver.admission.ResidualNetwork;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import java.util.List;

/**
 * A stretch of a request's life that it spends on one walk.
 *
 * @param request the request's position in the problem
 * @param demand what it asks for
 * @param first the first period of the stretch
 * @param end the period after its last
 * @param closed the resources that are down at some time in it
 */
record Leg(int request, Demand demand, int first, int end, List<Integer> closed) {
  double bandwidth() {
    return demand.request().bandwidth();
  }

  /** Marks in residual capacities what this leg must avoid, and returns them. */
  long[] close(long[] residual) {
    closed.forEach(resource -> residual[resource] = ResidualNetwork.DOWN);
    return residual;
  }

  /** Returns whether its source is up, which a walk of no steps would not show. */
  boolean canStart(Topology topology) {
    return !closed.contains(topology.resources().ofNode(demand.source()));
  }
}
