package dev.headroom.benchmarks.grid;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Trial;
import dev.headroom.benchmarks.grid.Families.Family;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.ProvisioningTables;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Where {@code adaptive} places: on Alibaba's GPU cluster, and on families unlike the paper's. */
final class PlacementBenchmarks {
  private static final String GPU = "gpu";

  /** The pods of a sample ask for this multiple of the GPUs, as in the paper on FGD. */
  private static final double OFFERED = 1.3;

  private PlacementBenchmarks() {}

  static void gpus(Trial trial) {
    trace(trial, "multigpu50", 97.18);
    if (!trial.quick()) {
      trace(trial, "gpushare100", 86.9);
    }
  }

  static void families(Trial trial) {
    int hosts = trial.quick() ? 12 : 60;
    for (Family family : Families.ALL) {
      for (boolean elastic : new boolean[] {false, true}) {
        List<String> shares = new ArrayList<>();
        for (double load : new double[] {0.8, 1.2, 3}) {
          ProvisioningProblem problem = family.generate(hosts, 70 * hosts, load, elastic, 1);
          double better =
              Math.max(
                  replay(problem, ProvisioningAlgorithm.CLASSIC).objective(),
                  replay(problem, ProvisioningAlgorithm.LOH_GOH).objective());
          double ours = replay(problem, ProvisioningAlgorithm.ADAPTIVE).objective();
          shares.add(format("%.1f%%", 100 * ours / better));
        }
        trial.record(
            family.name() + (elastic ? ", elastic" : ", rigid"),
            String.join(", ", shares) + " at loads 0.8, 1.2 and 3",
            "the better of classic and loh-goh: 100%",
            "at least 99.5%");
      }
    }
  }

  private static void trace(Trial trial, String name, double published) {
    trial
        .data("gpu/" + name)
        .map(
            path ->
                Files.isDirectory(path)
                    ? ProvisioningTables.readProblem(Scenario.open(path)).withDevices(GPU)
                    : resample(
                        GpuTrace.read(path.resolveSibling("openb_pod_list_" + name + ".csv")), 0))
        .ifPresent(
            given -> {
              record(trial, name, given, published);
              record(trial, name + ", with moves", withMoves(given), published + 1);
              for (int seed = 1; seed <= (trial.quick() ? 0 : 2); seed++) {
                record(trial, name + ", sample " + seed, resample(given, seed), published);
              }
            });
  }

  private static void record(Trial trial, String name, ProvisioningProblem problem, double target) {
    ProvisioningPlan plan = replay(problem, ProvisioningAlgorithm.ADAPTIVE);
    trial.record(
        name,
        format(
            "%.2f%% of the GPUs, %d moves, %.2f ms a decision",
            allocated(problem, plan),
            plan.metrics().orElseThrow().moves(),
            plan.metrics().orElseThrow().meanMillis()),
        format(
            "classic: %.2f%%", allocated(problem, replay(problem, ProvisioningAlgorithm.CLASSIC))),
        format("at least %.2f%%", target));
  }

  /** Returns the percentage of the GPUs that is held after the last arrival. */
  private static double allocated(ProvisioningProblem problem, ProvisioningPlan plan) {
    double last = problem.requests().stream().mapToDouble(Request::start).max().orElseThrow();
    return 100
        * plan.allocations().stream()
            .filter(allocation -> allocation.to() > last)
            .mapToDouble(allocation -> allocation.amount().get(GPU))
            .sum()
        / gpuCount(problem);
  }

  private static double gpuCount(ProvisioningProblem problem) {
    return problem.resources().stream().mapToDouble(each -> each.capacity().get(GPU)).sum();
  }

  private static ProvisioningProblem withMoves(ProvisioningProblem problem) {
    List<Request> requests =
        problem.requests().stream()
            .map(pod -> Request.of(pod.name(), pod.start(), pod.end(), pod.levels()))
            .toList();
    return ProvisioningProblem.of(problem.resources(), requests).withDevices(GPU);
  }

  /** Draws pods from the given ones, with replacement. */
  private static ProvisioningProblem resample(ProvisioningProblem problem, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Request> pods = new ArrayList<>();
    for (double left = OFFERED * gpuCount(problem); left > 0; ) {
      Request pod = problem.requests().get(random.nextInt(problem.requests().size()));
      pods.add(Request.of("p" + pods.size(), pods.size(), pod.end(), pod.levels()).withMaxMoves(0));
      left -= pod.top().get(GPU);
    }
    return ProvisioningProblem.of(problem.resources(), pods).withDevices(GPU);
  }

  private static ProvisioningPlan replay(
      ProvisioningProblem problem, ProvisioningAlgorithm algorithm) {
    ProvisioningOptions options = ProvisioningOptions.defaults().withAlgorithm(algorithm);
    ProvisioningPlan plan = GridProvisioning.solve(problem, options);
    Trial.requirePassed(ProvisioningChecker.check(problem, options, plan));
    return plan;
  }
}
