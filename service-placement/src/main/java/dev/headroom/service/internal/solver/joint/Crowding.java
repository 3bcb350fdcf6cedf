package dev.headroom.service.internal.solver.joint;

import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds walks that may cross full resources, but would rather not. A move weighs 1 plus its
 * resource's toll, and a multiple of that if it does not fit.
 */
final class Crowding {

  /**
   * The part of the penalty that any overflow pays, however small. The rest grows with the
   * overflow. More avoids full resources, and less prefers those that are nearly wide enough.
   */
  private static final double FLAT_PART = 0.3;

  /** What each resource costs beyond 1. The caller may change it, but not to below 0. */
  final double[] tolls;

  private final Batch batch;
  private final double[] weights;
  private final Metric metric;

  Crowding(Batch batch) {
    this.batch = batch;
    tolls = new double[batch.topology.resources().count()];
    weights = new double[batch.topology.moves()];
    Arrays.fill(weights, 1);
    metric = Metric.guided(batch.topology, weights);
  }

  /** Returns the lightest walk for a demand that has none, of those that the idle network takes. */
  @Nullable Walk lightest(int index, Packing packing, double penalty) {
    Topology topology = batch.topology;
    Demand demand = batch.demands.get(index);
    long[] residual = packing.residual(index);
    for (int move = 0; move < weights.length; move++) {
      int resource = topology.resource(move);
      double need = (double) demand.need(move);
      double lack = need - (double) residual[resource];
      weights[move] = 1 + tolls[resource];
      if (lack > 0 && need > 0) {
        double overflow = lack < need ? lack / need : 1;
        weights[move] *= 1 + penalty * (FLAT_PART + (1 - FLAT_PART) * overflow);
      }
    }
    return batch.lightest(index, batch.idle, metric, Double.POSITIVE_INFINITY).walk();
  }
}
