package dev.headroom.service.internal.serve;

import static dev.headroom.service.io.internal.ProblemReader.LINKS;
import static dev.headroom.service.io.internal.ProblemReader.NODES;
import static dev.headroom.service.io.internal.ProblemReader.REQUESTS;
import static dev.headroom.service.io.internal.ProblemReader.SERVICES;
import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.server.internal.controller.Body;
import dev.headroom.server.internal.controller.Call;
import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.service.LiveNetwork;
import dev.headroom.service.io.internal.RowReader;
import dev.headroom.service.io.internal.Shares;
import dev.headroom.service.io.internal.StateReader;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import java.util.List;
import java.util.Map;

/** How a live network is made from tables, and which of its calls takes which row. */
final class Calls {
  private static final TableSpec NAME = TableSpec.of("requests", "request");
  private static final TableSpec ELEMENT = TableSpec.of("failures").withOptional("link", "node");
  private static final TableSpec NOTHING = TableSpec.of("body");

  static final ControllerKind<ServedNetwork> KIND =
      new ControllerKind<>(
          List.of(NODES, LINKS, SERVICES),
          List.of("algorithm", "links", "max-utilisation", "search-limit", "seed"),
          Calls::create,
          state -> ServedNetwork.resume(StateReader.state(state)),
          List.of(
              Call.growing(
                  "admit",
                  "Decides a request, and reserves its route.",
                  ServedNetwork::admit,
                  REQUESTS),
              Call.deciding(
                  "release", "Frees what a connection holds.", ServedNetwork::release, NAME),
              Call.deciding(
                  "resize",
                  "Gives a connection another bandwidth, or else leaves it as it was.",
                  ServedNetwork::resize,
                  NAME.withRequired(List.of("bandwidth"))),
              Call.deciding(
                  "fail",
                  "Takes a link or node down, and reroutes what it carried.",
                  ServedNetwork::fail,
                  ELEMENT),
              Call.deciding(
                  "restore", "Brings a link or node back.", ServedNetwork::restore, ELEMENT),
              Call.deciding(
                  "setCapacity",
                  "Sets a link's bandwidth or a node's capacity.",
                  ServedNetwork::setCapacity,
                  ELEMENT.withRequired(List.of("capacity")),
                  TableSpec.of("links", "link", "bandwidth").withOptional("node")),
              Call.growing(
                  "add",
                  "Adds a node, a link or a service.",
                  ServedNetwork::add,
                  NODES,
                  LINKS,
                  SERVICES),
              Call.deciding(
                  "remove",
                  "Removes a link, or a node with its links and services.",
                  ServedNetwork::remove,
                  ELEMENT),
              Call.deciding(
                  "removeService",
                  "Removes a service from one node.",
                  ServedNetwork::removeService,
                  TableSpec.of("services", "node", "service")),
              Call.reading(
                  "route", "Gives a connection's present route.", ServedNetwork::route, NAME),
              Call.reading(
                  "network",
                  "Gives the nodes, links and services.",
                  (live, body) -> live.network(),
                  NOTHING),
              Call.reading(
                  "snapshot",
                  "Gives the whole state.",
                  (live, body) -> Map.of("state", live.state()),
                  NOTHING)),
          requireNonNull(Calls.class.getResource("schemas.json")));

  private Calls() {}

  private static ServedNetwork create(Scenario scenario, Body options) {
    RoutingOptions chosen = options.read(Calls::options);
    Network network =
        new RowReader(scenario.inputs())
            .network(scenario.table(NODES), scenario.table(LINKS), scenario.table(SERVICES));
    return new ServedNetwork(LiveNetwork.of(network, chosen));
  }

  private static RoutingOptions options(Row row) {
    RoutingOptions options = RoutingOptions.defaults();
    if (row.has("algorithm")) {
      options = options.withAlgorithm(row.choice("algorithm", RoutingAlgorithm.class));
    }
    if (row.has("links")) {
      options = options.withLinks(row.choice("links", LinkMode.class));
    }
    if (row.has("max-utilisation")) {
      options = options.withMaxUtilisation(row.parse("max-utilisation", Shares::parse, 1.0));
    }
    if (row.has("search-limit")) {
      options = options.withSearchLimit(row.wholeNumber("search-limit"));
    }
    return row.has("seed") ? options.withSeed(row.wholeNumber("seed")) : options;
  }
}
