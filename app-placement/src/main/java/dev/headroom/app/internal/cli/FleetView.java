package dev.headroom.app.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dev.headroom.app.io.internal.FleetTables;
import dev.headroom.app.model.Action;
import dev.headroom.app.model.FleetEntry.Decision;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineType;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Resident;
import dev.headroom.app.model.SizingOptions;
import dev.headroom.app.model.SizingPlan;
import dev.headroom.app.model.SizingProblem;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.Chart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns a sized fleet into its summary, tables and report. */
final class FleetView {
  private static final int MOST_NOTED_RULES = 5;

  /** The tables that say what a fleet does not hold, with their titles. */
  private static final Map<String, String> LEFT_OUT =
      ImmutableMap.of("unplaced", "Instances without a place", "unmet", "Unmet demand");

  private final SizingProblem problem;
  private final SizingOptions options;
  private final SizingPlan plan;
  private final List<OutputTable> tables;
  private final double priceBefore;
  private final ReasonWords words;

  FleetView(SizingProblem problem, SizingOptions options, SizingPlan plan) {
    this.problem = problem;
    this.options = options;
    this.plan = plan;
    tables = FleetTables.tables(plan);
    words = new ReasonWords(problem.cluster());
    priceBefore =
        problem.cluster().machines().stream()
            .map(machine -> FixedPoint.decimal(problem.price(machine.name())))
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
  }

  Result result() {
    PlacementPlan transition = plan.transition();
    Result result = new Result(plan.outcome(), "price", verdict());
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("machines", count(Decision.KEEP) + count(Decision.ADD));
    figures.put("kept", count(Decision.KEEP));
    figures.put("removed", count(Decision.REMOVE));
    figures.put("added", count(Decision.ADD));
    figures.put("price before", priceBefore);
    figures.put("changes", transition.changes());
    figures.put("steps", transition.actions().stream().mapToInt(Action::step).max().orElse(0));
    figures.forEach(
        (name, value) -> result.figure(name, value).metric(name.replace(' ', '_'), value));
    result.metric("interruptions", transition.interruptions().size());
    transition.brokenRules().stream()
        .limit(MOST_NOTED_RULES)
        .forEach(
            rule ->
                result.note("Not met, " + rule.rule().replace('_', ' ') + ": " + rule.message()));
    if (!transition.interruptions().isEmpty()) {
      result.note(
          "The steps interrupt "
              + Words.count(transition.interruptions().size(), "application")
              + ": see the table interruptions. With --spare, steps have more room.");
    }
    if (!transition.caveats().isEmpty()) {
      result.note(
          "The plan changes applications with constraints that are not modelled: see the table caveats.");
    }
    if (count(Decision.ADD) > 0
        && problem.cluster().rules().stream().anyMatch(Resident.class::isInstance)) {
      result.note(
          "Added machines keep no room for resident applications, such as DaemonSet pods. In machine_types, give the capacity that those leave free.");
    }
    tables.forEach(result::table);
    tables.stream()
        .filter(
            table ->
                !table.rows().isEmpty()
                    && (table.name().equals("fleet") || LEFT_OUT.containsKey(table.name())))
        .map(words::in)
        .forEach(result::print);
    return result.report(this::report);
  }

  private int count(Decision decision) {
    return plan.machines(decision).size();
  }

  private String verdict() {
    String spare = options.spare() == 0 ? "" : " with " + Words.percent(options.spare()) + " spare";
    if (plan.status() == Status.INFEASIBLE) {
      String limit =
          options.maxChanges().isPresent()
              ? " within " + Words.count(options.maxChanges().getAsInt(), "change")
              : "";
      return (plan.proved()
              ? "No fleet holds everything"
              : "No fleet was found that holds everything")
          + spare
          + limit
          + ". This plan gives up no machine that can be kept, and places what it can. Offer more or larger machine_types.";
    }
    return String.format(
        Locale.ROOT,
        "Everything fits on %s%s, at a price of %s: keep %,d, remove %,d and add %,d.",
        Words.count(count(Decision.KEEP) + count(Decision.ADD), "machine"),
        spare,
        Formats.amount(plan.objective()),
        count(Decision.KEEP),
        count(Decision.REMOVE),
        count(Decision.ADD));
  }

  private Report report() {
    Report report = new Report();
    new PlanFindings(words, report).add(plan.transition(), Optional.empty());
    Findings.of(report).remedies(savings());
    tables.stream()
        .filter(table -> LEFT_OUT.containsKey(table.name()) && !table.rows().isEmpty())
        .forEach(
            table -> report.leftOut(requireNonNull(LEFT_OUT.get(table.name())), words.in(table)));
    report.chart(priceChart());
    PlacementProblem during = problem.during(plan.fleet());
    PlanCharts.addTo(
        report, during, plan.transition(), MachineUse.of(during, plan.transition().placement()));
    tables.stream().filter(table -> !LEFT_OUT.containsKey(table.name())).forEach(report::table);
    return report;
  }

  /** Groups the machines to give up by their size, since a fleet has few sizes and many names. */
  private Ranking savings() {
    Set<String> removed = Set.copyOf(plan.machines(Decision.REMOVE));
    Map<String, List<String>> bySize = new LinkedHashMap<>();
    for (Machine machine : problem.cluster().machines()) {
      if (removed.contains(machine.name())) {
        String size =
            Words.number(machine.cpu())
                + " CPU and "
                + Words.number(machine.memory())
                + " of memory";
        bySize.computeIfAbsent(size, unused -> new ArrayList<>()).add(machine.name());
      }
    }
    Ranking ranking = Ranking.of("Price saved by the machines to give up");
    if (count(Decision.ADD) > 0) {
      ranking.caption(
          "Before the price of the " + Words.count(count(Decision.ADD), "machine") + " to add.");
    }
    bySize.forEach(
        (size, names) ->
            ranking.add(
                "Remove "
                    + (names.size() == 1 ? names.get(0) : Words.count(names.size(), "machine")),
                names.stream().mapToDouble(problem::price).sum(),
                (names.size() == 1 ? "with " : "each with ") + size));
    return ranking;
  }

  private Chart priceChart() {
    double kept = plan.machines(Decision.KEEP).stream().mapToDouble(problem::price).sum();
    double removed = plan.machines(Decision.REMOVE).stream().mapToDouble(problem::price).sum();
    BarChart chart =
        BarChart.of("Price before and after", List.of("before", "after"), Axis.number("price"))
            .bars("kept", new double[] {kept, kept})
            .bars("removed", new double[] {removed, 0});
    for (MachineType type : problem.types()) {
      long bought = plan.fleet().stream().filter(entry -> entry.type().equals(type.name())).count();
      if (bought > 0) {
        chart =
            chart.bars(
                "added: " + bought + " of " + type.name(), new double[] {0, bought * type.price()});
      }
    }
    chart =
        chart
            .stacked()
            .categoryLabel("fleet")
            .caption("No fleet that holds everything costs less than the lower bound.");
    return Double.isNaN(plan.bound()) ? chart : chart.level("lower bound", plan.bound());
  }
}
