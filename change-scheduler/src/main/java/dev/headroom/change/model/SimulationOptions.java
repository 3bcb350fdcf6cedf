package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Require;
import dev.headroom.common.solve.SolveOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * How to simulate Poisson arrivals of changes.
 *
 * @param policy how they are scheduled
 * @param start when the run begins
 * @param length how long it lasts: from a day to 2,000,000 hours
 * @param scale the multiple of the applications' rates that arrives
 * @param windowsAsGiven whether a change needs only its own application's window
 * @param period the longest that CFS keeps one schedule. If empty, it keeps each until a window
 *     opens or closes, but only for an hour where that is more than a day away
 * @param budget the seed; a time limit or an interruption ends the run early
 */
public record SimulationOptions(
    Policy policy,
    Instant start,
    Duration length,
    double scale,
    boolean windowsAsGiven,
    Optional<Duration> period,
    Budget budget)
    implements SolveOptions<SimulationOptions> {
  private static final Duration LONGEST = Duration.ofHours(2_000_000);

  /** Refuses a length, scale or period out of range. */
  public SimulationOptions {
    requireNonNull(policy, "policy");
    Limits.date(start, "The start of the simulation");
    Require.that(
        length.toDays() >= 1 && length.compareTo(LONGEST) <= 0,
        "A simulation of %d hours is out of range. Give from 24 to the limit of %d.",
        length.toHours(),
        LONGEST.toHours());
    Require.positive(scale, "scale", "the arrival rates");
    Require.that(
        period.filter(time -> time.toMinutes() < 1).isEmpty(),
        "The period of CFS is under a minute. Give a minute or more.");
    requireNonNull(budget, "budget");
  }

  /** Returns options for {@link Policy#FRAME} over 100,000 hours from Monday 4 January 2027. */
  public static SimulationOptions defaults() {
    return new SimulationOptions(
        Policy.FRAME,
        Instant.parse("2027-01-04T00:00:00Z"),
        Duration.ofHours(100_000),
        1,
        false,
        Optional.empty(),
        Budget.defaults());
  }

  /** Returns these options with another policy. */
  public SimulationOptions withPolicy(Policy other) {
    return new SimulationOptions(other, start, length, scale, windowsAsGiven, period, budget);
  }

  /** Returns these options with another start. */
  public SimulationOptions withStart(Instant other) {
    return new SimulationOptions(policy, other, length, scale, windowsAsGiven, period, budget);
  }

  /** Returns these options with another length. */
  public SimulationOptions withLength(Duration other) {
    return new SimulationOptions(policy, start, other, scale, windowsAsGiven, period, budget);
  }

  /** Returns these options with another multiple of the rates. */
  public SimulationOptions withScale(double other) {
    return new SimulationOptions(policy, start, length, other, windowsAsGiven, period, budget);
  }

  /** Returns options that skip, or apply, the windows of applications that share a server. */
  public SimulationOptions withWindowsAsGiven(boolean asGiven) {
    return new SimulationOptions(policy, start, length, scale, asGiven, period, budget);
  }

  /** Returns these options with the longest that CFS keeps one schedule. */
  public SimulationOptions withPeriod(Duration longest) {
    return new SimulationOptions(
        policy, start, length, scale, windowsAsGiven, Optional.of(longest), budget);
  }

  @Override
  public SimulationOptions withBudget(Budget other) {
    return new SimulationOptions(policy, start, length, scale, windowsAsGiven, period, other);
  }
}
