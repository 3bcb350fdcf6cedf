package dev.headroom.grid.internal.cli;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.headroom.common.solve.Plan;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.ReplayMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The figures of a replay, under the names that tables and result.json give them. */
final class ReplayFigures {
  static final List<String> NAMES =
      List.of(
          "revenue",
          "share_of_bound",
          "requests",
          "rejected",
          "rejected_share",
          "lost",
          "moves",
          "moves_per_request",
          "mean_ms",
          "p99_ms",
          "max_ms",
          "seconds");

  private ReplayFigures() {}

  static Map<String, Object> of(ProvisioningProblem problem, ProvisioningPlan plan) {
    ReplayMetrics metrics = plan.metrics().orElseThrow();
    List<Object> values =
        List.of(
            plan.objective(),
            shareOfBound(plan),
            problem.requests().size(),
            plan.rejected().size(),
            perRequest(plan.rejected().size(), problem),
            metrics.lost(),
            metrics.moves(),
            movesPerRequest(problem, plan),
            metrics.meanMillis(),
            metrics.p99Millis(),
            metrics.maxMillis(),
            plan.outcome().elapsed().toNanos() / 1e9);
    return Maps.toMap(NAMES, name -> values.get(NAMES.indexOf(name)));
  }

  /** Returns a table with a row of figures for each plan. */
  static <K> OutputTable table(
      String name,
      String keyColumn,
      ProvisioningProblem problem,
      Map<K, ProvisioningPlan> plans,
      List<String> figures) {
    return OutputTable.of(
        name,
        Lists.asList(keyColumn, figures.toArray(String[]::new)),
        List.copyOf(plans.entrySet()),
        entry -> {
          List<@Nullable Object> row = new ArrayList<>(OutputTable.row(entry.getKey()));
          Map<String, Object> all = of(problem, entry.getValue());
          figures.forEach(figure -> row.add(all.get(figure)));
          return row;
        });
  }

  static double shareOfBound(Plan plan) {
    return plan.bound() == 0 ? 1 : plan.objective() / plan.bound();
  }

  static double movesPerRequest(ProvisioningProblem problem, ProvisioningPlan plan) {
    return perRequest((double) plan.metrics().orElseThrow().moves(), problem);
  }

  static double perRequest(double count, ProvisioningProblem problem) {
    return count / Math.max(1, problem.requests().size());
  }

  /** Returns a table of these figures as people read it. */
  static OutputTable shown(OutputTable table) {
    return Shown.withShares(table, "share_of_bound", "rejected_share");
  }

  /** Says if {@code exact} stopped short of a proof. */
  static void noteUnproved(Result result, ProvisioningPlan plan) {
    long unproved = plan.metrics().orElseThrow().unproved();
    if (unproved > 0) {
      result
          .metric("unproved", unproved)
          .note(
              "exact left "
                  + unproved
                  + " of its integer programs without proof, and used the best solution found.");
    }
  }

  /** Names the units that the amounts of the plan are in, and that prices are per. */
  static Result addUnits(Result result, ProvisioningScenario scenario) {
    scenario
        .units()
        .forEach(
            (type, unit) ->
                result
                    .figure(type.isEmpty() ? "unit of amounts and prices" : "unit of " + type, unit)
                    .metric(type.isEmpty() ? "unit" : "unit_" + type, unit));
    return result;
  }
}
