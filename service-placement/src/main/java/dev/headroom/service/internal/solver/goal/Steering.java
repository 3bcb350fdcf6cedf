package dev.headroom.service.internal.solver.goal;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.Holding;
import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives each connection that a failure would hit one walk, or pair of walks, that none hits, where
 * there is room. That goes before the delay, but does not raise the peak if that is the goal.
 */
final class Steering {
  private Steering() {}

  /** Returns the routes, of which some may have lost their reroutes. */
  static List<Route> aroundFailures(Traffic traffic, Meter meter) {
    Allocation allocation = new Allocation(traffic);
    double ceiling = allocation.ceiling();
    List<Route> routes = new ArrayList<>(traffic.routes);
    for (int index = 0; index < routes.size() && !meter.expired(); index++) {
      Route route = routes.get(index);
      Request request = traffic.problem.requests().get(index);
      Demand demand = traffic.demands.get(index);
      List<Holding> held = Holding.of(traffic.problem, demand, route, traffic.topology);
      if (route.accepted() && !held.stream().allMatch(Holding::lasts)) {
        double end = request.end().orElse(Double.POSITIVE_INFINITY);
        held.forEach(allocation::release);
        Leg life = traffic.timetable.leg(index, demand, request.start(), end);
        Walk walk =
            life.canStart(traffic.topology)
                ? traffic.fastest(
                    life, allocation.roomUpTo(life, allocation.capacitiesUpTo(ceiling)))
                : null;
        if (walk != null) {
          held = List.of(new Holding(demand, walk, request.start(), end));
          routes.set(index, Decision.reserve(walk, false).route(request.name()));
        }
        held.forEach(allocation::reserve);
      }
    }
    return routes;
  }
}
