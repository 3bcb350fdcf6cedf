package dev.headroom.iptv.internal.solver.rightsizing;

/**
 * The bill as {@link LabelSearch} minimises it. The rest of a plan is estimated by a backward
 * dynamic program over all levels, with the deadlines relaxed by shadow prices. It keeps the true
 * cost, convex or not, and the limit on changes if the table has room. O(T·S) for each number of
 * changes.
 */
final class CostToGo implements LabelSearch.Objective {
  /** The most entries in the table. More lets larger problems be searched, and takes memory. */
  private static final long MOST_ENTRIES = 6_000_000;

  private final Steps steps;
  private final Tariff tariff;
  private final ShadowPrices prices;
  private final long reserved;
  private final boolean countsChanges;

  /** By step, changes so far and the level of the step before. */
  private final double[][][] table;

  CostToGo(Steps steps, Tariff tariff, ShadowPrices prices, long reserved) {
    this.steps = steps;
    this.tariff = tariff;
    this.prices = prices;
    this.reserved = reserved;
    int layers = layers(steps, tariff);
    countsChanges = tariff.limitsChanges() && layers == tariff.maxChanges() + 1;
    table = new double[steps.count() + 1][layers][(int) steps.top() + 1];
    for (int step = steps.count() - 1; step > 0; step--) {
      double[] changed = new double[0];
      for (int changes = layers - 1; changes >= 0; changes--) {
        double[] stay = staying(step, table[step + 1][changes]);
        double[] move = moving(step, stay);
        for (int level = 0; level < stay.length; level++) {
          table[step][changes][level] =
              !countsChanges
                  ? move[level]
                  : changed.length == 0 ? stay[level] : Math.min(stay[level], changed[level]);
        }
        changed = move;
      }
    }
  }

  static boolean fits(Steps steps) {
    return (steps.top() + 1.0) * steps.count() <= MOST_ENTRIES;
  }

  /** Returns the size of a table that {@link #fits}. */
  static long entries(Steps steps, Tariff tariff) {
    return (steps.top() + 1) * steps.count() * layers(steps, tariff);
  }

  private static int layers(Steps steps, Tariff tariff) {
    double entries = (steps.top() + 1.0) * steps.count() * (tariff.maxChanges() + 1.0);
    return tariff.limitsChanges() && entries <= MOST_ENTRIES ? tariff.maxChanges() + 1 : 1;
  }

  private double[] staying(int step, double[] rest) {
    double[] costs = new double[rest.length];
    for (int level = 0; level < costs.length; level++) {
      costs[level] =
          level < steps.floor(step) || level > steps.cap(step)
              ? Double.POSITIVE_INFINITY
              : tariff.ofLevel(step, level, reserved) - prices.reward(step) * level + rest[level];
    }
    return costs;
  }

  /** Returns, for each level before the step, the cheapest level to go to with its starts. */
  private double[] moving(int step, double[] staying) {
    double[] costs = staying.clone();
    for (int level = costs.length - 2; level >= 0; level--) {
      costs[level] = Math.min(costs[level], costs[level + 1] + tariff.ofStart(step));
    }
    for (int level = 1; level < costs.length; level++) {
      costs[level] = Math.min(costs[level], costs[level - 1]);
    }
    return costs;
  }

  /** Returns a bill that no plan with this reservation can beat. */
  double bound() {
    double[] costs = moving(0, staying(0, table[1][0]));
    return tariff.ofReservation(reserved)
        + prices.paidFrom(0)
        + costs[(int) Math.min(tariff.running(), costs.length - 1)];
  }

  @Override
  public double of(int step, long before, long level) {
    return tariff.ofLevel(step, level, reserved) + tariff.ofChange(step, before, level);
  }

  @Override
  public double rest(int step, long before, int changes, long[] done) {
    double rest = table[step][countsChanges ? changes : 0][(int) before] + prices.paidFrom(step);
    for (int queue = 0; queue < done.length; queue++) {
      long waiting = steps.queues().get(queue).releasedBefore(steps.first(step)) - done[queue];
      rest += prices.ofCarrying(queue, step) * waiting;
    }
    return rest;
  }
}
