package dev.headroom.common.mwis;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The independent set that a local search moves. It counts weights in whole units, so that no
 * rounding error builds up. A move costs the degrees of the vertices that change.
 */
final class Selection {
  private static final double UNITS_OF_HEAVIEST = 0x1p31;
  private static final int MOVE_WORK = 20;

  /** A vertex's units less those of its chosen neighbours. */
  final long[] gain;

  final boolean[] chosen;
  private final Incumbent incumbent;
  private final long[] units;
  private long total;
  private long bestTotal;
  private int size;
  private long work;

  Selection(Incumbent incumbent) {
    double heaviest = Arrays.stream(incumbent.weights).max().orElseThrow();
    this.incumbent = incumbent;
    this.units =
        Arrays.stream(incumbent.weights)
            .mapToLong(weight -> (long) Math.ceil(weight / heaviest * UNITS_OF_HEAVIEST))
            .toArray();
    this.gain = units.clone();
    this.chosen = new boolean[units.length];
  }

  /** Returns the units of an average chosen vertex. */
  double meanUnits() {
    return (double) total / Math.max(1, size);
  }

  /** Returns the work since the last call. */
  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  /** Puts a vertex in, and its neighbours out. */
  void putIn(int vertex) {
    int[] neighbours = incumbent.graph.neighbours(vertex);
    long own = units[vertex];
    for (int neighbour : neighbours) {
      gain[neighbour] -= own;
      if (chosen[neighbour]) {
        takeOut(neighbour);
      }
    }
    chosen[vertex] = true;
    total += own;
    size++;
    work += MOVE_WORK + neighbours.length;
  }

  void takeOut(int vertex) {
    int[] neighbours = incumbent.graph.neighbours(vertex);
    long own = units[vertex];
    for (int neighbour : neighbours) {
      gain[neighbour] += own;
    }
    chosen[vertex] = false;
    total -= own;
    size--;
    work += MOVE_WORK + neighbours.length / 2;
  }

  /** Offers the set to the incumbent, if it is this search's best so far. */
  void offerIfBest() {
    if (total > bestTotal) {
      bestTotal = total;
      incumbent.offer(IntStream.range(0, units.length).filter(vertex -> chosen[vertex]).toArray());
      work += (long) MOVE_WORK * units.length;
    }
  }
}
