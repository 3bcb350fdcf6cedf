package dev.headroom.benchmarks.service;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The accepted value and the bound of {@code plan}, on public instances and at size. */
final class PlanBenchmarks {
  /** Unsplittable flow instances in which everything fits by construction. */
  private static final List<String> UFP =
      List.of(
          "ufp-grid_30_3_2_0",
          "ufp-grid_30_10000_1500_0",
          "ufp-grid_110_3_2_0",
          "ufp-grid_240_3_2_0",
          "ufp-grid_56_10000_1500_0",
          "ufp-grid_110_10000_1500_0",
          "ufp-random_connected_50_10000_1500_0",
          "ufp-random_connected_100_10000_1500_0");

  private PlanBenchmarks() {}

  static void ufp(Trial trial) {
    RoutingOptions options =
        RoutingOptions.defaults().withLinks(LinkMode.DIRECTED).withTimeLimit(limit(trial));
    for (String name : trial.quick() ? UFP.subList(0, 2) : UFP) {
      trial
          .data("routing/" + name)
          .map(PlanBenchmarks::read)
          .ifPresent(problem -> carried(trial, name, problem, options));
    }
  }

  private static Duration limit(Trial trial) {
    return Duration.ofSeconds(trial.quick() ? 3 : 10);
  }

  private static void carried(
      Trial trial, String name, RoutingProblem problem, RoutingOptions options) {
    double percent = problem.requests().stream().mapToDouble(Request::value).sum() / 100;
    RoutingPlan plan = checked(problem, options);
    double peer = PathPeer.carried(problem, limit(trial));
    trial.record(
        name + ": carried, of an optimum of 100%",
        format("%.2f%% in %.1f s", plan.objective() / percent, seconds(plan)),
        format(
            "CP-SAT %.2f%%; online, exact %.2f%%",
            peer / percent, ServicePlacement.solve(problem, options).objective() / percent),
        "99.7% in 10 s");
  }

  static void gaps(Trial trial) {
    RoutingOptions options =
        trial.quick()
            ? RoutingOptions.defaults().withTimeLimit(Duration.ofSeconds(5))
            : RoutingOptions.defaults();
    trial
        .data("routing/poisson-abilene-bw-0.6")
        .ifPresent(
            folder -> gap(trial, "Poisson arrivals on Abilene", read(folder), options, "3%"));
    if (!trial.quick()) {
      gap(trial, "138 nodes, 18,906 demands", Networks.backbone(138, 10_000, 1), options, "");
    }
  }

  private static void gap(
      Trial trial, String name, RoutingProblem problem, RoutingOptions options, String target) {
    RoutingPlan plan = checked(problem, options);
    trial.record(
        name + ": accepted",
        format(
            "%.0f in %.1f s, gap %.2f%%",
            plan.objective(), seconds(plan), 100 * plan.outcome().gap()),
        format(
            "bound %.0f, exact %.0f",
            plan.bound(), ServicePlacement.solve(problem, options).objective()),
        target);
  }

  private static RoutingProblem read(Path folder) {
    return RoutingTables.readProblem(Scenario.open(folder));
  }

  private static RoutingPlan checked(RoutingProblem problem, RoutingOptions options) {
    RoutingPlan plan = ServicePlacement.plan(problem, options);
    Trial.requirePassed(RoutingChecker.check(problem, options, plan));
    return plan;
  }

  private static double seconds(RoutingPlan plan) {
    return plan.outcome().elapsed().toNanos() / 1e9;
  }
}
