package dev.headroom.iptv.model;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An immutable series of whole numbers, one for each slot, that takes eight bytes a slot. */
public final class Counts {
  private static final int SHOWN = 24;

  private final long[] values;

  private Counts(long[] values) {
    this.values = values;
  }

  /** Returns a copy of these numbers. */
  public static Counts of(long... values) {
    return new Counts(values.clone());
  }

  /** Returns the function's values for the slots from 0 to {@code size - 1}. */
  public static Counts generate(int size, IntToLongFunction valueOfSlot) {
    long[] values = new long[size];
    Arrays.setAll(values, valueOfSlot);
    return new Counts(values);
  }

  /** Returns the number of slots. */
  public int size() {
    return values.length;
  }

  /** Returns the number in a slot, counted from 0. */
  public long get(int slot) {
    return values[slot];
  }

  /** Returns the sum over all slots. */
  public long sum() {
    return stream().sum();
  }

  /** Returns the largest number, or 0 if there are no slots. */
  public long max() {
    return stream().max().orElse(0);
  }

  /** Returns the numbers in order. */
  public LongStream stream() {
    return Arrays.stream(values);
  }

  /** Returns a copy of the numbers. */
  public long[] toArray() {
    return values.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Counts counts && Arrays.equals(values, counts.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return size() <= SHOWN
        ? Arrays.toString(values)
        : Arrays.toString(Arrays.copyOf(values, SHOWN)) + " and " + (size() - SHOWN) + " more";
  }
}
