package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.Backtest;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.CapacityProblem;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "backtest",
    description =
        "Lets the scaling controller learn from the start of a trace, and drives it through the"
            + " rest, beside a fixed fleet and a reactive rule.",
    footer = {
      "%nExample:",
      "  headroom iptv-capacity backtest iptv-capacity/examples/fortnight --from 7d --server-rate 2/s --start-lag 10min"
    })
final class BacktestCommand extends ResultCommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "The tables demand, classes and, for server limits, prices.")
  private Path scenario;

  @Mixin private TrialFlags trial = new TrialFlags();
  @Mixin private ServerFlags servers = new ServerFlags();
  @Mixin private TraceFlags trace = new TraceFlags();

  @Override
  protected Result run() {
    CapacityProblem problem = CapacityTables.readProblem(scenario(scenario), trace.options());
    BacktestOptions options = trial.backtest(problem, servers, inputs());
    Backtest backtest = IptvCapacity.backtest(problem, options.withBudget(budget()));
    Result result = new BacktestView(problem, options, backtest).result();
    StoredFlags.store(trial, result);
    StoredFlags.store(servers, result);
    return StoredFlags.store(trace, result);
  }
}
