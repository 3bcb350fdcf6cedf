package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;

/**
 * A run of slots whose demand was not recorded. A plan serves the arrivals that those slots have,
 * but a forecast does not learn from them.
 *
 * @param first its first slot, counted from 0
 * @param last its last slot
 */
public record Gap(int first, int last) {
  /** Refuses a run of no slots. */
  public Gap {
    Require.that(
        0 <= first && first <= last,
        "A gap runs from slot %d to %d. Give a first slot of 0 or more, and no earlier last.",
        first,
        last);
  }
}
