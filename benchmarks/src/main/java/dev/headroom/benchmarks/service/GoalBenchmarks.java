package dev.headroom.benchmarks.service;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.GoalOutcome;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.RoutingGoal;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.util.List;

/** The second goals of a joint plan, on REPETITA's traffic matrices. */
final class GoalBenchmarks {
  /** A scenario, and its least peak with demands split freely, as routing/expected.csv gives it. */
  private record Known(String name, double splitOptimum) {}

  private static final List<Known> SCENARIOS =
      List.of(
          new Known("Geant2012", 0.9),
          new Known("synth50_opt_hard", 0.6871),
          new Known("rf3967_real_hard", 0.6788));

  private GoalBenchmarks() {}

  static void goals(Trial trial) {
    for (Known known : trial.quick() ? SCENARIOS.subList(0, 1) : SCENARIOS) {
      trial
          .data("routing/repetita-" + known.name())
          .ifPresent(
              folder -> measure(trial, known, RoutingTables.readProblem(Scenario.open(folder))));
    }
    if (!trial.quick()) {
      // As many nodes and demands as the largest of REPETITA's networks has.
      measure(
          trial,
          "a mesh of 315 nodes",
          Networks.backbone(315, 150_000, 1),
          RoutingOptions.defaults().withGoal(RoutingGoal.UTILISATION),
          "");
    }
  }

  private static void measure(Trial trial, Known known, RoutingProblem problem) {
    for (RoutingGoal goal : RoutingGoal.values()) {
      measure(
          trial,
          known.name(),
          problem,
          RoutingOptions.defaults().withLinks(LinkMode.DIRECTED).withGoal(goal),
          goal == RoutingGoal.DELAY ? "" : format("split optimum %.4f", known.splitOptimum()));
    }
  }

  private static void measure(
      Trial trial, String name, RoutingProblem problem, RoutingOptions options, String beside) {
    RoutingPlan plan = ServicePlacement.plan(problem, options);
    Trial.requirePassed(RoutingChecker.check(problem, options, plan));
    GoalOutcome outcome = plan.goal().orElseThrow();
    boolean delay = options.goal() == RoutingGoal.DELAY;
    trial.record(
        format(
            "%s, %d refused: %s",
            name, plan.rejected().size(), delay ? "total delay" : "peak utilisation"),
        format(
            "%.4f, bound %.4f, gap %.2f%%, %.1f s",
            outcome.value(),
            outcome.bound(),
            100 * outcome.gap(),
            plan.outcome().elapsed().toNanos() / 1e9),
        beside,
        delay ? "" : "1% in 15 s");
  }
}
