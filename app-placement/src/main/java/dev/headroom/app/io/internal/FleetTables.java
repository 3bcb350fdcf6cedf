package dev.headroom.app.io.internal;

import dev.headroom.app.model.FleetEntry;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineType;
import dev.headroom.app.model.SizingPlan;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** The tables that only sizing has: what can be bought, and the fleet. */
public final class FleetTables {
  static final String PRICE = "price";
  static final TableSpec MACHINE_TYPES =
      TableSpec.of("machine_types", "type", "cpu", "memory")
          .withOptional(PRICE, "max_count", "zone", "labels");
  private static final TableSpec FLEET = TableSpec.of("fleet", "machine", "type", "decision");

  private FleetTables() {}

  static double price(Row row) {
    return row.optional(PRICE, Row::nonNegative).orElse(1.0);
  }

  static MachineType type(Row row, Machine machine, Set<String> owned) {
    if (owned.contains(machine.name())) {
      row.reject("type", "is also a machine's name. Rename one of them.");
    }
    return new MachineType(
        machine,
        price(row),
        row.has("max_count") ? OptionalInt.of(row.count("max_count")) : OptionalInt.empty());
  }

  /** Returns a plan's fleet, and the tables of its transition. */
  public static List<OutputTable> tables(SizingPlan plan) {
    List<OutputTable> tables = new ArrayList<>();
    tables.add(
        Columns.required(
            FLEET,
            plan.fleet(),
            entry -> OutputTable.row(entry.machine(), entry.type(), entry.decision())));
    tables.addAll(PlanWriter.tables(plan.transition()));
    return tables;
  }

  /** Reads a plan. One that claims a price and is feasible also claims to serve all demand. */
  public static SizingPlan read(Scenario tables, Outcome outcome) {
    TableAccess.INSTANCE.expect(tables, PlanReader.LOADS);
    List<FleetEntry> fleet =
        tables
            .table(FLEET)
            .read(
                row ->
                    new FleetEntry(
                        row.text("machine"),
                        row.cell("type"),
                        row.choice("decision", FleetEntry.Decision.class)));
    boolean claimsAll = outcome.status() != Status.INFEASIBLE && !Double.isNaN(outcome.objective());
    Outcome served =
        claimsAll
            ? new Outcome(outcome.algorithm(), Status.OPTIMAL, 1, 1, outcome.elapsed())
            : Outcome.unclaimed();
    return new SizingPlan(outcome, fleet, PlanReader.read(tables, served));
  }
}
