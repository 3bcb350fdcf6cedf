package dev.headroom.grid.internal.cli;

import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.internal.PlanTables;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentAlgorithm;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.GapProblem;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "optimize",
    description = "Solves one moment's assignment of requests to resources and levels.",
    footer = {
      "%nExamples:",
      "  headroom grid-provisioning optimize grid-provisioning/examples/campus --at 2027-01-11T11:00Z",
      "  headroom grid-provisioning optimize d20200.txt --format orlib-gap --time-limit 10s"
    })
final class OptimizeVerb extends ResultCommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "Tables of resources and requests, or a file in another --format.")
  private Path path;

  @Mixin private Source source;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "ejection-chain (default) or exact.")
  private AssignmentAlgorithm algorithm = AssignmentAlgorithm.EJECTION_CHAIN;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "Assign only the requests that run at this time. Default: all requests together.")
  private @Nullable String at;

  @Override
  protected Result run() {
    AssignmentOptions options = AssignmentOptions.defaults().withAlgorithm(algorithm);
    return source.storeIn(source.isGap() ? optimizeGap(options) : optimizeTables(options));
  }

  private Result optimizeTables(AssignmentOptions anyTime) {
    ProvisioningScenario scenario = source.read(path, inputs());
    ProvisioningProblem problem = scenario.problem();
    AssignmentOptions options =
        at == null
            ? anyTime
            : anyTime.withAt(option("--at", at, text -> Times.moment(text, scenario, inputs())));
    AssignmentPlan plan = GridProvisioning.optimize(problem, options.withBudget(budget()));
    Result result =
        describe(
            plan, "revenue", scenario.zone(), () -> AssignmentCharts.of(problem, options, plan));
    options.at().ifPresent(time -> result.option("at", BigDecimal.valueOf(time)));
    if (!plan.rejected().isEmpty()) {
      result.note("The bound holds for plans that serve at least as many requests.");
      if (at == null
          && problem.requests().stream().mapToDouble(Request::start).max().orElseThrow()
              >= problem.requests().stream().mapToDouble(Request::end).min().orElseThrow()) {
        result.note(
            "All requests were assigned together, though some never run at the same time. Choose a moment with --at, or use replay.");
      }
    }
    return Figures.addUnits(result, scenario)
        .checked(ProvisioningChecker.check(problem, options, plan));
  }

  private Result optimizeGap(AssignmentOptions options) {
    if (at != null) {
      throw new InputException("--at: an OR-Library instance has no times. Leave the option out.");
    }
    GapProblem problem = source.readGap(path, inputs());
    AssignmentPlan plan = GridProvisioning.optimize(problem, options.withBudget(budget()));
    return describe(plan, "cost", Optional.empty(), () -> AssignmentCharts.of(problem, plan))
        .checked(ProvisioningChecker.check(problem, options, plan));
  }

  private static Result describe(
      AssignmentPlan plan, String objective, Optional<ZoneId> zone, Supplier<Report> charts) {
    long served = plan.allocations().stream().map(Assignment::request).distinct().count();
    long requests = served + plan.rejected().size();
    String quality =
        plan.status() == Status.OPTIMAL
            ? ", and that is optimal"
            : plan.status() == Status.FEASIBLE
                ? ", within " + Figures.percent(plan.outcome().gap()) + " of the bound"
                : "";
    List<OutputTable> tables = PlanTables.of(plan, zone);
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
        () -> charts.get().leftOut("Rejected requests", tables.get(1)).table(tables.get(0)));
  }
}
