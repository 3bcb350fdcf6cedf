package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;

/**
 * Requests that share a deadline. One that arrives in slot {@code i} is served in a slot from
 * {@code i - lead} to {@code i + deadline}, as far as the horizon reaches.
 *
 * @param name the class's name
 * @param deadline how many slots a request may wait
 * @param lead how many slots early a request may be served
 * @param arrivals the requests that arrive in each slot
 */
public record RequestClass(String name, int deadline, int lead, Counts arrivals) {
  /** Refuses negative numbers, and more requests than {@link CapacityProblem#MAX_REQUESTS}. */
  public RequestClass {
    Require.name(name, "class");
    Require.that(deadline >= 0, "The deadline of '%s' is %d. Give 0 or more.", name, deadline);
    Require.that(lead >= 0, "The lead of '%s' is %d. Give 0 or more.", name, lead);
    long room = CapacityProblem.MAX_REQUESTS;
    for (int slot = 0; slot < arrivals.size(); slot++) {
      long count = arrivals.get(slot);
      if (count < 0 || count > room) {
        Require.that(
            count >= 0, "'%s' has %d arrivals in slot %d. Give 0 or more.", name, count, slot);
        Require.that(false, "'%s' has more than 10^15 requests. Count in a larger unit.", name);
      }
      room -= count;
    }
  }

  /** Returns a class that is never served early. */
  public static RequestClass of(String name, int deadline, Counts arrivals) {
    return new RequestClass(name, deadline, 0, arrivals);
  }

  /** Returns this class with another deadline. */
  public RequestClass withDeadline(int slots) {
    return new RequestClass(name, slots, lead, arrivals);
  }

  /** Returns this class with another lead. */
  public RequestClass withLead(int slots) {
    return new RequestClass(name, deadline, slots, arrivals);
  }
}
