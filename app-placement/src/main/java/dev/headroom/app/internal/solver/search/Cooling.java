package dev.headroom.app.internal.solver.search;

/**
 * The course of one annealing run. All amounts are worth.
 *
 * @param hot the first temperature
 * @param cold the last temperature
 * @param price the price of a change at the end, by which states are compared
 * @param steps the number of moves to try
 * @param timed whether to ignore the steps and use the meter's time instead
 */
record Cooling(double hot, double cold, double price, long steps, boolean timed) {
  /** A change never costs less than this many temperatures, so heat does not scatter instances. */
  private static final double LEAST_PRICE_IN_TEMPERATURES = 1.0;

  /** The same where the user has said that changes are free. */
  private static final double LEAST_PRICE_WHEN_FREE = 0.1;

  /** The first multiple for {@link Judge#setRent}. */
  private static final double RENT = 12;

  /** No price deters needless splits, so the rent must. */
  private static final double RENT_WHEN_FREE = 24;

  double firstRent() {
    return price == 0 ? RENT_WHEN_FREE : RENT;
  }

  double temperature(double done) {
    return cold + (hot - cold) * (1 - done) * (1 - done);
  }

  double priceAt(double temperature) {
    return Math.max(
        price, (price == 0 ? LEAST_PRICE_WHEN_FREE : LEAST_PRICE_IN_TEMPERATURES) * temperature);
  }

  Cooling withSteps(long newSteps) {
    return new Cooling(hot, cold, price, newSteps, timed);
  }
}
