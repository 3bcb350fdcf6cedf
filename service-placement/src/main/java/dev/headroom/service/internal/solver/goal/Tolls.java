package dev.headroom.service.internal.solver.goal;

import dev.headroom.common.graph.MinHeap;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lagrange multipliers: a toll for the whole capacity of each resource in each period. A walk pays
 * for the share that it takes, and for its delay as well if that is the goal.
 *
 * <p>Where only tolls count, all requests from one source that have no chain share one tree of
 * shortest paths, so a round over a full traffic matrix costs one search for each node.
 */
final class Tolls {
  /**
   * A request's fastest walk counts as its cheapest while its tolls are below this share of its
   * delay. More saves searches, and loosens the bound by as much.
   */
  private static final double NEGLIGIBLE = 1e-4;

  /** The steps that it takes to handle one move of a walk that needed no search. */
  private static final int STEPS_PER_MOVE = 4;

  /** The tolls by period and resource. After a change, {@link #changed} must precede a bound. */
  final double[][] toll;

  private final Traffic traffic;
  private final Topology topology;
  private final double[] sums;
  private final double[] weights;
  private final Metric metric;
  private final MinHeap heap;
  private final double[] distance;
  private final int[] lastArc;
  private int root = Topology.NONE;

  /** Starts with no tolls. */
  Tolls(Traffic traffic) {
    this.traffic = traffic;
    topology = traffic.topology;
    toll = new double[traffic.timetable.periods()][topology.resources().count()];
    sums = new double[topology.resources().count()];
    weights = new double[topology.moves()];
    Arrays.setAll(weights, topology::delay);
    metric = traffic.lowersDelay() ? Metric.guided(topology, weights) : Metric.unguided(weights);
    heap = new MinHeap(topology.nodes());
    distance = new double[topology.nodes()];
    lastArc = new int[topology.nodes()];
  }

  /** Forgets the tree that was grown under earlier tolls. */
  void changed() {
    root = Topology.NONE;
  }

  double total() {
    return Arrays.stream(toll).flatMapToDouble(Arrays::stream).sum();
  }

  /** Returns the toll of a resource over a leg's periods. */
  double of(Leg leg, int resource) {
    double sum = 0;
    for (int period = leg.first(); period < leg.end(); period++) {
      sum += toll[period][resource];
    }
    return sum;
  }

  /** Returns a leg's cheapest walk within capacities, and a cost that no such walk is below. */
  ExactSearch.Result cheapest(Leg leg, long[] capacities) {
    long[] room = leg.closed().isEmpty() ? capacities : leg.close(capacities.clone());
    ExactSearch.Result known = traffic.lowersDelay() ? untolled(leg) : fromTree(leg);
    Walk walk = known == null ? null : known.walk();
    if (known != null && walk != null && leg.demand().allows(walk, room)) {
      traffic.steps += STEPS_PER_MOVE * (walk.moves().length + 1L);
      return known;
    }
    Arrays.setAll(sums, resource -> of(leg, resource) * leg.bandwidth());
    boolean delays = traffic.lowersDelay();
    for (int move = 0; move < weights.length; move++) {
      weights[move] =
          (delays ? topology.delay(move) : 0) + sums[topology.resource(move)] * traffic.share[move];
    }
    traffic.countPeriods(leg, sums.length);
    traffic.countSearch(leg, delays);
    return traffic.search.lightest(leg.demand(), room, metric, Double.POSITIVE_INFINITY);
  }

  private ExactSearch.@Nullable Result untolled(Leg leg) {
    ExactSearch.Result fastest = traffic.ideal(leg);
    Walk walk = fastest.walk();
    if (walk == null) {
      return null;
    }
    double paid = 0;
    for (int move : walk.moves()) {
      paid += of(leg, topology.resource(move)) * traffic.share[move];
    }
    traffic.countPeriods(leg, walk.moves().length);
    return paid * leg.bandwidth() <= NEGLIGIBLE * walk.delay() ? fastest : null;
  }

  private ExactSearch.@Nullable Result fromTree(Leg leg) {
    Demand demand = leg.demand();
    if (toll.length != 1 || leg.end() == leg.first() || demand.length() > 0 || demand.protect()) {
      return null;
    }
    if (root != demand.source()) {
      grow(demand.source());
    }
    if (distance[demand.target()] == Double.POSITIVE_INFINITY) {
      return null;
    }
    int length = 0;
    for (int node = demand.target(); node != root; node = topology.tail(lastArc[node])) {
      length++;
    }
    int[] moves = new int[length];
    for (int node = demand.target(); node != root; node = topology.tail(lastArc[node])) {
      moves[--length] = lastArc[node];
    }
    return new ExactSearch.Result(
        new Walk(topology, moves), distance[demand.target()] * leg.bandwidth(), true);
  }

  /** Runs Dijkstra's algorithm on the tolls for one unit of bandwidth. */
  private void grow(int source) {
    root = source;
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[source] = 0;
    heap.offer(source, 0);
    while (!heap.isEmpty()) {
      int node = heap.poll();
      for (int arc = topology.firstArc(node); arc < topology.firstArc(node + 1); arc++) {
        double further = distance[node] + toll[0][topology.resource(arc)] * traffic.share[arc];
        if (traffic.share[arc] > 0 && further < distance[topology.head(arc)]) {
          distance[topology.head(arc)] = further;
          lastArc[topology.head(arc)] = arc;
          heap.offer(topology.head(arc), further);
        }
      }
    }
    traffic.steps += topology.moves();
  }
}
