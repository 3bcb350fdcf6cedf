package dev.headroom.benchmarks.iptv;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.io.SessionTables;
import dev.headroom.iptv.model.Policy;
import dev.headroom.iptv.model.PolicyRun;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Simulation;
import dev.headroom.iptv.model.SimulationOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;

/** Whether prefetching raises the peak of logs that are unlike the paper's day. */
final class PrefetchHarm {
  private static final int DAYS = 10;
  private static final int QUICK_DAYS = 2;

  /** The policy's constants were chosen on days with lower seeds. */
  private static final int FIRST_SEED = 1000;

  private PrefetchHarm() {}

  static void shapes(Trial trial) {
    int days = trial.quick() ? QUICK_DAYS : DAYS;
    for (DayShape shape : DayShape.values()) {
      record(
          trial,
          format("%s, %d logs", shape.label(), days),
          LongStream.range(FIRST_SEED, FIRST_SEED + days)
              .mapToObj(seed -> Savings.of(shape.draw(seed)))
              .toList());
    }
  }

  static void liveStreams(Trial trial) {
    trial
        .data("traces/ytlive_sessions.csv")
        .map(PrefetchHarm::read)
        .ifPresent(
            log -> record(trial, format("%,d sessions", log.requests()), List.of(Savings.of(log))));
  }

  private static SessionLog read(Path file) {
    Inputs inputs = new Inputs();
    inputs.overrides().putColumn("sessions.start", "actualStartTime");
    inputs.overrides().putColumn("sessions.end", "actualEndTime");
    return SessionTables.readSessions(file, inputs);
  }

  /** The percentage that each policy takes off one log's peak, and the adaptive one's stalls. */
  private record Savings(double adaptive, double paper, double offline, long stalls) {
    static Savings of(SessionLog log) {
      Simulation simulation = IptvCapacity.simulate(log, SimulationOptions.defaults());
      return new Savings(
          saving(simulation, Policy.ADAPTIVE),
          saving(simulation, Policy.PAPER),
          saving(simulation, Policy.OFFLINE),
          simulation.run(Policy.ADAPTIVE).map(PolicyRun::stalls).orElseThrow());
    }

    private static double saving(Simulation simulation, Policy policy) {
      long unshifted = simulation.run(Policy.NONE).orElseThrow().peak();
      return 100.0 * (unshifted - simulation.run(policy).orElseThrow().peak()) / unshifted;
    }
  }

  private static void record(Trial trial, String figure, List<Savings> logs) {
    trial.record(
        figure,
        format(
            "saves %.1f%%, at least %.1f%%, %d stalls",
            logs.stream().mapToDouble(Savings::adaptive).average().orElseThrow(),
            logs.stream().mapToDouble(Savings::adaptive).min().orElseThrow(),
            logs.stream().mapToLong(Savings::stalls).sum()),
        format(
            "offline %.1f%%, paper's policy %.1f%%",
            logs.stream().mapToDouble(Savings::offline).average().orElseThrow(),
            logs.stream().mapToDouble(Savings::paper).average().orElseThrow()),
        "at least -1%, no stall");
  }
}
