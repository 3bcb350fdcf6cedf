package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;

/**
 * One video on demand, played from beginning to end.
 *
 * @param start the second in which it begins, counted from 0
 * @param seconds its length
 */
public record Viewing(int start, int seconds) {
  /** Refuses an empty video, and one outside the longest horizon. */
  public Viewing {
    if (start < 0 || seconds <= 0 || (long) start + seconds > CapacityProblem.MAX_SLOTS) {
      Require.that(
          false,
          "A viewing of %d s from second %d must last at least 1 s, and lie within the first %d s.",
          seconds,
          start,
          CapacityProblem.MAX_SLOTS);
    }
  }
}
