package dev.headroom.grid.io;

import static dev.headroom.frontend.table.OutputTable.row;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads and writes scenarios and plans as tables. */
public final class ProvisioningTables {
  private static final TableSpec ALLOCATIONS =
      TableSpec.of("allocations", "request", "resource", "amount", "from", "to");
  private static final TableSpec ASSIGNMENTS =
      TableSpec.of("allocations", "request", "resource", "amount").withOptional("from", "to");
  private static final TableSpec REJECTED =
      TableSpec.of("rejected", "request").withOptional("time", "reason");

  private ProvisioningTables() {}

  /** Reads a problem. Timestamps become seconds since 1970. */
  public static ProvisioningProblem readProblem(Scenario scenario) {
    return read(scenario).problem();
  }

  /** Reads a problem, with the form of its times and its units. */
  public static ProvisioningScenario read(Scenario scenario) {
    return reader(scenario).read(scenario.table(ProblemReader.REQUESTS));
  }

  /** Reads a scenario whose requests come from elsewhere, such as a {@link JobLog}. */
  public static ProvisioningScenario read(Scenario scenario, List<Request> requests) {
    return reader(scenario).read(requests);
  }

  /**
   * Reads the tables that the inputs take from single files, for requests from elsewhere. Empty if
   * resources are not among them.
   */
  public static Optional<ProvisioningScenario> read(Inputs inputs, List<Request> requests) {
    Function<TableSpec, Optional<Table>> open =
        spec -> inputs.overrides().table(spec.name()).map(file -> Table.open(file, spec, inputs));
    return open.apply(ProblemReader.RESOURCES)
        .map(
            resources ->
                new ProblemReader(
                        resources,
                        open.apply(ProblemReader.PRICES),
                        open.apply(ProblemReader.FAILURES))
                    .read(requests));
  }

  /**
   * Returns a problem's tables, with times in seconds. Tables and columns that it does not use are
   * left out.
   */
  public static List<OutputTable> problemTables(ProvisioningProblem problem) {
    List<OutputTable> tables = new ArrayList<>();
    tables.add(
        OutputTable.of(
            "resources",
            ProblemReader.RESOURCES.columns(),
            problem.resources(),
            each -> row(each.name(), each.capacity(), each.price())));
    boolean simple =
        problem.requests().stream()
            .allMatch(
                each ->
                    each.booked() == each.start()
                        && each.maxMoves() == Request.UNLIMITED_MOVES
                        && !each.splittable()
                        && each.resources().isEmpty());
    List<String> columns =
        simple ? ProblemReader.REQUESTS.required() : ProblemReader.REQUESTS.columns();
    tables.add(
        OutputTable.of(
            "requests",
            columns,
            problem.requests(),
            each -> requestRow(each).subList(0, columns.size())));
    if (!problem.prices().isEmpty()) {
      tables.add(
          OutputTable.of(
              "prices",
              List.of("request", "resource", "level", "price"),
              problem.prices(),
              each -> row(each.request(), each.resource(), each.level(), each.price())));
    }
    if (!problem.failures().isEmpty()) {
      tables.add(
          OutputTable.of(
              "failures",
              ProblemReader.FAILURES.columns(),
              problem.failures(),
              each -> row(seconds(each.time()), each.resource(), each.capacity())));
    }
    return tables;
  }

  /**
   * Returns {@code allocations} and {@code rejected}, with timestamps in the zone if there is one.
   */
  public static List<OutputTable> planTables(ProvisioningPlan plan, Optional<ZoneId> zone) {
    return List.of(
        OutputTable.of(
            ALLOCATIONS.name(),
            ALLOCATIONS.required(),
            plan.allocations(),
            each ->
                row(
                    each.request(),
                    each.resource(),
                    cell(each.amount()),
                    TimeCells.cell(each.from(), zone),
                    TimeCells.cell(each.to(), zone))),
        rejectedTable(plan.rejected(), zone));
  }

  /** Returns {@code allocations}, without times, and {@code rejected}. */
  public static List<OutputTable> planTables(AssignmentPlan plan, Optional<ZoneId> zone) {
    return List.of(
        OutputTable.of(
            ASSIGNMENTS.name(),
            ASSIGNMENTS.required(),
            plan.allocations(),
            each -> row(each.request(), each.resource(), cell(each.amount()))),
        rejectedTable(plan.rejected(), zone));
  }

  /** Returns whether a plan's allocations have times, as a replay's do. */
  public static boolean hasTimes(Scenario plan) {
    Table allocations = plan.table(ASSIGNMENTS);
    return allocations.has("from") || allocations.has("to");
  }

  /** Reads a replay's plan, which claims this outcome. */
  public static ProvisioningPlan readPlan(Scenario plan, Outcome outcome) {
    TimeCells times = new TimeCells();
    Map<String, String> names = new HashMap<>();
    Map<String, Amount> amounts = new HashMap<>();
    List<Allocation> allocations =
        plan.table(ALLOCATIONS)
            .read(
                row ->
                    new Allocation(
                        names.computeIfAbsent(row.text("request"), name -> name),
                        names.computeIfAbsent(row.text("resource"), name -> name),
                        amounts.computeIfAbsent(
                            row.cell("amount"), text -> AmountCells.bare(row, "amount")),
                        times.read(row, "from"),
                        times.read(row, "to")));
    return ProvisioningPlan.of(outcome, allocations, readRejected(plan));
  }

  /** Reads one moment's assignment, which claims this outcome. */
  public static AssignmentPlan readAssignment(Scenario plan, Outcome outcome) {
    return new AssignmentPlan(
        outcome,
        plan.table(ASSIGNMENTS)
            .read(
                row ->
                    new Assignment(
                        row.text("request"),
                        row.text("resource"),
                        AmountCells.bare(row, "amount"))),
        readRejected(plan));
  }

  private static ProblemReader reader(Scenario scenario) {
    return new ProblemReader(
        scenario.table(ProblemReader.RESOURCES),
        scenario.optionalTable(ProblemReader.PRICES),
        scenario.optionalTable(ProblemReader.FAILURES));
  }

  private static List<Rejection> readRejected(Scenario plan) {
    TimeCells times = new TimeCells();
    return plan.optionalTable(REJECTED)
        .map(
            table ->
                table.read(
                    row ->
                        Rejection.of(
                            row.text("request"),
                            row.optional("time", times::read).orElse(Double.NaN),
                            row.cell("reason"))))
        .orElse(List.of());
  }

  private static OutputTable rejectedTable(List<Rejection> rejected, Optional<ZoneId> zone) {
    return OutputTable.of(
        REJECTED.name(),
        REJECTED.columns(),
        rejected,
        each -> row(each.request(), TimeCells.cell(each.time(), zone), each.reason()));
  }

  private static List<@Nullable Object> requestRow(Request request) {
    return row(
        request.name(),
        seconds(request.start()),
        seconds(request.end()),
        request.levels(),
        request.booked() == request.start() ? null : seconds(request.booked()),
        request.maxMoves() == Request.UNLIMITED_MOVES ? null : request.maxMoves(),
        request.splittable(),
        request.resources());
  }

  private static Object seconds(double time) {
    return TimeCells.cell(time, Optional.empty());
  }

  private static Object cell(Amount amount) {
    return amount.isPlain() ? amount.total() : amount;
  }
}
