package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.Backlog;
import java.util.Arrays;

/**
 * Finds the cheapest levels in fractions of servers, and the {@link ShadowPrices} that prove them,
 * by the alternating direction method of multipliers (Boyd et al., 2011).
 *
 * <p>The start costs and each queue keep their own copy of the levels. In a round, each moves its
 * copy as little as it must, which for both kinds is a {@link TautString}, and multipliers pull the
 * copies together. A round takes O(T) for each queue, however long the deadlines are.
 */
final class Relaxation {
  /** The bound is taken and the penalty adapted after so many rounds. Fewer cost more bounds. */
  private static final int ROUNDS_A_CHECK = 25;

  /** How far a round overshoots. Up to 2 is sound; more is faster until it oscillates. */
  private static final double OVERSHOOT = 1.6;

  /** The rounds end this close to the bound. Closer gains less than whole servers lose. */
  private static final double CLOSE_ENOUGH = 1e-4;

  /**
   * Prices that are a little too high let servers earn without end, which spoils the bound. So
   * these multiples of them are tried too.
   */
  private static final double[] DISCOUNTS = {1, 0.9997, 0.999, 0.997, 0.99, 0.97, 0.9};

  private final Steps steps;
  private final Tariff tariff;
  private final double[] levels;
  private final double[] startMultipliers;
  private final double[][] queueMultipliers;
  private final double[][] prices;
  private final double[] pull;
  private final TautString string;

  /** What a slot pays for a copy's squared distance from the levels, twice over. */
  private double penalty;

  /** Begins at levels that meet the deadlines. */
  Relaxation(Steps steps, Tariff tariff, long[] start) {
    this.steps = steps;
    this.tariff = tariff;
    levels = Arrays.stream(start).asDoubleStream().toArray();
    startMultipliers = new double[steps.count()];
    queueMultipliers = new double[steps.queues().size()][steps.slots()];
    prices = new double[steps.queues().size()][steps.slots()];
    pull = new double[steps.count()];
    string = new TautString(steps.slots());
    double mean = Math.max(1, Arrays.stream(levels).average().orElseThrow());
    double guess = Math.abs(tariff.total(start, 0)) / steps.slots() / mean / mean;
    penalty = guess > 0 && Double.isFinite(guess) ? 10 * guess : 1;
  }

  /** Returns the levels rounded down after adding an offset. They may miss deadlines. */
  long[] rounded(double offset) {
    return Arrays.stream(levels).mapToLong(level -> (long) (level + offset)).toArray();
  }

  /** Goes on from the last solve for at most so many rounds, and returns the best prices seen. */
  ShadowPrices solve(long reserved, long rounds, Meter meter) {
    ShadowPrices best = new ShadowPrices(steps, tariff, prices, 0);
    double bound = best.bound(reserved);
    for (long done = 0; done < rounds && prices.length > 0; done += ROUNDS_A_CHECK) {
      double[] levelsBefore = levels.clone();
      double[] multipliersBefore = multipliersByStep();
      for (int round = 0; round < ROUNDS_A_CHECK; round++) {
        if (meter.expired()) {
          return best;
        }
        round(reserved);
      }
      double last = Double.NEGATIVE_INFINITY;
      for (double discount : DISCOUNTS) {
        ShadowPrices trial = new ShadowPrices(steps, tariff, prices, discount);
        double value = trial.bound(reserved);
        if (!(value > last)) {
          break;
        }
        last = value;
        best = value > bound ? trial : best;
        bound = Math.max(bound, value);
      }
      if (Math.abs(cost(reserved) - bound) <= CLOSE_ENOUGH * Math.abs(bound)) {
        break;
      }
      adaptPenalty(
          distance(multipliersBefore, multipliersByStep()) / distance(levelsBefore, levels));
    }
    return best;
  }

  /** Moves the penalty half way to the one at which multipliers and levels travel alike. */
  private void adaptPenalty(double balanced) {
    if (balanced > 0 && Double.isFinite(balanced)) {
      penalty *= Math.max(0.25, Math.min(4, Math.sqrt(balanced / penalty)));
    }
  }

  private double[] multipliersByStep() {
    double[] means = new double[steps.count()];
    for (double[] multipliers : queueMultipliers) {
      for (int slot = 0; slot < multipliers.length; slot++) {
        means[slot / steps.length()] += multipliers[slot] / steps.length();
      }
    }
    return means;
  }

  private static double distance(double[] from, double[] to) {
    double squares = 0;
    for (int index = 0; index < from.length; index++) {
      squares += (to[index] - from[index]) * (to[index] - from[index]);
    }
    return Math.sqrt(squares);
  }

  /** Between the two halves of a round, a multiplier holds its copy's pull on the levels. */
  private void round(long reserved) {
    copyForStarts();
    for (int index = 0; index < prices.length; index++) {
      copyForQueue(steps.queues().get(index), queueMultipliers[index], prices[index]);
    }
    double startWeight = penalty * steps.length();
    for (int step = 0; step < levels.length; step++) {
      int first = steps.first(step);
      int end = steps.first(step + 1);
      double weight = startWeight + penalty * (end - first) * prices.length;
      levels[step] = settle(step, pull[step] / weight, weight, reserved);
      startMultipliers[step] -= startWeight * levels[step];
      for (double[] multipliers : queueMultipliers) {
        for (int slot = first; slot < end; slot++) {
          multipliers[slot] -= penalty * levels[step];
        }
      }
    }
  }

  /** Flattens the levels wherever a start costs more than the distance does. */
  private void copyForStarts() {
    double weight = penalty * steps.length();
    double running = (double) Math.min(tariff.running(), steps.top());
    string.enterLoosely(tariff.ofStart(0) / weight);
    double sum = 0;
    for (int step = 0; step < levels.length; step++) {
      sum += levels[step] - startMultipliers[step] / weight - running;
      if (step + 1 < levels.length) {
        string.pass(sum, sum + tariff.ofStart(step + 1) / weight);
      }
    }
    double[] slopes = string.end(sum);
    for (int step = 0; step < levels.length; step++) {
      double copy = levels[step] + OVERSHOOT * (slopes[step] + running - levels[step]);
      startMultipliers[step] += weight * copy;
      pull[step] = startMultipliers[step];
    }
  }

  /** Raises the levels as evenly as possible until the queue keeps up. The rise is the price. */
  private void copyForQueue(Backlog queue, double[] multipliers, double[] price) {
    int slots = steps.slots();
    double perUnit = 1.0 / steps.perServer();
    double softness = 1 / penalty;
    string.tie();
    double sum = 0;
    for (int step = 0; step < levels.length; step++) {
      for (int slot = steps.first(step), end = steps.first(step + 1); slot < end; slot++) {
        sum += levels[step] - multipliers[slot] * softness;
        if (slot + 1 < slots) {
          string.pass(
              queue.dueBefore(slot + 1) * perUnit - sum,
              queue.releasedBefore(slot + 1) * perUnit - sum);
        }
      }
    }
    double[] rises = string.end(queue.dueBefore(slots) * perUnit - sum);
    for (int step = 0; step < levels.length; step++) {
      for (int slot = steps.first(step), end = steps.first(step + 1); slot < end; slot++) {
        price[slot] = rises[slot] > 0 ? penalty * rises[slot] : 0;
        multipliers[slot] += penalty * levels[step] + OVERSHOOT * (price[slot] - multipliers[slot]);
        pull[step] += multipliers[slot];
      }
    }
  }

  /** Returns the level that minimises a step's cost plus its weighted distance from a target. */
  private double settle(int step, double target, double weight, long reserved) {
    long floor = steps.floor(step);
    long cap = steps.cap(step);
    if (floor == cap) {
      return (double) floor;
    }
    // Marginal costs rise, so the answer lies between any guess and where its marginal cost points.
    long guess = Math.max(floor, Math.min(cap - 1, (long) levels[step]));
    double pointed = target - tariff.marginal(step, guess + 1, reserved) / weight;
    if (pointed >= guess && pointed <= guess + 1) {
      return pointed;
    }
    long other = Math.max(floor, Math.min(cap - 1, (long) pointed));
    long whole =
        Steps.lowest(
            Math.min(guess, other),
            Math.max(guess, other),
            level -> target - tariff.marginal(step, level + 1, reserved) / weight <= level + 1);
    double level = target - tariff.marginal(step, whole + 1, reserved) / weight;
    return Math.max((double) whole, Math.min(whole + 1.0, level));
  }

  private double cost(long reserved) {
    double cost = tariff.ofReservation(reserved);
    double before = (double) tariff.running();
    for (int step = 0; step < levels.length; step++) {
      long whole = (long) levels[step];
      cost +=
          tariff.convexBelow(step, whole, reserved)
              + tariff.ofStart(step) * Math.max(0, levels[step] - before);
      if (levels[step] > whole) {
        cost += (levels[step] - whole) * tariff.marginal(step, whole + 1, reserved);
      }
      before = levels[step];
    }
    return cost;
  }
}
