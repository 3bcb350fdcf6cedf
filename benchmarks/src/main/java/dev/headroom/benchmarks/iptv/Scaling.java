package dev.headroom.benchmarks.iptv;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.check.BacktestChecker;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.model.Backtest;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.Timeline;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPInputStream;

/** Backtests of the scaling controller, beside a reactive rule that is tuned in hindsight. */
final class Scaling {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final double[] LATE_SHARES = {0.01, 0.002};

  /** A public trace, whose values are rates a second unless {@code counts}. */
  private record Trace(String name, Duration step, boolean counts) {}

  /** The controller's constants were chosen on the first four, and on Twitter's days. */
  private static final List<Trace> TRACES =
      List.of(
          new Trace("ms_api-01", Duration.ofHours(1), false),
          new Trace("ms_machine-01", MINUTE, false),
          new Trace("ms_mongo-04", MINUTE, false),
          new Trace("nab_elb_request_count_8c0756", Duration.ofMinutes(5), true),
          new Trace("ms_ingress-01", MINUTE, false),
          new Trace("ms_mongo-01", MINUTE, false),
          new Trace("ms_mongo-02", MINUTE, false));

  /** A deadline in slots, and a start lag. */
  private record Setting(int deadline, Duration lag) {}

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting(0, Duration.ofMinutes(2)),
          new Setting(1, Duration.ofMinutes(2)),
          new Setting(1, Duration.ofMinutes(10)),
          new Setting(5, Duration.ofMinutes(2)));

  private Scaling() {}

  static void twitter(Trial trial) {
    Optional<Path> folder = trial.data("scenarios/iptv-twitter-days");
    if (folder.isEmpty()) {
      return;
    }
    CapacityProblem days =
        CapacityTables.readProblem(
            Scenario.open(folder.get()), TraceOptions.defaults().withSlot(SECOND));
    for (int deadline : new int[] {10, 300}) {
      Backtest result =
          backtest(
              days.withClasses(List.of(days.classes().get(0).withDeadline(deadline))),
              inSeconds(172_800));
      trial.record(
          format("server-hours, deadline %d s", deadline),
          format(
              "%.0f, %.3f%% late",
              result.controller().serverHours(), 100 * result.controller().lateShare()),
          format(
              "fixed %.0f, reactive %.0f, bound %.0f",
              result.fixed().orElseThrow().serverHours(),
              result.reactive().orElseThrow().run().serverHours(),
              result.outcome().bound()),
          deadline == 10 ? "at most 3500" : "at most 1690");
    }
  }

  static void weeksOfSeconds(Trial trial) {
    int days = trial.quick() ? 2 : 21;
    Random random = new Random(1);
    Counts arrivals =
        Counts.generate(
            days * 86_400,
            second ->
                DemandFamily.count(
                    random,
                    60 * DemandFamily.wave(second / 60.0) + (second % 3600 < 300 ? 100 : 0)));
    CapacityProblem problem = problem(arrivals, 10, SECOND);
    BacktestOptions options = inSeconds(86_400);
    Trial.Timed<Backtest> timed = Trial.time(() -> IptvCapacity.backtest(problem, options));
    Trial.requirePassed(BacktestChecker.check(problem, options, timed.value()));
    trial.record(
        days + " days of seconds, with the comparisons",
        format("%.2f s", timed.seconds()),
        "",
        "21 days in 10 s");
  }

  private static BacktestOptions inSeconds(int from) {
    return BacktestOptions.from(from)
        .withTerms(ServerTerms.defaults().withRate(new ServerRate(2, 1)).withStartLag(120))
        .withLate(0.002);
  }

  static void traces(Trial trial) throws IOException {
    for (Trace trace : trial.quick() ? TRACES.subList(0, 1) : TRACES) {
      Optional<Path> file = trial.data("traces/" + trace.name() + ".csv.gz");
      if (file.isPresent()) {
        compare(trial, trace.name(), read(file.get(), trace), trace.step());
      }
    }
  }

  /** Takes the rows as consecutive steps. A few are missing or repeated, which shifts little. */
  private static Counts read(Path file, Trace trace) throws IOException {
    double scale = trace.counts() ? 1 : (double) trace.step().toSeconds();
    try (BufferedReader rows =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
      return Counts.of(
          rows.lines()
              .skip(1)
              .map(row -> row.split(",", -1)[1].replace("\"", ""))
              .mapToLong(value -> Math.round(scale * Double.parseDouble(value)))
              .toArray());
    }
  }

  static void families(Trial trial) {
    for (DemandFamily family : DemandFamily.values()) {
      compare(
          trial, family.toString(), family.minutes(trial.quick() ? 2 : 14, new Random(1)), MINUTE);
    }
  }

  /** Tests the second half under each setting, at a rate that needs 100 servers on average. */
  private static void compare(Trial trial, String name, Counts arrivals, Duration slot) {
    ServerRate rate = new ServerRate((int) (arrivals.sum() / arrivals.size()), 100);
    for (double late : LATE_SHARES) {
      List<String> lateness = new ArrayList<>();
      List<String> bills = new ArrayList<>();
      for (Setting setting : SETTINGS) {
        int lag = (int) Math.ceil((double) setting.lag().toSeconds() / (double) slot.toSeconds());
        Backtest result =
            backtest(
                problem(arrivals, setting.deadline(), slot),
                BacktestOptions.from(arrivals.size() / 2)
                    .withTerms(ServerTerms.defaults().withRate(rate).withStartLag(lag))
                    .withLate(late));
        lateness.add(format("%.2f", result.controller().lateShare() / late));
        bills.add(
            result
                .reactive()
                .map(
                    rule ->
                        format(
                            "%.3f", result.controller().serverHours() / rule.run().serverHours()))
                .orElse("none"));
      }
      trial.record(
          format("%s, %.1f%% late", name, 100 * late),
          "late over asked " + String.join(" ", lateness),
          "bill over reactive " + String.join(" ", bills),
          "at most 1.5, and 1");
    }
  }

  private static CapacityProblem problem(Counts arrivals, int deadline, Duration slot) {
    return CapacityProblem.of(List.of(RequestClass.of("web", deadline, arrivals)))
        .withTimeline(new Timeline(0, Optional.of(slot), Optional.empty()));
  }

  private static Backtest backtest(CapacityProblem problem, BacktestOptions options) {
    Backtest result = IptvCapacity.backtest(problem, options);
    Trial.requirePassed(BacktestChecker.check(problem, options, result));
    return result;
  }
}
