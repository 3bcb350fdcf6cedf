package dev.headroom.service.internal.solver.joint;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The candidate walks from which {@link SimulatedAnnealing} draws its moves. As in reduced-cost
 * fixing, a walk is kept only if at the relaxation's prices it is nearly as profitable as its
 * demand's best choice, which may be rejection.
 */
final class WalkPool {

  /**
   * The share of its demand's value by which a walk may fall short of the best choice. More allows
   * more varied plans, but wastes moves on poor walks.
   */
  private static final double MOST_REGRET = 0.2;

  /** More walks for each demand give more ways round a bottleneck, but each is drawn less often. */
  private static final int MOST_PER_DEMAND = 16;

  private final Batch batch;
  private final Prices prices;

  /** The price of each demand's cheapest walk, or infinity if it has none. */
  private final double[] leastCost;

  private final int[] count;
  private final Set<Candidate> known = new HashSet<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<List<Candidate>> byResource = new ArrayList<>();

  /** Begins with each demand's cheapest walk on the idle network. */
  WalkPool(Batch batch, Prices prices, Meter meter) {
    this.batch = batch;
    this.prices = prices;
    leastCost = new double[batch.size()];
    Arrays.fill(leastCost, Double.POSITIVE_INFINITY);
    count = new int[batch.size()];
    for (int resource = 0; resource < batch.topology.resources().count(); resource++) {
      byResource.add(new ArrayList<>());
    }
    for (int demand = 0; demand < batch.size() && !meter.expired(); demand++) {
      Walk walk = prices.cheapest(demand, batch.idle, Double.POSITIVE_INFINITY).walk();
      if (walk != null) {
        leastCost[demand] = prices.cost(demand, walk);
        add(demand, walk);
      }
    }
  }

  /** Returns the demands that have a walk, those that give most value for their price first. */
  int[] ranking() {
    return IntStream.range(0, batch.size())
        .filter(demand -> Double.isFinite(leastCost[demand]))
        .boxed()
        .sorted(Comparator.comparingDouble(demand -> leastCost[demand] / batch.value(demand)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns the highest cost at which a walk for this demand enters the pool. */
  double maxCost(int demand) {
    return Math.min(leastCost[demand], batch.value(demand)) + MOST_REGRET * batch.value(demand);
  }

  void add(int demand, Walk walk) {
    if (count[demand] < MOST_PER_DEMAND && prices.cost(demand, walk) <= maxCost(demand)) {
      Candidate candidate = new Candidate(demand, walk);
      if (known.add(candidate)) {
        count[demand]++;
        candidates.add(candidate);
        for (int move : walk.moves()) {
          byResource.get(batch.topology.resource(move)).add(candidate);
        }
      }
    }
  }

  List<Candidate> all() {
    return candidates;
  }

  /** Returns the candidates whose walks use a resource. */
  List<Candidate> using(int resource) {
    return byResource.get(resource);
  }
}
