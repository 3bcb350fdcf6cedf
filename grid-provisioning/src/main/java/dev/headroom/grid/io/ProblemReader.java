package dev.headroom.grid.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Cells;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a scenario's tables, so that each error has its file, line and column. */
final class ProblemReader {
  static final TableSpec RESOURCES =
      TableSpec.of("resources", "resource", "capacity").withOptional("price");
  static final TableSpec REQUESTS =
      TableSpec.of("requests", "request", "start", "end", "levels")
          .withOptional("booked", "max_moves", "splittable", "resources");
  static final TableSpec PRICES =
      TableSpec.of("prices", "request", "price").withOptional("resource", "level");
  static final TableSpec FAILURES = TableSpec.of("failures", "time", "resource", "capacity");

  private final Table resourceTable;
  private final Optional<Table> priceTable;
  private final Optional<Table> failureTable;
  private final Set<String> resourceNames;
  private final AmountCells amounts;
  private final TimeCells times = new TimeCells();

  ProblemReader(Table resources, Optional<Table> prices, Optional<Table> failures) {
    resourceTable = resources;
    priceTable = prices;
    failureTable = failures;
    resourceNames = resources.values("resource");
    amounts = new AmountCells(resources, "capacity");
    prices.ifPresent(table -> amounts.survey(table, "level"));
    failures.ifPresent(table -> amounts.survey(table, "capacity"));
  }

  ProvisioningScenario read(Table requests) {
    amounts.survey(requests, "levels");
    List<Resource> resources = readResources();
    return complete(resources, requests.read(this::request));
  }

  ProvisioningScenario read(List<Request> requests) {
    return complete(readResources(), requests);
  }

  private List<Resource> readResources() {
    List<Resource> resources =
        resourceTable.read(
            row -> {
              Resource resource = Resource.of(row.id("resource"), amounts.read(row, "capacity"));
              return row.has("price") ? resource.withPrice(amounts.price(row, "price")) : resource;
            });
    if (resources.isEmpty()) {
      throw resourceTable.error("there is no resource. Add a row.");
    }
    return resources;
  }

  private ProvisioningScenario complete(List<Resource> resources, List<Request> requests) {
    List<Price> prices = priceTable.map(table -> readPrices(table, requests)).orElse(List.of());
    List<Failure> failures = failureTable.map(this::readFailures).orElse(List.of());
    return new ProvisioningScenario(
        new ProvisioningProblem(resources, requests, prices, failures),
        times.zone(),
        amounts.units());
  }

  private Request request(Row row) {
    String name = row.id("request");
    double start = times.read(row, "start");
    double end = times.read(row, "end");
    double booked = row.has("booked") ? times.read(row, "booked") : start;
    if (row.sound() && end <= start) {
      row.reject("end", "is not after the start. Give a later end.");
    } else if (row.sound() && booked > start) {
      row.reject("booked", "is after the start. Book no later than that.");
    }
    List<Amount> levels = amounts.levels(row, "levels");
    int maxMoves = row.has("max_moves") ? row.count("max_moves") : Request.UNLIMITED_MOVES;
    boolean splittable = row.has("splittable") && row.flag("splittable");
    List<String> allowed =
        row.has("resources") ? row.references("resources", resourceNames, "resource") : List.of();
    return row.sound()
        ? new Request(name, start, end, levels, booked, maxMoves, splittable, allowed)
        : Request.of(name, 0, 1, 1);
  }

  private List<Price> readPrices(Table table, List<Request> requests) {
    Map<String, Request> byName = Maps.uniqueIndex(requests, Request::name);
    Map<List<Object>, Long> lines = new HashMap<>();
    return table.read(
        row -> {
          String request = row.reference("request", byName.keySet(), "request");
          Optional<String> resource =
              row.optional(
                  "resource", (same, column) -> row.reference(column, resourceNames, "resource"));
          Optional<Amount> level = row.optional("level", amounts::read);
          if (row.sound() && level.isPresent()) {
            List<Amount> levels = requireNonNull(byName.get(request)).levels();
            if (!levels.contains(level.get())) {
              row.reject(
                  "level",
                  "is not a level of this request. Give one of " + Cells.text(levels) + ".");
            }
          }
          requireFirst(
              row, lines, List.of(request, resource, level), "request, resource and level");
          return new Price(request, resource, level, amounts.price(row, "price"));
        });
  }

  private List<Failure> readFailures(Table table) {
    Map<List<Object>, Long> lines = new HashMap<>();
    return table.read(
        row -> {
          Failure failure =
              new Failure(
                  times.read(row, "time"),
                  row.reference("resource", resourceNames, "resource"),
                  amounts.read(row, "capacity"));
          requireFirst(
              row, lines, List.of(failure.time(), failure.resource()), "time and resource");
          return failure;
        });
  }

  private static void requireFirst(
      Row row, Map<List<Object>, Long> lines, List<Object> key, String what) {
    Long first = row.sound() ? lines.putIfAbsent(key, row.line()) : null;
    if (first != null) {
      row.reject("line " + first + " has the same " + what + ". Keep one of the two.");
    }
  }
}
