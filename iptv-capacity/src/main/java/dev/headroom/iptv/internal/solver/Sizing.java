package dev.headroom.iptv.internal.solver;

/**
 * Servers that serve a demand.
 *
 * @param servers the servers of each slot
 * @param optimal whether the method proves that none cost less
 * @param bound a cost that no plan can beat
 */
@SuppressWarnings("ArrayRecordComponent") // handed over, not shared
public record Sizing(long[] servers, boolean optimal, double bound) {
  /**
   * The relative error within which a cost meets its bound. Less would lose proofs to rounding, and
   * more would call worse plans optimal.
   */
  private static final double ROUNDING = 1e-12;

  /** Returns whether a cost is no higher than a bound, but for rounding. */
  public static boolean meets(double cost, double bound) {
    return cost <= bound + ROUNDING * Math.abs(bound);
  }

  /** Returns what a plan must cost less than, to beat a cost by more than rounding. */
  public static double justBelow(double cost) {
    return cost - ROUNDING * Math.abs(cost);
  }
}
