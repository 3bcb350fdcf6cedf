package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.internal.PlanTables;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.ReplayMetrics;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    description =
        "Feeds the requests and failures to the online controller, which sees no future request.",
    footer = {
      "%nExample:",
      "  headroom grid-provisioning replay grid-provisioning/examples/campus --out out/campus"
    })
final class ReplayVerb extends ReplayingVerb {
  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "adaptive (default), classic, loh, loh-goh or exact.")
  private ProvisioningAlgorithm algorithm = ProvisioningAlgorithm.ADAPTIVE;

  @Override
  Result run(ProvisioningScenario scenario, ProvisioningOptions options) {
    ProvisioningProblem problem = scenario.problem();
    ProvisioningPlan plan = GridProvisioning.solve(problem, options.withAlgorithm(algorithm));
    ReplayMetrics metrics = plan.metrics().orElseThrow();
    int requests = problem.requests().size();
    String verdict =
        String.format(
            Locale.ROOT,
            "%,d of %,d requests are served to their end, earning %s of the bound.",
            requests - plan.rejected().size(),
            requests,
            Figures.percent(Figures.shareOfBound(plan)));
    Result result =
        new Result(plan.outcome(), "revenue", verdict)
            .checked(ProvisioningChecker.check(problem, options, plan))
            .figure("rejected", plan.rejected().size())
            .figure("of those, lost to failures", metrics.lost())
            .figure("moves a request", Figures.movesPerRequest(problem, plan))
            .figure(
                "decision time, 99th percentile",
                String.format(Locale.ROOT, "%.3f ms", metrics.p99Millis()))
            .metric("decisions", metrics.decisions());
    Figures.of(problem, plan).forEach(result::metric);
    Figures.noteUnproved(result, plan);
    List<OutputTable> tables = PlanTables.of(plan, scenario.zone());
    tables.forEach(result::table);
    if (!plan.rejected().isEmpty()) {
      result.print(tables.get(1));
    }
    return result.report(
        () ->
            new ReplayCharts(scenario)
                .addTo(new Report().leftOut("Rejected requests", tables.get(1)), plan)
                .table(tables.get(0)));
  }
}
