package dev.headroom.grid.io.internal;

import static dev.headroom.frontend.table.OutputTable.row;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.Rejection;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes plans as the tables that {@link PlanReader} reads. */
public final class PlanWriter {
  private PlanWriter() {}

  /**
   * Returns {@code allocations} and {@code rejected}, with timestamps in the zone if there is one.
   */
  public static List<OutputTable> tables(ProvisioningPlan plan, Optional<ZoneId> zone) {
    List<String> columns =
        columns(PlanReader.ALLOCATIONS, plan.allocations().stream().map(Allocation::devices));
    return List.of(
        OutputTable.of(
            PlanReader.ALLOCATIONS.name(),
            columns,
            plan.allocations(),
            each ->
                row(
                        each.request(),
                        each.resource(),
                        cell(each.amount()),
                        TimeCells.cell(each.from(), zone),
                        TimeCells.cell(each.to(), zone),
                        each.devices())
                    .subList(0, columns.size())),
        rejectedTable(plan.rejected(), zone));
  }

  /** Returns {@code allocations}, without times, and {@code rejected}. */
  public static List<OutputTable> tables(AssignmentPlan plan, Optional<ZoneId> zone) {
    List<String> columns =
        columns(PlanReader.ASSIGNMENTS, plan.allocations().stream().map(Assignment::devices));
    return List.of(
        OutputTable.of(
            PlanReader.ASSIGNMENTS.name(),
            columns,
            plan.allocations(),
            each ->
                row(each.request(), each.resource(), cell(each.amount()), each.devices())
                    .subList(0, columns.size())),
        rejectedTable(plan.rejected(), zone));
  }

  /** Returns the required columns, and {@code devices} if some row names one. */
  private static List<String> columns(TableSpec spec, Stream<List<Integer>> devices) {
    return devices.allMatch(List::isEmpty)
        ? spec.required()
        : Stream.concat(spec.required().stream(), Stream.of("devices")).toList();
  }

  private static OutputTable rejectedTable(List<Rejection> rejected, Optional<ZoneId> zone) {
    return OutputTable.of(
        PlanReader.REJECTED.name(),
        PlanReader.REJECTED.columns(),
        rejected,
        each -> row(each.request(), TimeCells.cell(each.time(), zone), each.reason()));
  }

  /** Returns an amount as a cell: a number if it is plain. */
  public static Object cell(Amount amount) {
    return amount.isPlain() ? amount.total() : amount;
  }
}
