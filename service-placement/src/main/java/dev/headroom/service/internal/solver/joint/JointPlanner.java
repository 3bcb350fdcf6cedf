package dev.headroom.service.internal.solver.joint;

import com.google.common.math.LongMath;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Status;
import dev.headroom.service.internal.solver.Replay;
import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.goal.GoalPlanner;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingGoal;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Upgrade;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Decides a batch of requests jointly, with a result that is never worse than the online plans that
 * it tries.
 *
 * <p>The best online plan is the start, and {@link BatchSolver} gives a better plan, prices and a
 * bound. That plan steers each connection round all that fails during its stay. Where something
 * fails under way, rerouting may carry more, so a second plan avoids only what is down on arrival.
 * Each is replayed through the failures, and the best is kept. {@link Upgrades} come last.
 */
public final class JointPlanner {
  private static final String NAME = "joint";

  /**
   * With more resources times periods than this, the best online plan is returned. A higher limit
   * optimises longer horizons, but every set of prices and every packing holds arrays of this size.
   */
  private static final long MOST_CELLS = 4_000_000;

  /**
   * With more nodes times requests than this, only exact and priced are tried as starts. The
   * paper's algorithms might give a better start, but would take too long.
   */
  private static final long MOST_SIZE_FOR_ALL = 20_000_000;

  /**
   * The most of the remaining time that each further online algorithm takes. More lets a slow one
   * finish, and leaves less for the joint plan.
   */
  private static final double ONLINE_SHARE = 0.5;

  /** The share of the time for the accepted value. The rest is left for lowering the delay. */
  private static final double SHARE_BESIDE_DELAY = 0.95;

  /** The same share when the second goal is utilisation, which takes longer to lower. */
  private static final double SHARE_BESIDE_UTILISATION = 0.7;

  /** The share of that time for the plan. The rest is for trying upgrades. */
  private static final double SOLVING_SHARE = 0.9;

  /** Under failures, the share of that time for the plan that steers round them all. */
  private static final double STEERED_SHARE = 0.4;

  /** The share of what is then left for the bound. The rest is for the plan that reroutes. */
  private static final double BOUND_SHARE = 0.4;

  /** The most legs in the bound under failures. More tighten it, and slow each of its rounds. */
  private static final int MOST_LEGS = 100_000;

  /**
   * Widens a bound before it is rounded down, so that floating-point error in its sum cannot make
   * it too low.
   */
  private static final double BOUND_SLACK = 1 + 1e-9;

  private final RoutingProblem problem;
  private final RoutingOptions options;
  private final Meter meter;
  private final FixedPoint values;

  /**
   * The greatest common divisor of the requests' values, in units. Every plan's value is a multiple
   * of it.
   */
  private final long valueStep;

  private JointPlanner(RoutingProblem problem, RoutingOptions options, Meter meter) {
    this.problem = problem;
    this.options = options;
    this.meter = meter;
    values = Replay.values(problem);
    valueStep =
        Math.max(1, problem.requests().stream().mapToLong(this::units).reduce(0, LongMath::gcd));
  }

  /** Returns the best plan found within the meter's budget. */
  public static RoutingPlan plan(RoutingProblem problem, RoutingOptions options, Meter meter) {
    return new JointPlanner(problem, options, meter).plan();
  }

  private RoutingPlan plan() {
    RoutingPlan exact =
        Replay.route(problem, options.withAlgorithm(RoutingAlgorithm.EXACT), meter.phase(1));
    double share =
        options.goal() == RoutingGoal.DELAY ? SHARE_BESIDE_DELAY : SHARE_BESIDE_UTILISATION;
    Meter work = reservingTime(exact.outcome().elapsed()).phase(share);
    RoutingPlan online =
        bestOnline(GoalPlanner.spread(problem, options, exact, work.phase(ONLINE_SHARE)), work);
    if (online.status() == Status.OPTIMAL || work.expired()) {
      return finish(online.routes(), exact.bound(), List.of());
    }
    // The best online run may have been stopped before it met every unroutable request.
    List<Integer> routable =
        IntStream.range(0, problem.requests().size())
            .filter(index -> !Replay.unroutable(exact.routes().get(index)))
            .boxed()
            .toList();
    List<Route> start = routable.stream().map(online.routes()::get).toList();
    List<Request> requests = routable.stream().map(problem.requests()::get).toList();
    Topology topology = new Topology(problem.network(), options);
    Outages outages = new Outages(topology, problem.failures());
    Batch steered = batch(topology, requests, outages::duringStay);
    if (steered.cells() > MOST_CELLS) {
      return finish(online.routes(), exact.bound(), List.of());
    }
    boolean interrupted = requests.stream().anyMatch(outages::interrupt);
    Meter solving = work.phase(SOLVING_SHARE);
    Attempt best = attempt(steered, start, solving.phase(interrupted ? STEERED_SHARE : 1));
    double bound = best.solver().bound();
    List<Route> routes = best.routes();
    Function<Request, int[]> closedTo = outages::duringStay;
    if (interrupted && value(routes) < exact.bound()) {
      ReroutingBound relaxed =
          reroutingBound(topology, requests, outages, solving.phase(BOUND_SHARE));
      bound = relaxed.value();
      Function<Request, int[]> hopeful =
          each ->
              relaxed.doomed().contains(each.name())
                  ? outages.duringStay(each)
                  : outages.atArrival(each);
      Attempt rerouted = attempt(batch(topology, requests, hopeful), start, solving);
      if (value(rerouted.routes()) > value(routes)) {
        best = rerouted;
        routes = rerouted.routes();
        closedTo = hopeful;
      }
    }
    routes = value(routes) >= online.objective() ? routes : online.routes();
    List<Upgrade> upgrades =
        value(routes) == exact.bound()
            ? List.of()
            : upgrades(best.solver(), requests, closedTo, interrupted, work)
                .find(value(routes), work);
    return finish(routes, Math.min(exact.bound(), attainable(bound)), upgrades);
  }

  /** A solved batch, and the routes that come of it when the failures are played through. */
  private record Attempt(BatchSolver solver, List<Route> routes) {}

  private Batch batch(
      Topology topology, List<Request> requests, Function<Request, int[]> closedTo) {
    return new Batch(topology, requests, closedTo, options.searchLimit(), meter);
  }

  private Attempt attempt(Batch batch, List<Route> start, Meter work) {
    BatchSolver solver = new BatchSolver(batch, work, meter);
    solver.solve(start, this::attainable);
    List<Route> routes = replay(batch, solver.decisions());
    meter.logPhase("replay of the joint plan", value(routes));
    return new Attempt(solver, routes);
  }

  private List<Route> replay(Batch batch, Map<String, Decision> decisions) {
    return Replay.follow(
        new RoutingProblem(batch.topology.network(), problem.requests(), problem.failures()),
        batch.topology,
        options.withAlgorithm(RoutingAlgorithm.EXACT),
        decisions,
        meter);
  }

  /** Returns the bound under failures. Leaving out late legs only loosens it. */
  private ReroutingBound reroutingBound(
      Topology topology, List<Request> requests, Outages outages, Meter work) {
    int most = Math.max(2, MOST_LEGS / requests.size());
    List<Request> legs =
        requests.stream().flatMap(each -> outages.legs(each, most).stream()).toList();
    Batch batch = batch(topology, legs, outages::atArrival);
    return batch.cells() <= MOST_CELLS
        ? ReroutingBound.of(batch, work)
        : new ReroutingBound(requests.stream().mapToDouble(Request::value).sum(), Set.of());
  }

  private Upgrades upgrades(
      BatchSolver solver,
      List<Request> requests,
      Function<Request, int[]> closedTo,
      boolean interrupted,
      Meter work) {
    return new Upgrades(
        solver,
        options.maxUtilisation(),
        network -> {
          Batch batch = batch(new Topology(network, options), requests, closedTo);
          BatchSolver again = new BatchSolver(batch, work, work);
          again.resume(solver);
          return interrupted
              ? new Upgrades.Resolved(value(replay(batch, again.decisions())), Optional.empty())
              : new Upgrades.Resolved(value(again), Optional.of(again));
        });
  }

  private double value(BatchSolver solver) {
    return values.amount(
        IntStream.range(0, solver.batch().size())
            .filter(demand -> solver.packing().walk(demand) != null)
            .mapToLong(demand -> units(solver.batch().demands.get(demand).request()))
            .sum());
  }

  /**
   * Returns a meter that expires one online run before the time limit, which is about what making
   * and replaying the final decisions takes.
   */
  private Meter reservingTime(Duration onlineRun) {
    double left = (double) meter.remaining().orElse(Duration.ZERO).toNanos();
    return meter.phase(Math.max(0, 1 - (double) onlineRun.toNanos() / (left + 1)));
  }

  private RoutingPlan bestOnline(RoutingPlan first, Meter work) {
    RoutingPlan best = first;
    long size = (long) problem.network().nodes().size() * problem.requests().size();
    Set<RoutingAlgorithm> others =
        size <= MOST_SIZE_FOR_ALL
            ? EnumSet.complementOf(EnumSet.of(RoutingAlgorithm.EXACT))
            : EnumSet.of(RoutingAlgorithm.PRICED);
    for (RoutingAlgorithm algorithm : others) {
      boolean able =
          algorithm.protects() || problem.requests().stream().noneMatch(Request::protect);
      if (able && best.status() != Status.OPTIMAL && !work.expired()) {
        RoutingPlan plan =
            Replay.route(problem, options.withAlgorithm(algorithm), work.phase(ONLINE_SHARE));
        best = plan.objective() > best.objective() ? plan : best;
      }
    }
    return best;
  }

  private RoutingPlan finish(List<Route> routes, double bound, List<Upgrade> upgrades) {
    double value = value(routes);
    Status status = value == bound ? Status.OPTIMAL : Status.FEASIBLE;
    return new RoutingPlan(meter.outcome(NAME, status, value, bound), routes, upgrades);
  }

  /** Rounds a bound down to a multiple of {@link #valueStep}. */
  private double attainable(double bound) {
    long steps = (long) (bound * BOUND_SLACK / values.amount(valueStep));
    return values.amount(steps * valueStep);
  }

  private double value(List<Route> routes) {
    return values.amount(
        IntStream.range(0, routes.size())
            .filter(index -> routes.get(index).accepted())
            .mapToLong(index -> units(problem.requests().get(index)))
            .sum());
  }

  private long units(Request request) {
    return values.units(request.value());
  }
}
