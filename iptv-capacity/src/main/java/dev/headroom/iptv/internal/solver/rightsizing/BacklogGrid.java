package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.Backlog;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A bound for small fleets, where fractions of servers flatter the bill: a third of a server runs
 * all day without a start, and a whole one cannot.
 *
 * <p>It is a dynamic program over whole levels and the work done in one queue; the others count by
 * their shadow prices. That work is rounded up to a grid, on which a server's slot is a whole
 * number of cells, so the rounding does not add up over time. The highest level stands for all
 * above it too, whose further servers may be fractions. O(T·S·B), for B cells of backlog.
 */
final class BacklogGrid {
  /** The finest grid, in cells to a server's slot. A finer one gains little, and takes longer. */
  private static final int FINEST = 12;

  /** The most cells in one step. More allow longer deadlines, and take more memory. */
  private static final double MOST_CELLS = 2e6;

  private static final double UNREACHED = Double.POSITIVE_INFINITY;

  private final Steps steps;
  private final Tariff tariff;
  private final ShadowPrices prices;
  private final int index;
  private final Backlog queue;
  private final int highest;
  private final int fineness;
  private final long reserved;

  /** The cheapest partial plan by level, and by cells of work done beyond what is due. */
  private final double[][] costs;

  private double[] spare;

  /** Takes the finest grid that the work allows, which may be none. */
  private BacklogGrid(
      Steps steps,
      Tariff tariff,
      ShadowPrices prices,
      int index,
      long reserved,
      long top,
      double work) {
    this.steps = steps;
    this.tariff = tariff;
    this.prices = prices;
    this.index = index;
    this.reserved = reserved;
    queue = steps.queues().get(index);
    double sum = 0;
    double most = 0;
    for (int step = 0; step < steps.count(); step++) {
      int slot = steps.first(step);
      double waiting =
          (queue.releasedBefore(slot) - queue.dueBefore(slot)) / (double) steps.perServer();
      sum += waiting + 1;
      most = Math.max(most, waiting + 1);
    }
    double room = Math.min(work / (sum + steps.slots()), MOST_CELLS / most) / (top + 1);
    fineness = (int) Math.min(room, Math.min(FINEST, steps.perServer()));
    highest = fineness == 0 ? 0 : (int) top;
    int width = IntStream.rangeClosed(0, steps.count()).map(this::width).max().orElseThrow();
    costs = new double[highest + 1][width];
    spare = new double[width];
  }

  /**
   * Returns a bill that no plan with this reservation can beat: the best over the queues, which
   * share the work. It is minus infinity if there is no grid coarse enough, or no time.
   *
   * @param peak the peak of a good plan
   */
  static double bound(
      Steps steps,
      Tariff tariff,
      ShadowPrices prices,
      long reserved,
      long peak,
      double work,
      Meter meter) {
    long floor = IntStream.range(0, steps.count()).mapToLong(steps::floor).max().orElseThrow();
    long top = Math.min(steps.top(), Math.max(floor, peak + peak / 4 + 1));
    int queues = steps.queues().size();
    double best = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < queues; index++) {
      BacklogGrid grid =
          new BacklogGrid(steps, tariff, prices, index, reserved, top, work / queues);
      best = grid.fineness == 0 ? best : Math.max(best, grid.run(meter));
    }
    return best;
  }

  /**
   * Returns what one server above the highest level costs in each step, less its rewards. Its
   * starts are relaxed after Lagrange: a step in which it would earn more than it costs bears some
   * of the start cost, and the steps before are relieved of as much.
   *
   * @return the prices, and after them the share of its start that a server in the first step bears
   */
  private double[] pricesAbove() {
    double[] above = new double[steps.count() + 1];
    double borne = 0;
    for (int step = steps.count() - 1; step >= 0; step--) {
      double own = tariff.cheapestAbove(step, highest, reserved);
      double later = borne;
      borne = Math.max(0, Math.min(tariff.ofStart(step), later + prices.reward(step) - own));
      above[step] = own + borne - later - prices.rewardBeside(index, step);
    }
    above[steps.count()] = borne;
    return above;
  }

  private long cells(long work) {
    return (work * fineness + steps.perServer() - 1) / steps.perServer();
  }

  private long due(int step) {
    return cells(queue.dueBefore(steps.first(step)));
  }

  private int width(int step) {
    return (int) (cells(queue.releasedBefore(steps.first(step))) - due(step)) + 1;
  }

  private double run(Meter meter) {
    double[] above = pricesAbove();
    double rest =
        prices.paidBeside(index) - above[steps.count()] * Math.max(0, tariff.running() - highest);
    for (int level = 0; level <= highest; level++) {
      costs[level][0] = level <= tariff.running() ? 0 : UNREACHED;
    }
    for (int step = 0; step < steps.count(); step++) {
      if (meter.expired()) {
        return Double.NEGATIVE_INFINITY;
      }
      changeLevels(width(step), tariff.ofStart(step));
      for (int level = 0; level <= highest; level++) {
        serve(step, level, Math.max(0, above[step]));
      }
      rest += Math.min(0, above[step]) * Math.max(0, steps.cap(step) - highest);
    }
    return rest
        + tariff.ofReservation(reserved)
        + Arrays.stream(costs).mapToDouble(row -> row[0]).min().orElseThrow();
  }

  private void changeLevels(int width, double start) {
    for (int level = highest - 1; level >= 0; level--) {
      relax(costs[level], costs[level + 1], 0, width);
    }
    for (int level = 1; level <= highest; level++) {
      relax(costs[level], costs[level - 1], start, width);
    }
  }

  private static void relax(double[] row, double[] neighbour, double cost, int width) {
    for (int cell = 0; cell < width; cell++) {
      row[cell] = Math.min(row[cell], neighbour[cell] + cost);
    }
  }

  private void serve(int step, int level, double priceAbove) {
    double[] before = costs[level];
    double[] after = spare;
    costs[level] = after;
    spare = before;
    int width = width(step + 1);
    Arrays.fill(after, 0, width, UNREACHED);
    boolean open = level == highest && level < steps.cap(step);
    if (level > steps.cap(step) || level < steps.floor(step)) {
      return;
    }
    Steps.Passage passage = steps.passage(queue, step, open ? steps.cap(step) : level);
    long perServer = (long) fineness * (steps.first(step + 1) - steps.first(step));
    long shift = level * perServer + due(step) - due(step + 1);
    long ceiling = cells(passage.ceiling()) - due(step + 1);
    double running =
        tariff.ofLevel(step, level, reserved) - prices.rewardBeside(index, step) * level;
    double perCell = open ? priceAbove / perServer : UNREACHED;
    int first = (int) Math.max(0, Math.min(width(step), cells(passage.needed()) - due(step)));
    for (int cell = first, end = width(step); cell < end; cell++) {
      long target = Math.min(cell + shift, ceiling);
      double cost = before[cell] + running + (target < 0 ? -target * perCell : 0);
      int reached = (int) Math.max(0, target);
      after[reached] = Math.min(after[reached], cost);
    }
    for (int cell = 1; open && cell < width; cell++) {
      after[cell] = Math.min(after[cell], after[cell - 1] + perCell);
    }
  }
}
