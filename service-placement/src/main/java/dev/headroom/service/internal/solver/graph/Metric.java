package dev.headroom.service.internal.solver.graph;

/** What a search minimises: a weight for each move, with an estimate. For one thread at a time. */
public final class Metric {
  /** Larger tables take longer to fill than they save on landmarks. */
  private static final long MOST_TABLE_CELLS = 300_000;

  final double[] weights;
  final Estimate estimate;

  Metric(double[] weights, Estimate estimate) {
    this.weights = weights;
    this.estimate = estimate;
  }

  /** Returns the metric of link delays and processing costs. */
  public static Metric delay(Topology topology) {
    return steered(topology, topology.delay);
  }

  /** Returns the metric of link delays and processing costs, with no estimate. */
  public static Metric blindDelay(Topology topology) {
    return blind(topology.delay);
  }

  /** Returns a metric with an estimate, over weights that may rise later but never fall. */
  public static Metric steered(Topology topology, double[] weights) {
    long cells = (long) topology.nodes() * topology.nodes() * (topology.services() + 1);
    return new Metric(
        weights,
        cells <= MOST_TABLE_CELLS
            ? new TableEstimate(topology, weights.clone())
            : new LandmarkEstimate(topology, weights.clone()));
  }

  /** Returns a metric with no estimate, over weights that may change between searches. */
  public static Metric blind(double[] weights) {
    return new Metric(weights, Estimate.ZERO);
  }

  /** Returns a walk's weight. */
  public double of(Walk walk) {
    return walk.weight(weights);
  }

  /** Prepares {@link #left} for one demand. */
  public void aim(Demand demand) {
    estimate.aim(demand);
  }

  /** Returns a lower bound on the weight from a node in a layer to the target. */
  public double left(int node, int layer) {
    return estimate.from(node, layer);
  }
}
