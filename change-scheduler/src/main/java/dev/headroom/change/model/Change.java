package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/**
 * A piece of work on one application, which runs unbroken.
 *
 * @param name its name
 * @param application the application that it changes
 * @param duration how long it takes, in whole seconds
 * @param earliest it starts no sooner
 * @param deadline it ends no later
 * @param weight what scheduling it is worth
 * @param after the changes that must be scheduled too, and end before it starts
 * @param start its start, if that is already fixed; it may lie outside the horizon
 * @param executor its executor, if that is already fixed
 */
public record Change(
    String name,
    String application,
    Duration duration,
    Optional<Instant> earliest,
    Optional<Instant> deadline,
    double weight,
    List<String> after,
    Optional<Instant> start,
    Optional<String> executor) {

  /** Refuses an empty name, a duration that is not positive and a negative weight. */
  public Change {
    Require.name(name, "change");
    String owner = "change '" + name + "'";
    requireNonNull(application, "application");
    Limits.duration(duration, owner);
    requireNonNull(earliest, "earliest");
    requireNonNull(deadline, "deadline");
    Require.nonNegative(weight, "weight", owner);
    after = after.stream().distinct().toList();
    if (start.isPresent()) {
      Limits.date(start.get(), "The start of " + owner);
      Require.that(
          start.get().truncatedTo(ChronoUnit.SECONDS).equals(start.get()),
          "The start of %s splits a second. Round it.",
          owner);
    }
    requireNonNull(executor, "executor");
  }

  /** Returns a change of weight 1 that may run at any time. */
  public static Change of(String name, String application, Duration duration) {
    Optional<Instant> none = Optional.empty();
    return new Change(
        name, application, duration, none, none, 1, List.of(), none, Optional.empty());
  }

  /** Returns this change, starting no sooner than a time. */
  public Change withEarliest(Instant time) {
    return new Change(
        name, application, duration, Optional.of(time), deadline, weight, after, start, executor);
  }

  /** Returns this change, ending no later than a time. */
  public Change withDeadline(Instant time) {
    return new Change(
        name, application, duration, earliest, Optional.of(time), weight, after, start, executor);
  }

  /** Returns this change with another weight. */
  public Change withWeight(double worth) {
    return new Change(
        name, application, duration, earliest, deadline, worth, after, start, executor);
  }

  /** Returns this change, following these changes and no others. */
  public Change withAfter(List<String> changes) {
    return new Change(
        name, application, duration, earliest, deadline, weight, changes, start, executor);
  }

  /** Returns this change with its start fixed. */
  public Change withStart(Instant time) {
    return new Change(
        name,
        application,
        duration,
        earliest,
        deadline,
        weight,
        after,
        Optional.of(time),
        executor);
  }

  /** Returns this change with its executor fixed. */
  public Change withExecutor(String who) {
    return new Change(
        name, application, duration, earliest, deadline, weight, after, start, Optional.of(who));
  }
}
