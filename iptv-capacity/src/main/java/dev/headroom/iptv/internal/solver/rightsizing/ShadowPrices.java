package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.iptv.internal.solver.Backlog;

/**
 * A price for the work of each queue in each slot, which relaxes the deadlines after Lagrange.
 * Servers earn these prices, work pays them and waits for the cheapest slot, and the two sides no
 * longer have to match. Any prices of 0 or more give a valid bound.
 */
final class ShadowPrices {
  private final Steps steps;
  private final Tariff tariff;

  /** For each step, what one server earns in it. */
  private final double[] rewards;

  /** For each queue, its part of the rewards, and of what all work pays. */
  private final double[][] rewardsByQueue;

  private final double[] paidByQueue;

  /** For each queue and step, the price of a unit of work in the step's first slot. */
  private final double[][] entryPrices;

  /** For each step, the least that the work released from it on pays. */
  private final double[] paidFrom;

  /**
   * Takes the price of one server's work for each queue and slot.
   *
   * @param scale multiplies all prices
   */
  ShadowPrices(Steps steps, Tariff tariff, double[][] prices, double scale) {
    this.steps = steps;
    this.tariff = tariff;
    rewards = new double[steps.count()];
    rewardsByQueue = new double[prices.length][steps.count()];
    paidByQueue = new double[prices.length];
    entryPrices = new double[prices.length][steps.count() + 1];
    paidFrom = new double[steps.count() + 1];
    double perUnit = scale / steps.perServer();
    for (int step = steps.count() - 1; step >= 0; step--) {
      paidFrom[step] = paidFrom[step + 1];
      for (int index = 0; index < prices.length; index++) {
        Backlog queue = steps.queues().get(index);
        double[] price = prices[index];
        double paid = 0;
        entryPrices[index][step] = perUnit * price[steps.first(step)];
        for (int slot = steps.first(step), end = steps.first(step + 1); slot < end; slot++) {
          long released = queue.releasedBefore(slot + 1);
          rewardsByQueue[index][step] += scale * price[slot];
          paid += price[slot] * (released - queue.releasedBefore(slot));
          if (slot + 1 < price.length && price[slot + 1] < price[slot]) {
            paid -= (price[slot] - price[slot + 1]) * (released - queue.dueBefore(slot + 1));
          }
        }
        rewards[step] += rewardsByQueue[index][step];
        paidByQueue[index] += perUnit * paid;
        paidFrom[step] += perUnit * paid;
      }
    }
  }

  double reward(int step) {
    return rewards[step];
  }

  /** Returns what a server earns in a step from all queues but one. */
  double rewardBeside(int queue, int step) {
    return rewards[step] - rewardsByQueue[queue][step];
  }

  /** Returns the least that the work of all queues but one pays. */
  double paidBeside(int queue) {
    return paidFrom[0] - paidByQueue[queue];
  }

  /** Returns the price of a unit of work that a queue carries into a step. */
  double ofCarrying(int queue, int step) {
    return entryPrices[queue][step];
  }

  double paidFrom(int step) {
    return paidFrom[step];
  }

  /**
   * Returns a bill that no plan with this reservation can beat. It is convex in the reservation.
   */
  double bound(long reserved) {
    long[] levels = Thresholds.levels(steps, tariff, reserved, this::reward);
    double bound = tariff.ofReservation(reserved) + paidFrom[0];
    for (int step = 0; step < levels.length; step++) {
      bound +=
          tariff.convexBelow(step, levels[step], reserved)
              + tariff.ofChange(step, step == 0 ? tariff.running() : levels[step - 1], levels[step])
              - rewards[step] * levels[step];
    }
    return bound;
  }
}
