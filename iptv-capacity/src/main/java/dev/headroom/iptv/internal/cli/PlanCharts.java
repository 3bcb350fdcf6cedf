package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The pictures and tables of a plan's report. */
final class PlanCharts {
  /** Only the worst overloaded windows are shaded, since more would hide the curves. */
  private static final int MARKED_OVERLOADS = 10;

  /**
   * The close-up shows at least this many slots on either side of the window. More gives context,
   * and less detail.
   */
  private static final int CLOSE_UP_MARGIN = 60;

  private final CapacityProblem problem;
  private final CapacityPlan plan;
  private final double perServer;
  private final SlotAxis slots;

  private PlanCharts(CapacityProblem problem, CapacityOptions options, CapacityPlan plan) {
    this.problem = problem;
    this.plan = plan;
    perServer = options.rate().perSlot();
    slots = SlotAxis.of(problem.timeline());
  }

  static Report of(
      CapacityProblem problem,
      CapacityOptions options,
      CapacityPlan plan,
      List<OutputTable> tables) {
    PlanCharts content = new PlanCharts(problem, options, plan);
    int horizon = plan.servers().size();
    Report report = new PlanFindings(problem, options, plan).addTo(new Report());
    if (!plan.overloads().isEmpty()) {
      report.leftOut(
          "Windows that the server limits cannot serve", overloads(problem.timeline(), plan));
    }
    report.chart(
        content
            .stack("Demand against planned servers", 0, horizon, RequestClass::arrivals)
            .caption("Demand that rises above the line is served in other slots."));
    content.closeUp().ifPresent(report::chart);
    report.chart(
        content
            .stack(
                "What the servers serve",
                0,
                horizon,
                each -> plan.served().getOrDefault(each.name(), Counts.of()))
            .caption("The same requests, in the slots that serve them."));
    if (!problem.prices().isEmpty()) {
      report.chart(
          LineChart.of("Prices", content.slots.axis(), Axis.number("price"))
              .steps(content.byPrice("price", Price::price))
              .caption("Each slot's cost is multiplied by its price."));
    }
    tables.forEach(report::table);
    return report;
  }

  /** Returns the windows that the server limits cannot serve, each with its reason. */
  static OutputTable overloads(Timeline timeline, CapacityPlan plan) {
    return OutputTable.of(
        "overloads",
        List.of("first_slot", "last_slot", "unserved", "reason"),
        plan.overloads(),
        window ->
            OutputTable.row(
                timeline.number(window.first()),
                timeline.number(window.last()),
                window.shortfall(),
                "server limit: " + window.requests() + " requests, room for " + window.capacity()));
  }

  /**
   * Returns a chart of the slots around the peak window, if that is too narrow to see in the whole
   * horizon.
   */
  private Optional<LineChart> closeUp() {
    int horizon = plan.servers().size();
    return plan.peakWindow()
        .filter(window -> horizon > 4L * (window.slots() + 2 * CLOSE_UP_MARGIN))
        .map(
            window -> {
              int margin = Math.max(CLOSE_UP_MARGIN, window.slots() / 2);
              int from = Math.max(0, window.first() - margin);
              int until = Math.min(horizon, window.last() + 1 + margin);
              return stack("Around the peak", from, until, RequestClass::arrivals)
                  .caption("The shaded window's own requests rule out any lower peak.");
            });
  }

  /** Draws the classes' requests as stacked areas, with the planned servers as a line. */
  private LineChart stack(
      String title, int from, int until, Function<RequestClass, Counts> requests) {
    LineChart chart = Shown.byPeaks(LineChart.of(title, slots.axis(), Axis.whole("servers")));
    for (RequestClass each : problem.classes()) {
      chart.area(part(each.name(), requests.apply(each), from, until, perServer));
    }
    chart.steps(part("planned servers", plan.servers(), from, until, 1));
    if (until - from == plan.servers().size()
        && problem.prices().stream().anyMatch(price -> price.maxServers().isPresent())) {
      chart.limit(
          byPrice(
              "server limit",
              price ->
                  price.maxServers().stream().asDoubleStream().findFirst().orElse(Double.NaN)));
    }
    if (plan.reserved().orElse(0) > 0) {
      Counts reserved = Counts.generate(until, slot -> plan.reserved().getAsLong());
      chart.steps(part("reserved servers", reserved, from, until, 1));
    }
    plan.peakWindow().ifPresent(window -> mark(chart, "peak window", window));
    plan.overloads().stream()
        .sorted(Comparator.comparingLong(SlotRange::shortfall).reversed())
        .limit(MARKED_OVERLOADS)
        .forEach(window -> mark(chart, "overloaded", window));
    return chart;
  }

  private void mark(LineChart chart, String label, SlotRange window) {
    chart.mark(label, slots.at(window.first()), slots.at(window.last() + 1));
  }

  /**
   * Returns the counts in {@code [from, until)} over a divisor. The last value is repeated, so that
   * its step has a width.
   */
  private Series part(String name, Counts counts, int from, int until, double divisor) {
    double[] values = new double[until - from + 1];
    for (int index = 0; index < values.length; index++) {
      int slot = Math.min(from + index, until - 1);
      values[index] = slot < counts.size() ? (double) counts.get(slot) / divisor : 0;
    }
    return Series.evenly(name, slots.at(from), slots.step(), values);
  }

  private Series byPrice(String name, ToDoubleFunction<Price> value) {
    int horizon = plan.servers().size();
    List<Price> rows = new ArrayList<>(problem.prices());
    rows.removeIf(price -> price.slot() >= horizon);
    Price last = rows.get(rows.size() - 1);
    rows.add(new Price(horizon, last.price(), last.maxServers()));
    return Series.of(name, rows, price -> slots.at(price.slot()), value);
  }
}
