package dev.headroom.grid.internal.solver;

import java.util.Arrays;

/** Arithmetic on amounts in fixed-point units, one for each type of resource. */
final class Units {
  private Units() {}

  static boolean fits(long[] amount, long[] room) {
    for (int type = 0; type < amount.length; type++) {
      if (amount[type] > room[type]) {
        return false;
      }
    }
    return true;
  }

  static boolean isZero(long[] amount) {
    for (long units : amount) {
      if (units != 0) {
        return false;
      }
    }
    return true;
  }

  static boolean isOverdrawn(long[] room) {
    for (long units : room) {
      if (units < 0) {
        return true;
      }
    }
    return false;
  }

  static void add(long[] total, long[] amount) {
    for (int type = 0; type < total.length; type++) {
      total[type] += amount[type];
    }
  }

  static void subtract(long[] total, long[] amount) {
    for (int type = 0; type < total.length; type++) {
      total[type] -= amount[type];
    }
  }

  static long[] plus(long[] first, long[] second) {
    long[] sum = first.clone();
    add(sum, second);
    return sum;
  }

  static long[] minus(long[] first, long[] second) {
    long[] difference = first.clone();
    subtract(difference, second);
    return difference;
  }

  /** Returns what the room lacks of the amount. */
  static long[] shortfall(long[] amount, long[] room) {
    long[] missing = new long[amount.length];
    Arrays.setAll(missing, type -> Math.max(0, amount[type] - room[type]));
    return missing;
  }

  static double dot(long[] amount, double[] weights) {
    double sum = 0;
    for (int type = 0; type < amount.length; type++) {
      sum += amount[type] * weights[type];
    }
    return sum;
  }
}
