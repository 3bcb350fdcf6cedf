package dev.headroom.benchmarks.iptv;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Trial;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.model.Policy;
import dev.headroom.iptv.model.PolicyRun;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Shifting;
import dev.headroom.iptv.model.Simulation;
import dev.headroom.iptv.model.SimulationOptions;
import dev.headroom.iptv.model.Workload;
import java.util.List;

/** The adaptive policy on made-up days, beside the paper's with the best of its three windows. */
final class Policies {
  private static final Workload PAPER = Workload.defaults();
  private static final int QUICK_DAYS = 4;
  private static final List<Workload> DAYS =
      List.of(
          PAPER,
          withChanges(18_000).withBursts(1200, 420, 90, 240).withSeed(101),
          withChanges(12_000).withSeed(102),
          withChanges(6000).withSeed(103),
          withChanges(40_000).withBursts(3600, 900, 30, 0).withSeed(104),
          PAPER.withBursts(900, 100, 180, 300).withSeed(105),
          withChanges(15_000).withBursts(2700, 600, 60, 900).withSeed(106),
          withChanges(9000).withBursts(1500, 0, 120, 120).withSeed(107),
          withChanges(3000).withSeed(108));

  private Policies() {}

  private static Workload withChanges(int peak) {
    return PAPER.withPeaks(PAPER.viewingPeak(), peak);
  }

  static void run(Trial trial) {
    for (Workload day : trial.quick() ? DAYS.subList(0, QUICK_DAYS) : DAYS) {
      SessionLog log = IptvCapacity.generate(day);
      List<Shifting> shiftings =
          List.of(120, 300, 600).stream()
              .map(
                  window ->
                      new Shifting(
                          day.burstEvery(), day.burstOffset(), day.burstLength(), window, 1))
              .toList();
      Simulation simulation =
          IptvCapacity.simulate(log, SimulationOptions.defaults().withShiftings(shiftings));
      PolicyRun adaptive = simulation.run(Policy.ADAPTIVE).orElseThrow();
      trial.record(
          format(
              "bursts to %,d, %d s long, every %d ± %d s",
              day.changePeak(), day.burstLength(), day.burstEvery(), day.burstJitter()),
          format(
              "%.1f%% of the optimum's saving, %d stalls",
              100 * simulation.gain(adaptive), adaptive.stalls()),
          format(
              "paper's policy %.1f%%; peaks %,d unshifted, %,d offline",
              100 * simulation.gain(simulation.run(Policy.PAPER).orElseThrow()),
              simulation.run(Policy.NONE).orElseThrow().peak(),
              simulation.run(Policy.OFFLINE).orElseThrow().peak()),
          "at least 95%, no stall");
      if (day.equals(PAPER)) {
        trial.record(
            format("%,d requests, all policies", log.requests()),
            format("%.1f s", simulation.elapsed().toMillis() / 1e3),
            "",
            "at most 60 s");
      }
    }
  }
}
