package dev.headroom.service.internal.solver.goal;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.Replay;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Lagrangian bound on the goal, over all plans that accept at least as much value as ours.
 *
 * <p>Under any tolls, such a plan pays at least what its requests' cheapest walks cost. Which
 * requests it leaves out is not known, so the dearest are left out, as a fractional knapsack. The
 * plan pays at most its peak utilisation times the sum of the tolls, which bounds that peak. With
 * delays in the cost, it bounds the total delay. The best tolls give the optimum of the linear
 * program in which requests split freely.
 *
 * <p>A plan with a peak below some level also has no walk that fills a resource to that level on
 * its own. Leaving those walks out lifts the bound above the linear program's where single requests
 * are large.
 */
final class GoalBound {
  /** Covers the floating-point error in a sum of costs. */
  private static final double SLACK = 1e-10;

  /** The halvings in the search for the highest level that is out of reach. Each costs a round. */
  private static final int HALVINGS = 8;

  /** The halving ends when the levels are within this share of each other. */
  private static final double NEAR = 5e-4;

  private record Item(long value, double cost) {}

  private final Traffic traffic;
  private final Allocation allocation;
  private final Tolls tolls;
  private final Meter meter;

  /** The legs of each request that some plan might accept, ordered by source to share trees. */
  private final List<List<Leg>> lives;

  /** The value of the accepted requests that have no leg in the allocation. */
  private final long fixedValue;

  private double[][] bestTolls;
  private double bound;

  GoalBound(Traffic traffic, Allocation allocation, Tolls tolls, Meter meter) {
    this.traffic = traffic;
    this.allocation = allocation;
    this.tolls = tolls;
    this.meter = meter;
    List<Route> routes = traffic.routes;
    lives =
        IntStream.range(0, routes.size())
            .filter(index -> !Replay.unroutable(routes.get(index)))
            .filter(index -> traffic.demands.get(index).unhostedLayer() == Topology.NONE)
            .mapToObj(index -> traffic.timetable.legsBetweenFailures(index, counted(index)))
            .sorted(Comparator.comparingInt(life -> life.get(0).demand().source()))
            .toList();
    fixedValue =
        IntStream.range(0, routes.size())
                .filter(index -> routes.get(index).accepted())
                .mapToLong(traffic::value)
                .sum()
            - allocation.value();
    bestTolls = copy(tolls.toll);
  }

  /** A backup adds to the load but not to the delay, so the bound on delay leaves it out. */
  private Demand counted(int request) {
    Demand demand = traffic.demands.get(request);
    return traffic.lowersDelay() ? demand.unprotected() : demand;
  }

  /** Returns the best bound so far: a delay in units, or a utilisation. */
  double value() {
    return bound;
  }

  /** Raises the bound if the present tolls prove a higher one. */
  void update() {
    double proved = traffic.lowersDelay() ? onDelay() : onPeak(allocation.peak());
    if (proved > bound) {
      bound = proved;
      bestTolls = copy(tolls.toll);
    }
  }

  /** Uses the best tolls again on the final plan, and on levels between it and the bound. */
  void sharpen(Effort effort) {
    Arrays.setAll(tolls.toll, period -> bestTolls[period].clone());
    if (!effort.exhausted()) {
      update();
    }
    double high = allocation.peak();
    for (int round = 0;
        round < HALVINGS
            && !traffic.lowersDelay()
            && bound < high * (1 - NEAR)
            && !effort.exhausted();
        round++) {
      double level = (bound + high) / 2;
      double proved = onPeak(level);
      bound = Math.max(bound, proved);
      high = proved < level ? level : high;
    }
  }

  private double onDelay() {
    double paid = leastPaid(traffic.topology.resources().capacities());
    return Math.ceil(paid * (1 - SLACK) - tolls.total() * traffic.options.maxUtilisation());
  }

  /** Returns a bound on the peak that is at most this level. */
  private double onPeak(double level) {
    double paid = leastPaid(allocation.capacitiesUpTo(level * (1 - SLACK)));
    double proved = paid == 0 ? 0 : paid / tolls.total();
    return proved >= level * (1 - SLACK) ? level : proved * (1 - SLACK);
  }

  /** Returns the least that requests of enough value pay. Those left at the time limit pay 0. */
  private double leastPaid(long[] capacities) {
    tolls.changed();
    List<Item> items = new ArrayList<>();
    long spare = -fixedValue - allocation.value();
    for (List<Leg> life : lives) {
      double cost = 0;
      // Only the first walk's delay counts, and leaving out the later tolls keeps the bound valid.
      for (Leg leg : traffic.lowersDelay() ? life.subList(0, 1) : life) {
        if (!leg.canStart(traffic.topology)) {
          cost = Double.POSITIVE_INFINITY;
        } else if (!meter.expired()) {
          cost += tolls.cheapest(leg, capacities).lowerBound();
        }
      }
      long value = traffic.value(life.get(0).request());
      if (cost < Double.MAX_VALUE && value > 0) {
        items.add(new Item(value, cost));
        spare += value;
      }
    }
    return spare < 0 ? Double.POSITIVE_INFINITY : withoutTheDearest(items, spare);
  }

  private static double withoutTheDearest(List<Item> items, long spare) {
    if (spare > 0) {
      items.sort(Comparator.comparingDouble(item -> -item.cost() / item.value()));
    }
    double paid = 0;
    long left = spare;
    for (Item item : items) {
      long dropped = item.value() > spare ? 0 : Math.min(left, item.value());
      left -= dropped;
      paid += item.cost() * (item.value() - dropped) / item.value();
    }
    return paid;
  }

  private static double[][] copy(double[][] table) {
    return Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
  }
}
