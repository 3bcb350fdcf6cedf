package dev.headroom.common.mwis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One worker of a depth-first branch and bound on bit sets, after San Segundo's BBMC.
 *
 * <p>At each node a {@link CliqueCover} shows that most open vertices cannot reach the target by
 * themselves, and the search branches on the others. Exponential at worst.
 */
final class BranchAndBound implements Search {
  private static final int NODE_WORK = 50;

  /** A node on the path: the vertex that it adds, and what is left to try below it. */
  private static final class Node {
    final long[] open;
    final long[] branches;
    int vertex;
    double weight;

    Node(int words) {
      open = new long[words];
      branches = new long[words];
    }
  }

  private final Incumbent incumbent;
  private final Subproblems subproblems;
  private final CliqueCover cover;
  private final int words;
  private final @Nullable Node[] path;
  private int depth;
  private boolean ended;

  BranchAndBound(Incumbent incumbent, Subproblems subproblems) {
    this.incumbent = incumbent;
    this.subproblems = subproblems;
    this.cover = new CliqueCover(subproblems.weights, subproblems.neighbours);
    this.words = Bits.words(incumbent.graph.size());
    this.path = new Node[incumbent.graph.size() + 1];
  }

  @Override
  public double share() {
    return ended ? 0 : 1;
  }

  @Override
  public long advance() {
    if (depth == 0) {
      long preparation = subproblems.prepare();
      if (preparation > 0) {
        return preparation;
      }
      startSubproblem();
    } else {
      Node node = node(depth - 1);
      int vertex = Bits.last(node.branches);
      if (vertex >= 0) {
        Bits.remove(node.branches, vertex);
        Bits.remove(node.open, vertex);
        descend(vertex, node.open, node.weight);
      } else if (--depth == 0) {
        incumbent.tighten(cover.total(prefix(subproblems.finish(node.vertex))));
      }
    }
    return NODE_WORK + cover.takeWork();
  }

  private void startSubproblem() {
    int vertex = subproblems.take();
    if (vertex < 0) {
      ended = true;
    } else {
      descend(vertex, prefix(vertex), 0);
    }
  }

  private void descend(int vertex, long[] open, double weight) {
    Node child = node(depth++);
    long[] neighbours = subproblems.neighbours[vertex];
    for (int word = 0; word < words; word++) {
      child.open[word] = open[word] & ~neighbours[word];
    }
    child.vertex = vertex;
    child.weight = weight + subproblems.weights[vertex];
    if (child.weight >= incumbent.target()) {
      int[] vertices = new int[depth];
      Arrays.setAll(vertices, level -> subproblems.vertices[node(level).vertex]);
      incumbent.offer(vertices);
    }
    cover.findBranches(child.open, incumbent.target() - child.weight, child.branches);
  }

  private long[] prefix(int length) {
    long[] set = new long[words];
    for (int vertex = 0; vertex < length; vertex++) {
      Bits.add(set, vertex);
    }
    return set;
  }

  private Node node(int level) {
    Node node = path[level];
    if (node == null) {
      node = new Node(words);
      path[level] = node;
    }
    return node;
  }
}
