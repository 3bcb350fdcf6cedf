package dev.headroom.iptv.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Require;
import dev.headroom.common.solve.SolveOptions;

/**
 * Where a backtest begins, with which servers, and how punctual it is to be.
 *
 * @param from the first slot that is tested, counted from 0. Those before it are history
 * @param terms the servers' rate, start lag and step
 * @param late the share of the requests that may be late
 * @param warm whether the test begins with the servers that the controller had ready at the end of
 *     the history, in place of {@link ServerTerms#running}
 * @param budget the controller always gets through the trace; a time limit cuts the comparisons
 */
public record BacktestOptions(int from, ServerTerms terms, double late, boolean warm, Budget budget)
    implements SolveOptions<BacktestOptions> {

  /** Refuses a share that is none, and the terms that the controller does not keep. */
  public BacktestOptions {
    requireNonNull(budget, "budget");
    Require.that(from >= 0, "The backtest begins in slot %d. Give 0 or more.", from);
    Require.that(
        late >= 0 && late < 1, "The late share is %s. Give 0 or more, and less than 1.", late);
    Require.that(
        terms.startCost() == 0 && terms.reservedPrice().isEmpty() && terms.maxChanges().isEmpty(),
        "A backtest counts server-hours, and keeps no start cost, reserved price or limit on"
            + " changes. Leave them out.");
  }

  /** Returns options for a warm start in a slot, default terms, and 1% of the work late. */
  public static BacktestOptions from(int slot) {
    return new BacktestOptions(slot, ServerTerms.defaults(), 0.01, true, Budget.defaults());
  }

  /** Returns these options with other terms. If those have servers running, it begins with them. */
  public BacktestOptions withTerms(ServerTerms newTerms) {
    return new BacktestOptions(from, newTerms, late, warm && newTerms.running() == 0, budget);
  }

  /** Returns these options with exactly so many servers ready as the test begins, even none. */
  public BacktestOptions withRunning(long servers) {
    return new BacktestOptions(from, terms.withRunning(servers), late, false, budget);
  }

  /** Returns these options with another share of requests that may be late, such as 0.002. */
  public BacktestOptions withLate(double share) {
    return new BacktestOptions(from, terms, share, warm, budget);
  }

  @Override
  public BacktestOptions withBudget(Budget newBudget) {
    return new BacktestOptions(from, terms, late, warm, newBudget);
  }
}
