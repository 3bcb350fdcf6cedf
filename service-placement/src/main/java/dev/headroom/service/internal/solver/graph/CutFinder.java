package dev.headroom.service.internal.solver.graph;

/**
 * Finds out cheaply that full links part a demand's source from its target.
 *
 * <p>It floods from both ends, always on the side that has seen less, until the floods meet or one
 * runs dry. O(m) at worst, and O(the smaller side) when there is a cut.
 */
public final class CutFinder {
  private final Topology topology;
  private final int[] fromSource;
  private final int[] fromTarget;

  /** Twice the number of the search that last saw each node, plus 1 if from the target. */
  private final long[] mark;

  private long sourceMark;
  private int sourceSeen;
  private int targetSeen;
  private boolean sourceSideDry;

  /** Prepares searches of one network, for one thread at a time. */
  public CutFinder(Topology topology) {
    this.topology = topology;
    fromSource = new int[topology.nodes()];
    fromTarget = new int[topology.nodes()];
    mark = new long[topology.nodes()];
  }

  /** Returns whether no links with room lead from source to target. */
  public boolean parted(Demand demand, long[] room) {
    if (demand.source == demand.target) {
      return false;
    }
    sourceMark += 2;
    mark[demand.source] = sourceMark;
    mark[demand.target] = sourceMark + 1;
    fromSource[0] = demand.source;
    fromTarget[0] = demand.target;
    sourceSeen = 1;
    targetSeen = 1;
    int sourceDone = 0;
    int targetDone = 0;
    while (sourceDone < sourceSeen && targetDone < targetSeen) {
      boolean met =
          sourceDone <= targetDone
              ? floodOut(fromSource[sourceDone++], demand.bandwidth, room)
              : floodIn(fromTarget[targetDone++], demand.bandwidth, room);
      if (met) {
        return false;
      }
    }
    sourceSideDry = sourceDone == sourceSeen;
    return true;
  }

  /** Returns whether an arc crosses the cut that {@link #parted} has just found. */
  public boolean crossesCut(int arc) {
    long tailMark = mark[topology.tail[arc]];
    long headMark = mark[topology.head[arc]];
    return sourceSideDry
        ? tailMark == sourceMark && headMark != sourceMark
        : headMark == sourceMark + 1 && tailMark != sourceMark + 1;
  }

  private boolean floodOut(int node, long bandwidth, long[] room) {
    for (int arc = topology.firstArc[node]; arc < topology.firstArc[node + 1]; arc++) {
      int next = topology.head[arc];
      if (mark[next] != sourceMark && room[topology.resource[arc]] >= bandwidth) {
        if (mark[next] > sourceMark) {
          return true;
        }
        mark[next] = sourceMark;
        fromSource[sourceSeen++] = next;
      }
    }
    return false;
  }

  private boolean floodIn(int node, long bandwidth, long[] room) {
    for (int arc : topology.arcsInto(node)) {
      int next = topology.tail[arc];
      if (mark[next] <= sourceMark && room[topology.resource[arc]] >= bandwidth) {
        if (mark[next] == sourceMark) {
          return true;
        }
        mark[next] = sourceMark + 1;
        fromTarget[targetSeen++] = next;
      }
    }
    return false;
  }
}
