package dev.headroom.grid.io.internal;

import static dev.headroom.frontend.table.OutputTable.row;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.Rejection;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads and writes plans as tables, in the units and the form of times that their scenario has. */
public final class PlanTables {
  private static final TableSpec ALLOCATIONS =
      TableSpec.of("allocations", "request", "resource", "amount", "from", "to");
  private static final TableSpec ASSIGNMENTS =
      TableSpec.of("allocations", "request", "resource", "amount").withOptional("from", "to");
  private static final TableSpec REJECTED =
      TableSpec.of("rejected", "request").withOptional("time", "reason");

  private PlanTables() {}

  /**
   * Returns {@code allocations} and {@code rejected}, with timestamps in the zone if there is one.
   */
  public static List<OutputTable> of(ProvisioningPlan plan, Optional<ZoneId> zone) {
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
  public static List<OutputTable> of(AssignmentPlan plan, Optional<ZoneId> zone) {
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
  public static ProvisioningPlan readPlan(
      Scenario plan, Outcome outcome, Map<String, String> units) {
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
                            row.cell("amount"), text -> AmountCells.in(units, row, "amount")),
                        times.read(row, "from"),
                        times.read(row, "to")));
    return new ProvisioningPlan(outcome, allocations, readRejected(plan), Optional.empty());
  }

  /** Reads one moment's assignment, which claims this outcome. */
  public static AssignmentPlan readAssignment(
      Scenario plan, Outcome outcome, Map<String, String> units) {
    return new AssignmentPlan(
        outcome,
        plan.table(ASSIGNMENTS)
            .read(
                row ->
                    new Assignment(
                        row.text("request"),
                        row.text("resource"),
                        AmountCells.in(units, row, "amount"))),
        readRejected(plan));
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

  private static Object cell(Amount amount) {
    return amount.isPlain() ? amount.total() : amount;
  }
}
