package dev.headroom.grid.internal.solver.gap;

import java.util.Optional;

/**
 * What a solve of an {@link Instance} found.
 *
 * @param choice each item's option, if a choice that fits was found
 * @param bound no choice that fits costs less
 * @param proved whether the choice is optimal, or there is none
 */
public record Solution(Optional<int[]> choice, double bound, boolean proved) {
  static final Solution IMPOSSIBLE = new Solution(Optional.empty(), Double.POSITIVE_INFINITY, true);
}
