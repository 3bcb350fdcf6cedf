package dev.headroom.grid.model;

import java.util.List;

/**
 * A controller's answer to one call.
 *
 * @param sequence counts the calls from 1. Carry out the decisions of several threads in this order
 * @param time the controller's clock, which never runs backwards
 * @param adjustments the steps, in an order in which none takes a resource over its capacity
 * @param rejected the requests that this call refused or lost
 */
public record Decision(
    long sequence, double time, List<Adjustment> adjustments, List<Rejection> rejected) {
  /** Copies the lists. */
  public Decision {
    adjustments = List.copyOf(adjustments);
    rejected = List.copyOf(rejected);
  }

  /** Returns whether this call refused or lost the named request. */
  public boolean rejects(String request) {
    return rejected.stream().anyMatch(rejection -> rejection.request().equals(request));
  }
}
