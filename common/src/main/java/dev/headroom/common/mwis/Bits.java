package dev.headroom.common.mwis;

/** Sets of vertices as bare words, which the hot loops combine without allocating. */
final class Bits {
  private Bits() {}

  static int words(int vertices) {
    return (vertices + Long.SIZE - 1) / Long.SIZE;
  }

  static void add(long[] set, int vertex) {
    set[vertex >>> 6] |= 1L << vertex;
  }

  static void remove(long[] set, int vertex) {
    set[vertex >>> 6] &= ~(1L << vertex);
  }

  static boolean has(long[] set, int vertex) {
    return (set[vertex >>> 6] & 1L << vertex) != 0;
  }

  /** Returns the lowest member of a word that has one. */
  static int lowest(int word, long bits) {
    return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }

  /** Returns the highest member, or -1. */
  static int last(long[] set) {
    for (int word = set.length - 1; word >= 0; word--) {
      if (set[word] != 0) {
        return (word + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(set[word]);
      }
    }
    return -1;
  }
}
