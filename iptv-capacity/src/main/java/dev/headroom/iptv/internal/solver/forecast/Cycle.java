package dev.headroom.iptv.internal.solver.forecast;

import java.time.Duration;

/**
 * An hour, a day or a week, cut into equal bins that periods fall into.
 *
 * @param periodMillis how long a period lasts
 * @param lengthMillis how long the cycle lasts
 * @param bins how many bins it has
 */
public record Cycle(long periodMillis, long lengthMillis, int bins) {
  /** Returns a cycle whose bins are no shorter than a period, nor than {@code shortestBin}. */
  public static Cycle of(Duration period, Duration length, Duration shortestBin) {
    long bin = Math.max(period.toMillis(), shortestBin.toMillis());
    return new Cycle(
        period.toMillis(), length.toMillis(), (int) Math.max(1, length.toMillis() / bin));
  }

  /** Returns the bin in which a period begins, counted on through all the cycles. */
  public long count(long period) {
    return period * periodMillis * bins / lengthMillis;
  }

  /** Returns the place within the cycle of a bin that is counted through all the cycles. */
  public int place(long count) {
    return Math.floorMod(count, bins);
  }
}
