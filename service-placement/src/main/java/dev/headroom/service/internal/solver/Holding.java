package dev.headroom.service.internal.solver;

import static java.util.Objects.requireNonNull;

import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Backup;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * A walk that a connection reserves for some time.
 *
 * @param demand what the connection asks for
 * @param walk a working walk or a backup
 * @param from when it is reserved
 * @param until when it is released, which may be never
 */
public record Holding(Demand demand, Walk walk, double from, double until) {

  /** Returns all that a valid route reserves: its walks in order of time, and then its backups. */
  public static List<Holding> of(
      RoutingProblem problem, Demand demand, Route route, Topology topology) {
    List<Holding> held = new ArrayList<>();
    if (!route.accepted() && route.lostAt().isEmpty()) {
      return held;
    }
    Request request = demand.request();
    double end = route.lostAt().orElse(request.end().orElse(Double.POSITIVE_INFINITY));
    double from = request.start();
    List<Step> steps = route.steps();
    for (Reroute reroute : route.reroutes()) {
      held.add(new Holding(demand, walk(topology, demand, steps), from, reroute.time()));
      from = reroute.time();
      steps = reroute.steps();
    }
    held.add(new Holding(demand, walk(topology, demand, steps), from, end));
    for (Backup backup : route.backups()) {
      double since = backup.time().orElse(request.start());
      double until = BackupSpans.until(problem.failures(), request, route, backup).orElse(end);
      held.add(new Holding(demand, walk(topology, demand, backup.steps()), since, until));
    }
    return held;
  }

  /** Returns whether it is reserved for its request's whole stay, so that no failure hits it. */
  public boolean lasts() {
    Request request = demand.request();
    return from == request.start() && until == request.end().orElse(Double.POSITIVE_INFINITY);
  }

  private static Walk walk(Topology topology, Demand demand, List<Step> steps) {
    return requireNonNull(Walk.of(topology, demand.source(), steps));
  }
}
