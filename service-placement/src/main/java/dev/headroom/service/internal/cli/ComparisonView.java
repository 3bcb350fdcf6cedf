package dev.headroom.service.internal.cli;

import static dev.headroom.frontend.table.OutputTable.row;

import com.google.common.collect.Lists;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.Comparison;
import dev.headroom.service.model.Comparison.Curves;
import dev.headroom.service.model.Comparison.Run;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A comparison as the user sees it: summary, tables and report. */
record ComparisonView(Comparison comparison) {

  /**
   * A curve in a table has at most this many points, evenly spaced and including its last. More
   * give finer curves and larger files.
   */
  private static final int MOST_POINTS = 1000;

  private static final double HIGH_QUANTILE = 0.95;
  private static final MathContext DIGITS = new MathContext(6);

  /** Returns each algorithm's curves by its name, and last those of plain shortest paths. */
  static Map<String, Curves> curves(Comparison comparison) {
    Map<String, Curves> curves = new LinkedHashMap<>();
    comparison.runs().forEach(run -> curves.put(name(run), run.curves()));
    curves.put("shortest-path", comparison.shortestPaths());
    return curves;
  }

  static String name(Run run) {
    return run.plan().outcome().algorithm();
  }

  /**
   * Returns the result, whose plan and outcome are those of the run that accepts the most value.
   */
  Result result(
      Scenario scenario,
      RoutingProblem problem,
      RoutingOptions options,
      List<RoutingAlgorithm> chosen,
      List<Double> grid) {
    RoutingPlan best =
        Collections.max(
            Lists.transform(comparison.runs(), Run::plan),
            Comparator.comparingDouble(RoutingPlan::objective));
    String verdict =
        String.format(
            "%s accepts the most value: %d of %d requests.",
            best.outcome().algorithm(), best.accepted().size(), best.routes().size());
    boolean runsMissing = comparison.sweep().size() < chosen.size() * grid.size() * grid.size();
    // Runs go missing at the time limit or on an interruption, which leaves the thread's flag set.
    boolean timedOut = runsMissing && !Thread.currentThread().isInterrupted();
    Result result =
        new Result(
            timedOut ? asTimedOut(best.outcome()) : best.outcome(), "accepted value", verdict);
    Map<String, Integer> accepted = new LinkedHashMap<>();
    for (Run run : comparison.runs()) {
      result.checked(RoutingChecker.check(problem, options, run.plan()));
      accepted.put(run.plan().outcome().algorithm(), run.plan().accepted().size());
    }
    if (runsMissing) {
      result.note("The time limit or an interruption came first, so some runs are missing.");
    }

    all().forEach(result::table);
    RoutingTables.planTables(best, scenario).forEach(result::table);
    return result
        .option("algorithms", chosen)
        .option("factors", grid)
        .metric("requests", best.routes().size())
        .metric("accepted_by_algorithm", accepted)
        .print(summary())
        .report(
            () ->
                new ComparisonCharts(comparison)
                    .addTo(
                        new PlanFindings(problem, best, new ElementNames(problem.network()))
                            .ofBlockers())
                    .table(summary())
                    .table(Shown.withShares(sweep(), "drop_rate")));
  }

  private static Outcome asTimedOut(Outcome run) {
    return new Outcome(
        run.algorithm(),
        run.status(),
        run.objective(),
        run.bound(),
        run.elapsed(),
        run.proved(),
        true);
  }

  private List<OutputTable> all() {
    return List.of(
        summary(),
        curve("drops", List.of("attempts", "dropped"), Curves::drops),
        curve("delays", List.of("accepted", "delay"), Curves::delays),
        curve("link_usage", List.of("accepted", "link_usage"), Curves::linkUsage),
        nodeLoads(),
        sweep());
  }

  OutputTable summary() {
    return OutputTable.of(
        "comparison",
        List.of(
            "algorithm",
            "accepted",
            "rejected",
            "value",
            "mean_delay",
            "p95_delay",
            "link_usage",
            "idle_hosts",
            "seconds"),
        comparison.runs(),
        run -> {
          List<Double> delays = run.curves().delays();
          boolean none = delays.isEmpty();
          return row(
              name(run),
              delays.size(),
              run.plan().routes().size() - delays.size(),
              run.plan().objective(),
              none
                  ? null
                  : rounded(delays.stream().mapToDouble(each -> each).sum() / delays.size()),
              none ? null : delays.get((int) Math.ceil(HIGH_QUANTILE * delays.size()) - 1),
              none ? 0 : rounded(run.curves().linkUsage().get(delays.size() - 1)),
              run.nodeLoads().values().stream().filter(load -> load == 0).count(),
              BigDecimal.valueOf(run.plan().outcome().elapsed().toNanos() / 1_000, 6));
        });
  }

  OutputTable sweep() {
    return OutputTable.of(
        "sweep",
        List.of("algorithm", "bandwidth_factor", "capacity_factor", "drop_rate"),
        comparison.sweep(),
        point ->
            row(
                point.algorithm(),
                point.bandwidthFactor(),
                point.capacityFactor(),
                point.dropRate()));
  }

  private OutputTable curve(
      String table, List<String> axes, Function<Curves, List<? extends Number>> pick) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    curves(comparison)
        .forEach(
            (name, curves) -> {
              List<? extends Number> values = pick.apply(curves);
              int points = Math.min(MOST_POINTS, values.size());
              for (long point = 1; point <= points; point++) {
                int count = (int) (point * values.size() / points);
                rows.add(row(name, count, values.get(count - 1)));
              }
            });
    return OutputTable.of(
        table, List.of("algorithm", axes.get(0), axes.get(1)), rows, cells -> cells);
  }

  private OutputTable nodeLoads() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Run run : comparison.runs()) {
      run.nodeLoads().forEach((node, load) -> rows.add(row(name(run), node, load)));
    }
    return OutputTable.of(
        "node_loads", List.of("algorithm", "node", "utilisation"), rows, cells -> cells);
  }

  private static BigDecimal rounded(double value) {
    return new BigDecimal(value, DIGITS);
  }
}
