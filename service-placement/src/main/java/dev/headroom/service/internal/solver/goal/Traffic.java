package dev.headroom.service.internal.solver.goal;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.Holding;
import dev.headroom.service.internal.solver.Replay;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingGoal;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plan taken apart into the legs that may get another walk and the reservations that stay, with
 * the searches that all phases share.
 *
 * <p>An accepted request that no failure hits is one leg, with its backup if it has one. It may
 * move to any walk that no failure hits either. Of a rerouted connection only the last walk may
 * move, since it leaves a walk only when that fails. Lost connections stay, and so do protected
 * ones that a failure hits. A request that was refused for lack of room is a leg without a walk.
 */
final class Traffic {
  /** A search that is guided by delays takes about this many times fewer steps than a blind one. */
  private static final int GUIDED_SAVING = 6;

  /** The search for a walk with a backup takes about as long as this many blind ones. */
  private static final int SEARCHES_PER_PAIR = 6;

  /** The steps that a search takes however small the network is. */
  private static final int STEPS_TO_BEGIN = 30;

  final RoutingProblem problem;
  final RoutingOptions options;
  final Topology topology;
  final Timetable timetable;
  final Metric delays;
  final ExactSearch search;
  final List<Route> routes;

  final List<Demand> demands = new ArrayList<>();

  final List<Leg> legs = new ArrayList<>();
  final List<@Nullable Walk> firstWalks = new ArrayList<>();
  final List<Holding> fixed = new ArrayList<>();

  /** The share of its resource's whole capacity that a move takes for each unit of bandwidth. */
  final double[] share;

  /** The work done so far, which an {@link Effort} limits. */
  long steps;

  private final long[] values;
  private final long[] idle;

  /** Each request's fastest single walk, and after it its fastest pair, once they are known. */
  private final ExactSearch.@Nullable Result[] ideal;

  Traffic(RoutingProblem problem, RoutingOptions options, List<Route> routes, Meter meter) {
    this.problem = problem;
    this.options = options;
    this.routes = routes;
    topology = new Topology(problem.network(), options);
    idle = topology.resources().capacities();
    delays = Metric.delay(topology);
    search = new ExactSearch(topology, delays, options.searchLimit(), meter::expired);
    share = new double[topology.moves()];
    Arrays.setAll(share, move -> topology.share(move) * options.maxUtilisation());
    FixedPoint scale = Replay.values(problem);
    values = problem.requests().stream().mapToLong(each -> scale.units(each.value())).toArray();
    ideal = new ExactSearch.Result[2 * routes.size()];
    Map<Integer, Holding> movable = new LinkedHashMap<>();
    for (int index = 0; index < routes.size(); index++) {
      split(index, movable);
    }
    List<Holding> all = new ArrayList<>(fixed);
    all.addAll(movable.values());
    timetable = new Timetable(topology, problem.failures(), all);
    movable.forEach(
        (index, held) -> {
          Leg leg = timetable.leg(index, held.demand(), held.from(), held.until());
          if (leg.canStart(topology)) {
            legs.add(leg);
            firstWalks.add(routes.get(index).accepted() ? held.walk() : null);
          }
        });
  }

  private void split(int index, Map<Integer, Holding> movable) {
    Request request = problem.requests().get(index);
    Route route = routes.get(index);
    Demand demand = new Demand(topology, request);
    demands.add(demand);
    List<Holding> held = Holding.of(problem, demand, route, topology);
    if (held.stream().allMatch(Holding::lasts)) {
      if (route.accepted() || !(Replay.unroutable(route) || stopped(route))) {
        Walk walk = requireNonNull(Walk.of(topology, demand.source(), route));
        double end = request.end().orElse(Double.POSITIVE_INFINITY);
        movable.put(index, new Holding(demand, walk, request.start(), end));
      }
    } else if (route.accepted() && !request.protect() && !lowersDelay()) {
      fixed.addAll(held.subList(0, held.size() - 1));
      movable.put(index, held.get(held.size() - 1));
    } else {
      fixed.addAll(held);
    }
  }

  private static boolean stopped(Route route) {
    return route.rejection().orElseThrow().cause() == Rejection.Cause.STOPPED;
  }

  boolean lowersDelay() {
    return options.goal() == RoutingGoal.DELAY;
  }

  /** Returns a request's value in whole units. */
  long value(int request) {
    return values[request];
  }

  /** Returns the fastest walk for one of a request's demands on the idle network, with all up. */
  ExactSearch.Result ideal(int request, Demand demand) {
    int slot = 2 * request + (demand.protect() ? 1 : 0);
    ExactSearch.Result known = ideal[slot];
    if (known == null) {
      known = search.fastest(demand, idle);
      ideal[slot] = known;
    }
    return known;
  }

  ExactSearch.Result ideal(Leg leg) {
    return ideal(leg.request(), leg.demand());
  }

  /** Returns whether the idle network may have a faster walk for a leg, or a faster pair. */
  boolean detour(Leg leg, Walk walk) {
    return delays.of(walk) > ideal(leg).lowerBound();
  }

  /** Searches for a leg's fastest walk, and counts the work. */
  @Nullable Walk fastest(Leg leg, long[] residual) {
    countSearch(leg, true);
    return search.fastest(leg.demand(), residual).walk();
  }

  void countSearch(Leg leg, boolean guided) {
    long blind = (leg.demand().length() + 1L) * topology.moves();
    steps +=
        leg.demand().protect()
            ? SEARCHES_PER_PAIR * (STEPS_TO_BEGIN + blind)
            : STEPS_TO_BEGIN + blind / (guided ? GUIDED_SAVING : 1);
  }

  /** Counts the work of going through so many resources in each period of a leg. */
  void countPeriods(Leg leg, int resources) {
    steps += (long) (leg.end() - leg.first()) * resources / GUIDED_SAVING;
  }
}
