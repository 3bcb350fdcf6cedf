package dev.headroom.service.internal.solver;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.admission.ResidualNetwork;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Hazards;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.Step;
import java.util.List;
import java.util.Optional;

/**
 * A request that is being carried, and its form in a saved state.
 *
 * @param demand what it asks for
 * @param walk its present walk, with its backup if it has one
 */
record Connection(Demand demand, Walk walk) {
  /** Reads a saved connection, and refuses one whose walks do not serve its demand. */
  static Connection of(
      NetworkState.Connection saved, Demand demand, Topology topology, Hazards hazards) {
    Walk walk = walk(topology, demand, saved.steps());
    if (saved.backup().isEmpty()) {
      return new Connection(demand, walk);
    }
    Walk backup = walk(topology, demand, saved.backup().get());
    if (!demand.protect()) {
      throw invalid(demand, "has a backup, but is not protected");
    }
    if (hazards.of(walk).intersects(hazards.of(backup))) {
      throw invalid(demand, "shares a link or a risk with its backup");
    }
    return new Connection(demand, walk.withBackup(backup));
  }

  private static Walk walk(Topology topology, Demand demand, List<Step> steps) {
    Walk walk = Walk.of(topology, demand.source(), steps);
    List<String> chain = steps.stream().flatMap(step -> step.service().stream()).toList();
    if (walk == null
        || walk.end(demand.source()) != demand.target()
        || !chain.equals(demand.request().chain())) {
      throw invalid(demand, "does not pass its services to its target");
    }
    return walk;
  }

  /** Refuses a saved connection that does not fit beside those that are reserved already. */
  void requireRoom(ResidualNetwork reservations) {
    if (!demand.unprotected().allows(walk, reservations.residual()) || broken(reservations)) {
      throw invalid(demand, "exceeds a capacity or its delay limit, or uses what is down");
    }
  }

  private static InvalidProblemException invalid(Demand demand, String fault) {
    return new InvalidProblemException(
        String.format(
            "The saved connection '%s' %s. Correct it, or take it out.",
            demand.request().name(), fault));
  }

  NetworkState.Connection saved() {
    return new NetworkState.Connection(
        demand.request(), walk.steps(), Optional.ofNullable(walk.backup()).map(Walk::steps));
  }

  /** Returns whether either of its walks uses something that is down. */
  boolean broken(ResidualNetwork reservations) {
    return reservations.brokenAt(demand, walk) != Topology.NONE;
  }

  String name() {
    return demand.request().name();
  }

  Route route() {
    return Decision.reserve(walk, false).route(name());
  }
}
