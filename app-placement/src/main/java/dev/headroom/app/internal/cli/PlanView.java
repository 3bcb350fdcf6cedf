package dev.headroom.app.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.headroom.app.io.PlacementTables;
import dev.headroom.app.model.Action;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Shortfall;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Turns one plan into its summary, tables and report. */
final class PlanView {
  private final PlacementProblem problem;
  private final PlacementPlan plan;
  private final Optional<String> cpuUnit;
  private final ReasonWords words;
  private final Map<String, String> units = new HashMap<>();
  private final Map<String, OutputTable> tables = new LinkedHashMap<>();

  PlanView(PlacementProblem problem, PlacementPlan plan, Optional<String> cpuUnit) {
    this.problem = problem;
    this.plan = plan;
    this.cpuUnit = cpuUnit;
    words = new ReasonWords(problem);
    cpuUnit.ifPresent(unit -> units.put("cpu_reserved", unit));
    PlacementTables.planTables(plan).forEach(table -> tables.put(table.name(), table));
  }

  /** Names the unit of memory wherever missing room is told. */
  PlanView withMemoryUnit(Optional<String> memoryUnit) {
    memoryUnit.ifPresent(unit -> units.put("memory", unit));
    return this;
  }

  Result result() {
    Verdict verdict = new Verdict(problem, plan, units);
    Result result =
        Shown.asShare(
            new Result(
                plan.outcome(),
                verdict.weighted() ? "share served, by priority" : "share served",
                verdict.headline()));
    int unplaced = Verdict.instances(plan.unplaced().stream());
    int leftRunning =
        Verdict.instances(plan.unplaced().stream().filter(entry -> !entry.leftOn().isEmpty()));
    long starts =
        plan.actions().stream().filter(action -> action.kind() == Action.Kind.START).count();
    int steps = plan.actions().stream().mapToInt(Action::step).max().orElse(0);
    BigDecimal demand = sum(problem.applications().stream().mapToDouble(Application::cpuDemand));
    BigDecimal shortfall = sum(plan.unmet().stream().mapToDouble(Shortfall::amount));
    MachineUse use = MachineUse.of(problem, plan.placement());
    result
        .metric("changes", plan.changes())
        .metric("starts", starts)
        .metric("stops", plan.changes() - starts)
        .metric("steps", steps)
        .metric("instances", plan.placement().size())
        .metric("demand", demand.doubleValue())
        .metric("served", demand.subtract(shortfall).doubleValue())
        .metric("shortfall", shortfall.doubleValue())
        .metric("utilisation", use.utilisation())
        .metric("imbalance", use.imbalance())
        .metric("interruptions", plan.interruptions().size())
        .metric("repairs", plan.repairs().size())
        .metric("unplaced", unplaced)
        .metric("left_running", leftRunning)
        .metric("caveats", plan.caveats().size())
        .figure("starts", starts)
        .figure("stops", plan.changes() - starts)
        .figure("steps", steps)
        .figure("instances", plan.placement().size())
        .figure("CPU in use", Words.percent(use.utilisation()));
    cpuUnit.ifPresent(unit -> result.metric("cpu_unit", unit).figure("CPU unit", unit));
    if (unplaced > 0) {
      result.figure("without a place", unplaced).figure("left running", leftRunning);
    }
    verdict.notes().forEach(result::note);
    tables.values().forEach(result::table);
    Stream.of("unplaced", "unmet", "actions")
        .filter(tables::containsKey)
        .map(this::table)
        .filter(table -> !table.rows().isEmpty())
        .forEach(result::print);
    return result.report(() -> report(use));
  }

  private Report report(MachineUse after) {
    Report report = new Report();
    new PlanFindings(words, report).add(plan, cpuUnit);
    if (!plan.unplaced().isEmpty()) {
      report.leftOut("Instances without a place", table("unplaced"));
    }
    if (plan.unplaced().isEmpty() || !plan.unmet().isEmpty()) {
      report.leftOut("Unmet demand", table("unmet"));
    }
    if (!plan.brokenRules().isEmpty()) {
      report.leftOut("Hard rules not met", table("broken_rules"));
    }
    PlanCharts.addTo(report, problem, plan, after);
    Stream.of("actions", "caveats", "interruptions", "repairs", "placement")
        .filter(tables::containsKey)
        .map(this::table)
        .forEach(report::table);
    return report;
  }

  /** Returns a table as people read it. */
  private OutputTable table(String name) {
    return words.in(requireNonNull(tables.get(name)));
  }

  private static BigDecimal sum(DoubleStream amounts) {
    return amounts.mapToObj(FixedPoint::decimal).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
