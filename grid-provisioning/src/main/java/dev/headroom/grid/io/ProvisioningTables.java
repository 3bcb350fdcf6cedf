package dev.headroom.grid.io;

import static dev.headroom.frontend.table.OutputTable.row;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.grid.io.internal.PlanTables;
import dev.headroom.grid.io.internal.ProblemReader;
import dev.headroom.grid.io.internal.TimeCells;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes scenarios and plans as tables. */
public final class ProvisioningTables {
  private ProvisioningTables() {}

  /** Reads a problem. Timestamps become seconds since 1970. */
  public static ProvisioningProblem readProblem(Scenario scenario) {
    return ProblemReader.read(scenario).problem();
  }

  /** Reads a problem whose requests come from elsewhere, such as a {@link JobLog}. */
  public static ProvisioningProblem readProblem(Scenario scenario, List<Request> requests) {
    return ProblemReader.read(scenario, requests).problem();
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
                        && each.maxMoves().isEmpty()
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

  /** Returns {@code allocations} and {@code rejected}, with times in seconds. */
  public static List<OutputTable> planTables(ProvisioningPlan plan) {
    return PlanTables.of(plan, Optional.empty());
  }

  /** Returns {@code allocations} and {@code rejected}, with seconds since 1970 as timestamps. */
  public static List<OutputTable> planTables(ProvisioningPlan plan, ZoneId zone) {
    return PlanTables.of(plan, Optional.of(zone));
  }

  /** Returns {@code allocations}, without times, and {@code rejected}. */
  public static List<OutputTable> planTables(AssignmentPlan plan) {
    return PlanTables.of(plan, Optional.empty());
  }

  /** Reads a replay's plan, which claims this outcome. Its amounts have no units. */
  public static ProvisioningPlan readPlan(Scenario tables, Outcome outcome) {
    return PlanTables.readPlan(tables, outcome, Map.of());
  }

  /** Reads one moment's assignment, which claims this outcome. Its amounts have no units. */
  public static AssignmentPlan readAssignment(Scenario tables, Outcome outcome) {
    return PlanTables.readAssignment(tables, outcome, Map.of());
  }

  private static List<@Nullable Object> requestRow(Request request) {
    return row(
        request.name(),
        seconds(request.start()),
        seconds(request.end()),
        request.levels(),
        request.booked() == request.start() ? null : seconds(request.booked()),
        request.maxMoves().isPresent() ? request.maxMoves().getAsInt() : null,
        request.splittable(),
        request.resources());
  }

  private static Object seconds(double time) {
    return TimeCells.cell(time, Optional.empty());
  }
}
