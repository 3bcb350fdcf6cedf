package dev.headroom.benchmarks.service;

import static dev.headroom.benchmarks.Trial.format;

import com.google.common.io.MoreFiles;
import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.internal.cli.Main;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.PaperNetwork;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The benchmarks of service placement. All links are shared, as the paper's are. */
public final class ServiceSuite implements Suite {
  private static final RoutingOptions SHARED = RoutingOptions.defaults().withLinks(LinkMode.SHARED);

  /** For the runner. */
  public ServiceSuite() {}

  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        Benchmark.of("service/paper", ServiceSuite::paper),
        Benchmark.of("service/speed", ServiceSuite::speed),
        Benchmark.of("service/searches", SearchBenchmark::run),
        Benchmark.of("service/priced", ServiceSuite::priced),
        Benchmark.of("service/priced-exact", PricedBenchmark::run),
        Benchmark.of("service/plan", ServiceSuite::plan),
        Benchmark.of("service/ufp", PlanBenchmarks::ufp),
        Benchmark.of("service/gaps", PlanBenchmarks::gaps),
        Benchmark.of("service/goals", GoalBenchmarks::goals),
        new Benchmark("service/scale", "2g", ServiceSuite::scale));
  }

  private static RoutingPlan route(RoutingProblem problem, RoutingAlgorithm algorithm) {
    RoutingPlan plan = ServicePlacement.solve(problem, SHARED.withAlgorithm(algorithm));
    Trial.requirePassed(RoutingChecker.check(problem, SHARED, plan));
    return plan;
  }

  private static double seconds(RoutingPlan plan) {
    return plan.outcome().elapsed().toNanos() / 1e9;
  }

  private static void paper(Trial trial) {
    Map<RoutingAlgorithm, String> published =
        Map.of(
            RoutingAlgorithm.RANDOM, "paper: about 40%, 2.83 s",
            RoutingAlgorithm.LAYERED, "paper: about 70%, 13.14 s",
            RoutingAlgorithm.STEP_SEARCH, "paper: about 70%, 29.30 s");
    RoutingProblem first = ServicePlacement.generate(PaperNetwork.NETWORK_1, 10_000, 1);
    RoutingProblem second = ServicePlacement.generate(PaperNetwork.NETWORK_2, 200, 1);
    for (RoutingAlgorithm algorithm : RoutingAlgorithm.values()) {
      route(first, algorithm);
      RoutingPlan plan = route(first, algorithm);
      trial.record(
          "Network 1, " + algorithm.label(),
          format("%.1f%% accepted, %.2f s", plan.objective() / 100, seconds(plan)),
          published.getOrDefault(algorithm, ""),
          "");
    }
    trial.record(
        "Network 2, accepted of 200",
        Stream.of(RoutingAlgorithm.values())
            .map(each -> format("%s %.0f", each.label(), route(second, each).objective()))
            .collect(Collectors.joining(", ")),
        "",
        "layered drops what the others route");
  }

  private static void speed(Trial trial) {
    RoutingProblem first = ServicePlacement.generate(PaperNetwork.NETWORK_1, 10_000, 1);
    double ours = 10_000 / seconds(ServicePlacement.solve(first, SHARED));
    LayeredPeer peer = new LayeredPeer(first);
    double theirs = 10_000 / Trial.time(() -> peer.route(10_000)).seconds();
    trial.record(
        "Network 1, first run in a new JVM: requests a second",
        format("%,.0f (%.1f times)", ours, ours / theirs),
        format("JGraphT %,.0f", theirs),
        "");
    race(trial, "Network 1", first, 5_000);
    trial
        .data("topology-zoo/Kdl.graphml")
        .ifPresent(
            file -> {
              int sample = trial.quick() ? 300 : 500;
              race(trial, "Kdl, idle", Networks.imported(file, 10_000, 1e6, 1), sample);
              race(trial, "Kdl, congested", Networks.imported(file, 10_000, 30_000, 1), sample);
            });
  }

  /**
   * Each side's best of several runs. The peer's time does not vary with load, so a sample serves.
   */
  private static void race(Trial trial, String name, RoutingProblem problem, int sample) {
    LayeredPeer peer = new LayeredPeer(problem);
    RoutingPlan plan = route(problem, RoutingAlgorithm.EXACT);
    double ours = 0;
    double theirs = 0;
    for (int run = 0; run < (trial.quick() ? 3 : 6); run++) {
      Trial.Timed<double[]> costs = Trial.time(() -> peer.route(sample));
      theirs = Math.max(theirs, sample / costs.seconds());
      ours =
          Math.max(
              ours,
              problem.requests().size()
                  / Trial.time(() -> ServicePlacement.solve(problem, SHARED)).seconds());
      if (Math.abs(costs.value()[0] - plan.routes().get(0).cost()) > 1e-6) {
        throw new IllegalStateException("The peer finds another cost on the idle network.");
      }
    }
    double percent = plan.routes().size() / 100.0;
    trial.record(
        format("%s, %.0f%% accepted: requests a second", name, plan.objective() / percent),
        format(
            "%,.0f (%.1f times), %.2f%% proved",
            ours, ours / theirs, plan.routes().stream().filter(Route::proved).count() / percent),
        format("JGraphT %,.0f", theirs),
        "10 times, 99.9% proved");
  }

  private static void priced(Trial trial) {
    gain(trial, "Network 1", seed -> Networks.overloadedFirst(2_000, 8_000, seed));
    gain(trial, "Network 1, even links", seed -> Networks.tieredFirst(8_000, 5_000, 5_000, seed));
    gain(trial, "Network 1, wide trunks", seed -> Networks.tieredFirst(8_000, 4_000, 10_000, seed));
    gain(trial, "96-node mesh", seed -> Networks.mesh(96, 8_000, 2_000, seed));
    trial
        .data("topology-zoo/Cogentco.graphml")
        .ifPresent(
            file -> gain(trial, "Cogentco", seed -> Networks.imported(file, 8_000, 5_000, seed)));
  }

  /** A network's capacity is what layered has accepted by the time that this is half of all. */
  private static void gain(Trial trial, String name, IntFunction<RoutingProblem> family) {
    DoubleSummaryStatistics heavy = new DoubleSummaryStatistics();
    DoubleSummaryStatistics light = new DoubleSummaryStatistics();
    for (int seed = 1; seed <= (trial.quick() ? 1 : 5); seed++) {
      RoutingProblem problem = family.apply(seed);
      List<Route> routes = route(problem, RoutingAlgorithm.LAYERED).routes();
      int offered = 0;
      for (int accepted = 0; offered < 100 || 2 * accepted > offered; offered++) {
        accepted += routes.get(offered).accepted() ? 1 : 0;
      }
      heavy.accept(gain(Networks.firstOf(problem, offered)));
      light.accept(gain(Networks.firstOf(problem, offered / 6)));
    }
    trial.record(name + ", twice its capacity: gain on layered", range(heavy), "", "+15%");
    trial.record(name + ", a third of its capacity: gain on layered", range(light), "", "0%");
  }

  private static double gain(RoutingProblem problem) {
    return 100
        * (route(problem, RoutingAlgorithm.PRICED).objective()
                / route(problem, RoutingAlgorithm.LAYERED).objective()
            - 1);
  }

  private static String range(DoubleSummaryStatistics gains) {
    return format("%+.1f%% (%+.1f to %+.1f)", gains.getAverage(), gains.getMin(), gains.getMax());
  }

  private static void plan(Trial trial) {
    plan(trial, "Network 1", Networks.overloadedFirst(2_000, 3_000, 1));
    if (!trial.quick()) {
      plan(trial, "96-node mesh", Networks.mesh(96, 3_000, 2_000, 1));
      plan(trial, "96-node mesh, narrow links", Networks.mesh(96, 3_000, 500, 2));
    }
  }

  private static void plan(Trial trial, String name, RoutingProblem problem) {
    RoutingPlan plan =
        ServicePlacement.plan(
            problem, trial.quick() ? SHARED.withTimeLimit(Duration.ofSeconds(10)) : SHARED);
    Trial.requirePassed(RoutingChecker.check(problem, SHARED, plan));
    double online =
        Stream.of(RoutingAlgorithm.values())
            .mapToDouble(each -> route(problem, each).objective())
            .max()
            .orElseThrow();
    trial.record(
        name + ", 3,000 requests: accepted",
        format(
            "%.0f in %.1f s, gap %.2f%%",
            plan.objective(), seconds(plan), 100 * plan.outcome().gap()),
        format("bound %.0f, best online %.0f", plan.bound(), online),
        "2% in 30 s");
  }

  /** The whole command, from tables to a checked plan and its report. */
  private static void scale(Trial trial) throws IOException {
    int requests = trial.quick() ? 10_000 : 100_000;
    Path folder = Files.createTempDirectory("headroom-service");
    try {
      OutputFolder scenario = OutputFolder.forScenario(folder.resolve("grid"));
      RoutingTables.problemTables(Networks.grid(100, requests, 100_000)).forEach(scenario::add);
      scenario.commit(Set.of());
      StringWriter summary = new StringWriter();
      PrintWriter out = new PrintWriter(summary, true);
      String[] command = {
        "route", folder.resolve("grid").toString(), "--out", folder.resolve("out").toString()
      };
      Trial.Timed<Integer> run = Trial.time(() -> Main.ENGINE.run(out, out, command));
      if (run.value() != 0) {
        throw new IllegalStateException(summary.toString());
      }
      trial.record(
          format("route on a grid of 10,000 nodes, %,d requests, 2 GB heap", requests),
          format("%.0f s: %s", run.seconds(), summary.toString().lines().findFirst().orElseThrow()),
          "",
          "runs");
    } finally {
      MoreFiles.deleteRecursively(folder);
    }
  }
}
