package dev.headroom.grid.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.grid.internal.sim.Span;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws a replay over time: use against capacity, quality levels and rejections. */
final class ReplayCharts {
  private final ProvisioningScenario scenario;
  private final ProvisioningProblem problem;

  private record Capacity(double from, double to, Amount amount) {}

  ReplayCharts(ProvisioningScenario scenario) {
    this.scenario = scenario;
    this.problem = scenario.problem();
  }

  Axis timeAxis() {
    return scenario.zone().map(Axis::time).orElseGet(() -> Axis.elapsed("time"));
  }

  Report addTo(Report report, ProvisioningPlan plan) {
    if (problem.requests().isEmpty()) {
      return report;
    }
    problem.types().forEach(type -> report.chart(use(type, plan)));
    report.chart(quality(Span.of(problem, plan)));
    return report.chart(
        LineChart.of("Rejections", timeAxis(), Axis.whole("requests so far"))
            .steps(rejections("rejected or lost", plan))
            .caption("The line rises with each request that is refused, or lost to a failure."));
  }

  /** Returns the number of rejections up to each time. */
  Series rejections(String name, ProvisioningPlan plan) {
    double[] times =
        DoubleStream.concat(
                DoubleStream.of(
                    DoubleStream.concat(
                            problem.requests().stream().mapToDouble(Request::start),
                            plan.rejected().stream().mapToDouble(Rejection::time))
                        .min()
                        .orElseThrow(),
                    last()),
                plan.rejected().stream().mapToDouble(Rejection::time))
            .sorted()
            .toArray();
    return Series.of(
        name,
        times,
        IntStream.range(0, times.length)
            .mapToDouble(i -> Math.min(i, plan.rejected().size()))
            .toArray());
  }

  private LineChart use(String type, ProvisioningPlan plan) {
    String label = scenario.units().getOrDefault(type, type.isEmpty() ? "amount" : type);
    return LineChart.of(
            type.isEmpty() ? "Use against capacity" : "Use of " + type + " against capacity",
            timeAxis(),
            Axis.number(label))
        .area(
            Series.total(
                "allocated",
                plan.allocations(),
                Allocation::from,
                Allocation::to,
                row -> row.amount().get(type)))
        .steps(
            Series.total(
                "top levels asked for",
                problem.requests(),
                Request::start,
                Request::end,
                request -> request.top().get(type)))
        .steps(
            Series.total(
                "minima asked for",
                problem.requests(),
                Request::start,
                Request::end,
                request -> request.minimum().get(type)))
        .limit(
            Series.total(
                "capacity",
                capacities(),
                Capacity::from,
                Capacity::to,
                capacity -> capacity.amount().get(type)))
        .caption(
            "At best, the area reaches the lower of the capacity and the top levels asked for.");
  }

  private LineChart quality(List<Span> spans) {
    Map<String, Predicate<Span>> groups =
        ImmutableMap.of(
            "at their top level", ReplayCharts::isAtTop,
            "in between", span -> span.level() > 0 && !isAtTop(span),
            "at their minimum", span -> span.level() == 0 && !isAtTop(span));
    LineChart chart = LineChart.of("Quality levels", timeAxis(), Axis.whole("running requests"));
    groups.forEach(
        (name, test) ->
            chart.area(
                Series.total(
                    name, spans.stream().filter(test).toList(), Span::from, Span::to, span -> 1)));
    return chart.caption("The running requests, stacked by the level that they hold.");
  }

  private static boolean isAtTop(Span span) {
    return span.level() == span.request().levels().size() - 1;
  }

  private List<Capacity> capacities() {
    double first = problem.requests().stream().mapToDouble(Request::start).min().orElseThrow();
    double last = last();
    Map<String, Capacity> present = new HashMap<>();
    problem
        .resources()
        .forEach(
            resource ->
                present.put(resource.name(), new Capacity(first, last, resource.capacity())));
    List<Capacity> stretches = new ArrayList<>();
    for (Failure failure :
        problem.failures().stream().sorted(Comparator.comparingDouble(Failure::time)).toList()) {
      double time = Math.max(first, Math.min(last, failure.time()));
      Capacity before =
          requireNonNull(
              present.put(failure.resource(), new Capacity(time, last, failure.capacity())));
      stretches.add(new Capacity(before.from(), time, before.amount()));
    }
    stretches.addAll(present.values());
    stretches.removeIf(stretch -> stretch.from() == stretch.to());
    return stretches;
  }

  private double last() {
    return problem.requests().stream().mapToDouble(Request::end).max().orElseThrow();
  }
}
