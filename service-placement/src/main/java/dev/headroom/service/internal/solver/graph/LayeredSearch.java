package dev.headroom.service.internal.solver.graph;

import dev.headroom.common.graph.MinHeap;
import org.jspecify.annotations.Nullable;

/**
 * The lightest walk in the layered graph of Choi, Turner and Wolf, by A*.
 *
 * <p>The graph has a copy of the network for each layer, and a move that runs a service leads one
 * layer on. It is never built: a state is a layer and a node, and moves without room are skipped as
 * they are met. O(k m log(k n)) for k layers, n nodes and m links, and far less with an estimate.
 */
public final class LayeredSearch {
  /**
   * Among states of equal promise, this puts first the one that has come farthest. It is too small
   * to reorder weights that differ by a unit.
   */
  private static final double DEPTH_FIRST = 1 - 0x1p-44;

  private final Topology topology;
  private final int layerShift;
  private final int nodeMask;
  private MinHeap open = new MinHeap(0);
  private double[] reached = new double[0];
  private double[] left = new double[0];
  private int[] lastMove = new int[0];
  private long[] visit = new long[0];
  private long currentVisit;
  private Estimate estimate = Estimate.ZERO;
  private double ceiling;

  /** The promise of the state being expanded, which no state in the heap beats. */
  private double promise;

  /** A new state that is as promising, and so is expanded next without passing the heap. */
  private int shortcut;

  /** Prepares searches of one network, for one thread at a time. */
  public LayeredSearch(Topology topology) {
    this.topology = topology;
    layerShift = Integer.SIZE - Integer.numberOfLeadingZeros(topology.nodes());
    nodeMask = (1 << layerShift) - 1;
  }

  /**
   * Returns the lightest walk whose moves each have room on their own, or null if none weighs at
   * most {@code heaviest}. Together the moves may overuse a resource.
   */
  public @Nullable Walk relaxed(Demand demand, long[] room, Metric metric, double heaviest) {
    return search(demand, room, metric, heaviest, false);
  }

  /**
   * Returns a light walk found by minding what the best way to each state has already taken, or
   * null. It may miss the best walk, and the caller must verify it.
   */
  @Nullable Walk careful(Demand demand, long[] room, Metric metric, double heaviest) {
    return search(demand, room, metric, heaviest, true);
  }

  private @Nullable Walk search(
      Demand demand, long[] room, Metric metric, double heaviest, boolean careful) {
    begin(demand, metric, heaviest);
    int goal = (demand.chain.length << layerShift) | demand.target;
    while (shortcut != Topology.NONE || !open.isEmpty()) {
      int state = shortcut != Topology.NONE ? shortcut : open.poll();
      shortcut = Topology.NONE;
      if (state == goal) {
        return walkTo(goal);
      }
      expand(state, demand, room, metric.weights, careful);
    }
    return null;
  }

  private void begin(Demand demand, Metric metric, double heaviest) {
    int states = (demand.chain.length + 1) << layerShift;
    if (reached.length < states) {
      open = new MinHeap(states);
      reached = new double[states];
      left = new double[states];
      lastMove = new int[states];
      visit = new long[states];
    }
    open.clear();
    currentVisit++;
    shortcut = Topology.NONE;
    promise = Double.NEGATIVE_INFINITY;
    ceiling = Math.min(heaviest, Double.MAX_VALUE);
    estimate = metric.estimate;
    estimate.aim(demand);
    reach(demand.source, 0, Topology.NONE);
  }

  private void expand(int state, Demand demand, long[] room, double[] weights, boolean careful) {
    int node = state & nodeMask;
    int layer = state >> layerShift;
    double soFar = reached[state];
    promise = soFar + left[state];
    for (int arc = topology.firstArc[node]; arc < topology.firstArc[node + 1]; arc++) {
      if (room[topology.resource[arc]] >= demand.bandwidth
          && (!careful || fitsAfter(state, arc, demand, room))) {
        reach(state - node + topology.head[arc], soFar + weights[arc], arc);
      }
    }
    if (layer < demand.chain.length) {
      int host = topology.hostAt(demand.chain[layer])[node];
      if (host != Topology.NONE
          && demand.fits(host, room)
          && (!careful || fitsAfter(state, host, demand, room))) {
        reach(state + (1 << layerShift), soFar + weights[host], host);
      }
    }
  }

  private void reach(int state, double weight, int move) {
    boolean fresh = visit[state] != currentVisit;
    if (fresh) {
      visit[state] = currentVisit;
      left[state] = estimate.from(state & nodeMask, state >> layerShift);
    } else if (weight >= reached[state]) {
      return;
    }
    reached[state] = weight;
    lastMove[state] = move;
    double least = weight + left[state];
    if (fresh && least <= promise && shortcut == Topology.NONE) {
      shortcut = state;
    } else if (least <= ceiling) {
      open.offer(state, weight * DEPTH_FIRST + left[state]);
    }
  }

  /** Returns whether a move has room beside what the way to a state takes of the same resource. */
  private boolean fitsAfter(int state, int move, Demand demand, long[] room) {
    int resource = topology.resource[move];
    long spare = room[resource] - demand.need(move);
    if (!topology.isNode(resource) && spare / (demand.chain.length + 1) >= demand.bandwidth) {
      return true;
    }
    for (int at = state; spare >= 0 && lastMove[at] != Topology.NONE; at = before(at)) {
      if (topology.resource[lastMove[at]] == resource) {
        spare -= demand.need(lastMove[at]);
      }
    }
    return spare >= 0;
  }

  private int before(int state) {
    int move = lastMove[state];
    int tail = topology.tail[move];
    return tail == topology.head[move] ? state - (1 << layerShift) : (state & ~nodeMask) | tail;
  }

  private Walk walkTo(int goal) {
    int length = 0;
    for (int state = goal; lastMove[state] != Topology.NONE; state = before(state)) {
      length++;
    }
    int[] moves = new int[length];
    for (int state = goal; length > 0; state = before(state)) {
      moves[--length] = lastMove[state];
    }
    return new Walk(topology, moves);
  }
}
