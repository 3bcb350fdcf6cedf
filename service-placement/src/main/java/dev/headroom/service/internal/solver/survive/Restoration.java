package dev.headroom.service.internal.solver.survive;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.admission.Diagnosis;
import dev.headroom.service.internal.solver.admission.ResidualNetwork;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.LayeredSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.internal.solver.survive.Moment.Connection;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Hit;
import dev.headroom.service.model.Hit.Fate;
import dev.headroom.service.model.Loss;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Rejection.Cause;
import dev.headroom.service.model.Request;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Plays one failure after another on the same reservations, which it puts back after each.
 *
 * <p>Every walk that is cut is released. A connection with a whole backup switches to it, and the
 * others take the fastest walk that is left, the most valuable first. Nothing else moves. A failure
 * costs one {@link ExactSearch} for each connection to reroute, and one pass over the links.
 */
final class Restoration {
  private static final Rejection STOPPED =
      new Rejection(Cause.STOPPED, "stopped: the time limit or an interruption came first");

  private record Held(Demand demand, Walk walk) {}

  private final Topology topology;
  private final List<Connection> connections;
  private final Set<Element> downBefore;
  private final Meter meter;
  private final ResidualNetwork reservations;

  /** The same network with the same failures but no connections, on which losses are proved. */
  private final ResidualNetwork idle;

  private final Metric delays;
  private final Diagnosis diagnosis;
  private final ExactSearch exact;
  private final LayeredSearch layered;

  /** For each link and node, the positions of the connections that have a walk on it. */
  private final Map<Element, List<Integer>> users = new HashMap<>();

  /** For each link resource, its highest utilisation after any failure so far. */
  private final double[] peaks;

  private final List<Held> released = new ArrayList<>();
  private final List<Held> taken = new ArrayList<>();

  Restoration(Topology topology, Moment moment, long searchLimit, Meter meter) {
    this.topology = topology;
    this.meter = meter;
    connections = moment.connections(topology);
    downBefore = moment.down();
    reservations = new ResidualNetwork(topology);
    idle = new ResidualNetwork(topology);
    delays = Metric.delay(topology);
    diagnosis = new Diagnosis(topology, delays);
    exact = new ExactSearch(topology, delays, searchLimit, meter::expired);
    layered = new LayeredSearch(topology);
    peaks = new double[topology.resources().ofNode(0)];
    downBefore.forEach(element -> setDown(element, true));
    for (int position = 0; position < connections.size(); position++) {
      Connection connection = connections.get(position);
      reserve(position, connection.working());
      if (connection.backup() != null) {
        reserve(position, connection.backup());
      }
    }
  }

  private void reserve(int position, Walk walk) {
    Connection connection = connections.get(position);
    reservations.reserve(connection.demand(), walk);
    for (Element element : Moment.passed(connection.request(), walk.steps())) {
      users.computeIfAbsent(element, unused -> new ArrayList<>()).add(position);
    }
  }

  private void setDown(Element element, boolean down) {
    reservations.setDown(element, down);
    idle.setDown(element, down);
  }

  /** Returns what happens if these elements fail together. */
  Loss fail(String domain, List<Element> elements) {
    elements.forEach(element -> setDown(element, true));
    List<Connection> touched =
        elements.stream()
            .flatMap(element -> users.getOrDefault(element, List.of()).stream())
            .sorted()
            .distinct()
            .map(connections::get)
            .toList();
    touched.forEach(this::releaseCutWalks);
    List<Hit> hits = new ArrayList<>();
    List<Request> lost = new ArrayList<>();
    for (Connection connection : touched) {
      if (cut(connection, connection.working())) {
        Hit hit = restore(connection, elements);
        hits.add(hit);
        if (hit.fate() == Fate.LOST) {
          lost.add(connection.request());
        }
      }
    }
    Arrays.setAll(peaks, resource -> Math.max(peaks[resource], reservations.utilisation(resource)));
    int fullest = fullestLink();
    Loss loss =
        new Loss(
            domain,
            hits,
            touched.size() - hits.size(),
            sum(lost, Request::value),
            sum(lost, Request::bandwidth),
            fullest == Topology.NONE
                ? Optional.empty()
                : Optional.of(topology.resources().link(fullest).name()),
            fullest == Topology.NONE ? 0 : reservations.utilisation(fullest));
    putBack(elements);
    return loss;
  }

  /** Returns by name each link's highest utilisation after any failure so far. */
  Map<String, Double> peaks() {
    Map<String, Double> byLink = new LinkedHashMap<>();
    for (int resource = 0; resource < peaks.length; resource++) {
      byLink.merge(topology.resources().link(resource).name(), peaks[resource], Math::max);
    }
    return byLink;
  }

  private boolean cut(Connection connection, Walk walk) {
    return reservations.brokenAt(connection.demand(), walk) != Topology.NONE;
  }

  private void releaseCutWalks(Connection connection) {
    Stream.concat(Stream.of(connection.working()), Stream.ofNullable(connection.backup()))
        .filter(walk -> cut(connection, walk))
        .forEach(
            walk -> {
              reservations.release(connection.demand(), walk);
              released.add(new Held(connection.demand(), walk));
            });
  }

  private Hit restore(Connection connection, List<Element> failed) {
    Demand demand = connection.demand();
    Request request = demand.request();
    Walk backup = connection.backup();
    if (backup != null && !cut(connection, backup)) {
      return new Hit(
          request.name(), Fate.SWITCHED, List.of(), backup.cost(), Optional.empty(), false);
    }
    for (String end : List.of(request.source(), request.target())) {
      if (failed.contains(Element.node(end))) {
        Rejection why = new Rejection(Cause.DOWN, "down: its own end, node '" + end + "', is down");
        return new Hit(request.name(), Fate.ENDED, List.of(), Double.NaN, Optional.of(why), false);
      }
    }
    if (meter.expired()) {
      return new Hit(request.name(), Fate.LOST, List.of(), Double.NaN, Optional.of(STOPPED), false);
    }
    Decision decision = reroute(demand);
    Walk walk = decision.walk();
    if (walk == null) {
      boolean proved =
          layered.relaxed(demand, idle.residual(), delays, demand.delayLimit()) == null;
      Optional<Rejection> why =
          proved
              ? Optional.of(diagnosis.explain(demand, idle.residual(), true))
              : Optional.ofNullable(decision.rejection());
      return new Hit(request.name(), Fate.LOST, List.of(), Double.NaN, why, proved);
    }
    reservations.reserve(demand, walk);
    taken.add(new Held(demand, walk));
    return new Hit(
        request.name(), Fate.REROUTED, walk.steps(), walk.cost(), Optional.empty(), false);
  }

  private Decision reroute(Demand demand) {
    long[] residual = reservations.residual();
    return diagnosis.blocked(demand, residual)
        ? Decision.reject(diagnosis.explain(demand, residual, true), true)
        : diagnosis.decide(demand, residual, exact.fastest(demand, residual));
  }

  /** Returns the link resource of the highest utilisation, or NONE if all are idle. */
  private int fullestLink() {
    int fullest = Topology.NONE;
    double highest = 0;
    for (int resource = 0; resource < topology.resources().ofNode(0); resource++) {
      if (reservations.utilisation(resource) > highest) {
        highest = reservations.utilisation(resource);
        fullest = resource;
      }
    }
    return fullest;
  }

  private void putBack(List<Element> failed) {
    taken.forEach(each -> reservations.release(each.demand(), each.walk()));
    released.forEach(each -> reservations.reserve(each.demand(), each.walk()));
    taken.clear();
    released.clear();
    failed.forEach(element -> setDown(element, downBefore.contains(element)));
  }

  private static double sum(List<Request> requests, ToDoubleFunction<Request> amount) {
    return requests.stream()
        .map(request -> FixedPoint.decimal(amount.applyAsDouble(request)))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }
}
