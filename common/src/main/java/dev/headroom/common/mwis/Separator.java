package dev.headroom.common.mwis;

import dev.headroom.common.graph.UndirectedGraph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds cliques that hold more than 1 in a relaxed solution.
 *
 * <p>A clique grows greedily from each vertex, by the largest shares, so no overfull edge is
 * missed. It is then made maximal by the vertices that keep the most others eligible, which
 * recovers the large cliques that a graph was built from.
 */
final class Separator {
  private static final double LEAST_EXCESS = 1e-3;

  private final UndirectedGraph graph;
  private final long[] @Nullable [] neighbours;
  private final int[] members;
  private final int[] eligible;
  private final long[] eligibleSet;
  private int size;
  private int eligibleCount;
  private long work;

  Separator(UndirectedGraph graph) {
    this.graph = graph;
    this.neighbours = new long[graph.size()][];
    this.members = new int[graph.size()];
    this.eligible = new int[graph.size()];
    this.eligibleSet = new long[Bits.words(graph.size())];
  }

  /** Returns the work since the last call. */
  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  /** Returns a maximal, overfull clique with this vertex, or an empty array if it finds none. */
  int[] overfullClique(int first, CliqueProgram program) {
    start(first);
    double total = program.value(first);
    while (total <= 1 + LEAST_EXCESS) {
      int fullest = -1;
      double most = LEAST_EXCESS / 2;
      for (int i = 0; i < eligibleCount; i++) {
        if (program.value(eligible[i]) > most) {
          fullest = eligible[i];
          most = program.value(fullest);
        }
      }
      work += 10 + 2L * eligibleCount;
      if (fullest < 0) {
        return new int[0];
      }
      total += most;
      add(fullest);
    }
    return complete();
  }

  /** Returns a maximal clique with this vertex. */
  int[] largeClique(int first) {
    start(first);
    return complete();
  }

  private void start(int first) {
    int[] around = graph.neighbours(first);
    System.arraycopy(around, 0, eligible, 0, around.length);
    eligibleCount = around.length;
    members[0] = first;
    size = 1;
  }

  private int[] complete() {
    while (eligibleCount > 0) {
      extend();
    }
    return Arrays.copyOf(members, size);
  }

  /** Adds the eligible vertices that rule no other out, and the one that rules out fewest. */
  private void extend() {
    Arrays.fill(eligibleSet, 0);
    for (int i = 0; i < eligibleCount; i++) {
      Bits.add(eligibleSet, eligible[i]);
    }
    int best = -1;
    int mostKept = -1;
    int others = 0;
    for (int i = 0; i < eligibleCount; i++) {
      long[] around = neighbourSet(eligible[i]);
      int kept = 0;
      for (int word = 0; word < around.length; word++) {
        kept += Long.bitCount(around[word] & eligibleSet[word]);
      }
      if (kept == eligibleCount - 1) {
        members[size++] = eligible[i];
        continue;
      }
      if (kept > mostKept) {
        best = eligible[i];
        mostKept = kept;
      }
      eligible[others++] = eligible[i];
    }
    work += eligibleCount * (eligibleSet.length + 8L);
    eligibleCount = others;
    if (best >= 0) {
      add(best);
    }
  }

  private void add(int vertex) {
    members[size++] = vertex;
    long[] around = neighbourSet(vertex);
    int kept = 0;
    for (int i = 0; i < eligibleCount; i++) {
      if (Bits.has(around, eligible[i])) {
        eligible[kept++] = eligible[i];
      }
    }
    work += 3L * eligibleCount;
    eligibleCount = kept;
  }

  private long[] neighbourSet(int vertex) {
    long[] set = neighbours[vertex];
    if (set == null) {
      set = new long[eligibleSet.length];
      for (int neighbour : graph.neighbours(vertex)) {
        Bits.add(set, neighbour);
      }
      neighbours[vertex] = set;
    }
    return set;
  }
}
