package dev.headroom.service.internal.solver.priced;

import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Exponential prices, after Awerbuch, Azar and Plotkin, <i>Throughput-Competitive On-Line
 * Routing</i> (1993). A move costs the share of its resource that it takes, times {@link #BASE} to
 * the power of that resource's utilisation, so walks avoid what is filling up.
 */
final class CongestionPrices {

  /**
   * The price of a full resource relative to an idle one. A higher base balances load more evenly,
   * but by longer detours that use more capacity in all.
   */
  private static final double BASE = 1000;

  /**
   * The price at 30% utilisation. Only the excess over it counts in admission. A higher level
   * confines admission control to the worst bottlenecks, but notices them later.
   */
  private static final double FREE_PRICE_LEVEL = StrictMath.pow(BASE, 0.3);

  /**
   * The weight of delay relative to the lowest price. It must be small enough only to break ties,
   * yet large enough to survive rounding.
   */
  private static final double DELAY_TIE_BREAK = 1e-6;

  private final Topology topology;
  private final int[][] movesOf;
  private final long[] pricedAt;
  private final double[] utilisation;

  /** What each resource's whole capacity counts for in admission: 0 while it is lightly used. */
  private final double[] scarcity;

  private final double[] weights;
  private final Metric metric;
  private final double delayWeight;
  private double allRoom;
  private double freeRoom;

  CongestionPrices(Topology topology) {
    this.topology = topology;
    movesOf = topology.movesByResource();
    pricedAt = new long[topology.resources().count()];
    Arrays.fill(pricedAt, Long.MIN_VALUE);
    utilisation = new double[topology.resources().count()];
    scarcity = new double[topology.resources().count()];
    weights = new double[topology.moves()];
    metric = Metric.unguided(weights);
    double largest =
        IntStream.range(0, scarcity.length)
            .mapToDouble(topology.resources()::size)
            .reduce(1, Math::max);
    double slowest =
        IntStream.range(0, weights.length).mapToDouble(topology::delay).reduce(1, Math::max);
    delayWeight = DELAY_TIE_BREAK / largest / slowest;
  }

  /** Returns the share of a resource that is taken, or 0 if it is down or has no capacity. */
  static double utilisation(Topology topology, int resource, long[] residual) {
    long capacity = topology.resources().capacity(resource);
    return capacity == 0 || residual[resource] < 0
        ? 0
        : (double) (capacity - residual[resource]) / capacity;
  }

  /** Brings the prices up to date, in one pass over the resources. */
  void update(long[] residual) {
    allRoom = 0;
    freeRoom = 0;
    for (int resource = 0; resource < residual.length; resource++) {
      if (pricedAt[resource] != residual[resource]) {
        reprice(resource, residual);
      }
      allRoom += scarcity[resource];
      freeRoom += scarcity[resource] * (1 - utilisation[resource]);
    }
  }

  private void reprice(int resource, long[] residual) {
    pricedAt[resource] = residual[resource];
    utilisation[resource] = utilisation(topology, resource, residual);
    double price = StrictMath.pow(BASE, utilisation[resource]);
    scarcity[resource] = Math.max(0, price - FREE_PRICE_LEVEL);
    for (int move : movesOf[resource]) {
      weights[move] = topology.share(move) * price + delayWeight * topology.delay(move);
    }
  }

  Metric metric() {
    return metric;
  }

  /** Returns the share of the scarce room that a walk takes, with resources weighed by price. */
  double share(Demand demand, Walk walk) {
    double price = 0;
    for (int move : walk.moves()) {
      price += topology.share(move) * scarcity[topology.resource(move)];
    }
    return price == 0 ? 0 : demand.request().bandwidth() * price / allRoom;
  }

  /** Returns the share of the scarce room that is free. */
  double freeShare() {
    return allRoom == 0 ? 1 : freeRoom / allRoom;
  }

  /** Returns the fullest resource of a walk that has a move. */
  int fullest(Walk walk) {
    int fullest = topology.resource(walk.moves()[0]);
    for (int move : walk.moves()) {
      int resource = topology.resource(move);
      fullest = utilisation[resource] > utilisation[fullest] ? resource : fullest;
    }
    return fullest;
  }

  double utilisation(int resource) {
    return utilisation[resource];
  }
}
