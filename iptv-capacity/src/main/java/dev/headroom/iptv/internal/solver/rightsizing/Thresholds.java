package dev.headroom.iptv.internal.solver.rightsizing;

import java.util.function.IntToDoubleFunction;

/**
 * The cheapest levels for a convex cost with start costs, when no work is carried between steps.
 * This is the problem of Lin, Wierman, Andrew and Thereska (<i>Dynamic Right-Sizing for
 * Power-Proportional Data Centers</i>, 2011), in the whole servers of Albers and Quedenfeld
 * (<i>Optimal Algorithms for Right-Sizing Data Centers</i>, 2018).
 *
 * <p>Whether the nth server runs in each step is a two-state shortest path, and the answers for
 * different n nest. So each pass fixes one bit of every level, from the highest down (Hochbaum,
 * 2001). O(T log S) for T steps and S servers.
 */
final class Thresholds {
  private static final double FORBIDDEN = Double.POSITIVE_INFINITY;

  private Thresholds() {}

  /**
   * Returns the levels that minimise the convex estimate of the bill, less a reward.
   *
   * @param reward what each server earns in a step
   */
  static long[] levels(Steps steps, Tariff tariff, long reserved, IntToDoubleFunction reward) {
    int count = steps.count();
    long[] levels = new long[count];
    boolean[] offAfterOn = new boolean[count];
    boolean[] onAfterOn = new boolean[count];
    for (long bit = Long.highestOneBit(steps.top()); bit > 0; bit >>= 1) {
      double off = tariff.running() >= levels[0] + bit ? FORBIDDEN : 0;
      double on = tariff.running() >= levels[0] + bit ? 0 : FORBIDDEN;
      for (int step = 0; step < count; step++) {
        long rise = step == 0 ? 0 : levels[step] - levels[step - 1];
        double start = tariff.ofStart(step);
        // Higher bits may already put this step wholly above or below the one before.
        double offToOff = off + (rise > 0 ? start : 0);
        double offToOn = offToOff + (rise >= 0 ? start : 0);
        double onToOn = on + (rise > 0 ? start : 0);
        offAfterOn[step] = on < offToOff;
        onAfterOn[step] = onToOn < offToOn;
        long server = levels[step] + bit;
        off = server <= steps.floor(step) ? FORBIDDEN : Math.min(on, offToOff);
        on = server > steps.cap(step) ? FORBIDDEN : Math.min(onToOn, offToOn);
        if (server > steps.floor(step) && server <= steps.cap(step)) {
          on += tariff.marginal(step, server, reserved) - reward.applyAsDouble(step);
        }
        double least = Math.min(on, off);
        off -= least;
        on -= least;
      }
      boolean runs = on < off;
      for (int step = count - 1; step >= 0; step--) {
        levels[step] += runs ? bit : 0;
        runs = runs ? onAfterOn[step] : offAfterOn[step];
      }
    }
    return levels;
  }
}
