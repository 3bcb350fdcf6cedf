package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.SweepPoint;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Turns the points of a sweep into its summary, table and report. */
final class SweepView {
  private SweepView() {}

  /**
   * Returns the result, whose objective is that of the cheapest point.
   *
   * @param varied the column of the value that varies
   * @param axis the name of that value in sentences and charts
   * @param complete whether every value has its point. An interruption leaves some out
   */
  static Result result(
      CapacityOptions options,
      String varied,
      String axis,
      List<SweepPoint> points,
      boolean complete) {
    String objective = RuleFlags.objectiveName(options.cost());
    OutputTable table =
        OutputTable.of(
            "sweep",
            List.of(varied, "cost", "bound", "peak", "status"),
            points,
            point ->
                OutputTable.row(
                    point.value(),
                    cost(point),
                    point.outcome().bound(),
                    point.peak(),
                    point.outcome().status()));
    Optional<SweepPoint> best =
        points.stream()
            .filter(point -> !Double.isNaN(cost(point)))
            .min(Comparator.comparingDouble(SweepView::cost));
    String verdict =
        best.map(
                point ->
                    "The " + objective + " is lowest from a " + axis + " of " + point.value() + ".")
            .orElse(
                (options.terms().maxChanges().isPresent()
                        ? "No plan was found within the server limits and the changes allowed, for any "
                        : "The server limits are too low for every ")
                    + varied
                    + (complete ? "." : " that was tried."));
    Result result =
        new Result(outcome(options.algorithm().label(), points, best, complete), objective, verdict)
            .table(table)
            .print(table);
    return result
        .metric("points", points.size())
        .report(() -> report(options.cost(), axis, points).table(table));
  }

  /** Joins the points' outcomes. The sweep has a proof only if every value asked for has one. */
  static Outcome outcome(
      String algorithm, List<SweepPoint> points, Optional<SweepPoint> best, boolean complete) {
    List<Outcome> outcomes = points.stream().map(SweepPoint::outcome).toList();
    Duration elapsed =
        outcomes.stream().map(Outcome::elapsed).reduce(Duration.ZERO, Duration::plus);
    boolean proved = complete && outcomes.stream().allMatch(Outcome::proved);
    boolean timedOut = outcomes.stream().anyMatch(Outcome::timedOut);
    if (best.isEmpty()) {
      return new Outcome(
          algorithm, Status.INFEASIBLE, Double.NaN, Double.NaN, elapsed, proved, timedOut);
    }
    double bound =
        outcomes.stream()
            .mapToDouble(Outcome::bound)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
    return new Outcome(
        algorithm,
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        cost(best.get()),
        complete ? bound : Double.NaN,
        elapsed,
        proved,
        timedOut);
  }

  private static Report report(Cost cost, String axis, List<SweepPoint> points) {
    String objective = RuleFlags.objectiveName(cost);
    LineChart costs =
        LineChart.of(
                "The " + objective + " against the " + axis,
                Axis.whole(axis),
                Axis.number(objective).fitted())
            .line(Series.of(objective, points, point -> (double) point.value(), SweepView::cost))
            .caption("Each point is a whole plan. Where the curve is flat, more buys nothing.");
    if (points.stream().anyMatch(point -> point.outcome().status() == Status.FEASIBLE)) {
      costs.bound(
          Series.of(
              "bound", points, point -> (double) point.value(), point -> point.outcome().bound()));
    }
    Report report =
        Findings.of(new Report()).remedies(savings(objective, axis, points)).report().chart(costs);
    if (!(cost instanceof Cost.Peak)) {
      report.chart(
          LineChart.of("The peak of each plan", Axis.whole(axis), Axis.whole("servers"))
              .line(
                  Series.of(
                      "peak",
                      points,
                      point -> (double) point.value(),
                      point -> (double) point.peak()))
              .caption("The most servers that the plan uses in any slot."));
    }
    return report;
  }

  /** Ranks the steps from each value to the next, which shows where raising it still pays. */
  private static Ranking savings(String objective, String axis, List<SweepPoint> points) {
    Ranking ranking = Ranking.of("What each step of the " + axis + " saves in " + objective);
    for (int next = 1; next < points.size(); next++) {
      SweepPoint from = points.get(next - 1);
      SweepPoint to = points.get(next);
      ranking.add(
          "From " + from.value() + " to " + to.value(),
          cost(from) - cost(to),
          "down to " + Words.number(cost(to)));
    }
    return ranking;
  }

  private static double cost(SweepPoint point) {
    return point.outcome().status() == Status.INFEASIBLE ? Double.NaN : point.outcome().objective();
  }
}
