package dev.headroom.frontend.report;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.ToDoubleFunction;

/** Named points for a {@link LineChart}. A y of NaN leaves a gap. Arrays are not copied. */
public final class Series {
  /** A running sum this small beside its largest value is what rounding left of zero. */
  private static final double ROUNDING_RESIDUE = 1e-11;

  final String name;
  final double[] x;
  final double[] y;

  private Series(String name, double[] x, double[] y) {
    checkArgument(x.length == y.length, "%s has %s x but %s y", name, x.length, y.length);
    this.name = name;
    this.x = x;
    this.y = y;
  }

  /** Returns the points with these coordinates, in any order. */
  public static Series of(String name, double[] x, double[] y) {
    return new Series(name, x, y);
  }

  /** Returns a point for each item. */
  public static <T> Series of(
      String name, Collection<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return of(
        name, items.stream().mapToDouble(x).toArray(), items.stream().mapToDouble(y).toArray());
  }

  /** Returns values that lie a step apart. */
  public static Series evenly(String name, double firstX, double step, double[] values) {
    double[] x = new double[values.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = firstX + i * step;
    }
    return of(name, x, values);
  }

  /** Returns values that lie a step apart. */
  public static Series evenly(String name, double firstX, double step, long[] values) {
    return evenly(name, firstX, step, Arrays.stream(values).asDoubleStream().toArray());
  }

  /** Returns values that lie a step apart. */
  public static Series evenly(String name, double firstX, double step, int[] values) {
    return evenly(name, firstX, step, Arrays.stream(values).asDoubleStream().toArray());
  }

  /** Returns the steps of the sum of amounts, each held from one x until just before another. */
  public static <T> Series total(
      String name,
      Collection<T> items,
      ToDoubleFunction<T> from,
      ToDoubleFunction<T> to,
      ToDoubleFunction<T> amount) {
    double[] ends = new double[2 * items.size()];
    int count = 0;
    for (T item : items) {
      ends[count++] = from.applyAsDouble(item);
      ends[count++] = to.applyAsDouble(item);
    }
    double[] x = Sorted.distinct(ends.clone());
    double[] y = new double[x.length];
    count = 0;
    for (T item : items) {
      double held = amount.applyAsDouble(item);
      y[Arrays.binarySearch(x, ends[count++])] += held;
      y[Arrays.binarySearch(x, ends[count++])] -= held;
    }
    double sum = 0;
    double largest = 0;
    for (int i = 0; i < y.length; i++) {
      sum += y[i];
      largest = Math.max(largest, Math.abs(sum));
      sum = Math.abs(sum) < largest * ROUNDING_RESIDUE ? 0 : sum;
      y[i] = sum;
    }
    return of(name, x, y);
  }

  /** Returns whether every value is zero or missing. */
  static boolean isBlank(double[] values) {
    return Arrays.stream(values).noneMatch(value -> Math.abs(value) > 0);
  }

  /** Returns the points with a finite x, from left to right. */
  Series ordered() {
    boolean inOrder = true;
    for (int i = 0; i < x.length && inOrder; i++) {
      inOrder = Double.isFinite(x[i]) && (i == 0 || x[i - 1] <= x[i]);
    }
    if (inOrder) {
      return this;
    }
    int[] order = Sorted.order(x);
    return of(name, Sorted.pick(x, order), Sorted.pick(y, order));
  }
}
