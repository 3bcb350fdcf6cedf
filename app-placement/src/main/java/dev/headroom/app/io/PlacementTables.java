package dev.headroom.app.io;

import dev.headroom.app.io.internal.ScenarioReader;
import dev.headroom.app.model.Action;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.DemandSeries;
import dev.headroom.app.model.Interruption;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Shortfall;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Violation;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the tables of scenarios and plans. */
public final class PlacementTables {
  private static final TableSpec LOADS =
      TableSpec.of("placement", "application", "machine", "load");
  private static final TableSpec ACTIONS =
      TableSpec.of("actions", "step", "action", "application", "machine");
  private static final TableSpec UNMET =
      TableSpec.of("unmet", "application", "shortfall", "reason");
  private static final TableSpec INTERRUPTIONS =
      TableSpec.of("interruptions", "application", "from_step", "to_step");
  private static final TableSpec REPAIRS = TableSpec.of("repairs", "rule", "message");
  private static final TableSpec BROKEN_RULES = TableSpec.of("broken_rules", "rule", "message");

  private PlacementTables() {}

  /**
   * Reads one cycle's problem.
   *
   * @param resources the columns of both machines and applications that are further resources
   */
  public static PlacementProblem readProblem(Scenario scenario, String... resources) {
    return ScenarioReader.ofCycle(scenario, List.of(resources)).problem();
  }

  /** Reads a problem and its demand table. Without that table the series has no cycles. */
  public static DemandSeries readSeries(Scenario scenario, String... resources) {
    return ScenarioReader.ofSeries(scenario, List.of(resources)).series();
  }

  /** Reads a plan, of which only the placement table must be there. */
  public static PlacementPlan readPlan(Scenario tables, Outcome outcome) {
    return new PlacementPlan(
        outcome,
        tables
            .table(LOADS)
            .read(
                row ->
                    new Assignment(
                        row.text("application"), row.text("machine"), row.number("load"))),
        ScenarioReader.optional(
            tables,
            ACTIONS,
            row ->
                new Action(
                    row.count("step"),
                    row.choice("action", Action.Kind.class),
                    row.text("application"),
                    row.text("machine"))),
        ScenarioReader.optional(
            tables,
            UNMET,
            row ->
                new Shortfall(
                    row.text("application"), row.number("shortfall"), row.cell("reason"))),
        ScenarioReader.optional(
            tables,
            INTERRUPTIONS,
            row ->
                new Interruption(
                    row.text("application"), row.count("from_step"), row.count("to_step"))),
        ScenarioReader.optional(tables, REPAIRS, PlacementTables::violation),
        ScenarioReader.optional(tables, BROKEN_RULES, PlacementTables::violation));
  }

  /** Returns a problem's tables, without the optional columns and tables that it does not use. */
  public static List<OutputTable> problemTables(PlacementProblem problem) {
    List<OutputTable> tables = new ArrayList<>();
    Set<String> resources = new TreeSet<>();
    problem.machines().forEach(machine -> resources.addAll(machine.resources().keySet()));
    problem
        .applications()
        .forEach(application -> resources.addAll(application.resources().keySet()));
    tables.add(machines(problem.machines(), resources));
    tables.add(applications(problem.applications(), resources));
    if (!problem.placement().isEmpty()) {
      tables.add(
          table(
              ScenarioReader.PLACEMENT,
              problem.placement(),
              item -> OutputTable.row(item.application(), item.machine())));
    }
    if (!problem.restrictions().isEmpty()) {
      tables.add(
          table(
              ScenarioReader.RESTRICTIONS,
              problem.restrictions(),
              item -> OutputTable.row(item.application(), item.machine(), item.allowed())));
    }
    return tables;
  }

  /** Returns the tables of a series's problem, and its demand. */
  public static List<OutputTable> seriesTables(DemandSeries series) {
    List<OutputTable> tables = problemTables(series.problem());
    tables.add(
        table(
            ScenarioReader.DEMAND,
            series.demand(),
            item -> OutputTable.row(item.cycle(), item.application(), item.cpuDemand())));
    return tables;
  }

  /**
   * Returns a plan's placement, actions and unmet demand, and those other tables that have rows.
   */
  public static List<OutputTable> planTables(PlacementPlan plan) {
    List<OutputTable> tables = new ArrayList<>();
    tables.add(
        table(
            LOADS,
            plan.placement(),
            item -> OutputTable.row(item.application(), item.machine(), item.load())));
    tables.add(
        table(
            ACTIONS,
            plan.actions(),
            item -> OutputTable.row(item.step(), item.kind(), item.application(), item.machine())));
    tables.add(
        table(
            UNMET,
            plan.unmet(),
            item -> OutputTable.row(item.application(), item.amount(), item.reason())));
    Stream.of(
            table(
                INTERRUPTIONS,
                plan.interruptions(),
                item -> OutputTable.row(item.application(), item.fromStep(), item.toStep())),
            table(REPAIRS, plan.repairs(), item -> OutputTable.row(item.rule(), item.message())),
            table(
                BROKEN_RULES,
                plan.brokenRules(),
                item -> OutputTable.row(item.rule(), item.message())))
        .filter(table -> !table.rows().isEmpty())
        .forEach(tables::add);
    return tables;
  }

  private static OutputTable machines(List<Machine> machines, Set<String> resources) {
    Columns<Machine> columns =
        new Columns<>(machines)
            .always("machine", Machine::name)
            .always("cpu", Machine::cpu)
            .always("memory", Machine::memory)
            .unlessAll("", "zone", Machine::zone)
            .unlessAll(Set.of(), "labels", Machine::labels)
            .unlessAll(MachineState.ACTIVE, "state", Machine::state);
    resources.forEach(
        name -> columns.always(name, machine -> machine.resources().getOrDefault(name, 0.0)));
    return columns.table(ScenarioReader.MACHINES.name());
  }

  private static OutputTable applications(List<Application> applications, Set<String> resources) {
    Columns<Application> columns =
        new Columns<>(applications)
            .always("application", Application::name)
            .always("cpu_demand", Application::cpuDemand)
            .always("memory", Application::memory)
            .unlessAll(0, "min_instances", Application::minInstances)
            .unlessAll(OptionalInt.empty(), "max_instances", Application::maxInstances)
            .unlessAll(1, "instances_per_machine", Application::instancesPerMachine)
            .unlessAll(OptionalDouble.empty(), "cpu_per_instance", Application::cpuPerInstance)
            .unlessAll(0.0, "cpu_reserved", Application::cpuReserved)
            .unlessAll(1.0, "priority", Application::priority)
            .unlessAll(Set.of(), "requires", Application::requires)
            .unlessAll(0, "min_zones", Application::minZones)
            .unlessAll(Set.of(), "avoid", Application::avoid)
            .unlessAll(false, "pinned", Application::pinned);
    resources.forEach(
        name ->
            columns.always(name, application -> application.resources().getOrDefault(name, 0.0)));
    return columns.table(ScenarioReader.APPLICATIONS.name());
  }

  private static Violation violation(Row row) {
    return new Violation(row.text("rule"), row.cell("message"));
  }

  private static <T> OutputTable table(
      TableSpec spec, List<T> items, Function<T, List<@Nullable Object>> toRow) {
    return OutputTable.of(spec.name(), spec.required(), items, toRow);
  }
}
