package dev.headroom.change.model;

import dev.headroom.common.solve.Require;
import java.time.Duration;
import java.time.Instant;

/**
 * A stretch of time that holds its start and not its end.
 *
 * @param start its first instant
 * @param end the first instant after it
 */
public record Interval(Instant start, Instant end) {
  /** Refuses an end that is not after the start. */
  public Interval {
    Require.that(
        end.isAfter(start), "The time from %s to %s is empty. Give a later end.", start, end);
  }

  /** Returns the time from start to end. */
  public Duration length() {
    return Duration.between(start, end);
  }

  /** Returns whether the two have an instant in common. */
  public boolean overlaps(Interval other) {
    return start.isBefore(other.end) && other.start.isBefore(end);
  }
}
