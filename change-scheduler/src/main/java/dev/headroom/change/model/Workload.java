package dev.headroom.change.model;

import dev.headroom.common.solve.Require;
import java.time.Duration;
import java.time.Instant;

/**
 * The settings of a generated scenario: an estate with rates, and a backlog that is cut from a full
 * calendar, so that all of it fits.
 *
 * @param applications the number of applications
 * @param executors the number of executors
 * @param days the length of the calendar
 * @param seed the start of all random choices
 */
public record Workload(int applications, int executors, int days, long seed) {
  private static final Instant MONDAY = Instant.parse("2027-01-04T00:00:00Z");

  /** Refuses counts out of range. */
  public Workload {
    Require.that(
        applications >= 1 && executors >= 1 && days >= 1,
        "A calendar needs an application, an executor and a day. Give 1 or more of each.");
    Require.that(
        applications <= 100_000 && days <= 3_660 && (long) executors * days <= 200_000,
        "The limits are 100000 applications, 3660 days and 200000 executor days. Ask for less.");
  }

  /** Returns 500 applications and 24 executors for four weeks, which is about 4,000 changes. */
  public static Workload defaults() {
    return new Workload(500, 24, 28, 1);
  }

  /** Returns this workload with another number of applications. */
  public Workload withApplications(int count) {
    return new Workload(count, executors, days, seed);
  }

  /** Returns this workload with another number of executors. */
  public Workload withExecutors(int count) {
    return new Workload(applications, count, days, seed);
  }

  /** Returns this workload with a calendar of another length. */
  public Workload withDays(int count) {
    return new Workload(applications, executors, count, seed);
  }

  /** Returns this workload with another seed. */
  public Workload withSeed(long newSeed) {
    return new Workload(applications, executors, days, newSeed);
  }

  /** Returns the time that the backlog fills, from Monday 4 January 2027. */
  public Interval horizon() {
    return new Interval(MONDAY, MONDAY.plus(Duration.ofDays(days)));
  }
}
