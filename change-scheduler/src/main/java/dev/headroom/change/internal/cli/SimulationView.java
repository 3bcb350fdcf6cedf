package dev.headroom.change.internal.cli;

import com.google.common.collect.Iterables;
import dev.headroom.change.internal.solver.MessageText;
import dev.headroom.change.model.Estimate;
import dev.headroom.change.model.Policy;
import dev.headroom.change.model.PolicyCurves;
import dev.headroom.change.model.PolicyCurves.DelayPoint;
import dev.headroom.change.model.PolicyCurves.TrainingPoint;
import dev.headroom.change.model.Simulation;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The tables and pictures of a simulation. */
final class SimulationView {
  /** More lines show more runs, but crowd the chart. The table holds them all. */
  private static final int MOST_BACKLOGS_DRAWN = 10;

  private final List<Simulation> runs;
  private final PolicyCurves curves;
  private final boolean windows;

  SimulationView(List<Simulation> runs, PolicyCurves curves, boolean windows) {
    this.runs = runs;
    this.curves = curves;
    this.windows = windows;
  }

  /**
   * Returns the summary, tables and report. The verdict and the metrics are those of the first run.
   */
  Result result(Outcome outcome, boolean withCurves, boolean cutShort) {
    Simulation first = runs.get(0);
    Result result =
        new Result(outcome, "mean delay in hours", verdict(first))
            .metric("stable", first.stable())
            .metric("delay_hours", first.delayHours().mean())
            .metric("delay_margin_hours", first.delayHours().margin())
            .metric("arrived", first.arrived())
            .metric("completed", first.completed())
            .metric("backlog", first.arrived() - first.completed())
            .print(runsTable())
            .report(this::report);
    tables().forEach(result::table);
    if (withCurves) {
      result.print(inPercent(trainingTable()));
    }
    return cutShort
        ? result.note("The time ran out, so runs are shorter or fewer than was asked.")
        : result;
  }

  private static String verdict(Simulation run) {
    String subject =
        "At " + FixedPoint.text(run.scale()) + " times the rates, " + run.policy().label();
    if (!run.stable()) {
      return subject
          + " is not stable: the backlog of "
          + MessageText.list(run.growing())
          + " keeps growing.";
    } else if (Double.isNaN(run.delayHours().margin())) {
      return subject + " finished too few changes to measure their delay. Simulate for longer.";
    }
    return String.format(
        Locale.ROOT,
        "%s is stable, and a change is done %.1f +/- %.1f h after it arrives.",
        subject,
        run.delayHours().mean(),
        run.delayHours().margin());
  }

  private List<OutputTable> tables() {
    return Stream.of(runsTable(), delaysTable(), trainingTable())
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private OutputTable runsTable() {
    return OutputTable.of(
        "runs",
        List.of(
            "policy",
            "scale",
            "hours",
            "stable",
            "delay_hours",
            "margin_hours",
            "arrived",
            "completed"),
        runs,
        run ->
            OutputTable.row(
                run.policy(),
                run.scale(),
                run.hours(),
                run.stable(),
                run.delayHours().mean(),
                run.delayHours().margin(),
                run.arrived(),
                run.completed()));
  }

  private OutputTable trainingTable() {
    return OutputTable.of(
        "cross_training",
        List.of("degree", "fluid_capacity", "policy", "capacity", "margin"),
        curves.capacities(),
        point ->
            OutputTable.row(
                point.degree(),
                point.fluid(),
                point.policy(),
                point.capacity().mean(),
                point.capacity().margin()));
  }

  private Report report() {
    Report report =
        Findings.of(new Report()).obstacles(unfinished()).remedies(betterPolicies()).report();
    for (boolean timed : List.of(true, false)) {
      List<Simulation> points =
          curves.delays().stream()
              .filter(point -> point.windows() == timed)
              .map(DelayPoint::run)
              .toList();
      if (!points.isEmpty() && (windows || !timed)) {
        report.chart(delays(timed ? "Delay with windows" : "Delay without windows", points));
      }
    }
    if (!curves.capacities().isEmpty()) {
      report.chart(training());
    }
    if (runs.stream().mapToDouble(Simulation::scale).distinct().count() > 1) {
      report.chart(delays("Delay against arrival rate", runs));
    }
    report.chart(backlogs());
    tables().forEach(table -> report.table(inPercent(table)));
    return report;
  }

  private static OutputTable inPercent(OutputTable table) {
    return Shown.withShares(table, "degree", "load");
  }

  private Ranking unfinished() {
    Ranking ranking =
        Ranking.of("Changes left unfinished where the backlog keeps growing").alternatives();
    for (Simulation run : runs) {
      if (!run.stable()) {
        ranking.add(
            name(run),
            (double) (run.arrived() - run.completed()),
            "of " + MessageText.list(run.growing()));
      }
    }
    return ranking;
  }

  /** Sets the first run against the other policies at the same rates. */
  private Ranking betterPolicies() {
    Simulation first = runs.get(0);
    Ranking ranking = Ranking.of("Hours of delay that another policy saves").alternatives();
    for (Simulation run : runs) {
      if (run.stable() && run.scale() == first.scale()) {
        ranking.add(
            name(run),
            first.delayHours().mean() - run.delayHours().mean(),
            "down to " + Words.roughly(run.delayHours().mean()) + " h");
      }
    }
    return ranking;
  }

  private static String name(Simulation run) {
    return run.policy().label() + " at " + FixedPoint.text(run.scale()) + " times the rates";
  }

  private OutputTable delaysTable() {
    return OutputTable.of(
        "delays",
        List.of("windows", "policy", "load", "scale", "stable", "delay_hours", "margin_hours"),
        curves.delays(),
        point -> {
          Simulation run = point.run();
          return OutputTable.row(
              point.windows(),
              run.policy(),
              point.load(),
              run.scale(),
              run.stable(),
              run.delayHours().mean(),
              run.delayHours().margin());
        });
  }

  private static LineChart delays(String title, List<Simulation> points) {
    LineChart chart =
        LineChart.of(title, Axis.number("multiple of the rates"), Axis.log("mean delay in hours"))
            .caption(
                "Bands are 95% confidence intervals. A curve ends where its policy is no longer stable.");
    for (Policy policy : Policy.values()) {
      List<Simulation> stable =
          points.stream()
              .filter(run -> run.policy() == policy && run.stable())
              .sorted(Comparator.comparingDouble(Simulation::scale))
              .toList();
      band(chart, policy, stable, Simulation::scale, Simulation::delayHours);
    }
    return chart;
  }

  private LineChart training() {
    LineChart chart =
        LineChart.of(
                "Capacity against cross-training",
                Axis.share("share of all possible skills"),
                Axis.number("multiple of the rates").fitted())
            .caption(
                "The highest stable rate, with its 95% confidence interval. No policy can beat the fluid capacity.");
    for (Policy policy : Policy.values()) {
      List<TrainingPoint> points =
          curves.capacities().stream().filter(point -> point.policy() == policy).toList();
      band(chart, policy, points, TrainingPoint::degree, TrainingPoint::capacity);
    }
    Policy any = curves.capacities().get(0).policy();
    List<TrainingPoint> degrees =
        curves.capacities().stream().filter(point -> point.policy() == any).toList();
    return chart.bound(
        Series.of("fluid capacity", degrees, TrainingPoint::degree, TrainingPoint::fluid));
  }

  private LineChart backlogs() {
    LineChart chart =
        LineChart.of("Backlog over time", Axis.number("hours"), Axis.number("unfinished changes"))
            .caption("A stable policy's backlog wanders; an unstable one's climbs.");
    for (Simulation run : Iterables.limit(runs, MOST_BACKLOGS_DRAWN)) {
      double step = run.hours() / Math.max(1, run.backlog().size());
      double[] backlog = run.backlog().stream().mapToDouble(Double::doubleValue).toArray();
      chart.line(
          Series.evenly(
              run.policy().label() + " at " + FixedPoint.text(run.scale()), step, step, backlog));
    }
    return chart;
  }

  private static <T> void band(
      LineChart chart,
      Policy policy,
      List<T> points,
      ToDoubleFunction<T> x,
      Function<T, Estimate> y) {
    List<Estimate> estimates = points.stream().map(y).toList();
    if (!points.isEmpty()) {
      chart.line(
          Series.of(
              policy.label(),
              points.stream().mapToDouble(x).toArray(),
              estimates.stream().mapToDouble(Estimate::mean).toArray()),
          estimates.stream()
              .mapToDouble(
                  value ->
                      value.mean() > value.margin() ? value.mean() - value.margin() : Double.NaN)
              .toArray(),
          estimates.stream().mapToDouble(value -> value.mean() + value.margin()).toArray());
    }
  }
}
