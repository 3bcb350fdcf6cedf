package dev.headroom.grid.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;

/**
 * A change of a resource's capacity, by failure or repair.
 *
 * @param time when it happens
 * @param resource the resource's name
 * @param capacity what is left, or is restored
 */
public record Failure(double time, String resource, Amount capacity) {
  /** Refuses a time that is not finite. */
  public Failure {
    Require.name(resource, "failure's resource");
    Require.that(
        Double.isFinite(time), "A failure of '%s' is at %s. Give a finite time.", resource, time);
    requireNonNull(capacity, "capacity");
    time += 0.0; // turns -0 into 0, so that equal times sort as equal
  }

  /** Returns a change of a resource of one type. A capacity of 0 also fits any other resource. */
  public static Failure of(double time, String resource, double capacity) {
    Require.nonNegative(capacity, "capacity", resource);
    return new Failure(time, resource, Amount.of(capacity));
  }
}
