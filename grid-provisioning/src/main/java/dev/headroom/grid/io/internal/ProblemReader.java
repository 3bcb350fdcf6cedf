package dev.headroom.grid.io.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Cells;
import dev.headroom.grid.io.internal.slurm.Types;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.QueueProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a scenario's tables, so that each error has its file, line and column. */
public final class ProblemReader {
  public static final TableSpec RESOURCES =
      TableSpec.of("resources", "resource", "capacity").withOptional("price", "labels");
  public static final TableSpec REQUESTS =
      TableSpec.of("requests", "request", "start", "end", "levels")
          .withOptional("booked", "max_moves", "splittable", "resources", "worker");
  public static final TableSpec PRICES =
      TableSpec.of("prices", "request", "price").withOptional("resource", "level");
  public static final TableSpec FAILURES = TableSpec.of("failures", "time", "resource", "capacity");

  private final Inputs inputs;
  private final Table resourceTable;
  private final Optional<Table> priceTable;
  private final Optional<Table> failureTable;
  private final Set<String> resourceNames;
  private final Set<String> namesAndLabels = new LinkedHashSet<>();
  private final AmountCells amounts;
  private final Map<String, String> unitsOfCapacities;
  private final TimeCells times = new TimeCells();
  private final RowCells rows;

  ProblemReader(Table resources, Optional<Table> prices, Optional<Table> failures, Inputs inputs) {
    this.inputs = inputs;
    resourceTable = resources;
    priceTable = prices;
    failureTable = failures;
    resourceNames = resources.values("resource");
    amounts = new AmountCells(resources, "capacity");
    rows = new RowCells(amounts, times);
    unitsOfCapacities = amounts.units();
    prices.ifPresent(table -> amounts.survey(table, "level"));
    failures.ifPresent(table -> amounts.survey(table, "capacity"));
  }

  /** Reads a problem, with the form of its times and its units. */
  public static ProvisioningScenario read(Scenario scenario) {
    ProblemReader reader = of(scenario);
    Table requests = scenario.table(REQUESTS);
    reader.amounts.survey(requests, "levels");
    List<Resource> resources = reader.readResources();
    return reader.complete(
        resources,
        reader.withWorkers(
            requests,
            requests.read(row -> reader.rows.request(row, reader.namesAndLabels, false))));
  }

  /** Reads a scenario whose requests come from elsewhere, such as a job log. */
  public static ProvisioningScenario read(Scenario scenario, List<Request> requests) {
    return of(scenario).around(requests, Optional.empty());
  }

  /** Reads only the resources, as a problem with no request. */
  public static ProvisioningScenario readSite(Scenario scenario) {
    return new ProblemReader(
            scenario.table(RESOURCES), Optional.empty(), Optional.empty(), scenario.inputs())
        .around(List.of(), Optional.empty());
  }

  /** Reads the tables {@code resources} and {@code jobs}. */
  public static JobScenario readJobs(Scenario scenario) {
    ProblemReader reader = of(scenario);
    if (reader.failureTable.isPresent()) {
      throw reader
          .failureTable
          .get()
          .error("queue does not take failures. Leave the table out, or use replay.");
    }
    Table jobs = scenario.table(JobCells.JOBS);
    reader.amounts.survey(jobs, "levels");
    JobCells cells = new JobCells(jobs, reader.amounts, reader.times);
    QueueProblem problem = new QueueProblem(reader.readResources(), jobs.read(cells::read));
    return new JobScenario(problem, reader.times.zone(), reader.amounts.units());
  }

  private static ProblemReader of(Scenario scenario) {
    return new ProblemReader(
        scenario.table(RESOURCES),
        scenario.optionalTable(PRICES),
        scenario.optionalTable(FAILURES),
        scenario.inputs());
  }

  /** Returns the resources' types, in which a log's jobs are to be stated. */
  Types types() {
    return amounts.forSlurm(resourceTable.values("capacity"));
  }

  Map<String, String> units() {
    return amounts.units();
  }

  /** The failures' times must have the form of the requests': timestamps if there is a zone. */
  ProvisioningScenario around(List<Request> requests, Optional<ZoneId> zone) {
    times.expect(zone);
    return complete(readResources(), requests);
  }

  List<Resource> readResources() {
    List<Resource> resources = resourceTable.read(rows::resource);
    if (resources.isEmpty()) {
      throw resourceTable.error("there is no resource. Add a row.");
    }
    namesAndLabels.addAll(resourceNames);
    resources.forEach(resource -> namesAndLabels.addAll(resource.labels()));
    return resources;
  }

  private ProvisioningScenario complete(List<Resource> resources, List<Request> requests) {
    List<Price> prices = priceTable.map(table -> readPrices(table, requests)).orElse(List.of());
    List<Failure> failures =
        failureTable.map(table -> readFailures(table, resources)).orElse(List.of());
    warnOfPriceUnits();
    return new ProvisioningScenario(
        new ProvisioningProblem(resources, requests, prices, failures),
        times.zone(),
        amounts.units());
  }

  /** A price is for one unit, so it matters if other tables have made that unit smaller. */
  private void warnOfPriceUnits() {
    if (!resourceTable.has("price") && priceTable.isEmpty()) {
      return;
    }
    Maps.difference(unitsOfCapacities, amounts.units())
        .entriesDiffering()
        .values()
        .forEach(
            units ->
                inputs.warn(
                    resourceTable.origin()
                        + ": the capacities are in "
                        + units.leftValue()
                        + ", but other amounts need "
                        + units.rightValue()
                        + ", so prices are read per "
                        + units.rightValue()
                        + " and second. Write all amounts in "
                        + units.leftValue()
                        + " for prices per "
                        + units.leftValue()
                        + "."));
  }

  /**
   * Adds the sizes of workers. A stored scenario may use the column for something else, so a cell
   * that is no such size is left out with a warning.
   */
  private List<Request> withWorkers(Table table, List<Request> requests) {
    if (!table.has("worker")) {
      return requests;
    }
    Map<String, Request> byName = new LinkedHashMap<>(Maps.uniqueIndex(requests, Request::name));
    List<String> misfits = new ArrayList<>();
    TableAccess.INSTANCE
        .readWhatFits(
            table,
            row -> rows.withWorker(row, requireNonNull(byName.get(row.text("request")))),
            misfits::add)
        .forEach(request -> byName.put(request.name(), request));
    if (!misfits.isEmpty()) {
      inputs.warn(
          misfits.get(0)
              + " This worker is not used"
              + (misfits.size() == 1 ? "." : ", nor are " + (misfits.size() - 1) + " more."));
    }
    return List.copyOf(byName.values());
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

  private List<Failure> readFailures(Table table, List<Resource> resources) {
    Map<String, Resource> byName = Maps.uniqueIndex(resources, Resource::name);
    Map<List<Object>, Long> lines = new HashMap<>();
    List<Long> partial = new ArrayList<>();
    List<Failure> failures =
        table.read(
            row -> {
              Failure failure =
                  new Failure(
                      times.read(row, "time"),
                      row.reference("resource", resourceNames, "resource"),
                      amounts.read(row, "capacity"));
              requireFirst(
                  row, lines, List.of(failure.time(), failure.resource()), "time and resource");
              if (row.sound()
                  && failure.capacity().total() > 0
                  && !failure
                      .capacity()
                      .types()
                      .containsAll(
                          requireNonNull(byName.get(failure.resource())).capacity().types())) {
                partial.add(row.line());
              }
              return failure;
            });
    if (!partial.isEmpty()) {
      inputs.warn(
          table.origin()
              + ", line "
              + partial.get(0)
              + ": the capacity leaves out a type that the resource has, so none of that type is left. Name every type that remains.");
    }
    return failures;
  }

  private static void requireFirst(
      Row row, Map<List<Object>, Long> lines, List<Object> key, String what) {
    Long first = row.sound() ? lines.putIfAbsent(key, row.line()) : null;
    if (first != null) {
      row.reject("line " + first + " has the same " + what + ". Keep one of the two.");
    }
  }
}
