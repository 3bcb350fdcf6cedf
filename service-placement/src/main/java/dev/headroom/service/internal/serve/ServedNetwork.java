package dev.headroom.service.internal.serve;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.headroom.common.solve.Require;
import dev.headroom.frontend.table.Row;
import dev.headroom.server.internal.controller.Body;
import dev.headroom.server.internal.controller.Change;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.controller.Reply;
import dev.headroom.service.LiveNetwork;
import dev.headroom.service.io.internal.RowReader;
import dev.headroom.service.io.internal.StateWriter;
import dev.headroom.service.model.Backup;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.NetworkState.Connection;
import dev.headroom.service.model.NetworkState.History;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.PricingEvidence;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.Service;
import dev.headroom.service.model.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A live network that takes rows, and answers in the words of the tables routes and steps. */
final class ServedNetwork implements LiveController {
  private static final String CONNECTIONS = "/connections";
  private static final String REQUEST = "request";

  private final LiveNetwork live;
  private final Map<String, Connection> carried = new HashMap<>();
  private Set<String> nodes = Set.of();
  private Set<String> links = Set.of();

  ServedNetwork(LiveNetwork live) {
    this.live = live;
    takeStock();
  }

  /**
   * Resumes a state whose history may be older than its connections. A difference of a shadow run
   * that was to end with a connection now gone would otherwise last for ever.
   */
  static ServedNetwork resume(NetworkState state) {
    Set<String> names =
        state.connections().stream().map(each -> each.request().name()).collect(Collectors.toSet());
    UnaryOperator<List<PricingEvidence.Difference>> lasting =
        run ->
            run.stream().filter(each -> each.endsWith().map(names::contains).orElse(true)).toList();
    History old = state.history();
    PricingEvidence evidence =
        new PricingEvidence(
            old.evidence().tallies(),
            lasting.apply(old.evidence().exactRun()),
            lasting.apply(old.evidence().trialRun()),
            old.evidence().trialOffers());
    History history =
        new History(old.decisions(), old.departures(), old.occupancy(), old.recent(), evidence);
    return new ServedNetwork(
        LiveNetwork.resume(
            new NetworkState(
                state.network(), state.options(), state.connections(), state.down(), history)));
  }

  private void takeStock() {
    nodes = Require.uniqueNames(live.network().nodes(), Node::name, "node");
    links = Require.uniqueNames(live.network().links(), Link::name, "link");
    carried.clear();
    live.snapshot().connections().forEach(each -> carried.put(each.request().name(), each));
  }

  Reply admit(Body body) {
    RowReader rows = new RowReader(body.inputs());
    Request request =
        body.read(
            row -> {
              if (carried.containsKey(row.cell(REQUEST))) {
                row.reject(
                    REQUEST, "is already being carried. Release it first, or use another name.");
              }
              requireFlag(row, "protect");
              return rows.request(row, nodes);
            });
    if (request.end().isPresent()) {
      body.inputs().warn("A live network has no clock, so call release at the request's end.");
    }
    return reserved(request, live.admit(request));
  }

  /** A scenario's reader only warns of such a cell, for the sake of files that are stored. */
  private static void requireFlag(Row row, String column) {
    if (row.has(column)) {
      row.flag(column);
    }
  }

  Reply resize(Body body) {
    RowReader rows = new RowReader(body.inputs());
    Request request =
        body.read(
                row -> {
                  Connection old = carried.get(row.text(REQUEST));
                  double bandwidth = rows.rate(row, "bandwidth");
                  if (old == null) {
                    row.reject(REQUEST, "is not being carried. Admit it first.");
                  }
                  return Optional.ofNullable(old)
                      .map(each -> each.request().withBandwidth(bandwidth));
                })
            .orElseThrow();
    return reserved(request, live.resize(request.name(), request.bandwidth()));
  }

  private Reply reserved(Request request, Route route) {
    Change change = Change.edits();
    if (route.accepted()) {
      Connection connection =
          new Connection(request, route.steps(), route.backup().map(Backup::steps));
      carried.put(request.name(), connection);
      change.put(CONNECTIONS, REQUEST, StateWriter.connection(connection));
    }
    return new Reply(words(route), change);
  }

  Reply release(Body body) {
    String name = body.read(row -> row.text(REQUEST));
    carried.remove(name);
    return new Reply(
        ImmutableMap.of(REQUEST, name, "status", live.release(name) ? "released" : "unknown"),
        Change.edits().remove(CONNECTIONS, REQUEST, name));
  }

  Reply fail(Body body) {
    return moved(live.fail(body.read(this::element)));
  }

  Reply restore(Body body) {
    live.restore(body.read(this::element));
    return moved(List.of());
  }

  Reply setCapacity(Body body) {
    String column = body.form().equals("links") ? "bandwidth" : "capacity";
    RowReader rows = new RowReader(body.inputs());
    Map.Entry<Element, Double> given =
        body.read(row -> Map.entry(element(row), rows.rate(row, column)));
    return moved(live.setCapacity(given.getKey(), given.getValue()));
  }

  Reply add(Body body) {
    RowReader rows = new RowReader(body.inputs());
    switch (body.form()) {
      case "nodes" -> live.add(body.<Node>read(rows::node));
      case "links" -> {
        Link link =
            body.read(
                row -> {
                  requireFlag(row, "directed");
                  return rows.link(row, nodes, new HashSet<>(links));
                });
        live.add(link);
        Reply reply = moved(List.of());
        return new Reply(
            ImmutableMap.<String, Object>builder()
                .put("link", link.name())
                .putAll(reply.answer())
                .buildOrThrow(),
            reply.change());
      }
      default -> live.add(body.<Service>read(row -> rows.service(row, nodes, new HashSet<>())));
    }
    return moved(List.of());
  }

  Reply remove(Body body) {
    return moved(live.remove(body.read(this::element)));
  }

  Reply removeService(Body body) {
    List<String> names =
        body.read(row -> List.of(row.reference("node", nodes, "node"), row.text("service")));
    return moved(live.removeService(names.get(0), names.get(1)));
  }

  private Element element(Row row) {
    Require.that(
        row.has("link") != row.has("node"),
        "The call needs a link or a node. Give one of the two.");
    return row.has("link")
        ? Element.link(row.reference("link", links, "link"))
        : Element.node(row.reference("node", nodes, "node"));
  }

  /**
   * Adds to the routes that moved those whose backup alone has changed, which the library omits.
   */
  private Reply moved(List<Route> routes) {
    Map<String, Connection> others = new HashMap<>(carried);
    routes.forEach(route -> others.remove(route.request()));
    takeStock();
    List<Route> all = new ArrayList<>(routes);
    others.values().stream()
        .filter(old -> !old.equals(carried.get(old.request().name())))
        .map(old -> old.request().name())
        .sorted()
        .forEach(name -> all.add(live.route(name).orElseThrow()));
    return new Reply(
        Map.of("routes", all.stream().map(ServedNetwork::words).toList()), Change.whole());
  }

  Map<String, Object> route(Body body) {
    String name = body.read(row -> row.text(REQUEST));
    return live.route(name)
        .map(ServedNetwork::words)
        .orElse(ImmutableMap.of(REQUEST, name, "status", "unknown"));
  }

  private static Map<String, Object> words(Route route) {
    return ImmutableMap.of(
        REQUEST,
        route.request(),
        "status",
        route.accepted() ? "accepted" : "rejected",
        "cost",
        route.cost(),
        "reason",
        route.rejection().map(Rejection::reason),
        "cause",
        route.rejection().map(Rejection::cause),
        "proved",
        route.proved(),
        "steps",
        words(route.steps()),
        "backups",
        route.backup().map(backup -> words(backup.steps())));
  }

  private static List<Map<String, Object>> words(List<Step> steps) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Step step : steps) {
      rows.add(
          ImmutableMap.of(
              "step",
              rows.size() + 1,
              "link",
              step.link(),
              "service",
              step.service(),
              "node",
              step.node()));
    }
    return rows;
  }

  Map<String, Object> network() {
    return Maps.filterKeys(state(), Set.of("nodes", "links", "services")::contains);
  }

  @Override
  public Map<String, Object> state() {
    return StateWriter.document(live.snapshot());
  }

  @Override
  public Map<String, Object> holdings() {
    return Maps.filterKeys(
        state(), Set.of("options", "nodes", "links", "services", "connections", "down")::contains);
  }

  @Override
  public int size() {
    return carried.size() + nodes.size() + links.size() + live.network().services().size();
  }
}
