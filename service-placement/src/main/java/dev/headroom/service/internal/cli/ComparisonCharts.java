package dev.headroom.service.internal.cli;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.service.model.Comparison;
import dev.headroom.service.model.Comparison.Curves;
import dev.headroom.service.model.Comparison.Run;
import dev.headroom.service.model.Comparison.SweepPoint;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The curves of the paper's figures, with our algorithms beside its own. */
record ComparisonCharts(Comparison comparison) {
  Report addTo(Report report) {
    report.chart(drops()).chart(delays()).chart(linkUsage()).chart(nodeLoads());
    if (!comparison.sweep().isEmpty()) {
      report.chart(sweep("bandwidth", SweepPoint::bandwidthFactor, SweepPoint::capacityFactor));
      report.chart(sweep("processing", SweepPoint::capacityFactor, SweepPoint::bandwidthFactor));
    }
    return report.chart(times());
  }

  private LineChart drops() {
    LineChart chart =
        LineChart.of("Drops against attempts", Axis.whole("attempts"), Axis.whole("dropped"));
    for (Run run : comparison.runs()) {
      chart.line(
          Series.evenly(ComparisonView.name(run), 1, 1, Doubles.toArray(run.curves().drops())));
    }
    return chart.caption("A curve that rises from the start drops requests while there is room.");
  }

  private LineChart delays() {
    LineChart chart =
        LineChart.of("End-to-end delay", Axis.number("delay"), Axis.share("of all requests"));
    ComparisonView.curves(comparison)
        .forEach(
            (name, curves) ->
                chart.steps(distribution(name, curves.delays(), curves.drops().size())));
    return chart.caption(
        "The share of requests routed within each delay. A curve ends at the share accepted.");
  }

  private LineChart linkUsage() {
    LineChart chart =
        LineChart.of("Link usage", Axis.whole("accepted"), Axis.number("bandwidth × delay"));
    for (Map.Entry<String, Curves> each : ComparisonView.curves(comparison).entrySet()) {
      chart.line(Series.evenly(each.getKey(), 1, 1, Doubles.toArray(each.getValue().linkUsage())));
    }
    return chart.caption(
        "What the accepted requests take of the links, beside plain shortest paths.");
  }

  private LineChart nodeLoads() {
    LineChart chart =
        LineChart.of("Node load", Axis.share("peak utilisation"), Axis.share("of all hosts"));
    for (Run run : comparison.runs()) {
      List<Double> loads = run.nodeLoads().values().stream().sorted().toList();
      chart.steps(distribution(ComparisonView.name(run), loads, loads.size()));
    }
    return chart.caption(
        "The share of hosts up to each load. The steeper the curve, the more even the load.");
  }

  private LineChart sweep(
      String what, ToDoubleFunction<SweepPoint> varied, ToDoubleFunction<SweepPoint> fixed) {
    double least = comparison.sweep().stream().mapToDouble(fixed).min().orElseThrow();
    LineChart chart =
        LineChart.of(
            "Drops with more " + what, Axis.number(what + " factor"), Axis.share("dropped"));
    comparison.sweep().stream()
        .filter(point -> fixed.applyAsDouble(point) == least)
        .collect(
            Collectors.groupingBy(SweepPoint::algorithm, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (algorithm, points) ->
                chart.line(Series.of(algorithm.label(), points, varied, SweepPoint::dropRate)));
    return chart.caption(
        "The other factor stays at "
            + FixedPoint.text(least)
            + ". The sweep table has every pair.");
  }

  private BarChart times() {
    List<Run> runs = comparison.runs();
    return BarChart.of("Time", Lists.transform(runs, ComparisonView::name), Axis.number("seconds"))
        .bars(
            "time",
            runs.stream()
                .mapToDouble(run -> run.plan().outcome().elapsed().toNanos() / 1e9)
                .toArray())
        .caption(
            "The time to decide all requests. The first algorithm also pays for warming up the JVM.");
  }

  private static Series distribution(String name, List<Double> rising, int total) {
    double[] shares = new double[rising.size()];
    Arrays.setAll(shares, index -> (index + 1.0) / total);
    return Series.of(name, Doubles.toArray(rising), shares);
  }
}
