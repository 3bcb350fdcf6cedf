package dev.headroom.service;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.common.solve.Meter;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.internal.sim.Comparer;
import dev.headroom.service.internal.sim.Generator;
import dev.headroom.service.internal.sim.PaperNetworkGenerator;
import dev.headroom.service.internal.solver.Replay;
import dev.headroom.service.internal.solver.goal.GoalPlanner;
import dev.headroom.service.internal.solver.joint.JointPlanner;
import dev.headroom.service.internal.solver.survive.Survival;
import dev.headroom.service.model.Comparison;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.PaperNetwork;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.SurvivalOptions;
import dev.headroom.service.model.SurvivalPlan;
import dev.headroom.service.model.Workload;
import java.util.List;

/**
 * Finds the routes by which connections pass their chains of services. For requests that come one
 * at a time, see {@link LiveNetwork}.
 *
 * <p>Each method throws {@link InvalidProblemException} if amounts overflow exact arithmetic.
 */
public final class ServicePlacement {
  private ServicePlacement() {}

  /**
   * Decides the requests one by one, in order of their starts, without looking ahead. Connections
   * that a failure hits are rerouted. Requests that the budget leaves no time for are rejected.
   */
  public static RoutingPlan solve(RoutingProblem problem, RoutingOptions options) {
    return Replay.route(problem, options, options.budget().start());
  }

  /**
   * Decides all requests jointly, for the most accepted value. The plan has the linear relaxation's
   * bound, and the links and nodes most worth upgrading. Second to that value it lowers the
   * options' goal, which has a bound of its own in {@link RoutingPlan#goal}. The options' algorithm
   * plays no part.
   */
  public static RoutingPlan plan(RoutingProblem problem, RoutingOptions options) {
    Meter meter = options.budget().start();
    return GoalPlanner.improve(problem, options, JointPlanner.plan(problem, options, meter), meter);
  }

  /**
   * Makes a {@link #plan}, in at most half of any time limit, and tries each single failure on it.
   *
   * @throws InvalidProblemException if the network has nothing of the kind that is to fail
   */
  public static SurvivalPlan survive(RoutingProblem problem, SurvivalOptions options) {
    Survival survival = new Survival(problem, options);
    Meter meter = options.budget().start();
    RoutingOptions routing = options.routing();
    RoutingOptions planning =
        options
            .budget()
            .timeLimit()
            .map(limit -> routing.withTimeLimit(limit.dividedBy(2)))
            .orElse(routing);
    return survival.of(plan(problem, planning), meter);
  }

  /**
   * Tries the failure of each link, node or risk on a plan. A connection that is hit switches to
   * its backup, or else takes the fastest walk that is left, the most valuable first. It may use
   * the reserve that the plan kept.
   *
   * @throws InvalidProblemException if the plan breaks a rule, or the network has nothing of the
   *     kind that is to fail
   */
  public static SurvivalPlan survive(
      RoutingProblem problem, SurvivalOptions options, RoutingPlan plan) {
    Meter meter = options.budget().start();

    CheckReport check =
        RoutingChecker.check(problem, options.routing(), RoutingPlan.of(plan.routes()));
    if (!check.passed()) {
      throw new InvalidProblemException(
          "The plan fails its check. "
              + check.violations().get(0).message()
              + " Correct it, or plan again.");
    }
    return new Survival(problem, options).of(plan, meter);
  }

  /**
   * Runs algorithms side by side, and again with all bandwidths and all capacities multiplied by
   * each pair of the factors. The runs share the budget. Those that it cuts short are left out,
   * except the first.
   */
  public static Comparison compare(
      RoutingProblem problem,
      RoutingOptions options,
      List<RoutingAlgorithm> algorithms,
      List<Double> factors) {
    return new Comparer(problem, options, options.budget().start()).compare(algorithms, factors);
  }

  /** Returns a problem like the paper's, which is meant for {@link LinkMode#SHARED} links. */
  public static RoutingProblem generate(PaperNetwork network, int requests, long seed) {
    return switch (network) {
      case NETWORK_1 -> PaperNetworkGenerator.first(requests, seed);
      case NETWORK_2 -> PaperNetworkGenerator.second(requests, seed);
    };
  }

  /**
   * Returns a problem with the workload's services in place of its own. Its requests get random
   * chains, and the workload's requests follow them. A host with no capacity gets just enough for
   * an even share of the processing.
   */
  public static RoutingProblem generate(RoutingProblem base, Workload workload) {
    return Generator.populate(base, workload);
  }
}
