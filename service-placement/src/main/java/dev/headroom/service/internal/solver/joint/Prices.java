package dev.headroom.service.internal.solver.joint;

import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrange multipliers: a price for the whole capacity of each resource in each period. A walk
 * costs the share that it takes of each resource times that price, summed over its demand's
 * periods.
 */
final class Prices {
  private final Batch batch;
  private final double[][] price;

  /** For each period and resource, the sum of the prices in all earlier periods. */
  private final double[][] prefixSums;

  private final double[] sharePerBandwidth;
  private final double[] weights;
  private final double surcharge;
  private final Metric metric;

  /**
   * Creates prices from an array by period and resource, which it keeps.
   *
   * @param surcharge is added to each resource's price, so that of otherwise equal walks the one
   *     that uses least capacity wins. Only prices without a surcharge give a valid bound
   */
  Prices(Batch batch, double[][] price, double surcharge) {
    this.batch = batch;
    this.price = price;
    this.surcharge = surcharge;
    Topology topology = batch.topology;
    prefixSums = new double[batch.periods + 1][topology.resources().count()];
    for (int period = 0; period < batch.periods; period++) {
      for (int resource = 0; resource < topology.resources().count(); resource++) {
        prefixSums[period + 1][resource] = prefixSums[period][resource] + price[period][resource];
      }
    }
    sharePerBandwidth = new double[topology.moves()];
    Arrays.setAll(sharePerBandwidth, topology::share);
    weights = new double[topology.moves()];
    Arrays.setAll(weights, move -> weight(move, 0, batch.periods));
    metric = batch.periods == 1 ? Metric.guided(topology, weights) : Metric.unguided(weights);
  }

  private double weight(int move, int first, int end) {
    int resource = batch.topology.resource(move);
    return (prefixSums[end][resource] - prefixSums[first][resource] + surcharge)
        * sharePerBandwidth[move];
  }

  double[][] byPeriod() {
    return price;
  }

  /** Returns the sum of a resource's prices over all periods. */
  double price(int resource) {
    return prefixSums[batch.periods][resource];
  }

  /** Returns the price of all capacity in all periods. */
  double total() {
    return Arrays.stream(prefixSums[batch.periods]).sum();
  }

  double cost(int demand, Walk walk) {
    double weight = 0;
    for (int move : walk.moves()) {
      weight += weight(move, batch.first(demand), batch.end(demand));
    }
    return weight * batch.bandwidth(demand);
  }

  /** Returns a demand's cheapest valid walk if it costs no more than the demand is worth. */
  @Nullable Walk profitable(int demand, long[] residual) {
    return cheapest(demand, residual, batch.value(demand)).walk();
  }

  /**
   * Searches for a demand's cheapest valid walk that costs at most {@code maxCost}. The result's
   * lower bound is per unit of bandwidth.
   */
  ExactSearch.Result cheapest(int demand, long[] residual, double maxCost) {
    if (batch.periods > 1) {
      Arrays.setAll(weights, move -> weight(move, batch.first(demand), batch.end(demand)));
    }
    double bandwidth = batch.bandwidth(demand);
    double maxWeight = bandwidth == 0 ? Double.POSITIVE_INFINITY : maxCost / bandwidth;
    return batch.lightest(demand, residual, metric, maxWeight);
  }
}
