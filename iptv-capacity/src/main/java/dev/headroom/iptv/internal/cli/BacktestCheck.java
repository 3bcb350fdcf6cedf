package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.iptv.check.BacktestChecker;
import dev.headroom.iptv.io.internal.FleetTable;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.ServerTerms;
import java.util.OptionalLong;

/** What {@code check} does with the servers of a backtest. */
final class BacktestCheck {
  private BacktestCheck() {}

  /** Returns whether a backtest wrote the plan, or the user asks for one's rules. */
  static boolean applies(StoredResult plan, TrialFlags trial) {
    String verb = plan.verb().orElse("");
    if (verb.equals("forecast")) {
      throw new InputException(
          "--plan: a forecast is for demand that has not come yet. Its table days shows how such"
              + " schedules did. Give the folder of a plan or a backtest.");
    } else if (trial.namesLate() && !trial.namesFrom() && !verb.equals("backtest")) {
      throw new InputException("--late is a rule of backtests. Give --from too, or leave it out.");
    }
    return verb.equals("backtest") || trial.namesFrom();
  }

  static void refuseRulesOfPlans(RuleFlags rules) {
    if (!rules.options(ServerTerms.defaults()).equals(CapacityOptions.defaults())) {
      throw new InputException(
          "A backtest counts server-hours, and has no --cost, --requests-per-server, --overrun,"
              + " --start-cost, --max-changes or --reserved-price. Leave them out.");
    }
  }

  /** Holds the servers to the late share if the user names one, and else to the stored count. */
  static CheckReport of(
      CapacityProblem problem,
      StoredResult plan,
      TrialFlags trial,
      ServerFlags servers,
      Inputs inputs) {
    OptionalLong claimedLate =
        trial.namesLate() || Double.isNaN(plan.outcome().objective())
            ? OptionalLong.empty()
            : plan.metric("late").stream().mapToLong(Node::wholeNumber).findFirst();
    // The stored bound was proved for the stored share, and says nothing of another.
    Outcome stored = plan.outcome();
    Outcome claimed =
        trial.namesLate()
            ? new Outcome(
                stored.algorithm(),
                Status.FEASIBLE,
                stored.objective(),
                Double.NaN,
                stored.elapsed())
            : stored;
    StoredFlags.restore(trial, plan);
    BacktestOptions options = trial.backtest(problem, servers, inputs);
    FleetTable fleet = FleetTable.read(plan.tables(), problem, options.from());
    return BacktestChecker.check(
        problem, options, fleet.servers(), fleet.starting(), claimed, claimedLate);
  }
}
