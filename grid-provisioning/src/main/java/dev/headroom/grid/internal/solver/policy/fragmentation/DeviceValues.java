package dev.headroom.grid.internal.solver.policy.fragmentation;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What each gap on a device is worth to a mix of shares, in devices.
 *
 * <p>The cutting stock program of Gilmore and Gomory (1961) packs the mix on the fewest devices.
 * Its dual prices say how much of a device each share costs there: 0.8 costs a whole one unless
 * shares of 0.2 are plentiful. A gap is worth the dearest set of shares that fits it. So a share
 * that goes where the gap loses no more than the share's price follows a pattern of the best
 * packing.
 *
 * <p>The revised simplex method takes O(sizes × (sizes + steps)) a pivot, as it finds each entering
 * pattern by a knapsack. The program is too small to be worth loading a native solver for.
 */
final class DeviceValues {

  /**
   * The steps into which a device is divided. Hundredths, thirds and eighths come out whole. More
   * tell close sizes apart, and slow each pivot.
   */
  private static final int STEPS = 600;

  /** The most sizes. Beyond it close ones are merged, which blurs them but saves time. */
  private static final int MOST_SIZES = 40;

  /** The most pivots for each size. Fewer save time, and may stop short of the best prices. */
  private static final int PIVOTS_PER_SIZE = 10;

  private static final double TOLERANCE = 1e-9;

  private final long unit;

  /** The shares in steps, from the least up, and the price of each. */
  private final int[] sizes;

  private final double[] prices;

  /** By gap in steps: its worth, and the index of a size in its best filling, or -1. */
  private final double[] worth = new double[STEPS + 1];

  private final int[] filling = new int[STEPS + 1];

  /**
   * Prices a mix.
   *
   * @param counts how many requests had each amount; those that are no share of a device are
   *     ignored
   * @param unit the units of one device
   */
  DeviceValues(SortedMap<Long, Integer> counts, long unit) {
    this.unit = unit;
    SortedMap<Integer, Integer> demand = inSteps(counts, 1);
    for (int grain = 6; demand.size() > MOST_SIZES; grain += 6) {
      demand = inSteps(counts, grain);
    }
    sizes = demand.keySet().stream().mapToInt(size -> size).toArray();
    prices = new double[sizes.length];
    solve(demand.values().stream().mapToDouble(count -> count).toArray());
  }

  /** Returns by how many units a gap exceeds its worth. That is negative for a gap in demand. */
  double waste(long gap) {
    return sizes.length == 0 || gap <= 0 || gap >= unit
        ? 0
        : gap - unit * worth[(int) ((double) gap * STEPS / unit + TOLERANCE)];
  }

  private SortedMap<Integer, Integer> inSteps(SortedMap<Long, Integer> counts, int grain) {
    SortedMap<Integer, Integer> demand = new TreeMap<>();
    counts.forEach(
        (amount, count) -> {
          if (amount > 0 && amount < unit) {
            int size = grain * Math.round((float) steps(amount) / grain);
            demand.merge(Math.max(grain, Math.min(STEPS, size)), count, Integer::sum);
          }
        });
    return demand;
  }

  private int steps(long share) {
    return (int) Math.ceil((double) share * STEPS / unit - TOLERANCE);
  }

  /** Starts from the patterns that hold one size each, and pivots until no other is cheaper. */
  private void solve(double[] demand) {
    int count = sizes.length;
    // Each row is that of the basis's inverse, and then how many devices have the row's pattern.
    double[][] rows = new double[count][count + 1];
    for (int i = 0; i < count; i++) {
      int copies = STEPS / sizes[i];
      rows[i][i] = 1.0 / copies;
      rows[i][count] = demand[i] / copies;
    }
    reprice(rows);
    for (int i = 0; i < PIVOTS_PER_SIZE * count && worth[STEPS] > 1 + TOLERANCE; i++) {
      enterBestPattern(rows);
      reprice(rows);
    }
  }

  /** Takes the prices from the basis, and fills every gap best at those prices. */
  private void reprice(double[][] rows) {
    Arrays.setAll(prices, i -> Arrays.stream(rows).mapToDouble(row -> row[i]).sum());
    Arrays.fill(worth, 0);
    Arrays.fill(filling, -1);
    for (int i = 0; i < sizes.length; i++) {
      for (int gap = sizes[i]; gap <= STEPS; gap++) {
        if (worth[gap - sizes[i]] + prices[i] > worth[gap] + TOLERANCE / STEPS) {
          worth[gap] = worth[gap - sizes[i]] + prices[i];
          filling[gap] = i;
        }
      }
    }
  }

  private void enterBestPattern(double[][] rows) {
    int count = sizes.length;
    double[] column = new double[count];
    for (int gap = STEPS; filling[gap] >= 0; gap -= sizes[filling[gap]]) {
      for (int i = 0; i < count; i++) {
        column[i] += rows[i][filling[gap]];
      }
    }
    int leaving = -1;
    for (int i = 0; i < count; i++) {
      if (column[i] > TOLERANCE
          && (leaving < 0 || rows[i][count] / column[i] < rows[leaving][count] / column[leaving])) {
        leaving = i;
      }
    }
    double[] pivot = rows[leaving];
    for (int j = 0; j <= count; j++) {
      pivot[j] /= column[leaving];
      for (int i = 0; i < count; i++) {
        rows[i][j] -= i == leaving ? 0 : column[i] * pivot[j];
      }
    }
  }
}
