package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SweepPoint;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Shows the cost against one class's deadline, or a piecewise cost's threshold.",
    footer = {
      "%nExample:",
      "  headroom iptv-capacity sweep iptv-capacity/examples/evening --class vod --deadlines 0..20:2"
    })
final class Sweep extends ResultCommand {
  /** The paper's longest deadline, for a scenario in which no class has one. */
  private static final int USUAL_DEADLINE = 20;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "The tables demand, classes and, if any, prices.")
  private Path scenario;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description = "The class whose deadline varies. Default: the one with the longest.")
  private @Nullable String className;

  @Option(
      names = {"--deadlines", "--deadline"},
      paramLabel = "LIST",
      description =
          "Slots or durations, as in 0,5,1min or 0..20:5. Default: from 0 to the class's own.")
  private @Nullable String deadlines;

  @Option(
      names = {"--thresholds", "--threshold"},
      paramLabel = "LIST",
      description =
          "Servers, as in 400,500 or 400..600:50. With a piecewise cost and no deadlines, the"
              + " default is from 0 to the least peak. With no cost, the surcharge is 1.")
  private @Nullable String thresholds;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "exact (the default), or the paper's edf, on-arrival, causal or primal-dual.")
  private CapacityAlgorithm algorithm = CapacityAlgorithm.EXACT;

  @Mixin private RuleFlags rules = new RuleFlags();
  @Mixin private TraceFlags trace = new TraceFlags();

  @Override
  protected Result run() {
    boolean ofDeadline = deadlines != null || className != null;
    if (ofDeadline && thresholds != null) {
      throw new InputException("A sweep varies one thing. Give deadlines or thresholds, not both.");
    }
    CapacityOptions options = rules.options().withAlgorithm(algorithm);
    CapacityProblem problem = CapacityTables.readProblem(scenario(scenario), trace.options());
    if (thresholds != null && !rules.namesCost()) {
      options = options.withCost(Cost.piecewise(0, 1));
    }
    return thresholds != null || (!ofDeadline && options.cost() instanceof Cost.Piecewise)
        ? sweepThreshold(problem, options)
        : sweepDeadline(problem, options);
  }

  private Result sweepDeadline(CapacityProblem problem, CapacityOptions options) {
    RequestClass longest =
        problem.classes().stream()
            .filter(each -> className == null || each.name().equals(className))
            .max(Comparator.comparingInt(RequestClass::deadline))
            .orElse(problem.classes().get(0));
    String name = className == null ? longest.name() : className;
    Optional<Duration> slot = problem.timeline().slotLength();
    List<Long> values =
        deadlines == null
            ? SweepValues.upTo(longest.deadline() == 0 ? USUAL_DEADLINE : longest.deadline())
            : option("--deadlines", deadlines, text -> SweepValues.parse(text, slot));
    List<SweepPoint> points =
        IptvCapacity.sweepDeadline(
            problem,
            options.withBudget(budget()),
            name,
            values.stream().map(Long::intValue).toList());
    return result(options, "deadline", "deadline of " + name + " (slots)", points)
        .option("class", name);
  }

  private Result sweepThreshold(CapacityProblem problem, CapacityOptions options) {
    CapacityOptions leastPeak = options.withCost(Cost.peak()).withAlgorithm(CapacityAlgorithm.EDF);
    List<Long> values =
        thresholds == null
            ? SweepValues.upTo(IptvCapacity.solve(problem, leastPeak).peak())
            : option("--thresholds", thresholds, text -> SweepValues.parse(text, Optional.empty()));
    List<SweepPoint> points =
        IptvCapacity.sweepThreshold(problem, options.withBudget(budget()), values);
    return result(options, "threshold", "threshold (servers)", points);
  }

  private Result result(
      CapacityOptions options, String varied, String axis, List<SweepPoint> points) {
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
            .min(Comparator.comparingDouble(Sweep::cost));
    String verdict =
        best.map(
                point ->
                    "The " + objective + " is lowest from a " + axis + " of " + point.value() + ".")
            .orElse("The server limits are too low for every " + varied + ".");
    Result result = new Result(outcome(points, best), objective, verdict).table(table).print(table);
    RuleFlags.store(options, result);
    trace.storeIn(result);
    return result
        .metric("points", points.size())
        .report(() -> report(options.cost(), axis, points).table(table));
  }

  private Outcome outcome(List<SweepPoint> points, Optional<SweepPoint> best) {
    List<Outcome> outcomes = points.stream().map(SweepPoint::outcome).toList();
    Duration elapsed =
        outcomes.stream().map(Outcome::elapsed).reduce(Duration.ZERO, Duration::plus);
    if (best.isEmpty()) {
      return new Outcome(algorithm.label(), Status.INFEASIBLE, Double.NaN, Double.NaN, elapsed);
    }
    double bound =
        outcomes.stream()
            .mapToDouble(Outcome::bound)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
    boolean proved = outcomes.stream().noneMatch(each -> each.status() == Status.FEASIBLE);
    return new Outcome(
        algorithm.label(),
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        cost(best.get()),
        bound,
        elapsed);
  }

  private static Report report(Cost cost, String axis, List<SweepPoint> points) {
    String objective = RuleFlags.objectiveName(cost);
    LineChart costs =
        LineChart.of(
                "The " + objective + " against the " + axis,
                Axis.whole(axis),
                Axis.number(objective).fitted())
            .line(Series.of(objective, points, point -> (double) point.value(), Sweep::cost))
            .caption("Each point is a whole plan. Where the curve is flat, more buys nothing.");
    if (points.stream().anyMatch(point -> point.outcome().status() == Status.FEASIBLE)) {
      costs.bound(
          Series.of(
              "bound", points, point -> (double) point.value(), point -> point.outcome().bound()));
    }
    Report report = new Report().chart(costs);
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

  private static double cost(SweepPoint point) {
    return point.outcome().status() == Status.INFEASIBLE ? Double.NaN : point.outcome().objective();
  }
}
