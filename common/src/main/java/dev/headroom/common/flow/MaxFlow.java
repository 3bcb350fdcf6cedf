package dev.headroom.common.flow;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A maximum flow that can go on after arcs are added or raised.
 *
 * <p>The arcs into the sink are filled in the order in which they were added, and none ever loses
 * flow. So if only they cost anything, adding the cheapest first gives a minimum-cost flow.
 *
 * <p>This is Ahuja and Orlin's shortest augmenting path algorithm, run backwards from each arc into
 * the sink. A node's level never exceeds its distance from the source. Levels outlive a search, and
 * a change to an arc into the sink, so what one search found exhausted no later one enters. A
 * change to another arc may cost one pass over the network. O(n²m) in all for n nodes and m arcs.
 */
public final class MaxFlow {
  private final Residual network;
  private final int source;
  private final int sink;

  /** The level of the sink, and of nodes that the source cannot reach. */
  private final int cutOff;

  private final int[] level;
  private final int[] nodesAtLevel;
  private final int[] nextEdge;
  private final int[] path;
  private final int[] queue;
  private final BitSet unfilledArcs = new BitSet();
  private boolean stale = true;
  private long edgesScanned;
  private long value;

  /** Creates a network without arcs on the nodes 0 to {@code nodes - 1}. */
  public MaxFlow(int nodes, int source, int sink) {
    this.network = new Residual(nodes, source, sink);
    this.source = source;
    this.sink = sink;
    this.cutOff = nodes;
    this.level = new int[nodes];
    this.nodesAtLevel = new int[nodes + 1];
    this.nextEdge = new int[nodes];
    this.path = new int[nodes];
    this.queue = new int[nodes];
  }

  /** Adds an arc and returns its number, counted from 0. {@code Long.MAX_VALUE} is no limit. */
  public int addArc(int from, int to, long capacity) {
    int arc = network.addArc(from, to, capacity);
    opened(arc);
    return arc;
  }

  /** Sets an arc's capacity, to no less than its present flow. */
  public void setCapacity(int arc, long capacity) {
    long flow = flow(arc);
    checkArgument(capacity >= flow, "The capacity %s is below the flow %s.", capacity, flow);
    network.room[2 * arc] = capacity - flow;
    opened(arc);
  }

  /**
   * Raises the flow to a maximum, and returns its whole value.
   *
   * @throws ArithmeticException if the value overflows
   */
  public long augment() {
    if (stale) {
      measureLevels();
      for (int i = 0; i < network.degree[sink]; i++) {
        opened(network.edges[sink][i] / 2);
      }
      stale = false;
    }
    for (int arc = unfilledArcs.nextSetBit(0); arc >= 0; arc = unfilledArcs.nextSetBit(arc + 1)) {
      fill(2 * arc);
    }
    unfilledArcs.clear();
    return value;
  }

  /** Returns the flow on an arc. */
  public long flow(int arc) {
    return network.flow(arc);
  }

  /** Augments, and returns the nodes on the source's side of the minimum cut nearest to it. */
  public BitSet sourceSide() {
    augment();
    measureLevels();
    BitSet side = new BitSet(level.length);
    for (int node = 0; node < level.length; node++) {
      side.set(node, level[node] < cutOff);
    }
    return side;
  }

  private void opened(int arc) {
    if (network.head[2 * arc] == sink) {
      unfilledArcs.set(arc);
    } else if (level[network.tail(2 * arc)] < cutOff) {
      stale = true;
    }
  }

  /** Grows a path from the last edge back to the source, again and again, while both are open. */
  private void fill(int lastEdge) {
    int start = network.tail(lastEdge);
    path[0] = lastEdge;
    int length = 1;
    while (network.room[lastEdge] > 0 && level[start] < cutOff) {
      int node = network.tail(path[length - 1]);
      if (node == source) {
        value = Math.addExact(value, network.saturate(path, length));
        length = network.firstFull(path);
        continue;
      }
      int edge = edgeFromLevelBelow(node);
      if (edge >= 0) {
        path[length++] = edge;
      } else if (edgesScanned > network.edgeCount + level.length) {
        measureLevels();
        length = 1;
      } else {
        lift(node);
        length = Math.max(1, length - 1);
      }
    }
  }

  private int edgeFromLevelBelow(int node) {
    int[] edges = network.edges[node];
    int below = level[node] - 1;
    for (int i = nextEdge[node]; i < network.degree[node]; i++) {
      if (network.room[edges[i] ^ 1] > 0 && level[network.head[edges[i]]] == below) {
        nextEdge[node] = i;
        return edges[i] ^ 1;
      }
    }
    return -1;
  }

  private void lift(int node) {
    int[] edges = network.edges[node];
    int lowest = cutOff - 1;
    for (int i = 0; i < network.degree[node]; i++) {
      if (network.room[edges[i] ^ 1] > 0 && level[network.head[edges[i]]] < lowest) {
        lowest = level[network.head[edges[i]]];
        nextEdge[node] = i;
      }
    }
    edgesScanned += network.degree[node];
    boolean leavesGap = --nodesAtLevel[level[node]] == 0;
    level[node] = leavesGap ? cutOff : lowest + 1;
    nodesAtLevel[level[node]]++;
  }

  private void measureLevels() {
    Arrays.fill(level, cutOff);
    Arrays.fill(nodesAtLevel, 0);
    Arrays.fill(nextEdge, 0);
    edgesScanned = 0;
    level[source] = 0;
    queue[0] = source;
    for (int first = 0, end = 1; first < end; first++) {
      int node = queue[first];
      nodesAtLevel[level[node]]++;
      int[] edges = network.edges[node];
      for (int i = 0; i < network.degree[node]; i++) {
        int next = network.head[edges[i]];
        if (network.room[edges[i]] > 0 && level[next] == cutOff && next != sink) {
          level[next] = level[node] + 1;
          queue[end++] = next;
        }
      }
    }
  }
}
