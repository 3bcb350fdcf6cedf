package dev.headroom.service.io.internal;

import com.google.common.collect.Sets;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.service.model.Backup;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.Step;
import dev.headroom.service.model.Upgrade;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Reads a plan's tables, keeping whatever is unsound in them for the checker to find. */
public final class PlanReader {
  private static final TableSpec ROUTES =
      TableSpec.of("routes", "request", "status")
          .withOptional("cost", "reason", "cause", "proved", "lost_at");
  private static final TableSpec STEPS = walks("steps");
  private static final TableSpec BACKUPS = walks("backups");
  private static final TableSpec REROUTES =
      TableSpec.of("reroutes", "request", "rerouted_at", "cost");
  private static final TableSpec UPGRADES =
      TableSpec.of("upgrades", "link", "node", "capacity", "price")
          .withOptional("rank", "raise_to", "gain");

  /** The time under which a request's first walk is kept. */
  private static final double ON_ADMISSION = Double.NEGATIVE_INFINITY;

  private enum RouteStatus {
    ACCEPTED,
    REJECTED
  }

  /** One walk of a request, its first or a reroute, with the steps in order of their numbers. */
  private static final class Leg {
    final List<Step> steps = new ArrayList<>();
    final List<Integer> numbers = new ArrayList<>();
    double cost = Double.NaN;
  }

  private final Map<String, NavigableMap<Double, Leg>> legs = new LinkedHashMap<>();
  private final Map<String, NavigableMap<Double, Leg>> backups = new LinkedHashMap<>();

  /** Interns steps to save memory, since millions of rows repeat a few thousand distinct ones. */
  private final Map<Step, Step> distinctSteps = new HashMap<>();

  private PlanReader() {}

  private static TableSpec walks(String table) {
    return TableSpec.of(table, "request", "step", "link", "service", "node")
        .withOptional("rerouted_at");
  }

  /** Returns the plan in the tables, with the outcome that its result.json claims. */
  public static RoutingPlan read(Scenario tables, Outcome outcome) {
    PlanReader reader = new PlanReader();
    TableAccess.INSTANCE.expect(tables, STEPS);
    Table routeTable = tables.table(ROUTES);
    tables.table(STEPS).forEach(row -> reader.step(reader.legs, row));
    reader.readBackups(tables);
    if (reader.legs.values().stream().anyMatch(walks -> walks.lastKey() > ON_ADMISSION)) {
      tables
          .optionalTable(REROUTES)
          .ifPresent(
              table -> table.forEach(row -> leg(reader.legs, row).cost = row.number("cost")));
    }
    List<Route> routes = new ArrayList<>(routeTable.read(reader::route));
    // Steps of a request that has no row in routes must not pass unseen.
    Rejection unlisted = new Rejection(Rejection.Cause.UNSTATED, "");
    for (String request :
        Sets.union(reader.legs.keySet(), reader.backups.keySet()).immutableCopy()) {
      routes.add(
          reader.route(request, Double.NaN, Optional.of(unlisted), false, OptionalDouble.empty()));
    }
    List<Upgrade> upgrades =
        tables
            .optionalTable(UPGRADES)
            .map(table -> table.read(PlanReader::upgrade))
            .orElse(List.of());
    return new RoutingPlan(outcome, routes, upgrades);
  }

  /** Release 1 ignored a file of this name, so one with other columns is only warned of. */
  private void readBackups(Scenario tables) {
    Optional<Table> table;
    try {
      table = tables.optionalTable(BACKUPS);
    } catch (InputException unlike) {
      tables.inputs().warn("The table backups is left out. " + unlike.getMessage());
      return;
    }
    table.ifPresent(rows -> rows.forEach(row -> step(backups, row)));
  }

  private static Leg leg(Map<String, NavigableMap<Double, Leg>> walks, Row row) {
    return walks
        .computeIfAbsent(row.text("request"), unused -> new TreeMap<>())
        .computeIfAbsent(time(row, "rerouted_at").orElse(ON_ADMISSION), unused -> new Leg());
  }

  private void step(Map<String, NavigableMap<Double, Leg>> walks, Row row) {
    Leg leg = leg(walks, row);
    int number = row.count("step");
    Step step =
        new Step(
            row.optional("link", Row::text), row.optional("service", Row::text), row.cell("node"));
    // A number that occurs twice keeps both steps, in the file's order.
    int position = leg.numbers.size();
    while (position > 0 && leg.numbers.get(position - 1) > number) {
      position--;
    }
    leg.numbers.add(position, number);
    leg.steps.add(position, distinctSteps.computeIfAbsent(step, same -> same));
  }

  private Route route(Row row) {
    Optional<Rejection> rejection = Optional.empty();
    if (row.choice("status", RouteStatus.class) == RouteStatus.REJECTED) {
      Rejection.Cause cause =
          row.has("cause") ? row.choice("cause", Rejection.Cause.class) : Rejection.Cause.UNSTATED;
      rejection = Optional.of(new Rejection(cause, row.cell("reason")));
    }
    return route(
        row.text("request"),
        row.has("cost") ? row.number("cost") : Double.NaN,
        rejection,
        row.has("proved") && row.flag("proved"),
        time(row, "lost_at"));
  }

  private Route route(
      String request,
      double cost,
      Optional<Rejection> rejection,
      boolean proved,
      OptionalDouble lostAt) {
    NavigableMap<Double, Leg> walks =
        Objects.requireNonNullElseGet(legs.remove(request), TreeMap::new);
    Leg first = walks.remove(ON_ADMISSION);
    List<Reroute> reroutes = new ArrayList<>();
    walks.forEach((time, leg) -> reroutes.add(new Reroute(time, leg.steps, leg.cost)));
    List<Step> steps = first == null ? List.of() : first.steps;
    List<Backup> held = new ArrayList<>();
    NavigableMap<Double, Leg> spares =
        Objects.requireNonNullElseGet(backups.remove(request), TreeMap::new);
    spares.forEach(
        (time, leg) ->
            held.add(
                time == ON_ADMISSION
                    ? Backup.of(leg.steps)
                    : new Backup(OptionalDouble.of(time), leg.steps)));
    return new Route(request, steps, cost, rejection, proved, reroutes, lostAt, held);
  }

  private static Upgrade upgrade(Row row) {
    Element element =
        row.has("link") ? Element.link(row.text("link")) : Element.node(row.text("node"));
    return new Upgrade(
        element,
        row.number("capacity"),
        row.number("price"),
        amount(row, "raise_to"),
        amount(row, "gain"));
  }

  private static OptionalDouble amount(Row row, String column) {
    return row.has(column) ? OptionalDouble.of(row.number(column)) : OptionalDouble.empty();
  }

  private static OptionalDouble time(Row row, String column) {
    if (!row.has(column)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Times.isDate(row.cell(column)) ? Times.date(row, column) : row.number(column));
  }
}
