package dev.headroom.iptv;

import dev.headroom.iptv.internal.sim.Generator;
import dev.headroom.iptv.internal.sim.Simulator;
import dev.headroom.iptv.internal.sim.fleet.Backtester;
import dev.headroom.iptv.internal.sim.schedule.Forecaster;
import dev.headroom.iptv.internal.solver.Comparisons;
import dev.headroom.iptv.internal.solver.Planner;
import dev.headroom.iptv.model.Backtest;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.Baselines;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.ForecastOptions;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Simulation;
import dev.headroom.iptv.model.SimulationOptions;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.SweepPoint;
import dev.headroom.iptv.model.Workload;
import java.util.List;

/**
 * Finds how many servers each moment needs so that no deadline is missed, after Aggarwal,
 * Gopalakrishnan, Jana, Ramakrishnan and Vaishampayan, <i>Optimizing Cloud Resources for Delivering
 * IPTV Services through Virtualization</i>.
 *
 * <p>Calls share no state and may run side by side. Input that makes no sense is refused with an
 * {@link dev.headroom.common.solve.InvalidProblemException}.
 */
public final class IptvCapacity {
  private IptvCapacity() {}

  /**
   * Returns the servers of each slot at the least cost. If the server limits are too low, the plan
   * is infeasible: it serves as much as any plan can, and names the overloaded windows.
   */
  public static CapacityPlan solve(CapacityProblem problem, CapacityOptions options) {
    return Planner.solve(problem, options, options.budget().start());
  }

  /**
   * Returns the windows that these servers cannot serve, in order of time. There are none exactly
   * if the servers meet every deadline. Servers beyond a slot's limit do not count.
   */
  public static List<SlotRange> overloads(
      CapacityProblem problem, CapacityOptions options, Counts servers) {
    return Planner.overloads(problem, options, servers);
  }

  /** Returns what the demand costs in separate pools, and in one pool with no deferral. */
  public static Baselines baselines(CapacityProblem problem, CapacityOptions options) {
    return Comparisons.baselines(problem, options).costs();
  }

  /** Returns the cost for each deadline of one class. An interruption ends the list early. */
  public static List<SweepPoint> sweepDeadline(
      CapacityProblem problem, CapacityOptions options, String className, List<Integer> deadlines) {
    return Comparisons.sweepDeadline(problem, options, className, deadlines);
  }

  /** Returns the cost for each threshold of a piecewise cost. An interruption ends it early. */
  public static List<SweepPoint> sweepThreshold(
      CapacityProblem problem, CapacityOptions options, List<Long> thresholds) {
    return Comparisons.sweepThreshold(problem, options, thresholds);
  }

  /**
   * Lets a {@link ScalingController} learn from the start of a trace, and drives it through the
   * rest. The slots need a length. Server limits are kept; prices and leads play no part.
   */
  public static Backtest backtest(CapacityProblem problem, BacktestOptions options) {
    return Backtester.run(problem, options, stretch -> new ControllerRule(stretch, options));
  }

  /**
   * Returns the demand to come and a schedule of minimum servers for it, with how such schedules
   * did before. The slots need a length. Prices, server limits and leads play no part.
   */
  public static Forecast forecast(CapacityProblem problem, ForecastOptions options) {
    return Forecaster.run(problem, options);
  }

  /** Plays sessions under each prefetching policy. Those that time cuts short are left out. */
  public static Simulation simulate(SessionLog sessions, SimulationOptions options) {
    return Simulator.run(sessions, options);
  }

  /** Returns the sessions of a made-up day, which begins at 04:00. */
  public static SessionLog generate(Workload day) {
    return Generator.generate(day);
  }
}
