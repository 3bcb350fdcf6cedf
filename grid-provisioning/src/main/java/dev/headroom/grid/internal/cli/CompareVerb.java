package dev.headroom.grid.internal.cli;

import com.google.common.collect.Iterables;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(
    name = "compare",
    description =
        "Replays with every algorithm, and sweeps the period of loh-goh. exact takes part up to 100 resources and 170 requests.",
    footer = {
      "%nExample:",
      "  headroom grid-provisioning compare grid-provisioning/examples/campus --out out/compare"
    })
final class CompareVerb extends SweepVerb {
  @Override
  Result run(ProvisioningScenario scenario, ProvisioningOptions options) {
    ProvisioningProblem problem = scenario.problem();
    Map<Double, ProvisioningPlan> swept = sweep(problem, options);
    Map<ProvisioningAlgorithm, ProvisioningPlan> plans = GridProvisioning.compare(problem, options);
    ProvisioningPlan best = best(plans).getValue();
    String verdict =
        best.outcome().algorithm()
            + " earns most: "
            + Figures.percent(Figures.shareOfBound(best))
            + " of the bound.";
    OutputTable comparison =
        Figures.table("comparison", "algorithm", problem, plans, Figures.NAMES);
    OutputTable sweep = Figures.table("sweep", "period", problem, swept, Figures.NAMES);
    Result result =
        new Result(best.outcome(), "revenue", verdict)
            .table(comparison)
            .table(sweep)
            .print(Figures.table("comparison", "algorithm", problem, plans, PRINTED))
            .print(Figures.table("sweep", "period", problem, swept, PRINTED));
    for (ProvisioningPlan plan : Iterables.concat(plans.values(), swept.values())) {
      result.checked(ProvisioningChecker.check(problem, options, plan));
      Figures.noteUnproved(result, plan);
    }
    plans.forEach((algorithm, plan) -> result.metric(algorithm.label(), Figures.of(problem, plan)));
    if (!plans.containsKey(ProvisioningAlgorithm.EXACT)) {
      result.note("exact is left out: it takes part up to 100 resources and 170 requests.");
    }
    return result.report(
        () -> {
          Report report = ComparisonCharts.addAlgorithms(new Report(), scenario, plans);
          return ComparisonCharts.addSweep(
                  report,
                  problem,
                  swept,
                  Optional.ofNullable(plans.get(ProvisioningAlgorithm.ADAPTIVE)))
              .table(comparison)
              .table(sweep);
        });
  }
}
