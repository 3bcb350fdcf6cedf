package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.internal.sim.StreamTrace;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.io.SessionTables;
import dev.headroom.iptv.model.Delivery;
import dev.headroom.iptv.model.Policy;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Shifting;
import dev.headroom.iptv.model.SimulationOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description =
        "Plays sessions without knowing the future, under each prefetching policy, beside the"
            + " offline optimum.",
    footer = {
      "%nExample:",
      "  headroom iptv-capacity simulate --smoothing-window 2min,5min,10min --out out/day"
    })
final class SimulateCommand extends ResultCommand {
  private static final Set<String> SINGLE_TABLES = Set.of("csv", "tsv", "tab", "txt");
  private static final Delivery DELIVERY = Delivery.defaults();
  private static final Shifting SHIFTING = Shifting.defaults();

  @Parameters(
      paramLabel = "SCENARIO",
      arity = "0..1",
      description = "A scenario or a file of sessions. Default: a made-up day like the paper's.")
  private @Nullable Path scenario;

  @Option(
      names = {"--policy", "--algorithm"},
      split = ",",
      paramLabel = "NAME",
      description = "none, paper or adaptive. Default: all. none and offline are always shown.")
  private List<Policy> policies = List.of(Policy.values());

  @Option(
      names = "--burst-window",
      split = ",",
      paramLabel = "1min",
      description = "How long the paper's policy takes a burst to last. Default: 1min.")
  private List<Duration> burstWindows = List.of(Duration.ofSeconds(SHIFTING.burstWindow()));

  @Option(
      names = "--smoothing-window",
      split = ",",
      paramLabel = "10min",
      description = "How long before a burst it moves chunks. Default: 10min.")
  private List<Duration> smoothingWindows = List.of(Duration.ofSeconds(SHIFTING.smoothingWindow()));

  @Option(
      names = "--move-probability",
      split = ",",
      paramLabel = "P",
      description = "The chance that it moves a chunk. Default: 1.")
  private List<Double> moveProbabilities = List.of(SHIFTING.moveProbability());

  @Option(
      names = "--chunk",
      paramLabel = "30s",
      description = "The length of a chunk. Default: 30s.")
  private Duration chunk = Duration.ofSeconds(DELIVERY.chunkSeconds());

  @Option(
      names = "--chunks-ahead",
      paramLabel = "N",
      description = "How many chunks a viewer may ask for at once. Default: 25.")
  private int chunksAhead = DELIVERY.chunksAhead();

  @Option(
      names = "--channel-change",
      paramLabel = "15s",
      description = "How long a channel change holds a stream. Default: 15s.")
  private Duration channelChange = Duration.ofSeconds(DELIVERY.changeSeconds());

  @Mixin private DayFlags day = new DayFlags();
  @Mixin private TraceFlags trace = new TraceFlags();

  @Override
  protected Result run() {
    List<Shifting> shiftings = policies.contains(Policy.PAPER) ? shiftings() : List.of();
    SessionLog log = sessions();
    Delivery delivery =
        new Delivery(
            DayFlags.seconds("--chunk", chunk),
            chunksAhead,
            DayFlags.seconds("--channel-change", channelChange));
    SimulationOptions options =
        new SimulationOptions(delivery, Set.copyOf(policies), shiftings, budget());
    return new SimulationView(log, IptvCapacity.simulate(log, options))
        .result()
        .option("chunk", chunk)
        .option("chunks_ahead", chunksAhead)
        .option("channel_change", channelChange);
  }

  /**
   * Reads or makes up the sessions. If they are inferred from a demand, this also sets a channel
   * change to one second.
   */
  private SessionLog sessions() {
    if (scenario == null) {
      return inputs()
          .overrides()
          .table("sessions")
          .map(file -> SessionTables.readSessions(file, inputs()))
          .orElseGet(() -> IptvCapacity.generate(day.day(seed())));
    } else if (day.shapesDay()) {
      throw new InputException(
          "--vod-peak, --icc-peak, --burst-length and --burst-jitter describe a made-up day."
              + " Leave out either them or the scenario.");
    } else if (!Files.isDirectory(scenario)
        && SINGLE_TABLES.contains(inputs().open(scenario).extension())) {
      return SessionTables.readSessions(scenario, inputs());
    }
    Scenario tables = scenario(scenario);
    Optional<SessionLog> log = SessionTables.readSessions(tables);
    if (log.isPresent()) {
      return log.get();
    }
    inputs()
        .warn(
            scenario
                + " has no table 'sessions', so its demand is read as streams: classes with no"
                + " deadline are channel changes, and the others are videos, ended oldest first.");
    channelChange = Duration.ofSeconds(1);
    return StreamTrace.sessions(CapacityTables.readProblem(tables, trace.options()));
  }

  /** Returns every combination of the settings given for the paper's policy. */
  private List<Shifting> shiftings() {
    List<Shifting> shiftings = new ArrayList<>();
    for (Duration burst : burstWindows) {
      for (Duration smoothing : smoothingWindows) {
        for (double probability : moveProbabilities) {
          shiftings.add(
              new Shifting(
                  day.burstEvery(),
                  day.burstOffset(),
                  DayFlags.seconds("--burst-window", burst),
                  DayFlags.seconds("--smoothing-window", smoothing),
                  probability));
        }
      }
    }
    return shiftings.stream().distinct().toList();
  }
}
