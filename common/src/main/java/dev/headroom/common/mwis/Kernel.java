package dev.headroom.common.mwis;

import dev.headroom.common.graph.UndirectedGraph;
import dev.headroom.common.solve.Meter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Shrinks a problem by rules that keep an optimum, and turns a set of what is left into a set of
 * the whole.
 *
 * <p>The rules are among those of Lamm, Schulz, Strash, Williger and Zhang (2019): neighbourhood
 * removal, weight transfer from a simplicial vertex, domination, and the folding of a vertex with
 * two neighbours. A vertex is looked at again whenever its neighbourhood changes; all looks
 * together are held to O(n + m). A vertex that is gone has weight 0.
 */
final class Kernel {
  private static final int LOOKS_PER_CLOCK_READ = 64;

  /** Enough to finish a sparse graph. In a dense one the rules seldom repay more. */
  private static final int SCANS_PER_VERTEX = 300;

  private static final int SCANS_PER_NEIGHBOUR = 4;
  private static final int MOST_RIVALS = 32;

  /** How to decide a removed vertex, once those removed after it are decided. */
  private interface Decision {
    void apply(boolean[] chosen);
  }

  private final double[] weights;

  /** May still list vertices that are gone. A list is replaced, never changed. */
  private final int[][] neighbours;

  private final Deque<Decision> decisions = new ArrayDeque<>();
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final boolean[] queued;

  /** Its neighbours are queued at its own next look, so that a hub is scanned seldom. */
  private final boolean[] lightened;

  private final int[] markedBy;
  private long scansLeft;
  private int[] survivors = {};
  private int look;

  Kernel(UndirectedGraph graph, double[] weights) {
    this.weights = weights.clone();
    this.neighbours = new int[graph.size()][];
    this.queued = new boolean[graph.size()];
    this.lightened = new boolean[graph.size()];
    this.markedBy = new int[graph.size()];
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      neighbours[vertex] = graph.neighbours(vertex);
      scansLeft += SCANS_PER_VERTEX + (long) SCANS_PER_NEIGHBOUR * neighbours[vertex].length;
      enqueue(vertex);
    }
  }

  /** Applies the rules until none fits or the effort is spent, and returns the kernel. */
  UndirectedGraph reduce(Meter meter) {
    while (!queue.isEmpty()
        && scansLeft > 0
        && (++look % LOOKS_PER_CLOCK_READ != 0 || !meter.expired())) {
      int vertex = queue.remove();
      queued[vertex] = false;
      if (lightened[vertex]) {
        lightened[vertex] = false;
        enqueueNeighbours(vertex);
      }
      if (weights[vertex] > 0) {
        lookAt(vertex);
      }
    }
    survivors = IntStream.range(0, weights.length).filter(vertex -> weights[vertex] > 0).toArray();
    int[] numberOf = new int[weights.length];
    UndirectedGraph.Builder left = UndirectedGraph.builder(survivors.length);
    for (int number = 0; number < survivors.length; number++) {
      numberOf[survivors[number]] = number;
      for (int neighbour : neighbours[survivors[number]]) {
        if (neighbour < survivors[number] && weights[neighbour] > 0) {
          left.addEdge(numberOf[neighbour], number);
        }
      }
    }
    return left.build();
  }

  /** Returns the weight of a vertex of the kernel. */
  double weight(int number) {
    return weights[survivors[number]];
  }

  /** Returns the set of the whole graph that a set of the kernel stands for. */
  int[] expand(BitSet numbers) {
    boolean[] chosen = new boolean[weights.length];
    numbers.stream().forEach(number -> chosen[survivors[number]] = true);
    decisions.forEach(decision -> decision.apply(chosen));
    return IntStream.range(0, chosen.length).filter(vertex -> chosen[vertex]).toArray();
  }

  private void lookAt(int vertex) {
    int[] around = liveNeighbours(vertex);
    double total = 0;
    double heaviest = 0;
    markedBy[vertex] = look;
    for (int neighbour : around) {
      markedBy[neighbour] = look;
      total += weights[neighbour];
      heaviest = Math.max(heaviest, weights[neighbour]);
    }
    if (weights[vertex] >= total || around.length == 1 || isClique(around)) {
      transfer(vertex, around);
    } else if (around.length == 2 && weights[vertex] >= heaviest) {
      fold(vertex, around[0], around[1]);
    } else if (around.length <= MOST_RIVALS && isDominated(vertex, around)) {
      remove(vertex);
    }
  }

  private boolean isClique(int[] marked) {
    for (int member : marked) {
      scansLeft -= neighbours[member].length;
      int inside = 0;
      for (int neighbour : neighbours[member]) {
        inside += markedBy[neighbour] == look ? 1 : 0;
      }
      if (inside < marked.length) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a neighbour that is no lighter can always take the vertex's place. */
  private boolean isDominated(int vertex, int[] around) {
    for (int rival : around) {
      if (weights[rival] >= weights[vertex] && allMarked(neighbours[rival])) {
        return true;
      }
    }
    return false;
  }

  private boolean allMarked(int[] vertices) {
    for (int vertex : vertices) {
      scansLeft--;
      if (markedBy[vertex] != look && weights[vertex] > 0) {
        return false;
      }
    }
    return true;
  }

  /** Counts the vertex as chosen; a neighbour is then worth only what it has more. */
  private void transfer(int vertex, int[] around) {
    double weight = weights[vertex];
    weights[vertex] = 0;
    for (int neighbour : around) {
      weights[neighbour] -= weight;
      if (weights[neighbour] <= 0) {
        remove(neighbour);
      } else {
        lightened[neighbour] = true;
        enqueue(neighbour);
      }
    }
    decisions.push(
        chosen -> chosen[vertex] = Arrays.stream(around).noneMatch(other -> chosen[other]));
  }

  /** Some optimum has the middle or both ends, so the middle comes to stand for both ends. */
  private void fold(int middle, int oneEnd, int otherEnd) {
    double gain = weights[oneEnd] + weights[otherEnd] - weights[middle];
    weights[middle] = 0;
    int[] merged =
        IntStream.concat(
                Arrays.stream(liveNeighbours(oneEnd)), Arrays.stream(liveNeighbours(otherEnd)))
            .distinct()
            .toArray();
    remove(oneEnd);
    remove(otherEnd);
    for (int neighbour : merged) {
      int[] others = liveNeighbours(neighbour);
      neighbours[neighbour] = Arrays.copyOf(others, others.length + 1);
      neighbours[neighbour][others.length] = middle;
    }
    neighbours[middle] = merged;
    weights[middle] = gain;
    enqueue(middle);
    decisions.push(
        chosen -> {
          chosen[oneEnd] = chosen[middle];
          chosen[otherEnd] = chosen[middle];
          chosen[middle] = !chosen[middle];
        });
  }

  private void remove(int vertex) {
    weights[vertex] = 0;
    enqueueNeighbours(vertex);
  }

  private void enqueueNeighbours(int vertex) {
    for (int neighbour : neighbours[vertex]) {
      enqueue(neighbour);
    }
  }

  private void enqueue(int vertex) {
    if (weights[vertex] > 0 && !queued[vertex]) {
      queued[vertex] = true;
      queue.add(vertex);
    }
  }

  private int[] liveNeighbours(int vertex) {
    int[] listed = neighbours[vertex];
    scansLeft -= listed.length;
    int[] live = new int[listed.length];
    int count = 0;
    for (int neighbour : listed) {
      if (weights[neighbour] > 0) {
        live[count++] = neighbour;
      }
    }
    if (count < listed.length) {
      neighbours[vertex] = Arrays.copyOf(live, count);
    }
    return neighbours[vertex];
  }
}
