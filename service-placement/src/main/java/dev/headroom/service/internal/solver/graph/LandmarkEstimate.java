package dev.headroom.service.internal.solver.graph;

import java.util.Arrays;

/**
 * An A* heuristic for large networks, by the ALT method of Goldberg and Harrelson (2005).
 *
 * <p>By the triangle inequality, the distances to and from a few far-apart landmarks bound the
 * distance between any two nodes from below. A second bound is the detour by the nearest hosts of
 * each service that remains, and the larger one is used. It takes O(l + s) runs of Dijkstra's
 * algorithm and O((l + s) n) space for l landmarks, s services and n nodes.
 */
final class LandmarkEstimate implements Estimate {

  /**
   * More landmarks give tighter bounds, but each costs two shortest-path trees and their memory.
   */
  private static final int LANDMARKS = 16;

  /**
   * Each landmark gives a node two potentials: the distance to the landmark, and the negated
   * distance from it.
   */
  private static final int POTENTIALS = 2 * LANDMARKS;

  /**
   * A search uses only this many potentials, those with the best bounds at its source. More would
   * prune more states, but make each one slower to estimate.
   */
  private static final int ACTIVE_POTENTIALS = 6;

  private final Distances distances;
  private final double[][] potentials;
  private final double[][] toHost;
  private final double[][] fromHost;
  private final int[] active = new int[ACTIVE_POTENTIALS];
  private final double[] activeAtTarget = new double[ACTIVE_POTENTIALS];

  /** For each service of the chain, each node's distance to its nearest host. */
  private double[][] toService = new double[0][];

  /** For each service of the chain, the target's distance from its nearest host. */
  private double[] fromService = new double[0];

  private double[] processingLeft = new double[0];

  LandmarkEstimate(Topology topology, double[] weights) {
    distances = new Distances(topology, weights);
    potentials = new double[topology.nodes()][POTENTIALS];
    toHost = new double[topology.services()][];
    fromHost = new double[topology.services()][];
    double[] distanceToLandmarks = distances.from(bestConnected(topology));
    for (int index = 0; index < LANDMARKS; index++) {
      int landmark = farthest(distanceToLandmarks);
      double[] to = distances.to(landmark);
      double[] from = distances.from(landmark);
      for (int node = 0; node < potentials.length; node++) {
        potentials[node][2 * index] = to[node];
        potentials[node][2 * index + 1] = -from[node];
        distanceToLandmarks[node] =
            index == 0 ? from[node] : Math.min(distanceToLandmarks[node], from[node]);
      }
    }
  }

  private static int bestConnected(Topology topology) {
    int best = 0;
    for (int node = 1; node < topology.nodes(); node++) {
      best = topology.arcsInto(node).length > topology.arcsInto(best).length ? node : best;
    }
    return best;
  }

  private static int farthest(double[] distanceToLandmarks) {
    int farthest = 0;
    double longest = -1;
    for (int node = 0; node < distanceToLandmarks.length; node++) {
      if (distanceToLandmarks[node] > longest && Double.isFinite(distanceToLandmarks[node])) {
        farthest = node;
        longest = distanceToLandmarks[node];
      }
    }
    return farthest;
  }

  @Override
  public void prepare(Demand demand) {
    int target = demand.target;
    toService = new double[demand.length()][];
    fromService = new double[demand.length()];
    processingLeft = distances.processingLeft(demand);
    for (int layer = 0; layer < toService.length; layer++) {
      int service = demand.chain[layer];
      if (toHost[service] == null) {
        toHost[service] = distances.through(service, new double[potentials.length]);
        fromHost[service] = distances.fromHosts(service);
      }
      toService[layer] = toHost[service];
      fromService[layer] = fromHost[service][target];
    }
    double[] drops = new double[POTENTIALS];
    Arrays.setAll(drops, index -> potentials[demand.source][index] - potentials[target][index]);
    for (int slot = 0; slot < ACTIVE_POTENTIALS; slot++) {
      int best = 0;
      for (int index = 1; index < POTENTIALS; index++) {
        best = drops[index] > drops[best] ? index : best;
      }
      active[slot] = best;
      activeAtTarget[slot] = potentials[target][best];
      drops[best] = Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public double from(int node, int layer) {
    double[] here = potentials[node];

    double longest = 0;
    for (int slot = 0; slot < ACTIVE_POTENTIALS; slot++) {
      // If the landmark is cut off from both nodes this is NaN, which the comparison ignores.
      double drop = here[active[slot]] - activeAtTarget[slot];
      longest = drop > longest ? drop : longest;
    }
    for (int later = layer; later < toService.length; later++) {
      double detour = toService[later][node] + fromService[later];
      longest = detour > longest ? detour : longest;
    }
    return longest + processingLeft[layer];
  }
}
