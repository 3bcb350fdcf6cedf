package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;

/**
 * One entry of a schedule. Its content may be unsound; the checker judges it.
 *
 * @param change the change's name
 * @param application the application that it changes
 * @param executor who carries it out
 * @param start when it starts
 * @param end when it ends
 */
public record ScheduledChange(
    String change, String application, String executor, Instant start, Instant end) {
  /** Refuses nulls. */
  public ScheduledChange {
    requireNonNull(change, "change");
    requireNonNull(application, "application");
    requireNonNull(executor, "executor");
    requireNonNull(start, "start");
    requireNonNull(end, "end");
  }
}
