package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description = "Replays loh-goh with several periods of its global heuristic.",
    footer = {
      "%nExample:",
      "  headroom grid-provisioning sweep grid-provisioning/examples/campus --periods 1min,10min,1h"
    })
class SweepVerb extends ReplayingVerb {
  static final List<String> PRINTED =
      List.of("revenue", "share_of_bound", "rejected", "moves_per_request", "mean_ms");

  @Option(
      names = "--periods",
      paramLabel = "TIME",
      split = "[|,]",
      splitSynopsisLabel = ",",
      description = "The periods of loh-goh to try. Default: 30s,60s,90s,180s,360s,720s.")
  private List<String> periods = List.of("30", "60", "90", "180", "360", "720");

  @Override
  Result run(ProvisioningScenario scenario, ProvisioningOptions options) {
    ProvisioningProblem problem = scenario.problem();
    Map<Double, ProvisioningPlan> plans = sweep(problem, options);
    Map.Entry<Double, ProvisioningPlan> best = best(plans);
    String verdict =
        "A period of "
            + Cells.text(best.getKey())
            + " s earns most: "
            + Figures.percent(Figures.shareOfBound(best.getValue()))
            + " of the bound.";
    OutputTable table = Figures.table("sweep", "period", problem, plans, Figures.NAMES);
    Result result =
        new Result(best.getValue().outcome(), "revenue", verdict)
            .table(table)
            .print(Figures.table("sweep", "period", problem, plans, PRINTED));
    plans
        .values()
        .forEach(plan -> result.checked(ProvisioningChecker.check(problem, options, plan)));
    return result.report(
        () ->
            ComparisonCharts.addSweep(new Report(), problem, plans, Optional.empty()).table(table));
  }

  final Map<Double, ProvisioningPlan> sweep(
      ProvisioningProblem problem, ProvisioningOptions options) {
    return GridProvisioning.sweep(
        problem,
        options,
        periods.stream().map(text -> option("--periods", text, Times::seconds)).toList());
  }

  static <K> Map.Entry<K, ProvisioningPlan> best(Map<K, ProvisioningPlan> plans) {
    return Collections.max(
        plans.entrySet(), Comparator.comparingDouble(entry -> entry.getValue().objective()));
  }
}
