package dev.headroom.service.io.internal;

import dev.headroom.common.solve.Require;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Limits;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a scenario's tables into a problem. */
public final class ProblemReader {
  public static final TableSpec NODES =
      TableSpec.of("nodes", "node", "capacity").withOptional("longitude", "latitude");
  public static final TableSpec LINKS =
      TableSpec.of("links", "from", "to", "delay", "bandwidth")
          .withOptional("link", "directed", "risks");
  public static final TableSpec SERVICES =
      TableSpec.of("services", "node", "service", "cost", "complexity");
  public static final TableSpec REQUESTS =
      TableSpec.of("requests", "request", "source", "target", "bandwidth", "chain")
          .withOptional("max_delay", "value", "start", "end", "protect");
  public static final TableSpec FAILURES =
      TableSpec.of("failures", "time").withOptional("link", "node", "until");

  private record Column(Table table, String name) {}

  private final Inputs inputs;
  private final Table nodes;
  private final Table links;
  private final Table services;
  private final Table requests;
  private final Optional<Table> failures;
  private final boolean dated;
  private final Measure rate;
  private final Measure delay;
  private final Measure time;

  /** Opens the tables, and settles the units of bandwidths, delays and times. */
  public ProblemReader(Scenario scenario) {
    inputs = scenario.inputs();
    nodes = scenario.table(NODES);
    links = scenario.table(LINKS);
    services = scenario.table(SERVICES);
    requests = scenario.table(REQUESTS);
    failures = scenario.optionalTable(FAILURES);
    List<Column> times = timeColumns(requests, failures);
    dated = dated(times);
    time = measure("time", Dimension.TIME, "s", dated ? List.of() : times);
    rate =
        measure(
            "bandwidth",
            Dimension.RATE,
            "Mbps",
            List.of(
                new Column(links, "bandwidth"),
                new Column(requests, "bandwidth"),
                new Column(nodes, "capacity")));
    delay =
        measure(
            "delay",
            Dimension.TIME,
            "ms",
            List.of(
                new Column(links, "delay"),
                new Column(services, "cost"),
                new Column(requests, "max_delay")));
  }

  /** Returns whether a scenario gives its times as dates. */
  public static boolean dated(Scenario scenario) {
    return dated(timeColumns(scenario.table(REQUESTS), scenario.optionalTable(FAILURES)));
  }

  private static boolean dated(List<Column> times) {
    return times.stream()
        .filter(column -> column.table().has(column.name()))
        .flatMap(column -> column.table().values(column.name()).stream())
        .findFirst()
        .filter(Times::isDate)
        .isPresent();
  }

  private static List<Column> timeColumns(Table requests, Optional<Table> failures) {
    List<Column> columns = new ArrayList<>();
    Stream.of("start", "end").forEach(name -> columns.add(new Column(requests, name)));
    failures.ifPresent(
        table -> Stream.of("time", "until").forEach(name -> columns.add(new Column(table, name))));
    return columns;
  }

  /** Returns a measure in a fixed unit, and warns if only some of its columns name one. */
  private Measure measure(String name, Dimension dimension, String unit, List<Column> columns) {
    Measure measure = Measure.of(name, dimension).in(unit);
    List<Column> present = columns.stream().filter(each -> each.table().has(each.name())).toList();
    List<Column> bare = new ArrayList<>();
    for (Column column : present) {
      measure.with(column.table(), column.name());
      if (Measure.of(name, dimension).with(column.table(), column.name()).unit().isEmpty()) {
        bare.add(column);
      }
    }
    for (Column column : bare.size() < present.size() ? bare : List.<Column>of()) {
      if (!column.table().values(column.name()).isEmpty()) {
        inputs.warn(
            String.format(
                "%s: the column %s names no unit, so it is read in %s. Change that with --unit.",
                column.table().origin(), column.name(), unit));
      }
    }
    return measure;
  }

  /** Returns the problem, and warns of services that requests name but no node hosts. */
  public RoutingProblem read() {
    RowReader rows = new RowReader(inputs, rate, delay, this::time);
    Network network = rows.network(nodes, links, services);
    Set<String> nodeNames = Require.uniqueNames(network.nodes(), Node::name, "node");
    Set<String> linkNames = Require.uniqueNames(network.links(), Link::name, "link");
    List<Request> allRequests = requests.read(row -> rows.request(row, nodeNames));
    warnOfUnhosted(network.services(), allRequests);
    return new RoutingProblem(
        network,
        allRequests,
        failures
            .map(table -> table.read(row -> failure(row, nodeNames, linkNames)))
            .orElse(List.of()));
  }

  private Failure failure(Row row, Set<String> nodeNames, Set<String> linkNames) {
    double from = time(row, "time");
    Require.that(
        row.has("link") != row.has("node"),
        "A failure needs a link or a node. Give one of the two.");
    Failure failure =
        Failure.of(
            from,
            row.has("link")
                ? Element.link(row.reference("link", linkNames, "link"))
                : Element.node(row.reference("node", nodeNames, "node")));
    return row.has("until") ? failure.withUntil(time(row, "until")) : failure;
  }

  private double time(Row row, String column) {
    if (row.has(column) && Times.isDate(row.cell(column)) != dated) {
      row.reject(column, "is unlike the scenario's first time. Give all as dates, or none.");
      return 0;
    }
    return dated ? Times.date(row, column) : row.amount(column, time);
  }

  private void warnOfUnhosted(List<Service> allServices, List<Request> allRequests) {
    Set<String> hosted =
        allServices.stream().map(Service::name).collect(Collectors.toCollection(TreeSet::new));
    allRequests.stream()
        .flatMap(request -> request.chain().stream())
        .filter(name -> !hosted.contains(name))
        .distinct()
        .limit(Limits.ERRORS_SHOWN)
        .forEach(
            name ->
                inputs.warn(
                    String.format(
                            "%s: no node hosts the service %s, so its requests are rejected. %s",
                            requests.origin(),
                            InputException.quote(name),
                            Spelling.advice(name, hosted))
                        .strip()));
  }
}
