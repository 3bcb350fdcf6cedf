package dev.headroom.service.internal.solver.goal;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.service.internal.solver.Loads;
import dev.headroom.service.internal.solver.Replay;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.GoalOutcome;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingGoal;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Upgrade;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a plan's total delay or peak utilisation without losing accepted value, and bounds how low
 * that can go.
 *
 * <p>{@link SplitFlow} solves and rounds the linear program, whose tolls give the {@link
 * GoalBound}. {@link RuinAndRecreate} improves the better of the rounded plan and the given one.
 * Last, each leg takes the fastest walk that does no harm to the goal.
 */
public final class GoalPlanner {
  /**
   * The steps of {@link Effort} for the delay. More narrow its gap, but it is the default goal, and
   * so must add little to the time of a large plan.
   */
  private static final double DELAY_STEPS = 6e7;

  /** The steps for the utilisation. More narrow the gap on a large network. */
  private static final double UTILISATION_STEPS = 3e8;

  /** A time limit says that the user will wait, so it multiplies the steps by this. */
  private static final double TIMED_FACTOR = 4;

  /**
   * The share of its steps that the delay gets if requests are refused and there is no time limit.
   * In a full network the searches are slow and few walks can move, so more gains little.
   */
  private static final double CROWDED_FACTOR = 0.25;

  /** The share of the steps for {@link #spread}. More succeeds more often, or wastes more. */
  private static final double SPREADING_FACTOR = 0.15;

  /** Spreading is tried on a plan with this share of its bound. Less wastes it on overloads. */
  private static final double NEARLY_ALL = 0.9;

  /** The share of the effort for the linear program. More favours the bound over the plan. */
  private static final double FLOW_SHARE = 0.55;

  /** The share of what is then left for rounding. */
  private static final double ROUNDING_SHARE = 0.5;

  /**
   * The shares of what is then left for each run of the search. A better plan lifts the bound, so a
   * short first run often saves the long ones.
   */
  private static final double[] SEARCH_SHARES = {0.05, 0.25, 0.8};

  /**
   * With more resources times periods than this, the tables of loads would take too much memory.
   */
  private static final long MOST_CELLS = 4_000_000;

  private final Traffic traffic;
  private final Allocation allocation;
  private final Meter meter;

  /** The delay of the accepted requests that have no leg in the allocation, in units. */
  private final double fixedDelay;

  private GoalPlanner(Traffic traffic, Meter meter) {
    this.traffic = traffic;
    this.meter = meter;
    allocation = new Allocation(traffic);
    fixedDelay = traffic.lowersDelay() ? firstDelay(traffic) - allocation.delay() : 0;
  }

  /**
   * Returns a plan of at least the same value, steered round failures and with the goal lowered.
   */
  public static RoutingPlan improve(
      RoutingProblem problem, RoutingOptions options, RoutingPlan plan, Meter meter) {
    RoutingPlan better = improveOnce(problem, options, plan, meter);
    // Spreading the load can make room for a refused request, which then spoils the balance.
    boolean again =
        options.goal() == RoutingGoal.UTILISATION
            && better.objective() > plan.objective()
            && !meter.expired();
    return again ? improveOnce(problem, options, better, meter) : better;
  }

  /**
   * Returns a plan that reaches an online plan's bound, if briefly evening out its load makes room
   * for all that it refused, and else that plan. On a full traffic matrix this is much faster than
   * a joint plan. It is tried only for the goal of utilisation, which needs the work anyway.
   */
  public static RoutingPlan spread(
      RoutingProblem problem, RoutingOptions options, RoutingPlan online, Meter meter) {
    if (options.goal() != RoutingGoal.UTILISATION
        || online.status() == Status.OPTIMAL
        || online.objective() < NEARLY_ALL * online.bound()) {
      return online;
    }
    Traffic traffic = new Traffic(problem, options, online.routes(), meter);
    if (meter.expired() || tooLarge(traffic)) {
      return online;
    }
    GoalPlanner planner = new GoalPlanner(traffic, meter);
    Tolls tolls = new Tolls(traffic);
    planner.followSplitFlow(
        tolls,
        new GoalBound(traffic, planner.allocation, tolls, meter),
        new Effort(traffic, meter, SPREADING_FACTOR * UTILISATION_STEPS));
    List<Route> routes = new RouteWriter(traffic, planner.allocation).routes();
    RoutingPlan even = finish(traffic, online, routes, planner.outcome(0), meter);
    return even.status() == Status.OPTIMAL ? even : online;
  }

  private static boolean tooLarge(Traffic traffic) {
    return (long) traffic.timetable.periods() * traffic.topology.resources().count() > MOST_CELLS;
  }

  private static RoutingPlan improveOnce(
      RoutingProblem problem, RoutingOptions options, RoutingPlan plan, Meter meter) {
    Traffic traffic = new Traffic(problem, options, plan.routes(), meter);
    if (meter.expired() || tooLarge(traffic)) {
      return finish(traffic, plan, plan.routes(), unimproved(traffic, meter), meter);
    }
    if (!problem.failures().isEmpty()) {
      traffic = new Traffic(problem, options, Steering.aroundFailures(traffic, meter), meter);
    }
    GoalPlanner planner = new GoalPlanner(traffic, meter);
    double bound = planner.search();
    List<Route> routes = new RouteWriter(traffic, planner.allocation).routes();
    return finish(traffic, plan, routes, planner.outcome(bound), meter);
  }

  /** Improves the allocation, and returns the bound. */
  private double search() {
    double steps = traffic.lowersDelay() ? DELAY_STEPS : UTILISATION_STEPS;
    boolean crowded = traffic.lowersDelay() && traffic.firstWalks.contains(null);
    double factor = meter.timed() ? TIMED_FACTOR : crowded ? CROWDED_FACTOR : 1;
    Effort effort = new Effort(traffic, meter, steps * factor);
    Tolls tolls = new Tolls(traffic);
    GoalBound bound = new GoalBound(traffic, allocation, tolls, meter);
    if (traffic.lowersDelay()) {
      bound.update();
      allocation.shorten(effort.phase(FLOW_SHARE));
    }
    if (cost() > bound.value()) {
      followSplitFlow(tolls, bound, effort);
      RuinAndRecreate search = new RuinAndRecreate(traffic, allocation, meter.seed());
      for (double share : SEARCH_SHARES) {
        search.improve(bound.value() - fixedDelay, effort.phase(share));
        bound.sharpen(effort.phase(FLOW_SHARE));
      }
      meter.logPhase("ruin and recreate", cost());
    }
    allocation.shorten(new Effort(traffic, meter, DELAY_STEPS));
    meter.logPhase("shortening", cost());
    return bound.value();
  }

  private void followSplitFlow(Tolls tolls, GoalBound bound, Effort effort) {
    SplitFlow flow = new SplitFlow(traffic, allocation, tolls);
    flow.solve(bound, effort.phase(FLOW_SHARE));
    meter.logPhase("split flow", Double.NaN);
    @Nullable Walk[] before = allocation.copyWalks();
    double costBefore = cost();
    allocation.approach(flow.round(effort.phase(ROUNDING_SHARE)));
    if (traffic.lowersDelay()) {
      allocation.shorten(effort.phase(ROUNDING_SHARE));
    }
    if (cost() >= costBefore) {
      allocation.setAll(before);
    }
    meter.logPhase("rounding the split flow", cost());
  }

  private double cost() {
    return allocation.cost() + fixedDelay;
  }

  private GoalOutcome outcome(double bound) {
    double least = Math.min(bound, cost());
    Topology topology = traffic.topology;
    return traffic.lowersDelay()
        ? new GoalOutcome(
            RoutingGoal.DELAY, topology.delayAmount(cost()), topology.delayAmount(least))
        : new GoalOutcome(
            RoutingGoal.UTILISATION, cost(), least >= cost() * (1 - 1e-9) ? cost() : least);
  }

  /** Measures the given plan. If it accepts all that it can, the fastest walks bound its delay. */
  private static GoalOutcome unimproved(Traffic traffic, Meter meter) {
    List<Route> routes = traffic.routes;
    if (!traffic.lowersDelay()) {
      List<Loads.Load> loads = Loads.of(traffic.problem, traffic.options.links(), routes);
      return new GoalOutcome(
          RoutingGoal.UTILISATION,
          loads.stream().mapToDouble(Loads.Load::utilisation).max().orElse(0),
          0);
    }
    double least = 0;
    if (routes.stream().allMatch(route -> route.accepted() || Replay.unroutable(route))) {
      for (int index = 0; index < routes.size() && !meter.expired(); index++) {
        least +=
            routes.get(index).accepted() && traffic.value(index) > 0
                ? traffic.ideal(index, traffic.demands.get(index).unprotected()).lowerBound()
                : 0;
      }
    }
    Topology topology = traffic.topology;
    return new GoalOutcome(
        RoutingGoal.DELAY, topology.delayAmount(firstDelay(traffic)), topology.delayAmount(least));
  }

  /** Returns the total delay of the given plan, in units. */
  private static double firstDelay(Traffic traffic) {
    double delay = 0;
    for (int index = 0; index < traffic.routes.size(); index++) {
      Route route = traffic.routes.get(index);
      if (route.accepted()) {
        delay +=
            requireNonNull(
                    Walk.of(traffic.topology, traffic.demands.get(index).source(), route.steps()))
                .delay();
      }
    }
    return delay;
  }

  private static RoutingPlan finish(
      Traffic traffic, RoutingPlan given, List<Route> routes, GoalOutcome goal, Meter meter) {
    long units =
        IntStream.range(0, routes.size())
            .filter(index -> routes.get(index).accepted())
            .mapToLong(traffic::value)
            .sum();
    double value = Replay.values(traffic.problem).amount(units);
    Status status = value == given.bound() ? Status.OPTIMAL : Status.FEASIBLE;
    Outcome outcome = meter.outcome(given.outcome().algorithm(), status, value, given.bound());
    BigDecimal risen = FixedPoint.decimal(value).subtract(FixedPoint.decimal(given.objective()));
    return new RoutingPlan(outcome, routes, beyond(given.upgrades(), risen)).withGoal(goal);
  }

  /** Returns the upgrades with what they still gain, now that the plan's own value has risen. */
  private static List<Upgrade> beyond(List<Upgrade> upgrades, BigDecimal risen) {
    List<Upgrade> left = new ArrayList<>();
    for (Upgrade each : upgrades) {
      double gain = FixedPoint.decimal(each.gain().orElse(0)).subtract(risen).doubleValue();
      if (each.gain().isEmpty()) {
        left.add(each);
      } else if (gain > 0) {
        left.add(
            new Upgrade(
                each.element(),
                each.capacity(),
                each.price(),
                each.raiseTo(),
                OptionalDouble.of(gain)));
      }
    }
    return left;
  }
}
