package dev.headroom.service.internal.solver.graph;

import java.util.Arrays;

/**
 * An estimate for large networks: the triangle inequality on distances to and from a few far-flung
 * landmarks (Goldberg and Harrelson's ALT), and the way to and from the nearest host of each
 * service that remains. O((l + s) n) space for l landmarks and s services.
 */
final class LandmarkEstimate implements Estimate {
  private static final int LANDMARKS = 16;

  /** Each node has its distance to every landmark, and the negated distance from it. */
  private static final int POTENTIALS = 2 * LANDMARKS;

  /** A search consults only the potentials that say most about its source. */
  private static final int CONSULTED = 6;

  private final Distances distances;
  private final double[][] potentials;
  private final double[][] toHost;
  private final double[][] fromHost;
  private final int[] consulted = new int[CONSULTED];
  private int[] chain = new int[0];
  private int target;
  private double[] processingLeft = new double[0];

  LandmarkEstimate(Topology topology, double[] weights) {
    distances = new Distances(topology, weights);
    potentials = new double[topology.nodes()][POTENTIALS];
    toHost = new double[topology.services()][];
    fromHost = new double[topology.services()][];
    double[] remoteness = distances.from(bestConnected(topology));
    for (int index = 0; index < LANDMARKS; index++) {
      int landmark = farthest(remoteness);
      double[] to = distances.to(landmark);
      double[] from = distances.from(landmark);
      for (int node = 0; node < potentials.length; node++) {
        potentials[node][2 * index] = to[node];
        potentials[node][2 * index + 1] = -from[node];
        remoteness[node] = index == 0 ? from[node] : Math.min(remoteness[node], from[node]);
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

  private static int farthest(double[] remoteness) {
    int farthest = 0;
    double longest = -1;
    for (int node = 0; node < remoteness.length; node++) {
      if (remoteness[node] > longest && Double.isFinite(remoteness[node])) {
        farthest = node;
        longest = remoteness[node];
      }
    }
    return farthest;
  }

  @Override
  public void aim(Demand demand) {
    chain = demand.chain;
    target = demand.target;
    processingLeft = distances.processingLeft(demand);
    for (int service : chain) {
      if (toHost[service] == null) {
        toHost[service] = distances.through(service, new double[potentials.length]);
        fromHost[service] = distances.fromHosts(service);
      }
    }
    double[] drops = new double[POTENTIALS];
    Arrays.setAll(drops, index -> potentials[demand.source][index] - potentials[target][index]);
    for (int slot = 0; slot < CONSULTED; slot++) {
      int best = 0;
      for (int index = 1; index < POTENTIALS; index++) {
        best = drops[index] > drops[best] ? index : best;
      }
      consulted[slot] = best;
      drops[best] = Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public double from(int node, int layer) {
    double[] here = potentials[node];
    double[] there = potentials[target];
    double longest = 0;
    for (int index : consulted) {
      // NaN, and so passed over, when the landmark is cut off from both nodes.
      double drop = here[index] - there[index];
      longest = drop > longest ? drop : longest;
    }
    for (int later = layer; later < chain.length; later++) {
      double detour = toHost[chain[later]][node] + fromHost[chain[later]][target];
      longest = detour > longest ? detour : longest;
    }
    return longest + processingLeft[layer];
  }
}
