package dev.headroom.service.internal.solver.joint;

import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;

/** What the whole capacity of each resource is worth in each period, and so what a walk costs. */
final class Prices {
  private final Batch batch;
  private final double[][] worth;

  /** For each period, the sum over those before it. */
  private final double[][] worthBefore;

  private final double[] perWorth;
  private final double[] weights;
  private final double surcharge;
  private final Metric metric;

  /**
   * Keeps the worths, by period and resource.
   *
   * @param surcharge is added to every worth, so that of equal walks the leanest is found. Only
   *     prices without one give a bound
   */
  Prices(Batch batch, double[][] worth, double surcharge) {
    this.batch = batch;
    this.worth = worth;
    this.surcharge = surcharge;
    Topology topology = batch.topology;
    worthBefore = new double[batch.periods + 1][topology.resources()];
    for (int period = 0; period < batch.periods; period++) {
      for (int resource = 0; resource < topology.resources(); resource++) {
        worthBefore[period + 1][resource] = worthBefore[period][resource] + worth[period][resource];
      }
    }
    perWorth = new double[topology.moves()];
    Arrays.setAll(perWorth, topology::share);
    weights = new double[topology.moves()];
    Arrays.setAll(weights, move -> weight(move, 0, batch.periods));
    metric = batch.periods == 1 ? Metric.steered(topology, weights) : Metric.blind(weights);
  }

  private double weight(int move, int first, int end) {
    int resource = batch.topology.resource(move);
    return (worthBefore[end][resource] - worthBefore[first][resource] + surcharge) * perWorth[move];
  }

  double[][] worth() {
    return worth;
  }

  /** Returns the worth of a resource over all periods. */
  double worth(int resource) {
    return worthBefore[batch.periods][resource];
  }

  /** Returns the worth of the whole network. */
  double total() {
    return Arrays.stream(worthBefore[batch.periods]).sum();
  }

  double cost(int demand, Walk walk) {
    double weight = 0;
    for (int move : walk.moves()) {
      weight += weight(move, batch.first(demand), batch.end(demand));
    }
    return weight * batch.bandwidth(demand);
  }

  /**
   * Seeks a demand's cheapest walk that costs at most {@code dearest}. Weights are per bandwidth.
   */
  ExactSearch.Result cheapest(int demand, long[] room, double dearest) {
    if (batch.periods > 1) {
      Arrays.setAll(weights, move -> weight(move, batch.first(demand), batch.end(demand)));
    }
    double bandwidth = batch.bandwidth(demand);
    double heaviest = bandwidth == 0 ? Double.POSITIVE_INFINITY : dearest / bandwidth;
    return batch.search.lightest(batch.demands.get(demand), room, metric, heaviest);
  }
}
