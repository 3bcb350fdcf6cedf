package dev.headroom.common.mwis;

import java.util.SplittableRandom;

/**
 * Pullan and Hoos's dynamic local search (2006), with weights.
 *
 * <p>A climb makes moves that gain, or else moves that lose nothing, always by the vertex with the
 * least penalty and by each vertex once. The set that it ends in is penalised, and the next climb
 * starts from one vertex. So it finds optima that hide among vertices which greedy choices and
 * annealing avoid. A move is O(n).
 */
final class PenaltySearch implements Search {
  /** Penalties fade at a pace that keeps about this share of the vertices penalised. */
  private static final double PENALISED_SHARE = 0.75;

  private final Selection selection;
  private final SplittableRandom random;
  private final int[] penalty;
  private final long[] usedInClimb;
  private final int[] ties;
  private long climb = 1;
  private int climbsPerFade = 2;
  private int climbsSinceFade;
  private int lastMoved;

  PenaltySearch(Incumbent incumbent, long seed) {
    this.selection = new Selection(incumbent);
    this.random = new SplittableRandom(seed);
    this.penalty = new int[incumbent.graph.size()];
    this.ties = new int[incumbent.graph.size()];
    this.usedInClimb = new long[incumbent.graph.size()];
  }

  @Override
  public double share() {
    return 0.75;
  }

  @Override
  public long advance() {
    int vertex = nextMove();
    if (vertex >= 0) {
      selection.putIn(vertex);
      usedInClimb[vertex] = climb;
      lastMoved = vertex;
    } else {
      selection.offerIfBest();
      startClimb();
    }
    return 2L * penalty.length + selection.takeWork();
  }

  private int nextMove() {
    long[] gain = selection.gain;
    long bestRank = Long.MAX_VALUE;
    int count = 0;
    for (int vertex = 0; vertex < gain.length; vertex++) {
      if (gain[vertex] >= 0 && usedInClimb[vertex] != climb) {
        long rank = penalty[vertex] + (gain[vertex] > 0 ? 0L : Integer.MAX_VALUE);
        if (rank <= bestRank) {
          count = rank < bestRank ? 0 : count;
          bestRank = rank;
          ties[count++] = vertex;
        }
      }
    }
    return count == 0 ? -1 : ties[random.nextInt(count)];
  }

  private void startClimb() {
    for (int vertex = 0; vertex < penalty.length; vertex++) {
      if (selection.chosen[vertex]) {
        penalty[vertex]++;
        if (vertex != lastMoved) {
          selection.takeOut(vertex);
        }
      }
    }
    usedInClimb[lastMoved] = ++climb;
    if (++climbsSinceFade >= climbsPerFade) {
      fade();
    }
  }

  private void fade() {
    int penalised = 0;
    for (int vertex = 0; vertex < penalty.length; vertex++) {
      if (penalty[vertex] > 0) {
        penalty[vertex]--;
        penalised++;
      }
    }
    climbsSinceFade = 0;
    climbsPerFade += penalised < PENALISED_SHARE * penalty.length ? 1 : -1;
    climbsPerFade = Math.max(1, climbsPerFade);
  }
}
