package dev.headroom.app.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.headroom.app.internal.sim.PaperFigure;
import dev.headroom.app.internal.sim.PlanStatistics;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Collects a simulation's plans, and turns them into a summary, tables and a report with a curve
 * for each algorithm.
 */
final class SimulationView {
  private record Point(String algorithm, double x, PlanStatistics statistics) {}

  private final Optional<PaperFigure> figure;
  private final String axis;
  private final Map<String, Map<Double, PlanStatistics>> curves = new LinkedHashMap<>();
  private final Map<String, PlanStatistics> totals = new LinkedHashMap<>();
  private boolean limitedChanges;

  SimulationView(Optional<PaperFigure> figure) {
    this.figure = figure;
    axis = figure.map(PaperFigure::axis).orElse("cycle");
  }

  void add(PlacementOptions options, double x, PlacementPlan plan) {
    String algorithm = options.algorithm().label();
    curves
        .computeIfAbsent(algorithm, name -> new TreeMap<>())
        .computeIfAbsent(x, point -> new PlanStatistics())
        .add(plan);
    totals.computeIfAbsent(algorithm, name -> new PlanStatistics()).add(plan);
    limitedChanges = options.maxChanges().isPresent();
  }

  /**
   * Fails as {@code place} does if the checker found a fault that a cycle's plan does not admit.
   */
  static void requireValid(PlacementPlan plan, CheckReport check) {
    new Result(plan.outcome(), "", "").checked(check, PlaceCommand.excusedRules(plan));
  }

  /** Returns whether the user has interrupted, and there is something to show. */
  boolean cutShort() {
    return Thread.currentThread().isInterrupted() && !totals.isEmpty();
  }

  /** Returns the result, whose outcome is that of the first algorithm. */
  Result result() {
    Map.Entry<String, PlanStatistics> first = totals.entrySet().iterator().next();
    PlanStatistics statistics = first.getValue();
    Status status =
        statistics.infeasible() > 0
            ? Status.INFEASIBLE
            : statistics.served() == 1 ? Status.OPTIMAL : Status.FEASIBLE;
    // Under a limit on changes, a cycle's bound holds only for the placement that it began with.
    Outcome outcome =
        new Outcome(
            first.getKey(),
            status,
            statistics.served(),
            limitedChanges ? 1 : statistics.bound(),
            statistics.elapsed(),
            statistics.provedInfeasible(),
            totals.values().stream().anyMatch(PlanStatistics::timedOut));
    String verdict =
        String.format(
            Locale.ROOT,
            "Over %s, %s serves %s of demand with %.1f changes a cycle.",
            Words.count(statistics.plans(), "cycle"),
            first.getKey(),
            Words.percent(statistics.served()),
            statistics.changes());
    OutputTable summary =
        OutputTable.of(
            "summary",
            List.of("algorithm", "cycles", "served", "changes", "seconds"),
            List.copyOf(totals.entrySet()),
            total ->
                OutputTable.row(
                    total.getKey(),
                    total.getValue().plans(),
                    total.getValue().served(),
                    total.getValue().changes(),
                    total.getValue().seconds()));
    OutputTable points = pointsTable();
    Result result =
        Shown.asShare(new Result(outcome, "mean share served", verdict))
            .metric("cycles", statistics.plans())
            .metric("mean_changes", statistics.changes())
            .metric("infeasible_cycles", statistics.infeasible())
            .table(points)
            .table(summary)
            .print(inPercent(summary))
            .report(() -> report().table(inPercent(summary)).table(inPercent(points)));
    return statistics.infeasible() == 0
        ? result
        : result.note(
            "Hard rules were not met in "
                + Words.count(statistics.infeasible(), "cycle")
                + ". Run place to see which.");
  }

  private static OutputTable inPercent(OutputTable table) {
    return Shown.withShares(table, "served", "bound");
  }

  private Ranking worstPoints(List<Point> points) {
    Ranking ranking =
        Ranking.of("Demand not served, by " + axis).format(Words::percent).alternatives();
    for (Point point : points) {
      ranking.add(
          axis + " " + Words.number(point.x()),
          1 - point.statistics().served(),
          "no plan serves more than " + Words.percent(point.statistics().bound()));
    }
    return ranking;
  }

  private Ranking betterAlgorithms() {
    double first = totals.values().iterator().next().served();
    Ranking ranking =
        Ranking.of("Demand that another algorithm serves beyond that")
            .format(Words::percent)
            .alternatives();
    totals.forEach((name, total) -> ranking.add(name, total.served() - first, ""));
    return ranking;
  }

  private OutputTable pointsTable() {
    List<Point> points =
        curves.keySet().stream().flatMap(algorithm -> points(algorithm).stream()).toList();
    return OutputTable.of(
        figure.isPresent() ? "curves" : "cycles",
        List.of("algorithm", axis.replace(' ', '_'), "served", "bound", "changes", "seconds"),
        points,
        point ->
            OutputTable.row(
                point.algorithm(),
                point.x(),
                point.statistics().served(),
                point.statistics().bound(),
                point.statistics().changes(),
                point.statistics().seconds()));
  }

  private List<Point> points(String algorithm) {
    return requireNonNull(curves.get(algorithm)).entrySet().stream()
        .map(entry -> new Point(algorithm, entry.getKey(), entry.getValue()))
        .toList();
  }

  private Report report() {
    List<Point> first = points(totals.keySet().iterator().next());
    LineChart served =
        chart("Demand served", Axis.share("served").fitted(), PlanStatistics::served)
            .bound(Series.of("bound", first, Point::x, point -> point.statistics().bound()));
    LineChart changes =
        chart(
            "Placement changes", Axis.number("starts and stops a cycle"), PlanStatistics::changes);
    if (figure.equals(Optional.of(PaperFigure.SCALABILITY))) {
      served.points(Series.of("published", first, Point::x, point -> PaperFigure.PUBLISHED_SERVED));
    }
    if (figure.equals(Optional.of(PaperFigure.ADDED_APPLICATIONS))) {
      changes.points(
          Series.of(
              "published",
              first.subList(first.size() - 1, first.size()),
              Point::x,
              point -> PaperFigure.PUBLISHED_LAST_CHANGES));
    }
    String source =
        figure
            .map(
                known ->
                    " This is the experiment of the paper's Figure "
                        + known.number()
                        + "; tang is its algorithm.")
            .orElse("");
    return Findings.of(new Report())
        .obstacles(worstPoints(first))
        .remedies(betterAlgorithms())
        .report()
        .chart(served.caption("Higher is better, and no plan can pass the bound." + source))
        .chart(
            changes.caption("Each start and stop disturbs the running system, so lower is better."))
        .chart(
            chart("Time to plan", Axis.number("seconds a cycle"), PlanStatistics::seconds)
                .caption("The solve alone, on the machine that made this report."));
  }

  private LineChart chart(String title, Axis y, ToDoubleFunction<PlanStatistics> value) {
    LineChart chart =
        LineChart.of(title, axis.endsWith("load") ? Axis.number(axis) : Axis.whole(axis), y);
    curves
        .keySet()
        .forEach(
            algorithm ->
                chart.line(
                    Series.of(
                        algorithm,
                        points(algorithm),
                        Point::x,
                        point -> value.applyAsDouble(point.statistics()))));
    return chart;
  }
}
