package dev.headroom.grid.internal.cli;

import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.grid.io.internal.PlanWriter;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.GapProblem;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** Turns one moment's assignment into its summary, tables and report. */
final class AssignmentView {
  private AssignmentView() {}

  static Result of(ProvisioningScenario scenario, AssignmentOptions options, AssignmentPlan plan) {
    ProvisioningProblem problem = scenario.problem();
    Result result =
        describe(
            plan, "revenue", scenario.zone(), () -> AssignmentCharts.of(problem, options, plan));
    options.at().ifPresent(time -> result.option("at", BigDecimal.valueOf(time)));
    if (!plan.rejected().isEmpty()) {
      result.note("The bound holds for plans that serve at least as many requests.");
      if (options.at().isEmpty()
          && problem.requests().stream().mapToDouble(Request::start).max().orElseThrow()
              >= problem.requests().stream().mapToDouble(Request::end).min().orElseThrow()) {
        result.note(
            "All requests were assigned together, though some never run at the same time. Choose a moment with --at, or use replay.");
      }
    }
    return ReplayFigures.addUnits(result, scenario);
  }

  static Result of(GapProblem problem, AssignmentPlan plan) {
    return describe(plan, "cost", Optional.empty(), () -> AssignmentCharts.of(problem, plan));
  }

  private static Result describe(
      AssignmentPlan plan, String objective, Optional<ZoneId> zone, Supplier<Report> charts) {
    long served = plan.allocations().stream().map(Assignment::request).distinct().count();
    long requests = served + plan.rejected().size();
    String quality =
        plan.status() == Status.OPTIMAL
            ? ", and that is optimal"
            : plan.status() == Status.FEASIBLE
                ? ", within " + Words.percent(plan.outcome().gap()) + " of the bound"
                : "";
    List<OutputTable> tables = PlanWriter.tables(plan, zone);
    Result result =
        new Result(
                plan.outcome(),
                objective,
                String.format(
                    Locale.ROOT, "%,d of %,d requests are assigned%s.", served, requests, quality))
            .metric("requests", requests)
            .metric("rejected", plan.rejected().size())
            .figure("rejected", plan.rejected().size());
    tables.forEach(result::table);
    if (!plan.rejected().isEmpty()) {
      result.print(tables.get(1));
    }
    return result.report(
        () ->
            RejectionFindings.addTo(charts.get(), "Rejected requests", plan.rejected())
                .leftOut("Rejected requests", tables.get(1))
                .table(tables.get(0)));
  }
}
