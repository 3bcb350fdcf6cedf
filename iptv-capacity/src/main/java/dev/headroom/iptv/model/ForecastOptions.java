package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;
import java.util.OptionalInt;

/**
 * What to forecast, and for which servers.
 *
 * @param horizon for how many slots. It is rounded up to whole periods
 * @param from the first of them, counted from the trace's first slot; by default the one after its
 *     last. No demand from there on is looked at
 * @param terms the servers' rate, start lag, step and most changes. A period is as many steps as
 *     make a minute or more
 * @param late the share of the requests that the schedule alone may leave late
 */
public record ForecastOptions(int horizon, OptionalInt from, ServerTerms terms, double late) {
  /** With its first entry, a schedule of this many changes fills an AWS Auto Scaling group. */
  public static final int MAX_CHANGES = 124;

  /** Refuses an empty horizon, a share that is none, and the terms that a schedule cannot keep. */
  public ForecastOptions {
    Require.that(
        horizon > 0 && horizon <= CapacityProblem.MAX_SLOTS,
        "The horizon is %d slots. Give from 1 to %d.",
        horizon,
        CapacityProblem.MAX_SLOTS);
    Require.that(
        from.orElse(0) >= 0 && from.orElse(0) <= 2 * CapacityProblem.MAX_SLOTS,
        "The forecast begins in slot %d. Give one in the trace, or soon after it.",
        from.orElse(0));
    Require.that(
        late >= 0 && late < 1, "The late share is %s. Give 0 or more, and less than 1.", late);
    Require.that(
        terms.startCost() == 0 && terms.reservedPrice().isEmpty() && terms.running() == 0,
        "A schedule of minimum servers takes no account of a start cost, a reserved price or the"
            + " servers that are running. Leave them out.");
    Require.that(
        terms.maxChanges().orElse(0) <= MAX_CHANGES,
        "%d changes and a first entry are more scheduled actions than an AWS group can have. Give"
            + " at most %d.",
        terms.maxChanges().orElse(0),
        MAX_CHANGES);
  }

  /** Returns options for so many slots after the trace, default terms, and 1% of the work late. */
  public static ForecastOptions of(int horizon) {
    return new ForecastOptions(horizon, OptionalInt.empty(), ServerTerms.defaults(), 0.01);
  }

  /** Returns these options with another first slot. */
  public ForecastOptions withFrom(int slot) {
    return new ForecastOptions(horizon, OptionalInt.of(slot), terms, late);
  }

  /** Returns these options with other terms. */
  public ForecastOptions withTerms(ServerTerms newTerms) {
    return new ForecastOptions(horizon, from, newTerms, late);
  }

  /** Returns these options with another share of requests that may be late, such as 0.002. */
  public ForecastOptions withLate(double share) {
    return new ForecastOptions(horizon, from, terms, share);
  }
}
