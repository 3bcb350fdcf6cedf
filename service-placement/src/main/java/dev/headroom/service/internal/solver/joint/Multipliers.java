package dev.headroom.service.internal.solver.joint;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The prices of an {@link AugmentedLagrangian}, and how they answer to load.
 *
 * <p>A <i>cell</i> is one resource in one period. Its price is max(0, λ + ρ (load − 1)), where λ is
 * its multiplier, ρ its stiffness, and a load of 1 fills it. A long horizon has many periods with
 * nearly the same load, of which few ever bind. So only a working set of cells is watched: those
 * with a multiplier, and the fullest of each block of periods.
 */
final class Multipliers {

  /**
   * The stiffness as a multiple of a cell's multiplier. More finds the prices' size sooner, but
   * lets less flow move in one sweep.
   */
  private static final double STIFFNESS = 1;

  /**
   * The stiffness of a cell with no multiplier, as a share of what its capacity would earn at the
   * mean value per unit of bandwidth. It trades off as {@link #STIFFNESS} does.
   */
  private static final double BASE_STIFFNESS = 0.2;

  /** The blocks in a demand's mean stay. More watch more cells: fewer but slower rounds. */
  private static final int BLOCKS_PER_STAY = 8;

  /** Newton steps in one line search. More find the best shift more exactly, and take longer. */
  private static final int NEWTON_STEPS = 8;

  /** The share of a resource's capacity that a walk takes, from one period to before another. */
  record Use(int resource, int first, int end, double share) {}

  private final int periods;
  private final int block;
  private final double[] baseStiffness;
  private final double[][] multiplier;

  /** For each resource and period, the number of the first watched cell that is not earlier. */
  private final int[][] firstCell;

  /** For each watched cell, λ + ρ (load − 1). */
  private final double[] pressure;

  private final double[] stiffness;
  private final double[] change;
  private final int[] changed;
  private final boolean[] listed;
  private int changes;

  Multipliers(Batch batch) {
    periods = batch.periods;
    int resources = batch.topology.resources().count();
    block = (int) Math.max(1, batch.meanSpan() / BLOCKS_PER_STAY);
    double bandwidth = IntStream.range(0, batch.size()).mapToDouble(batch::bandwidth).sum();
    double value = IntStream.range(0, batch.size()).mapToDouble(batch::value).sum();
    double earning = bandwidth == 0 ? 0 : value / bandwidth;
    baseStiffness = new double[resources];
    Arrays.setAll(
        baseStiffness, each -> BASE_STIFFNESS * earning * batch.topology.resources().size(each));
    multiplier = new double[periods][resources];
    firstCell = new int[resources][periods + 1];
    pressure = new double[periods * resources];
    stiffness = new double[pressure.length];
    change = new double[pressure.length];
    changed = new int[pressure.length];
    listed = new boolean[pressure.length];
  }

  /** Chooses the cells to watch, given the load by resource and period. */
  void watch(double[][] load) {
    int cell = 0;
    for (int resource = 0; resource < load.length; resource++) {
      double[] loads = load[resource];
      for (int from = 0; from < periods; from += block) {
        int to = Math.min(periods, from + block);
        int fullest = from;
        for (int period = from; period < to; period++) {
          fullest = loads[period] > loads[fullest] ? period : fullest;
        }
        for (int period = from; period < to; period++) {
          firstCell[resource][period] = cell;
          double known = multiplier[period][resource];
          if (period == fullest || known > 0) {
            stiffness[cell] = STIFFNESS * known + baseStiffness[resource];
            pressure[cell] = known + stiffness[cell] * (loads[period] - 1);
            cell++;
          }
        }
      }
      firstCell[resource][periods] = cell;
    }
  }

  /** Makes the present prices the multipliers, and returns a copy by period and resource. */
  double[][] update() {
    for (int resource = 0; resource < firstCell.length; resource++) {
      int[] cells = firstCell[resource];
      for (int period = 0; period < periods; period++) {
        if (cells[period] < cells[period + 1]) {
          multiplier[period][resource] = Math.max(0, pressure[cells[period]]);
        }
      }
    }
    return Arrays.stream(multiplier).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns what these uses cost at the present prices. */
  double cost(Use[] uses) {
    double cost = 0;
    for (Use use : uses) {
      int[] cells = firstCell[use.resource()];
      for (int cell = cells[use.first()]; cell < cells[use.end()]; cell++) {
        cost += pressure[cell] > 0 ? pressure[cell] * use.share() : 0;
      }
    }
    return cost;
  }

  /**
   * Shifts load from some uses to others for as long as that pays, and returns the share shifted.
   *
   * @param gain what shifting all of it would add in value, before prices
   * @param most the largest share that may be shifted
   */
  double shift(Use[] from, Use[] to, double gain, double most) {
    note(from, -1);
    note(to, 1);
    double amount = breakEven(gain, most);
    apply(amount);
    return amount;
  }

  /** Adds a share of these uses to the load, or takes it away if it is negative. */
  void add(Use[] uses, double amount) {
    note(uses, 1);
    apply(amount);
  }

  private void apply(double amount) {
    while (changes > 0) {
      int cell = changed[--changes];
      pressure[cell] += amount * change[cell] * stiffness[cell];
      change[cell] = 0;
      listed[cell] = false;
    }
  }

  private void note(Use[] uses, int sign) {
    for (Use use : uses) {
      int[] cells = firstCell[use.resource()];
      for (int cell = cells[use.first()]; cell < cells[use.end()]; cell++) {
        if (!listed[cell]) {
          listed[cell] = true;
          changed[changes++] = cell;
        }
        change[cell] += sign * use.share();
      }
    }
  }

  /**
   * Finds the shift at which the marginal cost, which rises piecewise linearly, meets the gain. It
   * takes Newton steps, and bisects where one would leave the bracket.
   */
  private double breakEven(double gain, double most) {
    double low = 0;
    double high = most;
    double amount = most;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double loss = -gain;
      double slope = 0;
      for (int index = 0; index < changes; index++) {
        int cell = changed[index];
        double rise = change[cell] * stiffness[cell];
        double price = pressure[cell] + amount * rise;
        if (price > 0) {
          loss += price * change[cell];
          slope += rise * change[cell];
        }
      }
      if (loss <= 0) {
        low = amount;
      } else {
        high = amount;
      }
      double next = amount - loss / slope;
      if (low == high || Math.abs(next - amount) < 1e-9) {
        return amount;
      }
      amount = low < next && next < high ? next : (low + high) / 2;
    }
    return amount;
  }
}
