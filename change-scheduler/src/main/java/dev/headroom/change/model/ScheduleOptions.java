package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.SolveOptions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * How to plan, look for slots or find the capacity.
 *
 * @param horizon the time to fill, of at most ten years. Plans and slots need it; for capacity it
 *     is the calendar that repeats
 * @param algorithm how to plan
 * @param windowsAsGiven whether a change needs only its own application's window, and not those of
 *     the applications that it takes down
 * @param previous an earlier schedule, to be kept where it can be
 * @param budget how long to work
 */
public record ScheduleOptions(
    Optional<Interval> horizon,
    ScheduleAlgorithm algorithm,
    boolean windowsAsGiven,
    List<ScheduledChange> previous,
    Budget budget)
    implements SolveOptions<ScheduleOptions> {

  /** Refuses a horizon past the limits. */
  public ScheduleOptions {
    horizon.ifPresent(time -> Limits.horizon(time, "the horizon"));
    requireNonNull(algorithm, "algorithm");
    previous = List.copyOf(previous);
    requireNonNull(budget, "budget");
  }

  /** Returns options for {@link ScheduleAlgorithm#SEARCH}, with no horizon yet. */
  public static ScheduleOptions defaults() {
    return new ScheduleOptions(
        Optional.empty(), ScheduleAlgorithm.SEARCH, false, List.of(), Budget.defaults());
  }

  /** Returns these options with the time to fill. */
  public ScheduleOptions withHorizon(Instant from, Instant to) {
    return new ScheduleOptions(
        Optional.of(new Interval(from, to)), algorithm, windowsAsGiven, previous, budget);
  }

  /** Returns these options with another algorithm. */
  public ScheduleOptions withAlgorithm(ScheduleAlgorithm other) {
    return new ScheduleOptions(horizon, other, windowsAsGiven, previous, budget);
  }

  /** Returns options that skip, or apply, the windows of applications that share a server. */
  public ScheduleOptions withWindowsAsGiven(boolean asGiven) {
    return new ScheduleOptions(horizon, algorithm, asGiven, previous, budget);
  }

  /** Returns options that keep an earlier schedule where they can. */
  public ScheduleOptions withPrevious(List<ScheduledChange> schedule) {
    return new ScheduleOptions(horizon, algorithm, windowsAsGiven, schedule, budget);
  }

  @Override
  public ScheduleOptions withBudget(Budget other) {
    return new ScheduleOptions(horizon, algorithm, windowsAsGiven, previous, other);
  }
}
