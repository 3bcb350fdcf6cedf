package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

/**
 * A change that a plan leaves out.
 *
 * @param change the change's name
 * @param reason what stands in its way
 */
public record UnscheduledChange(String change, String reason) {
  /** Refuses nulls. */
  public UnscheduledChange {
    requireNonNull(change, "change");
    requireNonNull(reason, "reason");
  }
}
