package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.CapacityProblem;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description =
        "Verifies a plan. Its table of servers is enough: if they are too few, the window that they"
            + " cannot serve is named. With --from, the table is replayed as a backtest.",
    footer = {
      "%nExample:",
      "  headroom iptv-capacity check iptv-capacity/examples/evening --plan out/evening"
    })
final class CheckCommand extends dev.headroom.frontend.cli.CheckCommand {
  @Mixin private RuleFlags rules = new RuleFlags();
  @Mixin private ServerFlags servers = new ServerFlags();
  @Mixin private TrialFlags trial = new TrialFlags();
  @Mixin private TraceFlags trace = new TraceFlags();

  @Override
  protected CheckReport check(Path scenario, StoredResult plan) {
    StoredFlags.restore(rules, plan);
    StoredFlags.restore(servers, plan);
    StoredFlags.restore(trace, plan);
    CapacityProblem problem = CapacityTables.readProblem(scenario(scenario), trace.options());
    if (BacktestCheck.applies(plan, trial)) {
      BacktestCheck.refuseRulesOfPlans(rules);
      return BacktestCheck.of(problem, plan, trial, servers, inputs());
    }
    return CapacityChecker.check(
        problem,
        rules.options(servers.terms(problem.timeline(), inputs()::warn)),
        CapacityTables.readPlan(problem, plan.tables(), plan.outcome()));
  }
}
