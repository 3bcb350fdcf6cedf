package dev.headroom.service.internal.solver;

import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.NetworkState.Connection;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Carries the connections of a saved state over to an edited network.
 *
 * <p>Room goes first to the working walks, then to the backups that must replace one, and last to
 * the other backups, each time to the most valuable first. A connection that keeps neither of its
 * walks is routed again. An edit builds the network anew, so it costs about as much as a resume.
 */
public final class Migration {
  private final Topology topology;
  private final long[] residual;
  private final Map<String, Connection> kept = new HashMap<>();
  private final List<Route> moved = new ArrayList<>();
  private final Controller controller;

  /** Makes a new controller for the edited network. */
  public Migration(NetworkState before, NetworkEdit edit) {
    topology = new Topology(edit.after(), before.options());
    residual = topology.resources().capacities();
    List<Connection> ranked =
        before.connections().stream()
            .sorted(Comparator.comparingDouble(each -> -each.request().value()))
            .toList();
    List<Connection> staying = new ArrayList<>();
    List<Connection> moving = new ArrayList<>();
    for (Connection each : ranked) {
      (keep(each.request(), each.steps()) ? staying : moving).add(each);
    }
    List<Request> displaced = new ArrayList<>();
    for (Connection each : moving) {
      if (each.backup().isEmpty() || !keep(each.request(), each.backup().get())) {
        displaced.add(each.request());
      }
    }
    for (Connection each : staying) {
      if (each.backup().isPresent() && reserve(each.request(), each.backup().get())) {
        kept.put(each.request().name(), each);
      }
    }
    controller = Controller.resume(keptState(before, edit));
    for (Connection each : moving) {
      controller.displaced(each.request().name());
    }
    Map<String, Rejection> lost =
        controller.rehouse(displaced.stream().filter(this::hasEnds).toList());
    for (Connection each : moving) {
      String name = each.request().name();
      moved.add(
          controller
              .route(name)
              .orElseGet(() -> loss(name, edit, Optional.ofNullable(lost.get(name)))));
    }
  }

  /** Returns the controller of the edited network. */
  public Controller controller() {
    return controller;
  }

  /** Returns the new route, or the loss, of each connection that had to leave its working walk. */
  public List<Route> moved() {
    return List.copyOf(moved);
  }

  /** Makes a walk the connection's working one, if it still exists and fits. */
  private boolean keep(Request request, List<Step> steps) {
    boolean fits = reserve(request, steps);
    if (fits) {
      kept.put(request.name(), new Connection(request, steps));
    }
    return fits;
  }

  private boolean reserve(Request request, List<Step> steps) {
    if (!hasEnds(request)) {
      return false;
    }
    Demand demand = new Demand(topology, request).unprotected();
    Walk walk = Walk.of(topology, demand.source(), steps);
    if (walk == null || !demand.allows(walk, residual)) {
      return false;
    }
    demand.reserve(walk, residual);
    return true;
  }

  private boolean hasEnds(Request request) {
    return topology.node(request.source()) != Topology.NONE
        && topology.node(request.target()) != Topology.NONE;
  }

  private NetworkState keptState(NetworkState before, NetworkEdit edit) {
    return new NetworkState(
        edit.after(),
        before.options(),
        before.connections().stream()
            .flatMap(each -> Stream.ofNullable(kept.get(each.request().name())))
            .toList(),
        before.down().stream().filter(edit::keeps).toList(),
        before.history());
  }

  /** Returns a loss, given why the connection found no walk. One that lost an end sought none. */
  private static Route loss(String request, NetworkEdit edit, Optional<Rejection> why) {
    String detail =
        why.map(each -> each.reason().substring(each.reason().indexOf(": ")))
            .orElse(": it starts or ends there");
    Rejection.Cause cause = why.map(Rejection::cause).orElse(Rejection.Cause.UNREACHABLE);
    return Route.rejected(request, new Rejection(cause, "lost to " + edit.words() + detail));
  }
}
