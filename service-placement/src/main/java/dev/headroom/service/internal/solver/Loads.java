package dev.headroom.service.internal.solver;

import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Computes the peak load that a plan puts on each link and node, by replaying its reservations in
 * order of time.
 */
public final class Loads {
  /**
   * The peak of one element; of a duplex link, in its busier direction.
   *
   * @param element the link or node
   * @param capacity its bandwidth or capacity
   * @param peak the most that it carries at once
   */
  public record Load(Element element, double capacity, double peak) {
    /** Returns the peak as a share of the capacity, or 0 if there is none. */
    public double utilisation() {
      return capacity == 0 ? 0 : peak / capacity;
    }
  }

  private record Change(double time, boolean taking, Demand demand, Walk walk) {}

  private Loads() {}

  /**
   * Returns the load of each link, and then of each node. The routes must be valid, and in the
   * order of the problem's requests.
   */
  public static List<Load> of(RoutingProblem problem, LinkMode mode, List<Route> routes) {
    Topology topology = new Topology(problem.network(), mode);
    long[] residual = topology.resources().capacities();
    long[] leastResidual = topology.resources().capacities();
    for (Change change : changes(problem, topology, routes)) {
      if (!change.taking()) {
        change.demand().release(change.walk(), residual);
        continue;
      }
      change.demand().reserve(change.walk(), residual);
      for (int move : change.walk().moves()) {
        int resource = topology.resource(move);
        leastResidual[resource] = Math.min(leastResidual[resource], residual[resource]);
      }
    }
    Map<Element, Load> loads = new LinkedHashMap<>();
    for (int resource = 0; resource < residual.length; resource++) {
      long capacity = topology.resources().capacity(resource);
      double share = (double) (capacity - leastResidual[resource]) / Math.max(1, capacity);
      double size = topology.resources().size(resource);
      Load load = new Load(topology.resources().element(resource), size, share * size);
      loads.merge(load.element(), load, (one, other) -> one.peak() >= other.peak() ? one : other);
    }
    return List.copyOf(loads.values());
  }

  private static List<Change> changes(
      RoutingProblem problem, Topology topology, List<Route> routes) {
    List<Change> changes = new ArrayList<>();
    for (int index = 0; index < routes.size(); index++) {
      Route route = routes.get(index);
      if (route.accepted() || route.lostAt().isPresent()) {
        Demand demand = new Demand(topology, problem.requests().get(index));
        for (Holding held : Holding.of(problem, demand, route, topology)) {
          changes.add(new Change(held.from(), true, demand, held.walk()));
          if (Double.isFinite(held.until())) {
            changes.add(new Change(held.until(), false, demand, held.walk()));
          }
        }
      }
    }
    changes.sort(Comparator.comparingDouble(Change::time).thenComparing(Change::taking));
    return changes;
  }
}
