package dev.headroom.service.internal.solver.graph;

import dev.headroom.common.graph.MinHeap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest walk in the layered graph of Choi, Turner and Wolf, by A*.
 *
 * <p>The graph has a copy of the network for each layer, and running a service leads to the next
 * layer. It is never built: a state is a layer and a node packed into an int, and moves that lack
 * capacity are skipped as they are met. A search costs O(k m log(k n)) for k layers, n nodes and m
 * links, and far less with a good estimate.
 */
public final class LayeredSearch {

  /**
   * Discounts the distance already covered, so that of states with equal A* keys the one nearest
   * the target comes first. A larger discount could reorder weights that differ by a unit, and a
   * smaller one would be lost in rounding.
   */
  private static final double DEPTH_FIRST = 1 - 0x1p-44;

  private final Topology topology;
  private final int layerShift;
  private final int nodeMask;
  private MinHeap open = new MinHeap(0);
  private double[] distance = new double[0];
  private double[] remaining = new double[0];
  private int[] lastMove = new int[0];

  /** The states that have a distance, which the next search sets back to infinity. */
  private int[] reached = new int[0];

  private int reachedCount;
  private Estimate estimate = Estimate.ZERO;
  private double ceiling;

  /** The A* key of the state being expanded. No state in the heap has a lower one. */
  private double estimatedTotal;

  /**
   * A newly reached state whose key is no higher, and which is expanded next without entering the
   * heap; or NONE.
   */
  private int nextState;

  /**
   * Newly reached states that enter the heap only when it is next needed. A search that goes
   * straight to its target thus never touches the heap.
   */
  private int[] deferred = new int[0];

  private int deferredCount;

  /** The moves of a descent so far. */
  private int[] descent = new int[0];

  /** Prepares searches of one network, for one thread at a time. */
  public LayeredSearch(Topology topology) {
    this.topology = topology;
    layerShift = Integer.SIZE - Integer.numberOfLeadingZeros(topology.nodes());
    nodeMask = (1 << layerShift) - 1;
  }

  /**
   * Returns the shortest walk whose moves each fit on their own, or null if none weighs at most
   * {@code maxWeight}. Together the moves may overuse a resource.
   */
  public @Nullable Walk relaxed(Demand demand, long[] residual, Metric metric, double maxWeight) {
    return search(demand, residual, metric, maxWeight, false);
  }

  /**
   * Searches as {@link #relaxed} does, but allows a move only if it fits beside the best known path
   * to its state. This may miss the best walk or return null, and the caller must verify the
   * result.
   */
  @Nullable Walk greedy(Demand demand, long[] residual, Metric metric, double maxWeight) {
    return search(demand, residual, metric, maxWeight, true);
  }

  private @Nullable Walk search(
      Demand demand, long[] residual, Metric metric, double maxWeight, boolean greedy) {
    ceiling = Math.min(maxWeight, Double.MAX_VALUE);
    estimate = metric.estimate;
    estimate.prepare(demand);
    makeRoom((demand.chain.length + 1) << layerShift);
    Walk direct = greedy || !estimate.tight() ? null : descend(demand, residual, metric.weights);
    if (direct != null) {
      return direct;
    }
    begin(demand);
    int goal = (demand.chain.length << layerShift) | demand.target;
    while (nextState != Topology.NONE || refillHeap()) {
      int state = nextState != Topology.NONE ? nextState : open.poll();
      nextState = Topology.NONE;
      if (state == goal) {
        return walkTo(goal);
      }
      expand(state, demand, residual, metric.weights, greedy);
    }
    return null;
  }

  /**
   * Follows moves that lower the estimate by their whole weight, and keeps no states. A walk that
   * gets through weighs just the estimate, and so is shortest. Returns null if it gets stuck.
   */
  private @Nullable Walk descend(Demand demand, long[] residual, double[] weights) {
    int node = demand.source;
    int layer = 0;
    int length = 0;
    double left = estimate.from(node, layer);
    if (left > ceiling) {
      return null;
    }
    while (node != demand.target || layer < demand.chain.length) {
      int move = Topology.NONE;
      for (int arc = topology.firstArc[node]; arc < topology.firstArc[node + 1]; arc++) {
        double rest = estimate.from(topology.head[arc], layer);
        if (rest + weights[arc] <= left
            && rest < left
            && residual[topology.resource[arc]] >= demand.bandwidth) {
          move = arc;
          break;
        }
      }
      if (move == Topology.NONE) {
        move = host(demand, node, layer++, residual);
        if (move == Topology.NONE || estimate.from(node, layer) + weights[move] > left) {
          return null;
        }
      }
      descent[length++] = move;
      node = topology.head[move];
      left = estimate.from(node, layer);
    }
    return new Walk(topology, Arrays.copyOf(descent, length));
  }

  /** Returns the move that runs a layer's service at a node, or NONE if there is none that fits. */
  private int host(Demand demand, int node, int layer, long[] residual) {
    int host =
        layer < demand.chain.length ? topology.hostAt(demand.chain[layer])[node] : Topology.NONE;
    return host != Topology.NONE && demand.fits(host, residual) ? host : Topology.NONE;
  }

  /** Moves the deferred states to the heap, and returns whether any state waits there. */
  private boolean refillHeap() {
    for (int index = 0; index < deferredCount; index++) {
      offer(deferred[index]);
    }
    deferredCount = 0;
    return !open.isEmpty();
  }

  private void offer(int state) {
    open.offer(state, distance[state] * DEPTH_FIRST + remaining[state]);
  }

  private void makeRoom(int states) {
    if (distance.length < states) {
      open = new MinHeap(states);
      distance = new double[states];
      remaining = new double[states];
      lastMove = new int[states];
      deferred = new int[states];
      descent = new int[states];
      reached = new int[states];
      reachedCount = 0;
      Arrays.fill(distance, Double.POSITIVE_INFINITY);
    }
  }

  private void begin(Demand demand) {
    open.clear();
    deferredCount = 0;
    while (reachedCount > 0) {
      distance[reached[--reachedCount]] = Double.POSITIVE_INFINITY;
    }
    nextState = Topology.NONE;
    estimatedTotal = Double.NEGATIVE_INFINITY;
    reach(demand.source, 0, Topology.NONE);
  }

  private void expand(int state, Demand demand, long[] residual, double[] weights, boolean greedy) {
    int node = state & nodeMask;
    int layer = state >> layerShift;
    double soFar = distance[state];
    estimatedTotal = soFar + remaining[state];
    int[] head = topology.head;
    int[] resource = topology.resource;
    long bandwidth = demand.bandwidth;
    for (int arc = topology.firstArc[node], end = topology.firstArc[node + 1]; arc < end; arc++) {
      if (residual[resource[arc]] >= bandwidth) {
        int next = state - node + head[arc];
        double weight = soFar + weights[arc];
        if (weight < distance[next] && (!greedy || fitsAfter(state, arc, demand, residual))) {
          reach(next, weight, arc);
        }
      }
    }
    int host = host(demand, node, layer, residual);
    if (host != Topology.NONE) {
      int next = state + (1 << layerShift);
      double weight = soFar + weights[host];
      if (weight < distance[next] && (!greedy || fitsAfter(state, host, demand, residual))) {
        reach(next, weight, host);
      }
    }
  }

  /** Records a path to a state that is lighter than any before it. */
  private void reach(int state, double weight, int move) {
    boolean fresh = distance[state] == Double.POSITIVE_INFINITY;
    if (fresh) {
      reached[reachedCount++] = state;
      remaining[state] = estimate.from(state & nodeMask, state >> layerShift);
    }
    distance[state] = weight;
    lastMove[state] = move;
    double least = weight + remaining[state];
    if (fresh && least <= estimatedTotal && nextState == Topology.NONE) {
      nextState = state;
    } else if (fresh && least <= ceiling) {
      deferred[deferredCount++] = state;
    } else if (least <= ceiling) {
      offer(state);
    }
  }

  /** Returns whether a move still fits after what the path to a state uses of the same resource. */
  private boolean fitsAfter(int state, int move, Demand demand, long[] residual) {
    int resource = topology.resource[move];
    long spare = residual[resource] - demand.need(move);
    // A path crosses a link at most once in each layer, so a wide link needs no tracing.
    if (!topology.resources().isNode(resource)
        && spare / (demand.chain.length + 1) >= demand.bandwidth) {
      return true;
    }
    for (int at = state; spare >= 0 && lastMove[at] != Topology.NONE; at = before(at)) {
      if (topology.resource[lastMove[at]] == resource) {
        spare -= demand.need(lastMove[at]);
      }
    }
    return spare >= 0;
  }

  /**
   * Returns a state's predecessor. A move that stays at its node ran a service, and so came from
   * the layer before.
   */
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
