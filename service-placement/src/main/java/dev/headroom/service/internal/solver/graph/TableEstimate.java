package dev.headroom.service.internal.solver.graph;

/**
 * An estimate from tables of distances to each target, straight and through each service.
 *
 * <p>What is left of a chain weighs at least the longest detour that any one of its services
 * forces. That needs one table for each service, however many different chains there are. A row
 * costs one run of Dijkstra's algorithm when first asked for: O(s n²) space for s services.
 */
final class TableEstimate implements Estimate {
  private final Distances distances;
  private final int straight;
  private final double[][][] rowsByTarget;
  private double[][] rowOfLayer = new double[0][];
  private double[] processingLeft = new double[0];

  TableEstimate(Topology topology, double[] weights) {
    distances = new Distances(topology, weights);
    straight = topology.services();
    rowsByTarget = new double[topology.nodes()][straight + 1][];
  }

  @Override
  public void aim(Demand demand) {
    double[][] rows = rowsByTarget[demand.target];
    if (rows[straight] == null) {
      rows[straight] = distances.to(demand.target);
    }
    rowOfLayer = new double[demand.chain.length + 1][];
    for (int layer = 0; layer < demand.chain.length; layer++) {
      int service = demand.chain[layer];
      if (rows[service] == null) {
        rows[service] = distances.through(service, rows[straight]);
      }
      rowOfLayer[layer] = rows[service];
    }
    rowOfLayer[demand.chain.length] = rows[straight];
    processingLeft = distances.processingLeft(demand);
  }

  @Override
  public double from(int node, int layer) {
    double longest = rowOfLayer[layer][node];
    for (int later = layer + 1; later < rowOfLayer.length - 1; later++) {
      double detour = rowOfLayer[later][node];
      longest = detour > longest ? detour : longest;
    }
    return longest + processingLeft[layer];
  }
}
