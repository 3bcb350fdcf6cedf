package dev.headroom.common.mwis;

import java.util.Arrays;

/**
 * Bounds a set of vertices by cliques with prices, where the cliques of each vertex cost at least
 * its weight. An independent set meets each clique once, so it weighs at most the sum of prices.
 *
 * <p>Cliques are built greedily, and split the weights of their heavier members. A vertex left over
 * may still be covered for free, as in the MaxSAT reasoning of Jiang, Li and Manyà (2017): if
 * choosing it forces choices that empty some clique, then it and the cliques involved cannot all be
 * met.
 */
final class CliqueCover {
  private static final long MOST_WORK = 5_000_000;
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  private final double[] weights;
  private final long[][] neighbours;
  private final int words;
  private final double[] unpaid;
  private final long[] uncovered;
  private final long[] fitting;
  private final int[] members;

  /** Clique {@code c} is the words from {@code c * words}. Each completes at least one vertex. */
  private long[] cliques = {};

  private final double[] prices;
  private final double[] savedPrices;
  private int count;

  private final long[] possible;
  private final long[] blamed;
  private final int[] waiting;
  private final int[] forcedCliques;

  /** The vertices that each forced choice ruled out, laid out like the cliques. */
  private long[] ruledOut = {};

  private long work;

  CliqueCover(double[] weights, long[][] neighbours) {
    int size = weights.length;
    this.weights = weights;
    this.neighbours = neighbours;
    this.words = Bits.words(size);
    this.unpaid = new double[size];
    this.uncovered = new long[words];
    this.fitting = new long[words];
    this.members = new int[size];
    this.prices = new double[size];
    this.savedPrices = new double[size];
    this.possible = new long[words];
    this.blamed = new long[words];
    this.waiting = new int[size];
    this.forcedCliques = new int[size];
  }

  /** Returns the work since the last call. */
  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  /** Returns a weight that no independent set of these vertices exceeds. */
  double total(long[] open) {
    return cover(open, Double.POSITIVE_INFINITY, new long[words]);
  }

  /** Finds branches such that no independent set of the other open vertices reaches the target. */
  void findBranches(long[] open, double target, long[] branches) {
    double slack = target - cover(open, target, branches);
    if (Bits.last(branches) < 0) {
      return;
    }
    for (int clique = 0; clique < count; clique++) {
      for (int word = 0; word < words; word++) {
        cliques[clique * words + word] &= ~branches[word];
      }
    }
    for (int word = 0; word < words; word++) {
      for (long bits = branches[word]; bits != 0 && work < MOST_WORK; bits &= bits - 1) {
        int vertex = Bits.lowest(word, bits);
        System.arraycopy(prices, 0, savedPrices, 0, count);
        double left = absorb(vertex, slack);
        if (left < slack) {
          slack -= left;
          Bits.remove(branches, vertex);
        } else {
          System.arraycopy(savedPrices, 0, prices, 0, count);
          for (int clique = 0; clique < count; clique++) {
            cliques[clique * words + word] &= ~Long.lowestOneBit(bits);
          }
        }
      }
    }
  }

  /** Covers what it can for less than the target, and returns the price. */
  private double cover(long[] open, double target, long[] leftOver) {
    for (int word = 0; word < words; word++) {
      uncovered[word] = open[word];
      leftOver[word] = 0;
      for (long bits = open[word]; bits != 0; bits &= bits - 1) {
        int vertex = Bits.lowest(word, bits);
        unpaid[vertex] = weights[vertex];
      }
    }
    count = 0;
    double total = 0;
    for (int word = 0; word < words; word++) {
      while (uncovered[word] != 0) {
        total += addClique(word, target - total, leftOver);
      }
    }
    return total;
  }

  /** Adds a clique of vertices that the slack can still pay for, and returns its price. */
  private double addClique(int firstWord, double slack, long[] leftOver) {
    if (cliques.length < (count + 2) * words) {
      cliques = Arrays.copyOf(cliques, 2 * (count + 2) * words);
      ruledOut = new long[cliques.length];
    }
    for (int word = 0; word < words; word++) {
      fitting[word] = uncovered[word];
      cliques[count * words + word] = 0;
    }
    int size = 0;
    double price = Double.POSITIVE_INFINITY;
    for (int word = firstWord; word < words; word++) {
      for (long bits = fitting[word]; bits != 0; ) {
        int vertex = Bits.lowest(word, bits);
        long bit = Long.lowestOneBit(bits);
        if (unpaid[vertex] >= slack) {
          leftOver[word] |= bit;
          uncovered[word] ^= bit;
          bits ^= bit;
          continue;
        }
        members[size++] = vertex;
        cliques[count * words + word] |= bit;
        price = unpaid[vertex] < price ? unpaid[vertex] : price;
        long[] around = neighbours[vertex];
        bits &= around[word];
        for (int later = word + 1; later < words; later++) {
          fitting[later] &= around[later];
        }
      }
    }
    work += (size + 2L) * (words + 6);
    if (size == 0) {
      return 0;
    }
    for (int i = 0; i < size; i++) {
      unpaid[members[i]] -= price;
      if (unpaid[members[i]] <= 0) {
        Bits.remove(uncovered, members[i]);
      }
    }
    prices[count++] = price;
    return price;
  }

  /** Covers a vertex by the present cliques, and returns how much of its weight is unpaid. */
  private double absorb(int vertex, double slack) {
    double left = weights[vertex];
    for (int word = 0; word < words; word++) {
      possible[word] = ~neighbours[vertex][word];
    }
    for (int clique = 0; clique < count && left > 0; clique++) {
      if (prices[clique] > 0 && onlyPossible(clique) == NONE) {
        cliques[clique * words + vertex / Long.SIZE] |= 1L << vertex;
        left -= prices[clique];
      }
    }
    work += (long) count * words;
    while (left >= slack) {
      double saved = propagate(vertex, left);
      if (saved == 0) {
        break;
      }
      left -= saved;
    }
    return Math.max(0, left);
  }

  /** Chooses the vertex and all that this forces. Returns what a conflict saves, or 0. */
  private double propagate(int vertex, double most) {
    for (int word = 0; word < words; word++) {
      possible[word] = ~neighbours[vertex][word];
    }
    int waitingCount = 0;
    for (int clique = 0; clique < count; clique++) {
      if (prices[clique] > 0) {
        waiting[waitingCount++] = clique;
      }
    }
    int forced = 0;
    for (int before = -1; before < forced; ) {
      before = forced;
      int kept = 0;
      work += waitingCount * (words + 2L);
      for (int i = 0; i < waitingCount; i++) {
        int only = onlyPossible(waiting[i]);
        if (only == SEVERAL) {
          waiting[kept++] = waiting[i];
        } else if (only == NONE) {
          return discount(waiting[i], forced, most);
        } else {
          for (int word = 0; word < words; word++) {
            ruledOut[forced * words + word] = possible[word] & neighbours[only][word];
            possible[word] &= ~neighbours[only][word];
          }
          forcedCliques[forced++] = waiting[i];
        }
      }
      waitingCount = kept;
    }
    return 0;
  }

  private int onlyPossible(int clique) {
    int members = 0;
    for (int word = 0; word < words; word++) {
      members += Long.bitCount(cliques[clique * words + word] & possible[word]);
    }
    if (members != 1) {
      return members == 0 ? NONE : SEVERAL;
    }
    int word = 0;
    while ((cliques[clique * words + word] & possible[word]) == 0) {
      word++;
    }
    return Bits.lowest(word, cliques[clique * words + word] & possible[word]);
  }

  /**
   * Traces an emptied clique back to its causes, and takes the same amount off all their prices.
   */
  private double discount(int emptied, int forced, double most) {
    System.arraycopy(cliques, emptied * words, blamed, 0, words);
    int involved = 0;
    members[involved++] = emptied;
    double amount = Math.min(most, prices[emptied]);
    for (int step = forced - 1; step >= 0; step--) {
      long overlap = 0;
      for (int word = 0; word < words; word++) {
        overlap |= blamed[word] & ruledOut[step * words + word];
      }
      if (overlap != 0) {
        int clique = forcedCliques[step];
        members[involved++] = clique;
        amount = Math.min(amount, prices[clique]);
        for (int word = 0; word < words; word++) {
          blamed[word] |= cliques[clique * words + word];
        }
      }
    }
    for (int i = 0; i < involved; i++) {
      prices[members[i]] -= amount;
    }
    work += 4L * forced * words;
    return amount;
  }
}
