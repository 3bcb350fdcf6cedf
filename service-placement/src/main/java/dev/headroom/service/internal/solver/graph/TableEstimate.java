package dev.headroom.service.internal.solver.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An A* heuristic for small networks, which is exact while the network is idle: a table of the
 * distances to each target by way of each rest of a chain.
 *
 * <p>A row of plain distances to a node costs one run of Dijkstra's algorithm when it is first
 * needed. The row for one more service is the least, over that service's hosts, of the plain
 * distance to the host plus the rest from there. That takes O(h n) for h hosts and n nodes, and far
 * less in practice, since most hosts lie on the way to a better one.
 */
final class TableEstimate implements Estimate {

  /**
   * Rows are kept for later demands up to this many cells in all. More saves computing them again
   * when there are many different chains, but takes memory.
   */
  private static final int MOST_KEPT_CELLS = 1_000_000;

  /** The distances to one target through the rest of a chain. */
  private static final class Row {
    final double[] distance;

    /** The rows that have one more service in front, by that service. */
    final @Nullable Row[] longer;

    Row(double[] distance, int services) {
      this.distance = distance;
      longer = new Row[services];
    }
  }

  private final Topology topology;
  private final double[] weights;
  private final Distances distances;
  private final @Nullable Row[] plainRows;
  private final int[] hostNodes;
  private final double[] hostRests;
  private double[][] rowOfLayer = new double[0][];
  private int keptCells;

  TableEstimate(Topology topology, double[] weights) {
    this.topology = topology;
    this.weights = weights;
    distances = new Distances(topology, weights);
    plainRows = new Row[topology.nodes()];
    hostNodes = new int[topology.nodes()];
    hostRests = new double[topology.nodes()];
  }

  @Override
  public void prepare(Demand demand) {
    if (rowOfLayer.length <= demand.chain.length) {
      rowOfLayer = new double[demand.chain.length + 1][];
    }
    Row row = plain(demand.target);
    rowOfLayer[demand.chain.length] = row.distance;
    for (int layer = demand.chain.length - 1; layer >= 0; layer--) {
      row = longer(row, demand.chain[layer]);
      rowOfLayer[layer] = row.distance;
    }
  }

  private Row plain(int node) {
    Row row = plainRows[node];
    if (row == null) {
      row = new Row(distances.to(node), topology.services());
      plainRows[node] = row;
    }
    return row;
  }

  private Row longer(Row rest, int service) {
    Row row = rest.longer[service];
    if (row == null) {
      row = new Row(through(topology.hosts(service), rest.distance), topology.services());
      if (keptCells < MOST_KEPT_CELLS) {
        keptCells += row.distance.length + row.longer.length;
        rest.longer[service] = row;
      }
    }
    return row;
  }

  /**
   * Returns each node's distance to the target if it first makes one of these moves. Hosts are
   * taken in order of the rest from them. One that would not lower its own node's distance is
   * dropped: by the triangle inequality it lowers none.
   */
  private double[] through(int[] hosts, double[] onward) {
    double[] least = new double[onward.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int index = 0; index < hosts.length; index++) {
      hostNodes[index] = topology.head[hosts[index]];
      hostRests[index] = weights[hosts[index]] + onward[hostNodes[index]];
    }
    for (int left = keepUseful(hosts.length, least); left > 0; left = keepUseful(left, least)) {
      int best = 0;
      for (int index = 1; index < left; index++) {
        best = hostRests[index] < hostRests[best] ? index : best;
      }
      double[] toHost = plain(hostNodes[best]).distance;
      double rest = hostRests[best];
      for (int node = 0; node < least.length; node++) {
        least[node] = Math.min(least[node], toHost[node] + rest);
      }
    }
    return least;
  }

  /** Moves the hosts that would lower a distance to the front, and returns their number. */
  private int keepUseful(int count, double[] least) {
    int kept = 0;
    for (int index = 0; index < count; index++) {
      int node = hostNodes[index];
      double rest = hostRests[index];
      hostNodes[kept] = node;
      hostRests[kept] = rest;
      kept += rest < least[node] ? 1 : 0;
    }
    return kept;
  }

  @Override
  public boolean tight() {
    return true;
  }

  @Override
  public double from(int node, int layer) {
    return rowOfLayer[layer][node];
  }
}
