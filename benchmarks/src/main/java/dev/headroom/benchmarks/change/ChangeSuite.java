package dev.headroom.benchmarks.change;

import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import dev.headroom.change.ChangeScheduler;
import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.internal.sim.Curves;
import dev.headroom.change.internal.sim.Simulator;
import dev.headroom.change.io.ScheduleTables;
import dev.headroom.change.model.ChangeCapacity;
import dev.headroom.change.model.Estimate;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.Policy;
import dev.headroom.change.model.ScheduleAlgorithm;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.Simulation;
import dev.headroom.change.model.SimulationOptions;
import dev.headroom.change.model.Workload;
import dev.headroom.frontend.table.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Planning, capacity and simulation, each beside its target. */
public final class ChangeSuite implements Suite {
  private static final Interval HORIZON = Workload.defaults().horizon();
  private static final ScheduleOptions FOUR_WEEKS =
      ScheduleOptions.defaults().withHorizon(HORIZON.start(), HORIZON.end());

  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        Benchmark.of("change/full-calendar", ChangeSuite::fullCalendar),
        Benchmark.of("change/timefold", ChangeSuite::timefold),
        Benchmark.of("change/cp-sat", ChangeSuite::cpSat),
        Benchmark.of("change/osg", ChangeSuite::osg),
        new Benchmark("change/tenfold", "2g", ChangeSuite::tenfold),
        Benchmark.of("change/capacity", ChangeSuite::capacity),
        Benchmark.of("change/simulation", ChangeSuite::simulation));
  }

  private static Duration limit(Trial trial) {
    return Duration.ofSeconds(trial.quick() ? 5 : 30);
  }

  private static void fullCalendar(Trial trial) {
    ScheduleProblem problem = ChangeScheduler.generate(Workload.defaults());
    trial.record(
        "changes placed in " + limit(trial).toSeconds() + " s",
        placed(problem, solve(problem, FOUR_WEEKS.withTimeLimit(limit(trial)))),
        "first fit "
            + placed(problem, firstFit(problem))
            + "; a-cfs "
            + placed(problem, solve(problem, FOUR_WEEKS.withAlgorithm(ScheduleAlgorithm.A_CFS))),
        "at least 98% in 30 s");
  }

  /** The peer starts from our first fit, so that its time goes into improving it. */
  private static void timefold(Trial trial) {
    ScheduleProblem problem = ChangeScheduler.generate(Workload.defaults());
    SchedulePlan plan = TimefoldPeer.solve(problem, FOUR_WEEKS, firstFit(problem), limit(trial));
    Trial.requirePassed(ScheduleChecker.check(problem, FOUR_WEEKS, plan));
    recordPeer(trial, "Timefold " + placed(problem, plan));
  }

  /** The interval model of {@code exact}, which also starts from our first fit. */
  private static void cpSat(Trial trial) {
    ScheduleProblem problem = ChangeScheduler.generate(Workload.defaults());
    ScheduleOptions options =
        FOUR_WEEKS
            .withAlgorithm(ScheduleAlgorithm.EXACT)
            .withTimeLimit(limit(trial))
            .withThreads(8);
    recordPeer(trial, "CP-SAT " + placed(problem, solve(problem, options)));
  }

  private static void recordPeer(Trial trial, String figure) {
    trial.record(
        "the same changes placed in " + limit(trial).toSeconds() + " s",
        "see change/full-calendar",
        figure,
        "more than the peer");
  }

  private static void osg(Trial trial) {
    Optional<Path> folder = trial.data("scenarios/change-osg");
    if (folder.isPresent()) {
      ScheduleProblem problem = ScheduleTables.readProblem(Scenario.open(folder.get()));
      SchedulePlan plan = solve(problem, FOUR_WEEKS);
      SchedulePlan paper = solve(problem, FOUR_WEEKS.withAlgorithm(ScheduleAlgorithm.A_CFS));
      trial.record(
          "changes placed",
          Trial.format("%.0f in %.1f s", plan.objective(), seconds(plan.outcome().elapsed())),
          Trial.format("bound %.0f; a-cfs %.0f", plan.bound(), paper.objective()),
          "at least 440; a-cfs at least 250");
    }
  }

  private static void tenfold(Trial trial) {
    ScheduleProblem problem =
        ChangeScheduler.generate(Workload.defaults().withApplications(5_000).withExecutors(240));
    SchedulePlan plan =
        solve(problem, trial.quick() ? FOUR_WEEKS.withTimeLimit(limit(trial)) : FOUR_WEEKS);
    trial.record(
        "ten times the backlog, 2 GB heap",
        Trial.format("%s in %.1f s", placed(problem, plan), seconds(plan.outcome().elapsed())),
        "",
        "runs");
  }

  private static void capacity(Trial trial) {
    ScheduleProblem paper = Estates.figureOne();
    ScheduleOptions rules = ScheduleOptions.defaults();
    trial.record(
        "figure 1: no windows, as given, intersected",
        Trial.format(
            "%.6f, %.6f, %.6f",
            capacity(paper.withoutWindows(), rules).objective(),
            capacity(paper, rules.withWindowsAsGiven(true)).objective(),
            capacity(paper, rules).objective()),
        "by hand 4.8, 2.0, 1.2",
        "six digits");
    for (Estates.Shape shape :
        trial.quick() ? List.of(Estates.Shape.MIXED) : List.of(Estates.Shape.values())) {
      ChangeCapacity capacity = capacity(Estates.large(shape, 1), rules);
      trial.record(
          "200 applications, 20 executors, " + shape.name().toLowerCase(Locale.ROOT),
          Trial.format(
              "%.4f in %.1f s, with %d remedies",
              capacity.objective(),
              seconds(capacity.outcome().elapsed()),
              capacity.remedies().size()),
          Trial.format("bound %.4f, gap %.2f%%", capacity.bound(), 100 * capacity.outcome().gap()),
          "within 1% in 30 s");
    }
  }

  private static void simulation(Trial trial) {
    ScheduleProblem paper = Estates.figureOne();
    SimulationOptions options = SimulationOptions.defaults().withWindowsAsGiven(true);
    double fluid = 2;
    for (Policy policy : Policy.values()) {
      Simulation run =
          ChangeScheduler.simulate(paper, options.withPolicy(policy).withScale(0.95 * fluid));
      trial.record(
          policy.label() + ", 100,000 h at 95% of fluid capacity",
          Trial.format(
              "%s in %.2f s",
              run.stable()
                  ? Trial.format(
                      "stable, delay %.0f ± %.0f h,",
                      run.delayHours().mean(), run.delayHours().margin())
                  : "not stable,",
              seconds(run.elapsed())),
          "",
          policy == Policy.FRAME ? "stable; at most 1 s" : "at most 1 s");
    }
    Simulator simulator = new Simulator(paper, options);
    for (Policy policy : Policy.values()) {
      Estimate limit =
          Curves.stableScale(
              simulator, options.withPolicy(policy), fluid, options.budget().start());
      trial.record(
          policy.label() + ", stable up to",
          Trial.format("%.0f%% ± %.0f%%", 100 * limit.mean() / fluid, 100 * limit.margin() / fluid),
          "fluid capacity 100%",
          "");
    }
  }

  private static SchedulePlan firstFit(ScheduleProblem problem) {
    return solve(problem, FOUR_WEEKS.withTimeLimit(Duration.ZERO));
  }

  private static SchedulePlan solve(ScheduleProblem problem, ScheduleOptions options) {
    SchedulePlan plan = ChangeScheduler.solve(problem, options);
    Trial.requirePassed(ScheduleChecker.check(problem, options, plan));
    return plan;
  }

  private static ChangeCapacity capacity(ScheduleProblem problem, ScheduleOptions options) {
    ChangeCapacity capacity = ChangeScheduler.capacity(problem, options);
    Trial.requirePassed(ScheduleChecker.check(problem, options, capacity));
    return capacity;
  }

  private static String placed(ScheduleProblem problem, SchedulePlan plan) {
    int count = plan.schedule().size();
    int all = problem.changes().size();
    return Trial.format("%d of %d (%.1f%%)", count, all, 100.0 * count / all);
  }

  private static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }
}
