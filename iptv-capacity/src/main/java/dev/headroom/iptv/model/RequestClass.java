package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;
import java.util.List;

/**
 * Requests that share a deadline. One that arrives in slot {@code i} is served in a slot from
 * {@code i - lead} to {@code i + deadline}, as far as the horizon reaches.
 *
 * @param name the class's name
 * @param deadline how many slots a request may wait
 * @param lead how many slots early a request may be served
 * @param arrivals the requests that arrive in each slot
 * @param gaps the slots whose arrivals were not all recorded, in order
 */
public record RequestClass(String name, int deadline, int lead, Counts arrivals, List<Gap> gaps) {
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
    gaps = List.copyOf(gaps);
    int free = 0;
    for (Gap gap : gaps) {
      Require.that(
          gap.first() >= free && gap.last() < arrivals.size(),
          "The gap of '%s' from slot %d is out of place. Give gaps in order, within the arrivals.",
          name,
          gap.first());
      free = gap.last() + 1;
    }
  }

  /** Creates a class whose arrivals were all recorded. */
  public RequestClass(String name, int deadline, int lead, Counts arrivals) {
    this(name, deadline, lead, arrivals, List.of());
  }

  /** Returns a class that is never served early. */
  public static RequestClass of(String name, int deadline, Counts arrivals) {
    return new RequestClass(name, deadline, 0, arrivals);
  }

  /** Returns this class with another deadline. */
  public RequestClass withDeadline(int slots) {
    return new RequestClass(name, slots, lead, arrivals, gaps);
  }

  /** Returns this class with another lead. */
  public RequestClass withLead(int slots) {
    return new RequestClass(name, deadline, slots, arrivals, gaps);
  }

  /** Returns this class with other gaps. */
  public RequestClass withGaps(List<Gap> newGaps) {
    return new RequestClass(name, deadline, lead, arrivals, newGaps);
  }

  /** Returns whether a slot lies in a gap, so that its arrivals say nothing of the demand. */
  public boolean isGap(int slot) {
    int low = 0;
    int high = gaps.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (gaps.get(middle).last() < slot) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < gaps.size() && gaps.get(low).first() <= slot;
  }
}
