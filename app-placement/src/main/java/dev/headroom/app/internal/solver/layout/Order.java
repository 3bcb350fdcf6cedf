package dev.headroom.app.internal.solver.layout;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/**
 * Sorts the numbers of machines or applications by a key, keeping the order of ties. A radix sort
 * reads each key once, where a comparator would follow pointers at every comparison.
 */
public final class Order {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private Order() {}

  /** Returns 0, 1, and so on. */
  public static int[] listed(int count) {
    int[] numbers = new int[count];
    Arrays.setAll(numbers, number -> number);
    return numbers;
  }

  /** Returns the numbers with the highest key first. No key may be negative. */
  public static int[] falling(int[] numbers, IntToDoubleFunction key) {
    return rising(
        numbers, number -> -Double.doubleToRawLongBits(Math.abs(key.applyAsDouble(number))));
  }

  /** Returns the numbers, which are 0 to n - 1 in any order, with the lowest key first. */
  public static int[] rising(int[] numbers, IntToLongFunction key) {
    long[] keys = new long[numbers.length];
    long differing = 0;
    for (int number = 0; number < keys.length; number++) {
      keys[number] = key.applyAsLong(number) ^ Long.MIN_VALUE;
      differing |= keys[number] ^ keys[0];
    }
    int[] sorted = numbers;
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      if (digit(differing, shift) != 0) {
        sorted = byDigit(sorted, keys, shift);
      }
    }
    return sorted;
  }

  private static int[] byDigit(int[] numbers, long[] keys, int shift) {
    int[] next = new int[DIGITS + 1];
    for (long key : keys) {
      next[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      next[digit] += next[digit - 1];
    }
    int[] sorted = new int[numbers.length];
    for (int number : numbers) {
      sorted[next[digit(keys[number], shift)]++] = number;
    }
    return sorted;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }
}
