package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.grid.io.internal.PlanWriter;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.ReplayMetrics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Turns a replay into its summary, tables and report. */
final class ReplayView {
  private ReplayView() {}

  static Result of(ProvisioningScenario scenario, ProvisioningPlan plan) {
    ProvisioningProblem problem = scenario.problem();
    ReplayMetrics metrics = plan.metrics().orElseThrow();
    int requests = problem.requests().size();
    String verdict =
        String.format(
            Locale.ROOT,
            "%,d of %,d requests are served to their end, earning %s of the bound.",
            requests - plan.rejected().size(),
            requests,
            Words.percent(ReplayFigures.shareOfBound(plan)));
    Optional<Double> workDone = scenario.work().map(work -> work.shareDone(plan.allocations()));
    if (workDone.isPresent()) {
      verdict += " That does " + Words.percent(workDone.get()) + " of the logged work.";
    }
    Result result =
        new Result(plan.outcome(), "revenue", verdict)
            .figure("rejected", plan.rejected().size())
            .figure("of those, lost to failures", metrics.lost())
            .figure("moves a request", Words.roughly(ReplayFigures.movesPerRequest(problem, plan)))
            .figure(
                "decision time, 99th percentile",
                String.format(Locale.ROOT, "%.3f ms", metrics.p99Millis()))
            .metric("decisions", metrics.decisions());
    ReplayFigures.of(problem, plan).forEach(result::metric);
    if (workDone.isPresent()) {
      result
          .metric("share_of_logged_work", workDone.get())
          .note(
              "In a replay no job waits, and none runs longer at a lower level. The verb queue"
                  + " reads the same log and does all of each job's work.");
    }
    ReplayFigures.noteUnproved(result, plan);
    List<OutputTable> tables = PlanWriter.tables(plan, scenario.zone());
    tables.forEach(result::table);
    if (!plan.rejected().isEmpty()) {
      result.print(tables.get(1));
    }
    return result.report(
        () ->
            new ReplayCharts(scenario)
                .addTo(
                    ReplayFindings.of(problem, plan).leftOut("Rejected requests", tables.get(1)),
                    plan)
                .table(tables.get(0)));
  }
}
