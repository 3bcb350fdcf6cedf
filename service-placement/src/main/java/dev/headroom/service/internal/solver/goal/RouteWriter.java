package dev.headroom.service.internal.solver.goal;

import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.admission.Diagnosis;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns an allocation back into routes, with reasons that hold for the new loads. */
final class RouteWriter {
  private final Traffic traffic;
  private final Allocation allocation;

  RouteWriter(Traffic traffic, Allocation allocation) {
    this.traffic = traffic;
    this.allocation = allocation;
  }

  /** Returns a route for each request. A refused one that now fits joins the allocation. */
  List<Route> routes() {
    if (Arrays.asList(allocation.copyWalks()).equals(traffic.firstWalks)) {
      return traffic.routes;
    }
    Diagnosis diagnosis = new Diagnosis(traffic.topology, traffic.delays);
    List<Route> routes = new ArrayList<>(traffic.routes);
    for (int index = 0; index < traffic.legs.size(); index++) {
      Leg leg = traffic.legs.get(index);
      Route old = routes.get(leg.request());
      Walk walk = allocation.walk(index);
      routes.set(
          leg.request(),
          walk == null ? decided(index, diagnosis).route(old.request()) : moved(leg, old, walk));
    }
    return routes;
  }

  private Decision decided(int index, Diagnosis diagnosis) {
    Demand demand = traffic.legs.get(index).demand();
    long[] room = allocation.room(index);
    Decision decision =
        diagnosis.blocked(demand, room)
            ? Decision.reject(diagnosis.explain(demand, room, true), false)
            : diagnosis.decide(demand, room, traffic.search.fastest(demand, room));
    allocation.set(index, decision.walk());
    return new Decision(decision.walk(), decision.rejection(), false);
  }

  private Route moved(Leg leg, Route old, Walk walk) {
    List<Reroute> reroutes = old.reroutes();
    if (reroutes.isEmpty()) {
      // Other walks have moved, so a proof stands only if nothing is faster on the idle network.
      boolean proved = old.proved() && !traffic.detour(leg, walk);
      return Decision.reserve(walk, proved).route(old.request());
    }
    Route route = Route.of(old.request(), old.steps(), old.cost());
    for (Reroute earlier : reroutes.subList(0, reroutes.size() - 1)) {
      route = route.withReroute(earlier);
    }
    return route.withReroute(
        new Reroute(reroutes.get(reroutes.size() - 1).time(), walk.steps(), walk.cost()));
  }
}
