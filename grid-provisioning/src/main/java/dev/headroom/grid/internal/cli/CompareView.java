package dev.headroom.grid.internal.cli;

import com.google.common.collect.Iterables;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import java.util.Map;
import java.util.Optional;

/** Turns the replays of all algorithms, and the sweep, into a summary, tables and a report. */
final class CompareView {
  private CompareView() {}

  static Result of(
      ProvisioningScenario scenario,
      Map<ProvisioningAlgorithm, ProvisioningPlan> plans,
      Map<Double, ProvisioningPlan> swept) {
    ProvisioningProblem problem = scenario.problem();
    Iterable<ProvisioningPlan> all = Iterables.concat(plans.values(), swept.values());
    ProvisioningPlan best = SweepView.best(plans).getValue();
    String verdict =
        best.outcome().algorithm()
            + " earns most: "
            + Words.percent(ReplayFigures.shareOfBound(best))
            + " of the bound.";
    OutputTable comparison =
        ReplayFigures.table("comparison", "algorithm", problem, plans, ReplayFigures.NAMES);
    OutputTable sweep = ReplayFigures.table("sweep", "period", problem, swept, ReplayFigures.NAMES);
    Result result =
        new Result(SweepView.outcome(best, all), "revenue", verdict)
            .table(comparison)
            .table(sweep)
            .print(
                ReplayFigures.shown(
                    ReplayFigures.table(
                        "comparison", "algorithm", problem, plans, SweepView.PRINTED)))
            .print(
                ReplayFigures.shown(
                    ReplayFigures.table("sweep", "period", problem, swept, SweepView.PRINTED)));
    for (ProvisioningPlan plan : all) {

      ReplayFigures.noteUnproved(result, plan);
    }
    plans.forEach(
        (algorithm, plan) -> result.metric(algorithm.label(), ReplayFigures.of(problem, plan)));
    if (!plans.containsKey(ProvisioningAlgorithm.EXACT)) {
      result.note(
          "exact is left out: it takes part up to 100 resources and 170 requests, and not with --devices.");
    }
    return result.report(
        () -> {
          Report report =
              ComparisonCharts.addAlgorithms(ReplayFindings.of(problem, best), scenario, plans);
          return ComparisonCharts.addSweep(
                  report,
                  problem,
                  swept,
                  Optional.ofNullable(plans.get(ProvisioningAlgorithm.ADAPTIVE)))
              .table(ReplayFigures.shown(comparison))
              .table(ReplayFigures.shown(sweep));
        });
  }
}
