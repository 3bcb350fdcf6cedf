package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import dev.headroom.iptv.internal.sim.fleet.Stretch;
import dev.headroom.iptv.io.internal.ForecastWriter;
import dev.headroom.iptv.io.internal.Shift;
import dev.headroom.iptv.io.internal.aws.ScheduledActions;
import dev.headroom.iptv.io.internal.keda.CronTriggers;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.Forecast.Expected;
import dev.headroom.iptv.model.Forecast.Minimum;
import dev.headroom.iptv.model.Forecast.Trial;
import dev.headroom.iptv.model.ForecastOptions;
import dev.headroom.iptv.model.Timeline;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a forecast into its summary, tables, exports and report. */
final class ForecastView {
  /** The chart shows this many horizons of the past. More gives context, and less detail. */
  private static final int HORIZONS_SHOWN = 3;

  /** The summary lists this many of the latest trials. */
  private static final int TRIALS_PRINTED = 7;

  private final CapacityProblem problem;
  private final ForecastOptions options;
  private final Forecast forecast;
  private final Timeline timeline;
  private final List<Trial> trials;
  private final Stretch trace;
  private final SlotAxis slots;
  private final LongSummaryStatistics servers;

  /** What one horizon is called. */
  private final String horizon;

  ForecastView(CapacityProblem problem, ForecastOptions options, Forecast forecast) {
    this.problem = problem;
    this.options = options;
    this.forecast = forecast;
    timeline = problem.timeline();
    trials = forecast.trials();
    trace = new Stretch(problem, options.terms(), 0, problem.slots());
    slots = SlotAxis.of(timeline);
    servers = forecast.schedule().stream().mapToLong(Minimum::servers).summaryStatistics();
    horizon = trace.hours(forecast.until() - forecast.from()) == 24 ? "day" : "horizon";
  }

  Result result(Outcome outcome, String group) {
    double expected = forecast.demand().stream().mapToDouble(Expected::requests).sum();
    double work = trace.hours(expected / trace.rate().perSlot());
    Result result =
        new Result(outcome, "server-hours", verdict())
            .figure("expected requests", Words.roughly(expected))
            .figure("their work", Words.roughly(work) + " server-hours")
            .figure("margin", Words.roughly(forecast.margin()) + " times " + forecast.basis())
            .metric("expected_requests", expected)
            .metric("work_hours", work)
            .metric("margin", forecast.margin())
            .metric("peak", servers.getMax())
            .metric("changes", forecast.schedule().size() - 1)
            .metric("days_tried", trials.size())
            .table(ForecastWriter.demand(timeline, forecast))
            .table(ForecastWriter.schedule(timeline, forecast))
            .table(ForecastWriter.days(timeline, trials));
    addRecord(result);
    addExports(result, group);
    problem.prices().stream()
        .flatMapToLong(price -> price.maxServers().stream())
        .min()
        .ifPresent(
            limit -> {
              if (limit < servers.getMax()) {
                result.note(
                    "The schedule is not held to max_servers, which is as low as " + limit + ".");
              }
            });
    return result.report(this::report);
  }

  private String verdict() {
    return String.format(
        "Keep at least %s%s in the %s from %s.",
        servers.getMin() == servers.getMax()
            ? ""
            : Words.number((double) servers.getMin()) + " to ",
        Words.count(servers.getMax(), "server"),
        Words.duration(3600 * trace.hours(forecast.until() - forecast.from())),
        timeline
            .time(forecast.from())
            .map(Words::time)
            .orElse("slot " + timeline.number(forecast.from())));
  }

  private void addRecord(Result result) {
    if (trials.isEmpty()) {
      result.note(
          "The trace is too short to try such a schedule, so its margin and band are untested.");
      return;
    }
    long kept = trials.stream().filter(trial -> trial.lateShare() <= options.late()).count();
    double late =
        sum(trial -> (double) trial.late()) / Math.max(1, sum(trial -> (double) trial.requests()));
    double inBand = sum(Trial::inBand) / trials.size();
    result
        .metric("days_met", kept)
        .metric("days_late_share", late)
        .metric("days_in_band", inBand)
        .print(shown(trials.subList(Math.max(0, trials.size() - TRIALS_PRINTED), trials.size())))
        .note(
            String.format(
                "Made in the same way and with no other scaling, schedules kept the late share"
                    + " within %s on %d of the %s before. In all, %s of the requests were late.",
                Words.percent(options.late()),
                kept,
                Words.count(trials.size(), horizon),
                Words.percent(late)))
        .note(
            String.format(
                "They paid %s server-hours, and fixed fleets sized in hindsight %s. The band, meant"
                    + " for 90%%, held %s of the periods.",
                Words.roughly(sum(Trial::serverHours)),
                Words.roughly(sum(Trial::fixedHours)),
                Words.percent(inBand)));
  }

  private double sum(ToDoubleFunction<Trial> figure) {
    return trials.stream().mapToDouble(figure).sum();
  }

  private void addExports(Result result, String group) {
    if (timeline.start().isEmpty()) {
      result.note("The files for AWS and KEDA need dates. Give --first-slot-at TIME to get them.");
      return;
    }
    List<Shift> shifts = Shift.of(forecast, timeline);
    List<Map<String, Object>> calls = ScheduledActions.calls(group, shifts);
    for (int index = 0; index < calls.size(); index++) {
      Map<String, Object> call = calls.get(index);
      result.file("aws-scheduled-actions-" + (index + 1) + ".json", out -> Json.write(out, call));
    }
    ZoneId zone = timeline.start().get().getZone();
    result
        .file("keda-triggers.yaml", out -> out.write(CronTriggers.yaml(shifts, zone)))
        .note(
            String.format(
                "--out writes it for KEDA, and for AWS as %s in %s. AWS refuses those whose time has"
                    + " passed; --from begins the schedule later.",
                Words.count(shifts.size(), "action"), Words.count(calls.size(), "call")));
  }

  private OutputTable shown(List<Trial> some) {
    return Shown.withShares(ForecastWriter.days(timeline, some), "late_share", "error", "in_band");
  }

  private Report report() {
    Report report = new Report().chart(demandChart()).chart(scheduleChart());
    if (!trials.isEmpty()) {
      List<String> names =
          trials.stream()
              .map(
                  trial ->
                      timeline
                          .time(trial.slot())
                          .map(Cells::text)
                          .orElse("slot " + timeline.number(trial.slot())))
              .toList();
      report
          .chart(
              BarChart.of("Late on the " + horizon + "s before", names, Axis.share("late"))
                  .bars("late", trials.stream().mapToDouble(Trial::lateShare).toArray())
                  .level("allowed", options.late())
                  .caption("Each schedule was made only from what was known before it."))
          .table("How such schedules did", shown(trials));
    }
    return report
        .table(ForecastWriter.schedule(timeline, forecast))
        .table(ForecastWriter.demand(timeline, forecast));
  }

  private LineChart demandChart() {
    int period = forecast.period();
    List<Expected> demand = forecast.demand();
    int before = Math.min(forecast.from() / period, HORIZONS_SHOWN * demand.size());
    int first = forecast.from() - before * period;
    double[] recorded =
        IntStream.range(0, before + demand.size())
            .mapToDouble(index -> recorded(first + index * period))
            .toArray();
    return LineChart.of(
            "Expected demand",
            slots.axis(),
            Axis.number("requests in " + Words.duration(3600 * trace.hours(period))))
        .line(Series.evenly("recorded", slots.at(first), slots.step() * period, recorded))
        .line(
            Series.of("expected", demand, each -> slots.at(each.slot()), Expected::requests),
            demand.stream().mapToDouble(Expected::low).toArray(),
            demand.stream().mapToDouble(Expected::high).toArray())
        .caption("The band is meant to hold nine periods in ten.");
  }

  /** Returns the requests of the period from a slot, or NaN unless the trace has all of it. */
  private double recorded(int first) {
    double sum = 0;
    for (int slot = first; slot < first + forecast.period() && !Double.isNaN(sum); slot++) {
      sum +=
          slot >= problem.slots() || trace.isGap(slot) ? Double.NaN : (double) trace.arrivals(slot);
    }
    return sum;
  }

  private LineChart scheduleChart() {
    List<Minimum> entries = new ArrayList<>(forecast.schedule());
    entries.add(new Minimum(forecast.until(), entries.get(entries.size() - 1).servers()));
    double perServer = trace.rate().perSlot() * forecast.period();
    return LineChart.of("Minimum servers", slots.axis(), Axis.whole("servers"))
        .line(
            Series.of(
                "expected demand",
                forecast.demand(),
                each -> slots.at(each.slot()) + slots.step() * forecast.period() / 2,
                each -> each.requests() / perServer))
        .steps(
            Series.of(
                "schedule",
                entries,
                each -> slots.at(each.slot()),
                each -> (double) each.servers()))
        .caption(
            "The room between them is for bursts, the forecast's errors and starting servers.");
  }
}
