package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.Backlog;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A bound for a limit on changes. A run of steps at one level must at least serve the requests
 * whose windows lie inside it, so each level has an earliest step from which it can last until any
 * other. A dynamic program strings such runs together, and each change pays a toll in place of the
 * limit (Lagrangian relaxation). Work that crosses a change is forgiven, so the bound is close when
 * runs are long beside the deadlines.
 *
 * <p>Near levels share a band, which serves like its highest and pays like its lowest. O(T·G) for G
 * bands and each toll.
 */
final class Runs {
  /** So many tolls are tried. More come closer to the best, and leave work for fewer bands. */
  private static final int TOLLS = 12;

  /** The most steps times bands. More make the bands narrower, and take more memory. */
  private static final double MOST_CELLS = 4e6;

  /** What a band and step cost for one toll, in the units of {@link BacklogGrid}'s work. */
  private static final int CELL_WORK = 8;

  /** The cheapest way to reach the beginning of a run. Its cost omits the band's sum so far. */
  private record Entry(int step, double cost, int changes) {}

  private final Steps steps;
  private final Tariff tariff;
  private final long reserved;

  /** The lowest level of each band, and last the level above all bands. */
  private final long[] bands;

  /** For each band and step, the first step of the longest run that ends in it. */
  private final int[][] earliest;

  private int changesOfLast;

  private Runs(Steps steps, Tariff tariff, long reserved, long[] bands) {
    this.steps = steps;
    this.tariff = tariff;
    this.reserved = reserved;
    this.bands = bands;
    earliest = new int[bands.length - 1][];
    Arrays.setAll(earliest, this::earliestSteps);
  }

  /**
   * Returns a bill that no plan with this reservation can beat, or minus infinity.
   *
   * @param known the bill of some plan
   */
  static double bound(
      Steps steps, Tariff tariff, long reserved, double known, double work, Meter meter) {
    double cells = Math.min(MOST_CELLS, work / TOLLS / CELL_WORK);
    double most = Math.min(cells / steps.count(), work / CELL_WORK / steps.slots());
    double best = Double.NEGATIVE_INFINITY;
    if (most < 16 || meter.expired()) {
      return best;
    }
    Runs runs = new Runs(steps, tariff, reserved, bands(steps.top(), most));
    double high = known / (tariff.maxChanges() + 1.0);
    double low = high / 1e4;
    for (int trial = 0; trial < TOLLS && !meter.expired(); trial++) {
      double toll = Math.sqrt(low * high);
      best = Math.max(best, runs.cheapest(toll) - toll * tariff.maxChanges());
      if (runs.changesOfLast == tariff.maxChanges()) {
        break;
      } else if (runs.changesOfLast > tariff.maxChanges()) {
        low = toll;
      } else {
        high = toll;
      }
    }
    return best + tariff.ofReservation(reserved);
  }

  /**
   * Returns the narrowest bands, each a fixed share of its level, of which there are few enough.
   */
  private static long[] bands(long top, double most) {
    for (double share = 1e-4; ; share *= 1.2) {
      List<Long> bands = new ArrayList<>();
      for (long level = 0;
          level <= top && bands.size() <= most;
          level += 1 + (long) (level * share)) {
        bands.add(level);
      }
      if (bands.size() <= most) {
        bands.add(top + 1);
        return bands.stream().mapToLong(Long::longValue).toArray();
      }
    }
  }

  private int[] earliestSteps(int band) {
    long level = bands[band + 1] - 1;
    int[] first = new int[steps.count()];
    for (int step = 0; step < first.length; step++) {
      first[step] = level < steps.floor(step) || bands[band] > steps.cap(step) ? step + 1 : 0;
    }
    for (Backlog queue : steps.queues()) {
      ruleOutOverloads(queue, level * steps.perServer(), first);
    }
    for (int step = 1; step < first.length; step++) {
      first[step] = Math.max(first[step], first[step - 1]);
    }
    return first;
  }

  /**
   * Keeps each run from holding a window that it cannot serve. Only a window that begins with less
   * released than all later ones, allowing for the capacity between, can be the latest such.
   */
  private void ruleOutOverloads(Backlog queue, long capacity, int[] first) {
    int[] starts = new int[steps.slots()];
    int head = 0;
    int tail = 0;
    for (int slot = 0; slot < steps.slots(); slot++) {
      long released = queue.releasedBefore(slot);
      while (tail > head && !outruns(queue, starts[tail - 1], slot, released, capacity)) {
        tail--;
      }
      starts[tail++] = slot;
      long due = queue.dueBefore(slot + 1);
      while (tail > head && outruns(queue, starts[head], slot + 1, due, capacity)) {
        int step = slot / steps.length();
        first[step] = Math.max(first[step], starts[head++] / steps.length() + 1);
      }
    }
  }

  /** Returns whether a queue that is empty at one slot cannot have done this work by another. */
  private static boolean outruns(Backlog queue, int from, int until, long work, long capacity) {
    return work - queue.releasedBefore(from) > (double) capacity * (until - from);
  }

  private double cheapest(double toll) {
    int count = earliest.length;
    List<ArrayDeque<Entry>> entries = new ArrayList<>();
    double[] sums = new double[count];
    double[] costs = new double[count];
    int[] changes = new int[count];
    for (int band = 0; band < count; band++) {
      entries.add(new ArrayDeque<>());
      costs[band] = tariff.ofChange(0, tariff.running(), bands[band]) - toll;
      changes[band] = -1;
    }
    for (int step = 0; step < steps.count(); step++) {
      if (step > 0) {
        changeBands(costs, changes, tariff.ofStart(step));
      }
      for (int band = 0; band < count; band++) {
        ArrayDeque<Entry> open = entries.get(band);
        if (earliest[band][step] > step) {
          open.clear();
          costs[band] = Double.POSITIVE_INFINITY;
          continue;
        }
        double entering = costs[band] + toll - sums[band];
        while (!open.isEmpty() && open.getLast().cost() >= entering) {
          open.removeLast();
        }
        open.addLast(new Entry(step, entering, changes[band] + 1));
        while (open.getFirst().step() < earliest[band][step]) {
          open.removeFirst();
        }
        sums[band] += tariff.ofLevel(step, bands[band], reserved);
        costs[band] = open.getFirst().cost() + sums[band];
        changes[band] = open.getFirst().changes();
      }
    }
    changeBands(costs, changes, 0);
    changesOfLast = changes[0];
    return costs[0];
  }

  /** Finds the cheapest way into each band. Starts count from the top of the band that is left. */
  private void changeBands(double[] costs, int[] changes, double start) {
    double rising = Double.POSITIVE_INFINITY;
    int risingChanges = 0;
    for (int band = 0; band < costs.length; band++) {
      double leaving = costs[band] - start * (bands[band + 1] - 1);
      int leavingChanges = changes[band];
      if (rising + start * bands[band] < costs[band]) {
        costs[band] = rising + start * bands[band];
        changes[band] = risingChanges;
      }
      if (leaving < rising) {
        rising = leaving;
        risingChanges = leavingChanges;
      }
    }
    for (int band = costs.length - 2; band >= 0; band--) {
      if (costs[band + 1] < costs[band]) {
        costs[band] = costs[band + 1];
        changes[band] = changes[band + 1];
      }
    }
  }
}
