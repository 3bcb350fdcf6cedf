package dev.headroom.frontend.table;

import java.util.Arrays;

/**
 * The line on which each name of a column first stands. The names are packed into one text and
 * found by open addressing, because a map of a million strings keeps the garbage collector busy.
 */
final class FirstLines {
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final StringBuilder names = new StringBuilder();

  /** Name {@code n}, counted from 1, runs from {@code ends[n - 1]} to {@code ends[n]}. */
  private int[] ends = new int[16];

  private long[] lines = new long[16];

  /** A name's hash in the upper half and its number in the lower, or 0. At most half are taken. */
  private long[] slots = new long[32];

  private int count;

  /** Returns the line on which the name stood before, or else remembers this one and returns 0. */
  long putIfAbsent(String name, long line) {
    int hash = hash(name);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int number = (int) slots[slot];
      if (hashIn(slots[slot]) == hash
          && names.substring(ends[number - 1], ends[number]).equals(name)) {
        return lines[number];
      }
    }
    count++;
    slots[slot] = (long) hash << Integer.SIZE | count;
    ends[count] = names.append(name).length();
    lines[count] = line;
    if (count + 1 == ends.length) {
      grow();
    }
    return 0;
  }

  private void grow() {
    ends = Arrays.copyOf(ends, 2 * ends.length);
    lines = Arrays.copyOf(lines, ends.length);
    long[] earlier = slots;
    slots = new long[2 * ends.length];
    for (long entry : earlier) {
      if (entry != 0) {
        int slot = hashIn(entry) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  private static int hashIn(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  /** Unlike {@link String#hashCode}, this scatters names that count upwards. */
  private static int hash(String name) {
    long hash = 0;
    for (int i = 0; i < name.length(); i++) {
      hash = (Long.rotateLeft(hash, 23) + name.charAt(i)) * MIXER;
    }
    return hashIn(hash);
  }
}
