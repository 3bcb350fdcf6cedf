package dev.headroom.service.internal.solver.joint;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A link or node that alone keeps a rejected demand out of a plan. Dual prices miss one that is too
 * small for the demand, since no walk of the linear program crosses it.
 *
 * @param element the link or node
 * @param amount the usable capacity that it lacks
 * @param value the demand's value
 * @param tooSmall whether the demand would not fit even if it were idle
 */
record Shortfall(Element element, double amount, double value, boolean tooSmall) {

  /** The most rejected demands that are examined. More find more candidates, at a search each. */
  private static final int MOST_EXAMINED = 1_000;

  /** Returns the shortfalls of the most valuable rejected demands, the most valuable first. */
  static List<Shortfall> of(Batch batch, Packing packing, Meter meter) {
    Topology topology = batch.topology;
    long[] unlimited = new long[topology.resources().count()];
    Arrays.fill(unlimited, Long.MAX_VALUE);
    double[] weights = new double[topology.moves()];
    List<Shortfall> found = new ArrayList<>();
    List<Integer> rejected =
        IntStream.range(0, batch.size())
            .filter(demand -> packing.walk(demand) == null)
            .boxed()
            .sorted(
                Comparator.comparingDouble((Integer demand) -> -batch.value(demand))
                    .thenComparingDouble(demand -> -batch.bandwidth(demand)))
            .limit(MOST_EXAMINED)
            .toList();
    for (int index : rejected) {
      if (meter.expired()) {
        break;
      }
      Demand demand = batch.demands.get(index);
      long[] residual = packing.residual(index);
      // The fewest moves that do not fit come first, and then the least that they lack.
      Arrays.setAll(
          weights,
          move ->
              demand.fits(move, residual)
                  ? 1e-6
                  : 2 - (double) residual[topology.resource(move)] / (double) demand.need(move));
      Walk walk =
          batch
              .lightest(index, unlimited, Metric.unguided(weights), Double.POSITIVE_INFINITY)
              .walk();
      if (walk != null) {
        along(topology, demand, walk, residual).ifPresent(found::add);
      }
    }
    return found;
  }

  /** Returns what a walk lacks, if it lacks it of exactly one link or node. */
  private static Optional<Shortfall> along(
      Topology topology, Demand demand, Walk walk, long[] residual) {
    Shortfall worst = null;
    for (int move : walk.moves()) {
      int resource = topology.resource(move);
      long need = demand.need(walk, resource);
      if (need > residual[resource] && demand.need(move) > 0) {
        Element element = topology.resources().element(resource);
        if (worst != null && !worst.element().equals(element)) {
          return Optional.empty();
        }
        double unit =
            demand.request().bandwidth() * topology.load(move) / (double) demand.need(move);
        double amount = (double) (need - residual[resource]) * unit;
        if (worst == null || amount > worst.amount()) {
          boolean tooSmall = need > topology.resources().capacity(resource);
          worst = new Shortfall(element, amount, demand.request().value(), tooSmall);
        }
      }
    }
    return Optional.ofNullable(worst);
  }
}
