package dev.headroom.common.flow;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import dev.headroom.common.graph.MinHeap;
import dev.headroom.common.solve.Meter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The cheapest of all maximum flows.
 *
 * <p>This is Ford and Fulkerson's primal-dual method. Dijkstra's algorithm moves the node
 * potentials until some path to the sink has no reduced cost, and blocking flows then fill all such
 * paths. It takes one round for each distinct cost of an augmenting path.
 *
 * <p>If only arcs into the sink cost anything, filling them in order of cost is optimal, and one
 * {@link MaxFlow} does that. The engines have only this case, in which it is several times as fast
 * as OR-Tools. Where other arcs cost something too, OR-Tools' cost scaling is the faster, but needs
 * its native library.
 */
public final class MinCostFlow {
  /** Keeps every distance exact in the heap's double keys. */
  private static final long MOST_TOTAL_COST = 1L << 52;

  private final Residual network;
  private final int source;
  private final int sink;
  private final long[] potential;
  private final long[] distance;
  private final int[] level;
  private final int[] nextEdge;
  private final int[] path;
  private final int[] queue;
  private final MinHeap heap;
  private long[] cost = new long[16];
  private long totalOfCosts;
  private long value;
  private boolean started;

  /** Creates a network without arcs on the nodes 0 to {@code nodes - 1}. */
  public MinCostFlow(int nodes, int source, int sink) {
    this.network = new Residual(nodes, source, sink);
    this.source = source;
    this.sink = sink;
    this.potential = new long[nodes];
    this.distance = new long[nodes];
    this.level = new int[nodes];
    this.nextEdge = new int[nodes];
    this.path = new int[nodes];
    this.queue = new int[nodes];
    this.heap = new MinHeap(nodes);
  }

  /**
   * Adds an arc before the solve, and returns its number, counted from 0. No cost is negative, and
   * those of all arcs add up to at most 2^52.
   */
  public int addArc(int from, int to, long capacity, long unitCost) {
    checkState(!started, "Add all arcs before the solve.");
    checkArgument(unitCost >= 0, "The cost %s is negative.", unitCost);
    checkArgument(unitCost <= MOST_TOTAL_COST - totalOfCosts, "The costs add up to over 2^52.");
    int arc = network.addArc(from, to, capacity);
    if (2 * arc == cost.length) {
      cost = Arrays.copyOf(cost, 2 * cost.length);
    }
    cost[2 * arc] = unitCost;
    cost[2 * arc + 1] = -unitCost;
    totalOfCosts += unitCost;
    return arc;
  }

  /**
   * Raises the flow to a maximum, and returns true, unless the meter expires first. Either way the
   * flow is the cheapest of its value.
   */
  public boolean solve(Meter meter) {
    return solve(meter::expired);
  }

  /** Raises the flow to a maximum, however long that takes. */
  public void solve() {
    solve(() -> false);
  }

  private boolean solve(BooleanSupplier expired) {
    started = true;
    if (arcs().allMatch(arc -> cost[2 * arc] == 0 || network.head[2 * arc] == sink)) {
      if (expired.getAsBoolean()) {
        return false;
      }
      fillInOrderOfCost();
      return true;
    }
    while (movePotentials()) {
      while (measureLevels()) {
        if (expired.getAsBoolean()) {
          return false;
        }
        block();
      }
    }
    return true;
  }

  /** Returns the amount that reaches the sink. */
  public long value() {
    return value;
  }

  /** Returns the flow on an arc. */
  public long flow(int arc) {
    return network.flow(arc);
  }

  private IntStream arcs() {
    return IntStream.range(0, network.edgeCount / 2);
  }

  private void fillInOrderOfCost() {
    IntStream paid =
        arcs()
            .filter(arc -> cost[2 * arc] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(arc -> cost[2 * arc]))
            .mapToInt(arc -> arc);
    int[] order = IntStream.concat(arcs().filter(arc -> cost[2 * arc] == 0), paid).toArray();
    MaxFlow ordered = new MaxFlow(level.length, source, sink);
    for (int arc : order) {
      ordered.addArc(
          network.tail(2 * arc), network.head[2 * arc], network.room[2 * arc] + flow(arc));
    }
    value = ordered.augment();
    for (int place = 0; place < order.length; place++) {
      int arc = order[place];
      network.room[2 * arc] += flow(arc) - ordered.flow(place);
      network.room[2 * arc + 1] = ordered.flow(place);
    }
  }

  private long reducedCost(int from, int edge) {
    return cost[edge] + potential[from] - potential[network.head[edge]];
  }

  private boolean movePotentials() {
    Arrays.fill(distance, Long.MAX_VALUE);
    distance[source] = 0;
    heap.clear();
    for (int node = source; node != sink; node = heap.poll()) {
      for (int i = 0; i < network.degree[node]; i++) {
        int edge = network.edges[node][i];
        int next = network.head[edge];
        long through = distance[node] + reducedCost(node, edge);
        if (network.room[edge] > 0 && through < distance[next]) {
          distance[next] = through;
          heap.offer(next, (double) through);
        }
      }
      if (heap.isEmpty()) {
        return false;
      }
    }
    for (int node = 0; node < potential.length; node++) {
      potential[node] += Math.min(distance[node], distance[sink]);
    }
    return true;
  }

  private boolean free(int from, int edge) {
    return network.room[edge] > 0 && reducedCost(from, edge) == 0;
  }

  /** Counts the free edges from each node to the sink, until the source is met. */
  private boolean measureLevels() {
    Arrays.fill(level, -1);
    Arrays.fill(nextEdge, 0);
    level[sink] = 0;
    queue[0] = sink;
    for (int first = 0, end = 1; first < end && level[source] < 0; first++) {
      int node = queue[first];
      for (int i = 0; i < network.degree[node]; i++) {
        int edge = network.edges[node][i];
        int previous = network.head[edge];
        if (level[previous] < 0 && free(previous, edge ^ 1)) {
          level[previous] = level[node] + 1;
          queue[end++] = previous;
        }
      }
    }
    return level[source] >= 0;
  }

  private void block() {
    int length = 0;
    while (level[source] >= 0) {
      int node = length == 0 ? source : network.head[path[length - 1]];
      if (node == sink) {
        value = Math.addExact(value, network.saturate(path, length));
        length = network.firstFull(path);
      } else if (nextEdge[node] == network.degree[node]) {
        level[node] = -1;
        length--;
      } else {
        int edge = network.edges[node][nextEdge[node]];
        if (level[network.head[edge]] == level[node] - 1 && free(node, edge)) {
          path[length++] = edge;
        } else {
          nextEdge[node]++;
        }
      }
    }
  }
}
