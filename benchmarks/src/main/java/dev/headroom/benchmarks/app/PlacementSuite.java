package dev.headroom.benchmarks.app;

import com.google.common.collect.Sets;
import dev.headroom.app.AppPlacement;
import dev.headroom.app.check.PlacementChecker;
import dev.headroom.app.internal.sim.PaperFigure;
import dev.headroom.app.internal.sim.PlanStatistics;
import dev.headroom.app.io.PlacementTables;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.DemandDistribution;
import dev.headroom.app.model.DemandPattern;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Workload;
import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.frontend.table.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The benchmarks of app-placement. Every plan passes the checker before its figures count. */
public final class PlacementSuite implements Suite {
  private static final PlacementOptions SEARCH = PlacementOptions.defaults();
  private static final PlacementOptions TANG = SEARCH.withAlgorithm(PlacementAlgorithm.TANG);
  private static final long SEED = 2007;

  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        Benchmark.of("app/hardest", PlacementSuite::hardest),
        Benchmark.of("app/patterns", PlacementSuite::patterns),
        Benchmark.of("app/tianchi", PlacementSuite::tianchi),
        new Benchmark("app/scale", "2g", PlacementSuite::scale),
        Benchmark.of("app/timefold", trial -> peer(trial, "Timefold", TimefoldPeer::solve)),
        Benchmark.of("app/cp-sat", trial -> peer(trial, "CP-SAT", CpSatPeer::solve)),
        Benchmark.of("app/exact", PlacementSuite::exact),
        Benchmark.of("app/figures", PlacementSuite::figures));
  }

  private static void hardest(Trial trial) {
    PlacementProblem problem = problem(Workload.of(7000));
    PlacementPlan tang = solve(problem, TANG);
    PlacementPlan search = solve(problem, SEARCH);
    PlacementPlan held = solve(problem, SEARCH.withMaxChanges(tang.changes()));
    trial.record("tang", describe(tang), "paper: 0.946 in under 30 s", "0.94 in 2 s");
    trial.record(
        "search",
        describe(search),
        Trial.format("bound %.4f", search.bound()),
        Trial.format("0.99 in 10 s, %d changes", 2 * tang.changes()));
    trial.record(
        "search, held to tang's changes",
        describe(held),
        "",
        Trial.format("%.4f", tang.objective() + 0.015));
    trial.record(
        "applications interrupted by the steps",
        "" + search.interruptions().size(),
        "tang: " + tang.interruptions().size(),
        "");
  }

  private static void patterns(Trial trial) {
    for (DemandDistribution distribution : DemandDistribution.values()) {
      for (DemandPattern pattern : DemandPattern.values()) {
        boolean adding = pattern == DemandPattern.ADD_APPS;
        Workload workload =
            Workload.of(adding ? 20 : trial.quick() ? 200 : 1000)
                .withDistribution(distribution)
                .withPattern(pattern)
                .withCycles(2)
                .withSeed(SEED);
        PlanStatistics tang = new PlanStatistics();
        PlanStatistics held = new PlanStatistics();
        AppPlacement.simulate(
            AppPlacement.generate(workload),
            TANG,
            cycle -> {
              tang.add(cycle.plan());
              held.add(solve(cycle.problem(), SEARCH.withMaxChanges(cycle.plan().changes())));
            });
        String name = (distribution + ", " + pattern).toLowerCase(Locale.ROOT).replace('_', '-');
        trial.record(
            name + ", " + workload.machines() + " machines",
            describe(held),
            "tang: " + describe(tang),
            "no less than tang");
      }
    }
  }

  private static void tianchi(Trial trial) {
    tianchi(trial, "app-tianchi", "all, 304 changes");
    tianchi(trial, "app-tianchi-outage", "all, under 7,000 changes");
  }

  private static void tianchi(Trial trial, String name, String target) {
    trial
        .data("scenarios/" + name)
        .map(path -> PlacementTables.readProblem(Scenario.open(path)))
        .ifPresent(
            problem ->
                trial.record(
                    name,
                    describe(solve(problem, SEARCH)),
                    "tang: " + describe(solve(problem, TANG)),
                    target));
  }

  private static void scale(Trial trial) {
    int machines = trial.quick() ? 1000 : 7000;
    PlacementPlan small = solve(problem(Workload.of(machines)), SEARCH);
    PlacementPlan large = solve(problem(Workload.of(10 * machines)), SEARCH);
    trial.record(
        10 * machines + " machines in a 2 GB heap",
        Trial.format("%s: %.1f times as long", describe(large), seconds(large) / seconds(small)),
        machines + " machines: " + describe(small),
        "15 times");
  }

  private static void peer(
      Trial trial, String name, BiFunction<PlacementProblem, Duration, List<Assignment>> peer) {
    Duration limit = Duration.ofSeconds(trial.quick() ? 8 : 60);
    PlacementProblem problem = problem(Workload.of(1000));
    PlacementPlan ours = solve(problem, SEARCH.withMinGain(0).withTimeLimit(limit.dividedBy(10)));
    PlacementPlan equal = solve(problem, SEARCH.withMinGain(0).withTimeLimit(limit));
    List<Assignment> theirs = peer.apply(problem, limit);
    CheckReport report = PlacementChecker.check(problem, SEARCH, PlacementPlan.of(theirs));
    Trial.requirePassed(report);
    Set<Instance> after = theirs.stream().map(Assignment::instance).collect(Collectors.toSet());
    int changes = Sets.symmetricDifference(after, Set.copyOf(problem.placement())).size();
    trial.record(
        "1000 machines, changes free",
        describe(equal) + "; with a tenth of the limit " + describe(ours),
        Trial.format(
            "%s: %.4f, %d changes, %d s", name, report.objective(), changes, limit.toSeconds()),
        "as much in a tenth of the time");
  }

  private static void exact(Trial trial) {
    int count = trial.quick() ? 3 : 12;
    PlanStatistics search = new PlanStatistics();
    PlanStatistics exact = new PlanStatistics();
    for (int seed = 0; seed < count; seed++) {
      PlacementProblem problem =
          AppPlacement.generate(Workload.of(10).withCycles(1).withSeed(SEED + seed)).problem();
      search.add(solve(problem, SEARCH));
      exact.add(
          solve(
              problem,
              SEARCH.withAlgorithm(PlacementAlgorithm.EXACT).withTimeLimit(Duration.ofSeconds(3))));
    }
    trial.record(
        "10 machines, mean of " + count,
        describe(search),
        Trial.format("exact: %s, its bound %.4f", describe(exact), exact.bound()),
        "within 0.5%");
  }

  /** Measures the last point of each of the paper's smaller experiments. */
  private static void figures(Trial trial) {
    for (PaperFigure figure : EnumSet.complementOf(EnumSet.of(PaperFigure.SCALABILITY))) {
      Workload workload = figure.workloads().get(figure.workloads().size() - 1);
      boolean adding = figure == PaperFigure.ADDED_APPLICATIONS;
      int configurations = (trial.quick() ? 1 : 3) * (adding ? 5 : 1);
      List<String> results = new ArrayList<>();
      for (PlacementOptions options : List.of(SEARCH, TANG)) {
        PlanStatistics tally = new PlanStatistics();
        for (int seed = 0; seed < configurations; seed++) {
          AppPlacement.simulate(
              AppPlacement.generate(workload.withSeed(SEED + seed)),
              options,
              cycle -> {
                Trial.requirePassed(PlacementChecker.check(cycle.problem(), options, cycle.plan()));
                if (!adding || cycle.number() == cycle.problem().applications().size()) {
                  tally.add(cycle.plan());
                }
              });
        }
        results.add(describe(tally));
      }
      trial.record(
          "Figure " + figure.number() + ", last point",
          results.get(0),
          "tang: "
              + results.get(1)
              + (adding ? "; paper: " + PaperFigure.PUBLISHED_LAST_CHANGES + " changes" : ""),
          "");
    }
  }

  private static PlacementProblem problem(Workload workload) {
    return AppPlacement.generate(workload.withCycles(1).withSeed(SEED)).problem();
  }

  private static PlacementPlan solve(PlacementProblem problem, PlacementOptions options) {
    PlacementPlan plan = AppPlacement.solve(problem, options);
    Trial.requirePassed(PlacementChecker.check(problem, options, plan));
    return plan;
  }

  private static double seconds(PlacementPlan plan) {
    return plan.outcome().elapsed().toNanos() / 1e9;
  }

  private static String describe(PlacementPlan plan) {
    return Trial.format(
        "%.4f, %d changes, %.1f s", plan.objective(), plan.changes(), seconds(plan));
  }

  private static String describe(PlanStatistics tally) {
    return Trial.format("%.4f, %.1f changes", tally.served(), tally.changes());
  }
}
