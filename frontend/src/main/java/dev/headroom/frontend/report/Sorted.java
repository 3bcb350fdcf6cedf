package dev.headroom.frontend.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Ordering arrays of numbers. */
final class Sorted {
  private Sorted() {}

  /** Sorts the values in place, and returns each of them once. */
  static double[] distinct(double[] values) {
    Arrays.sort(values);
    int count = 0;
    for (double value : values) {
      if (count == 0 || Double.compare(values[count - 1], value) != 0) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** Returns the indexes of the finite values, from the least value to the greatest. */
  static int[] order(double[] values) {
    return IntStream.range(0, values.length)
        .filter(index -> Double.isFinite(values[index]))
        .boxed()
        .sorted(Comparator.comparingDouble(index -> values[index]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns the values at the given indexes. */
  static double[] pick(double[] values, int[] indexes) {
    double[] picked = new double[indexes.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indexes[i]];
    }
    return picked;
  }
}
