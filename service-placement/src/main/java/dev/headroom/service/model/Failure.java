package dev.headroom.service.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;
import java.util.OptionalDouble;

/**
 * A time during which a link or a node is down. A node that is down takes its links with it.
 *
 * @param time when it fails, in the unit of the requests' times
 * @param element what fails
 * @param until when it works again, if ever
 */
public record Failure(double time, Element element, OptionalDouble until) {
  /** Refuses a negative time, and a repair that is not after the failure. */
  public Failure {
    String owner = "the failure of " + requireNonNull(element, "element");
    Require.nonNegative(time, "time", owner);
    if (until.isPresent()) {
      Require.nonNegative(until.getAsDouble(), "end", owner);
      Require.that(
          until.getAsDouble() > time,
          "The failure of %s does not end after it begins. Give a later end, or none.",
          element);
    }
  }

  /** Returns a failure that is never repaired. */
  public static Failure of(double time, Element element) {
    return new Failure(time, element, OptionalDouble.empty());
  }

  /** Returns this failure with a time of repair. */
  public Failure withUntil(double repair) {
    return new Failure(time, element, OptionalDouble.of(repair));
  }
}
