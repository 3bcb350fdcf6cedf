package dev.headroom.benchmarks.iptv;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Exact plans at the scale of days and months, and prefetching beside its offline optimum. */
public final class IptvSuite implements Suite {
  private static final int DAY = 86_400;
  private static final int HOUR = 3600;
  private static final CapacityOptions PEAK = CapacityOptions.defaults();
  private static final CapacityOptions CONVEX = PEAK.withCost(Cost.power(2));
  private static final CapacityOptions CONCAVE = PEAK.withCost(Cost.power(0.5));

  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        Benchmark.of("iptv/twitter", IptvSuite::twitter),
        Benchmark.of("iptv/day-convex", trial -> day(trial, trace(1), CONVEX, "at most 0.5 s")),
        Benchmark.of("iptv/day-concave", trial -> day(trial, trace(1), CONCAVE, "at most 3 s")),
        Benchmark.of(
            "iptv/day-priced",
            trial -> day(trial, priced(trace(1)), PEAK.withCost(Cost.linear()), "")),
        Benchmark.of("iptv/schedules", Schedules::run),
        new Benchmark("iptv/month", "1g", IptvSuite::month),
        Benchmark.of("iptv/bills-week", Bills::week),
        Benchmark.of("iptv/bills-scip", Bills::besideScip),
        Benchmark.of("iptv/glop-exact", trial -> glop(trial, trace(1), CapacityAlgorithm.EXACT)),
        Benchmark.of("iptv/scaling-twitter", Scaling::twitter),
        Benchmark.of("iptv/scaling-traces", Scaling::traces),
        Benchmark.of("iptv/scaling-families", Scaling::families),
        Benchmark.of("iptv/scaling-weeks", Scaling::weeksOfSeconds),
        Benchmark.of("iptv/glop-edf", trial -> glop(trial, trace(1), CapacityAlgorithm.EDF)),
        Benchmark.of("iptv/policies", Policies::run),
        Benchmark.of("iptv/prefetch-shapes", PrefetchHarm::shapes),
        Benchmark.of("iptv/prefetch-ytlive", PrefetchHarm::liveStreams));
  }

  /** Returns three classes in seconds: a daily wave with noise, and a burst each half hour. */
  private static CapacityProblem trace(int days) {
    Random random = new Random(1);
    return CapacityProblem.of(
        List.of(
            RequestClass.of("live", 0, arrivals(random, days, 3000, 9000)),
            RequestClass.of("catch-up", 5, arrivals(random, days, 2000, 1500)),
            RequestClass.of("vod", 20, arrivals(random, days, 11_000, 0))));
  }

  private static Counts arrivals(Random random, int days, double steady, double burst) {
    return Counts.generate(
        days * DAY,
        second -> {
          double wave = 0.55 - 0.45 * Math.cos(2 * Math.PI * second / DAY);
          double mean = wave * (steady + (second % (HOUR / 2) < 15 ? burst : 0));
          return Math.max(0, Math.round(mean * (1 + 0.1 * random.nextGaussian())));
        });
  }

  private static CapacityProblem priced(CapacityProblem problem) {
    Random random = new Random(2);
    long limit = IptvCapacity.solve(problem, PEAK.withAlgorithm(CapacityAlgorithm.EDF)).peak();
    return problem.withPrices(
        IntStream.range(0, DAY / 10)
            .mapToObj(step -> Price.of(10 * step, 1 + random.nextDouble()).withMaxServers(limit))
            .toList());
  }

  private static Trial.Timed<CapacityPlan> solve(CapacityProblem problem, CapacityOptions options) {
    Trial.Timed<CapacityPlan> timed = Trial.time(() -> IptvCapacity.solve(problem, options));
    Trial.requirePassed(CapacityChecker.check(problem, options, timed.value()));
    return timed;
  }

  private static void twitter(Trial trial) {
    trial
        .data("scenarios/iptv-twitter")
        .map(path -> CapacityTables.readProblem(Scenario.open(path)))
        .ifPresent(
            problem -> {
              glop(trial, problem, PEAK.algorithm());
              trial.record(
                  "least peak",
                  format("%d", solve(problem, PEAK).value().peak()),
                  format(
                      "%.0f with no deferral", IptvCapacity.baselines(problem, PEAK).noDeferral()),
                  "508");
              trial.record(
                  "least sum of squares",
                  format("%,.0f", solve(problem, CONVEX).value().objective()),
                  "",
                  "1,799,168,521");
            });
  }

  private static void day(
      Trial trial, CapacityProblem problem, CapacityOptions options, String target) {
    Trial.Timed<CapacityPlan> timed = solve(problem, options);
    trial.record(
        "a day of seconds, " + options.cost().label(),
        format("%.2f s, %s", timed.seconds(), timed.value().status().label()),
        "",
        target);
  }

  private static void month(Trial trial) {
    for (CapacityOptions options : trial.quick() ? List.of(CONVEX) : List.of(CONVEX, CONCAVE)) {
      solve(trace(1), options);
      double three = solve(trace(3), options).seconds();
      Trial.Timed<CapacityPlan> thirty = solve(trace(30), options);
      trial.record(
          "30 days against 3 in 1 GB, " + options.cost().label(),
          format("%.1f times, %s", thirty.seconds() / three, thirty.value().status().label()),
          format("%.2f s and %.2f s", thirty.seconds(), three),
          "at most 15 times");
    }
  }

  private static void glop(Trial trial, CapacityProblem problem, CapacityAlgorithm algorithm) {
    CapacityOptions options = PEAK.withAlgorithm(algorithm);
    Trial.Timed<CapacityPlan> ours = solve(problem, options);
    PeakProgram.Run peer = PeakProgram.solve(problem, Duration.ofSeconds(trial.quick() ? 20 : 120));
    if (peer.peak().isPresent()
        && Math.ceil(peer.peak().getAsDouble() - 1e-6) != ours.value().objective()) {
      throw new IllegalStateException(
          "GLOP finds the peak " + peer.peak() + ", not " + ours.value().peak());
    }
    recordBeside(trial, "first run", ours.seconds(), peer);
    recordBeside(trial, "second run", solve(problem, options).seconds(), peer);
  }

  private static void recordBeside(Trial trial, String run, double seconds, PeakProgram.Run peer) {
    trial.record(
        "the peak of a day, " + run,
        format(
            "%.3f s, %s%.0f times as fast",
            seconds, peer.peak().isPresent() ? "" : "over ", peer.seconds() / seconds),
        format(
            "GLOP %s %.1f s",
            peer.peak().isPresent() ? "solved in" : "unsolved after", peer.seconds()),
        "at least 100 times");
  }
}
