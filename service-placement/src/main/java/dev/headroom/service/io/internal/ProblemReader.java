package dev.headroom.service.io.internal;

import com.google.common.base.Splitter;
import dev.headroom.common.solve.Require;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Limits;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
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
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a scenario's tables into a problem. */
public final class ProblemReader {
  static final TableSpec NODES =
      TableSpec.of("nodes", "node", "capacity").withOptional("longitude", "latitude");
  static final TableSpec LINKS =
      TableSpec.of("links", "from", "to", "delay", "bandwidth")
          .withOptional("link", "directed", "risks");
  static final TableSpec SERVICES =
      TableSpec.of("services", "node", "service", "cost", "complexity");
  static final TableSpec REQUESTS =
      TableSpec.of("requests", "request", "source", "target", "bandwidth", "chain")
          .withOptional("max_delay", "value", "start", "end", "protect");
  static final TableSpec FAILURES =
      TableSpec.of("failures", "time").withOptional("link", "node", "until");

  private static final Splitter CHAIN = Splitter.onPattern("->|[>|]").trimResults();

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
  private final Set<String> warnedColumns = new HashSet<>();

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
    List<Node> allNodes = nodes.read(this::node);
    Set<String> nodeNames = Require.uniqueNames(allNodes, Node::name, "node");
    Set<String> linkNames =
        new LinkedHashSet<>(links.has("link") ? links.values("link") : Set.of());
    List<Link> allLinks = links.read(row -> link(row, nodeNames, linkNames));
    Set<List<String>> hosted = new HashSet<>();
    List<Service> allServices = services.read(row -> service(row, nodeNames, hosted));
    List<Request> allRequests = requests.read(row -> request(row, nodeNames));
    warnOfUnhosted(allServices, allRequests);
    return new RoutingProblem(
        Network.of(allNodes, allLinks, allServices),
        allRequests,
        failures
            .map(table -> table.read(row -> failure(row, nodeNames, linkNames)))
            .orElse(List.of()));
  }

  private Node node(Row row) {
    Node node = Node.of(row.id("node"), row.amount("capacity", rate));
    return row.has("longitude") || row.has("latitude")
        ? node.withPosition(row.number("longitude"), row.number("latitude"))
        : node;
  }

  /** A link with no name is called {@code from-to}, and its parallels {@code from-to#2} and on. */
  private Link link(Row row, Set<String> nodeNames, Set<String> linkNames) {
    Link plain =
        Link.of(
                row.reference("from", nodeNames, "node"),
                row.reference("to", nodeNames, "node"),
                row.amount("delay", delay),
                row.amount("bandwidth", rate))
            .withRisks(risks(row));
    Link link = directed(row).map(plain::withDirected).orElse(plain);
    if (row.has("link")) {
      return link.withName(row.id("link"));
    }
    String name = link.name();
    for (int number = 2; !linkNames.add(name); number++) {
      name = link.name() + "#" + number;
    }
    return link.withName(name);
  }

  /** Release 1 ignored this column, so a cell with another meaning is only warned of. */
  private Optional<Boolean> directed(Row row) {
    List<String> cells = row.list("directed");
    try {
      return cells.isEmpty()
          ? Optional.empty()
          : Optional.of(Choices.flag(String.join("|", cells)));
    } catch (BadValue notAFlag) {
      warnOnce(
          row,
          "directed",
          "is neither true nor false, so --links decides for such rows. Write true or false.");
      return Optional.empty();
    }
  }

  private List<String> risks(Row row) {
    List<String> risks = row.list("risks");
    if (risks.stream().anyMatch(risk -> risk.contains(",") || risk.contains(";"))) {
      warnOnce(
          row,
          "risks",
          "is not split at commas or semicolons. Write several risks like duct-1|site-2.");
    }
    return risks;
  }

  private void warnOnce(Row row, String column, String problem) {
    if (warnedColumns.add(column)) {
      String cell = InputException.quote(String.join("|", row.list(column)));
      Ledger.of(inputs)
          .warnOfLoss(row.place() + ", column " + column + ": " + cell + " " + problem);
    }
  }

  private Service service(Row row, Set<String> nodeNames, Set<List<String>> hosted) {
    Service service =
        Service.of(
            row.reference("node", nodeNames, "node"),
            row.text("service"),
            row.amount("cost", delay),
            row.nonNegative("complexity"));
    if (row.sound() && !hosted.add(List.of(service.node(), service.name()))) {
      row.reject("service", "is listed twice for this node. Keep one row.");
    }
    return service;
  }

  private Request request(Row row, Set<String> nodeNames) {
    return new Request(
        row.id("request"),
        row.reference("source", nodeNames, "node"),
        row.reference("target", nodeNames, "node"),
        row.amount("bandwidth", rate),
        chain(row),
        row.has("max_delay")
            ? OptionalDouble.of(row.amount("max_delay", delay))
            : OptionalDouble.empty(),
        row.has("value") ? row.nonNegative("value") : 1,
        row.has("start") ? time(row, "start") : 0,
        row.has("end") ? OptionalDouble.of(time(row, "end")) : OptionalDouble.empty(),
        protect(row));
  }

  /** Release 1 ignored this column, so a cell with another meaning is only warned of. */
  private boolean protect(Row row) {
    List<String> cells = row.list("protect");
    try {
      return !cells.isEmpty() && Choices.flag(String.join("|", cells));
    } catch (BadValue notAFlag) {
      warnOnce(
          row,
          "protect",
          "is neither true nor false, so such rows get no backup. Write true or false.");
      return false;
    }
  }

  private static List<String> chain(Row row) {
    List<String> chain = row.has("chain") ? CHAIN.splitToList(row.cell("chain")) : List.of();
    if (chain.contains("")) {
      row.reject("chain", "has a gap. Write it like firewall>nat.");
      return List.of();
    }
    return chain;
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
