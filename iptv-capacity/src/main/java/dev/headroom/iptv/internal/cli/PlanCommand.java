package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.internal.solver.Comparisons;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = "Sizes a known trace: the servers of each slot, at the least cost.",
    footer = {
      "%nExample:",
      "  headroom iptv-capacity plan iptv-capacity/examples/evening --out out/evening"
    })
final class PlanCommand extends ResultCommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "The tables demand, classes and, if any, prices.")
  private Path scenario;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "exact (the default), or the paper's edf, on-arrival, causal or primal-dual.")
  private CapacityAlgorithm algorithm = CapacityAlgorithm.EXACT;

  @Mixin private RuleFlags rules = new RuleFlags();
  @Mixin private ServerFlags servers = new ServerFlags();
  @Mixin private TraceFlags trace = new TraceFlags();

  @Override
  protected Result run() {
    CapacityProblem problem = CapacityTables.readProblem(scenario(scenario), trace.options());
    CapacityOptions options =
        rules
            .options(servers.terms(problem.timeline(), inputs()::warn))
            .withAlgorithm(algorithm)
            .withBudget(budget());
    CapacityPlan plan = IptvCapacity.solve(problem, options);
    Optional<Comparisons.BaselineRun> baselines =
        plan.status() == Status.INFEASIBLE
            ? Optional.empty()
            : Optional.of(
                Comparisons.baselines(problem, withTimeLeft(options, plan), Optional.of(plan)));
    Result result = PlanView.result(problem, options, plan, baselines);
    StoredFlags.store(RuleFlags.of(options), result);
    StoredFlags.store(servers, result);
    return StoredFlags.store(trace, result);
  }

  /** Returns the options with only the time that the plan has left over. */
  private static CapacityOptions withTimeLeft(CapacityOptions options, CapacityPlan plan) {
    Duration spent = plan.outcome().elapsed();
    return options
        .budget()
        .timeLimit()
        .map(limit -> limit.compareTo(spent) > 0 ? limit.minus(spent) : Duration.ZERO)
        .map(options::withTimeLimit)
        .orElse(options);
  }
}
