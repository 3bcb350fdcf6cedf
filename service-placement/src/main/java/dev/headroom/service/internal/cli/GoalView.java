package dev.headroom.service.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.service.internal.solver.Loads;
import dev.headroom.service.model.GoalOutcome;
import dev.headroom.service.model.RoutingGoal;
import dev.headroom.service.model.RoutingPlan;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;

/** A plan's second goal in the summary, the report and result.json, and back from there. */
final class GoalView {
  private static final MathContext GAP_DIGITS = new MathContext(2, RoundingMode.UP);

  private GoalView() {}

  /** Adds the goal's figures, and the fullest link or node whatever the goal. */
  static Result show(Result result, GoalOutcome goal, List<Loads.Load> loads, ElementNames names) {
    result
        .option("goal", goal.goal())
        .metric("goal_value", goal.value())
        .metric("goal_bound", goal.bound())
        .metric("goal_optimal", goal.optimal());
    boolean delay = goal.goal() == RoutingGoal.DELAY;
    String name = delay ? "total delay" : "peak utilisation";
    String verdict =
        goal.optimal() ? " (optimal)" : " (gap " + percent(goal.gap(), GAP_DIGITS) + ")";
    result.figure(name, delay ? Words.number(goal.value()) : Words.percent(goal.value()));
    result.figure(
        delay ? "delay bound" : "utilisation bound",
        (delay ? Words.number(goal.bound()) : Words.percent(goal.bound())) + verdict);
    loads.stream()
        .max(Comparator.comparingDouble(Loads.Load::utilisation))
        .filter(load -> load.peak() > 0)
        .ifPresent(
            load ->
                result
                    .metric("peak_utilisation", load.utilisation())
                    .figure(
                        "fullest",
                        names.of(load.element()) + " at " + Words.percent(load.utilisation())));
    if (!goal.optimal()) {
      result.note(
          "The status speaks of the accepted value alone. The "
              + name
              + " is not proved to be the least.");
    }
    return result;
  }

  /**
   * Returns the plan with the claim that its result.json makes, unless that claims no objective.
   */
  static RoutingPlan restore(RoutingPlan plan, StoredResult stored) {
    if (Double.isNaN(plan.objective())) {
      return plan;
    }
    return stored
        .option("goal")
        .map(
            goal ->
                new GoalOutcome(
                    goal.choice(RoutingGoal.class),
                    claim(stored, "goal_value"),
                    claim(stored, "goal_bound")))
        .map(plan::withGoal)
        .orElse(plan);
  }

  private static double claim(StoredResult stored, String metric) {
    return stored.metric(metric).map(node -> node.number()).orElse(Double.NaN);
  }

  private static String percent(double share, MathContext digits) {
    return BigDecimal.valueOf(share)
            .movePointRight(2)
            .round(digits)
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }
}
