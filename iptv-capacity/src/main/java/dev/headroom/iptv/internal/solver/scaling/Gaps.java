package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.iptv.internal.solver.forecast.Memory;

/** Stands in for arrivals that were not measured, with each class's usual share of the forecast. */
final class Gaps {
  /** The arrivals of the latest slot, measured or guessed. */
  final double[] arrivals;

  /** Which of them are guesses. */
  final boolean[] guessed;

  private final double[] mean;
  private final double[] seen;
  private final double memory;

  Gaps(int classes, Rhythm rhythm) {
    arrivals = new double[classes];
    guessed = new boolean[classes];
    mean = new double[classes];
    seen = new double[classes];
    memory = 16.0 * rhythm.ahead() * rhythm.tick();
  }

  /** Takes a slot's arrivals, and returns whether any of them were measured. */
  boolean fill(long[] told, Tier[] tiers) {
    boolean measured = false;
    double total = 0;
    for (int each = 0; each < told.length; each++) {
      guessed[each] = told[each] == Scaler.GAP;
      measured |= !guessed[each];
      if (!guessed[each]) {
        arrivals[each] = (double) told[each];
        seen[each] = Math.min(memory, seen[each] + 1);
        mean[each] += (arrivals[each] - mean[each]) / seen[each];
      }
      total += mean[each];
    }
    double expected = tiers[tiers.length - 1].outlook.next();
    for (int each = 0; each < told.length; each++) {
      if (guessed[each]) {
        arrivals[each] = total > 0 ? expected * mean[each] / total : 0;
      }
    }
    return measured;
  }

  void keep(Memory saved) {
    saved.keep("mean", mean);
    saved.keep("seen", seen);
  }
}
