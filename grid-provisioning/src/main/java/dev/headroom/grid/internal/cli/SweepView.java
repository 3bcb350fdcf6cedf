package dev.headroom.grid.internal.cli;

import com.google.common.collect.Iterables;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the replays of several periods into a summary, a table and a report. */
final class SweepView {
  /** The figures that fit on a terminal. The stored tables have all. */
  static final List<String> PRINTED =
      List.of("revenue", "share_of_bound", "rejected", "moves_per_request", "mean_ms");

  private SweepView() {}

  static Result of(ProvisioningProblem problem, Map<Double, ProvisioningPlan> plans) {
    Map.Entry<Double, ProvisioningPlan> best = best(plans);
    String verdict =
        "A period of "
            + Cells.text(best.getKey())
            + " s earns most: "
            + Words.percent(ReplayFigures.shareOfBound(best.getValue()))
            + " of the bound.";
    OutputTable table = ReplayFigures.table("sweep", "period", problem, plans, ReplayFigures.NAMES);
    Result result =
        new Result(outcome(best.getValue(), plans.values()), "revenue", verdict)
            .table(table)
            .print(
                ReplayFigures.shown(
                    ReplayFigures.table("sweep", "period", problem, plans, PRINTED)));

    return result.report(
        () ->
            ComparisonCharts.addSweep(
                    ReplayFindings.of(problem, best.getValue()), problem, plans, Optional.empty())
                .table(ReplayFigures.shown(table)));
  }

  static <K> Map.Entry<K, ProvisioningPlan> best(Map<K, ProvisioningPlan> plans) {
    return Collections.max(
        plans.entrySet(), Comparator.comparingDouble(entry -> entry.getValue().objective()));
  }

  /** Returns the best plan's outcome, timed out if any replay was: that one might have won. */
  static Outcome outcome(ProvisioningPlan best, Iterable<ProvisioningPlan> all) {
    Outcome own = best.outcome();
    return new Outcome(
        own.algorithm(),
        own.status(),
        own.objective(),
        own.bound(),
        own.elapsed(),
        own.proved(),
        Iterables.any(all, plan -> plan.outcome().timedOut()));
  }
}
