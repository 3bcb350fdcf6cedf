package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.Backlog;
import java.util.Arrays;

/**
 * A bound for small fleets, where fractions of servers flatter the bill: a third of a server runs
 * all day without a start, and a whole one cannot.
 *
 * <p>It is a dynamic program over whole levels and the work done in the widest queue. That work is
 * rounded up to a grid, on which a server's slot is a whole number of cells, so the rounding does
 * not add up over time. The highest level stands for all above it too, whose further servers pay no
 * starts. Narrower queues count only through the floors. O(T·S·B), for B cells of backlog.
 */
final class BacklogGrid {
  /** The finest grid, in cells to a server's slot. A finer one gains little, and takes longer. */
  private static final int FINEST = 12;

  /** The most cells in one step. More allow longer deadlines, and take more memory. */
  private static final double MOST_CELLS = 2e6;

  private static final double UNREACHED = Double.POSITIVE_INFINITY;

  private final Steps steps;
  private final Tariff tariff;
  private final Backlog queue;
  private final int highest;
  private final int fineness;
  private final long reserved;

  /** The cheapest partial plan by level, and by cells of work done beyond what is due. */
  private final double[][] costs;

  private double[] spare;

  private BacklogGrid(Steps steps, Tariff tariff, int highest, int fineness, long reserved) {
    this.steps = steps;
    this.tariff = tariff;
    this.highest = highest;
    this.fineness = fineness;
    this.reserved = reserved;
    queue = widest(steps);
    int width = 0;
    for (int step = 0; step <= steps.count(); step++) {
      width = Math.max(width, width(step));
    }
    costs = new double[highest + 1][width];
    spare = new double[width];
  }

  /**
   * Returns a bill that no plan with this reservation can beat, on the finest grid that the work
   * allows. It is minus infinity if there is no such grid, or no time.
   *
   * @param peak the peak of a good plan
   */
  static double bound(
      Steps steps, Tariff tariff, long reserved, long peak, double work, Meter meter) {
    if (steps.queues().isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    long highest = Math.min(steps.top(), peak + peak / 4 + 1);
    Backlog queue = widest(steps);
    double sum = 0;
    double most = 0;
    for (int step = 0; step < steps.count(); step++) {
      int slot = steps.first(step);
      double waiting =
          (queue.releasedBefore(slot) - queue.dueBefore(slot)) / (double) steps.perServer();
      sum += waiting + 1;
      most = Math.max(most, waiting + 1);
    }
    double room = Math.min(work / (sum + steps.slots()), MOST_CELLS / most) / (highest + 1);
    int fineness = (int) Math.min(room, Math.min(FINEST, steps.perServer()));
    return fineness < 1
        ? Double.NEGATIVE_INFINITY
        : new BacklogGrid(steps, tariff, (int) highest, fineness, reserved).run(meter);
  }

  private static Backlog widest(Steps steps) {
    return steps.queues().get(steps.queues().size() - 1);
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
    for (int level = 0; level <= highest; level++) {
      costs[level][0] = level <= tariff.running() ? 0 : UNREACHED;
    }
    for (int step = 0; step < steps.count(); step++) {
      if (meter.expired()) {
        return Double.NEGATIVE_INFINITY;
      }
      changeLevels(width(step), tariff.ofStart(step));
      for (int level = 0; level <= highest; level++) {
        serve(step, level);
      }
    }
    return tariff.ofReservation(reserved)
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

  private void serve(int step, int level) {
    double[] before = costs[level];
    double[] after = spare;
    costs[level] = after;
    spare = before;
    int width = width(step + 1);
    Arrays.fill(after, 0, width, UNREACHED);
    boolean open = level == highest && level < steps.cap(step);
    if (level > steps.cap(step) || (level < steps.floor(step) && !open)) {
      return;
    }
    long least = Math.max(level, steps.floor(step));
    Steps.Passage passage = steps.passage(queue, step, open ? steps.cap(step) : level);
    long perServer = (long) fineness * (steps.first(step + 1) - steps.first(step));
    long shift = least * perServer + due(step) - due(step + 1);
    long ceiling = cells(passage.ceiling()) - due(step + 1);
    double running = tariff.ofLevel(step, least, reserved);
    double perCell = open ? tariff.cheapestAbove(step, least, reserved) / perServer : UNREACHED;
    int first = (int) Math.max(0, Math.min(width(step), cells(passage.needed()) - due(step)));
    for (int cell = first, end = width(step); cell < end; cell++) {
      long target = Math.min(cell + shift, ceiling);
      double cost = before[cell] + running + (target < 0 ? -target * perCell : 0);
      int index = (int) Math.max(0, target);
      after[index] = Math.min(after[index], cost);
    }
    for (int cell = 1; open && cell < width; cell++) {
      after[cell] = Math.min(after[cell], after[cell - 1] + perCell);
    }
  }
}
