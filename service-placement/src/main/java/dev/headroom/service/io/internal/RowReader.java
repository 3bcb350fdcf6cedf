package dev.headroom.service.io.internal;

import com.google.common.base.Splitter;
import dev.headroom.common.solve.Require;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Service;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/** Reads rows of nodes, links, services and requests, for a scenario or for a live network. */
public final class RowReader {
  private static final Splitter CHAIN = Splitter.onPattern("->|[>|]").trimResults();

  private final Inputs inputs;
  private final Measure rate;
  private final Measure delay;
  private final ToDoubleBiFunction<Row, String> time;
  private final Set<String> warnedColumns = new HashSet<>();

  RowReader(Inputs inputs, Measure rate, Measure delay, ToDoubleBiFunction<Row, String> time) {
    this.inputs = inputs;
    this.rate = rate;
    this.delay = delay;
    this.time = time;
  }

  /** Creates a reader for rows that come one by one, so that each time may have either form. */
  public RowReader(Inputs inputs) {
    this(
        inputs,
        Measure.of("bandwidth", Dimension.RATE).in("Mbps"),
        Measure.of("delay", Dimension.TIME).in("ms"),
        (row, column) ->
            Times.isDate(row.cell(column))
                ? Times.date(row, column)
                : row.amount(column, Measure.of("time", Dimension.TIME).in("s")));
  }

  /** Reads the three tables of a network. */
  public Network network(Table nodes, Table links, Table services) {
    List<Node> allNodes = nodes.read(this::node);
    Set<String> nodeNames = Require.uniqueNames(allNodes, Node::name, "node");
    Set<String> linkNames =
        new LinkedHashSet<>(links.has("link") ? links.values("link") : Set.of());
    List<Link> allLinks = links.read(row -> link(row, nodeNames, linkNames));
    Set<List<String>> hosted = new HashSet<>();
    return Network.of(allNodes, allLinks, services.read(row -> service(row, nodeNames, hosted)));
  }

  /** Reads a bandwidth or a capacity. */
  public double rate(Row row, String column) {
    return row.amount(column, rate);
  }

  /** Reads a row of {@code nodes}. */
  public Node node(Row row) {
    Node node = Node.of(row.id("node"), row.amount("capacity", rate));
    return row.has("longitude") || row.has("latitude")
        ? node.withPosition(row.number("longitude"), row.number("latitude"))
        : node;
  }

  /** A link with no name is called {@code from-to}, and its parallels {@code from-to#2} and on. */
  public Link link(Row row, Set<String> nodeNames, Set<String> linkNames) {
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

  /** Reads a row of {@code services}, and adds its node and name to those that are hosted. */
  public Service service(Row row, Set<String> nodeNames, Set<List<String>> hosted) {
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

  /** Reads a row of {@code requests}. */
  public Request request(Row row, Set<String> nodeNames) {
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
        row.has("start") ? time.applyAsDouble(row, "start") : 0,
        row.has("end") ? OptionalDouble.of(time.applyAsDouble(row, "end")) : OptionalDouble.empty(),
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
}
