package dev.headroom.service.internal.solver;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.common.solve.Require;
import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.admission.Diagnosis;
import dev.headroom.service.internal.solver.admission.ResidualNetwork;
import dev.headroom.service.internal.solver.admission.Router;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.internal.solver.priced.PricedRouter;
import dev.headroom.service.internal.solver.protection.Switchover;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.NetworkState.History;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * The state of an online network: it admits, releases and reroutes connections with the chosen
 * {@link Router}, and keeps their reservations. It serves one thread at a time.
 */
public final class Controller {
  /**
   * What failures and repairs have changed.
   *
   * @param moved the new route, or the loss, of each connection whose working walk was hit
   * @param secured the route of each connection that has a new backup
   */
  record Recovery(List<Route> moved, List<Route> secured) {}

  private static final Comparator<Connection> MOST_VALUABLE_FIRST =
      Comparator.comparingDouble(each -> -each.demand().request().value());

  private final Topology topology;
  private final RoutingOptions options;
  private final ResidualNetwork reservations;
  private final Diagnosis diagnosis;
  private final Router router;
  private final ExactSearch exact;
  private final Switchover switchover;
  private final Map<String, Connection> connections = new LinkedHashMap<>();

  /**
   * Starts an idle network.
   *
   * @param planned decisions made beforehand, by request, which stand while their walks fit
   * @param stopped says when to give up a proof
   */
  Controller(
      Topology topology,
      RoutingOptions options,
      History history,
      Map<String, Decision> planned,
      BooleanSupplier stopped) {
    this.topology = topology;
    this.options = options;
    reservations = new ResidualNetwork(topology);
    Metric delays = Metric.delay(topology);
    diagnosis = new Diagnosis(topology, delays);
    exact = new ExactSearch(topology, delays, options.searchLimit(), stopped);
    switchover = new Switchover(reservations, exact);
    long seed = options.budget().seed();
    Router chosen =
        switch (options.algorithm()) {
          case EXACT -> new ExactRouter(exact, diagnosis);
          case PRICED -> new PricedRouter(topology, reservations, exact, diagnosis, history);
          case LAYERED -> new LayeredRouter(topology, diagnosis);
          case STEP_SEARCH -> new StepSearchRouter(topology, delays, diagnosis);
          case RANDOM -> new RandomRouter(topology, delays, diagnosis, seed, history);
        };
    router = planned.isEmpty() ? chosen : new PlannedRouter(planned, chosen);
  }

  /**
   * Returns a controller in a saved state, and refuses a state with a connection that breaks a
   * rule.
   */
  public static Controller resume(NetworkState state) {
    Topology topology = new Topology(state.network(), state.options());
    Controller controller =
        new Controller(topology, state.options(), state.history(), Map.of(), () -> false);
    state.down().forEach(element -> controller.reservations.setDown(element, true));
    state.connections().forEach(controller::reinstate);
    return controller;
  }

  private void reinstate(NetworkState.Connection saved) {
    Connection connection =
        Connection.of(saved, newDemand(saved.request()), topology, exact.hazards());
    connection.requireRoom(reservations);
    carry(connection.demand(), connection.walk());
  }

  /** Returns all that {@link #resume} needs. */
  public NetworkState snapshot() {
    return new NetworkState(
        topology.network(),
        options.withBudget(Budget.defaults().withSeed(options.budget().seed())),
        connections.values().stream().map(Connection::saved).toList(),
        reservations.down(),
        router.history());
  }

  /** Decides a request, and reserves its walk if it has one. */
  public Route admit(Request request) {
    if (request.protect() && !options.algorithm().protects()) {
      throw new InvalidProblemException(
          String.format(
              "The algorithm %s finds no backups, but the request '%s' is protected. Use exact or priced.",
              options.algorithm().label(), request.name()));
    }
    Demand demand = newDemand(request);
    Decision decision = decide(demand, false);
    if (decision.walk() != null) {
      carry(demand, decision.walk());
    }
    return decision.route(request.name());
  }

  /** Frees what a connection holds, and returns whether it was being carried. */
  public boolean release(String request) {
    boolean carried = drop(request);
    if (carried) {
      router.departed();
    }
    return carried;
  }

  private boolean drop(String request) {
    Connection connection = connections.remove(request);
    if (connection != null) {
      reservations.release(connection.demand(), connection.walk());
      router.dropped(request);
    }
    return connection != null;
  }

  /** Gives a connection another bandwidth, or else returns a rejection and leaves it as it was. */
  public Route resize(String request, double bandwidth) {
    Connection old = connections.get(request);
    Require.that(old != null, "The request '%s' is not being carried. Admit it first.", request);
    Demand demand =
        new Demand(topology, requireNonNull(old).demand().request().withBandwidth(bandwidth));
    Demand needed = old.walk().backup() == null ? demand.unprotected() : demand;
    reservations.release(old.demand(), old.walk());
    Decision decision =
        needed.allows(old.walk(), reservations.residual())
            ? Decision.reserve(old.walk(), false)
            : decide(needed, true);
    if (decision.walk() == null) {
      carry(old.demand(), old.walk());
    } else {
      router.dropped(request);
      carry(demand, decision.walk());
    }
    return decision.route(request);
  }

  /**
   * Routes, in this order, connections that an edit of the network has displaced, and then seeks
   * the backups that are lacking. Returns by name why each of those that are lost found no walk.
   */
  Map<String, Rejection> rehouse(List<Request> displaced) {
    Map<String, Rejection> lost = new HashMap<>();
    for (Request request : displaced) {
      Demand demand = newDemand(request);
      Decision decision = decide(demand.unprotected(), true);
      if (decision.walk() == null) {
        lost.put(request.name(), requireNonNull(decision.rejection()));
      } else {
        carry(demand, decision.walk());
      }
    }
    seekBackups(displaced.stream().map(Request::name).collect(Collectors.toSet()));
    return lost;
  }

  /** Tells the router that an edit of the network has taken a connection off its walk. */
  void displaced(String request) {
    router.dropped(request);
  }

  /** Returns the network that it controls. */
  public Network network() {
    return topology.network();
  }

  /** Returns the present route of a connection. */
  public Optional<Route> route(String request) {
    return Optional.ofNullable(connections.get(request)).map(Connection::route);
  }

  /** Takes elements down together, and returns what becomes of each working walk that they hit. */
  public List<Route> fail(Collection<Element> elements) {
    return recover(List.of(), elements).moved();
  }

  /**
   * Makes repairs and failures take effect. A connection that is hit switches to its backup if that
   * is whole. The others are all released, and then decided again, the most valuable first. Only
   * then are new backups sought, so that none takes the room that would have saved a connection.
   */
  Recovery recover(Collection<Element> repaired, Collection<Element> failed) {
    repaired.forEach(element -> reservations.setDown(element, false));
    failed.forEach(element -> reservations.setDown(element, true));
    List<Connection> hit =
        connections.values().stream()
            .filter(each -> each.broken(reservations))
            .sorted(MOST_VALUABLE_FIRST)
            .toList();
    Map<String, Route> moved = new LinkedHashMap<>();
    Map<String, Connection> cut = new LinkedHashMap<>();
    for (Connection old : hit) {
      Connection kept =
          new Connection(old.demand(), switchover.keepWhole(old.demand(), old.walk()));
      connections.put(old.name(), kept);
      if (kept.broken(reservations)) {
        drop(old.name());
        cut.put(old.name(), old);
      } else if (!kept.walk().equals(old.walk().working())) {
        moved.put(old.name(), kept.route());
      }
    }
    cut.forEach((name, old) -> moved.put(name, reroute(old).route(name)));
    List<Route> secured = seekBackups(cut.keySet());
    secured.forEach(route -> moved.replace(route.request(), route));
    return new Recovery(List.copyOf(moved.values()), secured);
  }

  /** Returns the routes of the protected connections that lacked a backup and now have one. */
  private List<Route> seekBackups(Set<String> movable) {
    List<Connection> exposed =
        connections.values().stream()
            .filter(each -> each.demand().protect() && each.walk().backup() == null)
            .sorted(MOST_VALUABLE_FIRST)
            .toList();
    List<Route> secured = new ArrayList<>();
    for (Connection old : exposed) {
      Walk walk = switchover.protect(old.demand(), old.walk(), movable.contains(old.name()));
      if (walk.backup() != null) {
        Connection connection = new Connection(old.demand(), walk);
        connections.put(old.name(), connection);
        secured.add(connection.route());
      }
    }
    return secured;
  }

  private Decision reroute(Connection hit) {
    Decision decision = decide(hit.demand().unprotected(), true);
    if (decision.walk() != null) {
      carry(hit.demand(), decision.walk());
    }
    Rejection why = decision.rejection();
    return why == null
        ? decision
        : Decision.reject(
            diagnosis.lost(
                reservations.brokenAt(hit.demand(), hit.walk()), reservations.residual(), why),
            decision.proved());
  }

  /** Brings an element back. No connection moves, but one that lacks its backup seeks one. */
  public void restore(Element element) {
    recover(List.of(element), List.of());
  }

  private Demand newDemand(Request request) {
    Require.that(
        !connections.containsKey(request.name()),
        "The request '%s' is already being carried. Release it first, or use another name.",
        request.name());
    return new Demand(topology, request);
  }

  private Decision decide(Demand demand, boolean rerouting) {
    long[] residual = reservations.residual();
    Decision blocked = diagnosis.ifBlocked(demand, residual);
    if (blocked != null) {
      if (!rerouting) {
        router.blocked(demand, residual);
      }
      return blocked;
    }
    return rerouting ? router.reroute(demand, residual) : router.admit(demand, residual);
  }

  private void carry(Demand demand, Walk walk) {
    reservations.reserve(demand, walk);
    connections.put(demand.request().name(), new Connection(demand, walk));
  }
}
