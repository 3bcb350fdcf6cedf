package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.iptv.check.BacktestChecker;
import dev.headroom.iptv.internal.sim.fleet.Stretch;
import dev.headroom.iptv.io.internal.FleetTable;
import dev.headroom.iptv.model.Backtest;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.FleetRun;
import dev.headroom.iptv.model.Price;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a backtest into its summary, tables and report. */
final class BacktestView {
  /** The close-up shows at least this many slots on either side of the worst spell. */
  private static final int CLOSE_UP_MARGIN = 60;

  private final CapacityProblem problem;
  private final BacktestOptions options;
  private final Backtest backtest;
  private final FleetRun run;
  private final Stretch stretch;
  private final SlotAxis slots;
  private final List<Row> fleets = new ArrayList<>();

  private record Row(String name, FleetRun run, String setting) {}

  BacktestView(CapacityProblem problem, BacktestOptions options, Backtest backtest) {
    this.problem = problem;
    this.options = options;
    this.backtest = backtest;
    run = backtest.controller();
    stretch = new Stretch(problem, options.terms(), options.from(), problem.slots());
    slots = SlotAxis.of(problem.timeline());
    fleets.add(new Row("controller", run, "sees only the past"));
    backtest
        .fixed()
        .ifPresent(
            fixed ->
                fleets.add(new Row("fixed", fixed, Words.count(fixed.servers().max(), "server"))));
    backtest
        .reactive()
        .ifPresent(rule -> fleets.add(new Row("reactive", rule.run(), setting(rule))));
  }

  Result result() {
    boolean met = run.late().sum() <= stretch.allowedLate(options.late());
    List<LateSpell> spells = LateSpell.of(stretch, run);
    Result result =
        new Result(backtest.outcome(), "server-hours", verdict(met))
            .checked(BacktestChecker.check(problem, options, backtest))
            .metric("requests", run.requests())
            .metric("late", run.late().sum())
            .metric("late_share", run.lateShare())
            .metric("late_share_met", met)
            .metric("waiting", run.waiting())
            .metric("peak", run.servers().max())
            .metric("starting_hours", stretch.hours((double) run.starting().sum()))
            .metric("work_hours", stretch.hours(run.requests() / stretch.rate().perSlot()))
            .figure(
                "late",
                Words.number((double) run.late().sum())
                    + " of "
                    + Words.count(run.requests(), "request"))
            .table(
                new FleetTable(run.servers(), run.starting())
                    .write(problem.timeline(), options.from()))
            .table(fleets())
            .table(LateSpell.table(stretch, spells));
    for (Row other : fleets.subList(1, fleets.size())) {
      compare(result, other);
    }
    explain(result, met);
    return result.report(() -> report(spells));
  }

  private String verdict(boolean met) {
    return String.format(
        "The controller pays %s server-hours and leaves %s of the requests late, %s the %s allowed.",
        Words.roughly(run.serverHours()),
        Words.percent(run.lateShare()),
        met ? "within" : "which misses",
        Words.percent(options.late()));
  }

  private void compare(Result result, Row other) {
    double hours = other.run().serverHours();
    double saving = hours == 0 ? 0 : 1 - run.serverHours() / hours;
    result
        .metric(other.name() + "_server_hours", hours)
        .metric(other.name() + "_late_share", other.run().lateShare())
        .figure(
            other.name().equals("fixed") ? "fixed fleet" : "reactive rule",
            String.format(
                "%s (%s %s), %s late",
                Words.roughly(hours),
                saving < 0 ? "cheaper by" : "saving",
                Words.percent(saving < 0 ? 1 - hours / run.serverHours() : saving),
                Words.percent(other.run().lateShare())));
  }

  private void explain(Result result, boolean met) {
    result.note(
        String.format(
            "It learnt from %s, and was tested on the %s from %s.",
            Words.duration(3600 * stretch.hours(options.from())),
            Words.duration(3600 * stretch.hours(stretch.slots())),
            TrialFlags.describe(problem.timeline(), options.from())));
    for (Row other : fleets.subList(1, fleets.size())) {
      result.note(
          String.format(
              "The %s is tuned in hindsight to be as punctual as %s: %s.",
              other.name().equals("fixed") ? "fixed fleet" : "reactive rule",
              met ? "asked" : "the controller",
              other.setting()));
    }
    if (backtest.outcome().timedOut() || Thread.currentThread().isInterrupted()) {
      result.note("There was no time for all the comparisons.");
    } else if (backtest.reactive().isEmpty()) {
      result.note(
          backtest.fixed().isEmpty()
              ? "The server limits keep any fixed fleet from being that punctual."
              : "The reactive rule is not that punctual at any target from 1% up.");
    }
    long gaps = IntStream.range(options.from(), problem.slots()).filter(stretch::isGap).count();
    if (gaps > 0) {
      result.note(
          "The test has "
              + Words.count(gaps, "slot")
              + " in gaps. Their servers are paid, but only recorded requests can be late.");
    }
    if (problem.prices().stream().map(Price::price).distinct().count() > 1
        || problem.classes().stream().anyMatch(each -> each.lead() > 0)) {
      result.note("Prices and leads play no part: hours are counted, and no work is done early.");
    }
  }

  private static String setting(Backtest.Reactive rule) {
    return "a target utilisation of "
        + Words.percent(rule.utilisation())
        + ", scaling down after "
        + Words.duration((double) rule.window().toSeconds())
        + (rule.ceiling().isPresent()
            ? ", at most " + Words.count(rule.ceiling().getAsLong(), "server")
            : "");
  }

  private OutputTable fleets() {
    return OutputTable.of(
        "fleets",
        List.of("fleet", "server_hours", "late", "late_share", "peak", "setting"),
        fleets,
        row ->
            OutputTable.row(
                row.name(),
                row.run().serverHours(),
                row.run().late().sum(),
                row.run().lateShare(),
                row.run().servers().max(),
                row.setting()));
  }

  private Report report(List<LateSpell> spells) {
    Report report = new Report();
    report.chart(
        BarChart.of(
                "What each fleet pays",
                fleets.stream().map(Row::name).toList(),
                Axis.number("server-hours"))
            .bars("paid", fleets.stream().mapToDouble(row -> row.run().serverHours()).toArray())
            .level("bound with the future known", backtest.bound()));
    report.chart(
        servers("Demand against servers", 0, stretch.slots())
            .caption("Demand that rises above the ready servers waits in the queue."));
    spells.stream()
        .max(Comparator.comparingLong(LateSpell::late))
        .ifPresent(worst -> report.chart(closeUp(worst)).chart(lateSoFar()));
    if (!spells.isEmpty()) {
      report.table("When requests were late", LateSpell.table(stretch, spells));
    }
    return report.table(Shown.withShares(fleets(), "late_share"));
  }

  private LineChart closeUp(LateSpell worst) {
    long margin = Math.max(CLOSE_UP_MARGIN, 3L * options.terms().startLag());
    int first = (int) Math.max(0, worst.first() - options.from() - margin);
    int until = (int) Math.min(stretch.slots(), worst.last() - options.from() + 1 + margin);
    return servers("Around the worst spell", first, until)
        .steps(
            series(
                "ready and starting",
                first,
                until,
                i -> (double) (run.servers().get(i) + run.starting().get(i))))
        .mark("late", slots.at(worst.first()), slots.at(worst.last() + 1))
        .caption(Words.count(worst.late(), "request") + " missed a deadline in the shaded time.");
  }

  private LineChart servers(String title, int first, int until) {
    double rate = stretch.rate().perSlot();
    LineChart chart =
        LineChart.of(title, slots.axis(), Axis.whole("servers"))
            .area(series("demand", first, until, i -> stretch.arrivals(options.from() + i) / rate));
    for (Row row : fleets) {
      chart.steps(series(row.name(), first, until, i -> (double) row.run().servers().get(i)));
    }
    return chart;
  }

  private LineChart lateSoFar() {
    LineChart chart =
        LineChart.of("Late requests so far", slots.axis(), Axis.whole("requests"))
            .level("allowed in all", (double) stretch.allowedLate(options.late()));
    for (Row row : fleets) {
      long[] sums = row.run().late().toArray();
      for (int index = 1; index < sums.length; index++) {
        sums[index] += sums[index - 1];
      }
      chart.line(Series.evenly(row.name(), slots.at(options.from()), slots.step(), sums));
    }
    return chart;
  }

  /** Returns values by index in the test. */
  private Series series(String name, int first, int until, IntToDoubleFunction value) {
    return Series.evenly(
        name,
        slots.at(options.from() + first),
        slots.step(),
        IntStream.range(first, until).mapToDouble(value).toArray());
  }
}
