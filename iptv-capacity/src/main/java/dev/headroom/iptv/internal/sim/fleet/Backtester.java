package dev.headroom.iptv.internal.sim.fleet;

import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Require;
import dev.headroom.common.solve.Status;
import dev.headroom.iptv.model.Backtest;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.FleetRun;
import dev.headroom.iptv.model.ServerRate;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** Replays a rule on the end of a trace, beside the plain rules at their best and a bound. */
public final class Backtester {
  private Backtester() {}

  /** Returns how the rule that is made for the tested stretch does on it. */
  public static Backtest run(
      CapacityProblem problem, BacktestOptions options, Function<Stretch, ScalingRule> rule) {
    Require.that(
        options.from() < problem.slots(),
        "The backtest begins in slot %d, but the demand has only %d. Give an earlier slot.",
        options.from(),
        problem.slots());
    Meter meter = options.budget().start();
    Stretch stretch = new Stretch(problem, options.terms(), options.from(), problem.slots());
    FleetRun run = Replay.record(stretch, rule.apply(stretch));
    meter.logPhase("controller", run.serverHours());
    long mostLate = Math.max(stretch.allowedLate(options.late()), run.late().sum());
    Optional<FleetRun> fixed =
        meter.expired()
            ? Optional.empty()
            : FixedFleet.smallest(stretch, mostLate).map(fleet -> Replay.record(stretch, fleet));
    Optional<Backtest.Reactive> reactive =
        meter.expired() ? Optional.empty() : reactive(stretch, mostLate);
    meter.logPhase("comparisons", run.serverHours());
    double bound = bound(stretch, mostLate);
    boolean met = run.late().sum() <= stretch.allowedLate(options.late());
    Status status = met && run.serverHours() == bound ? Status.OPTIMAL : Status.FEASIBLE;
    return new Backtest(
        meter.outcome("controller", status, run.serverHours(), bound), run, fixed, reactive);
  }

  private static Optional<Backtest.Reactive> reactive(Stretch stretch, long mostLate) {
    return ReactiveRule.tuned(stretch, mostLate)
        .map(
            setting ->
                new Backtest.Reactive(
                    setting.percent() / 100.0,
                    setting.window(),
                    setting.ceiling() < Long.MAX_VALUE
                        ? OptionalLong.of(setting.ceiling())
                        : OptionalLong.empty(),
                    Replay.record(stretch, new ReactiveRule(stretch, setting))));
  }

  /** Each request that falls due and is not late was served, by a server that was paid. */
  private static double bound(Stretch stretch, long mostLate) {
    ServerRate rate = stretch.rate();
    long parts = Math.max(0, stretch.due() - mostLate) * rate.slots();
    long serverSlots = (parts + rate.requests() - 1) / rate.requests();
    return stretch.hours((double) serverSlots);
  }
}
