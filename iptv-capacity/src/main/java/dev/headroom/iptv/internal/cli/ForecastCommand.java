package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.ForecastOptions;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.Timeline;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "forecast",
    description =
        "Gives the demand to come with a band, a schedule of minimum servers for AWS or KEDA, and"
            + " how such schedules did on the days before.",
    footer = {
      "%nExample:",
      "  headroom iptv-capacity forecast iptv-capacity/examples/fortnight --horizon 24h --server-rate 2/s --out out/tomorrow"
    })
final class ForecastCommand extends ResultCommand {
  /** A day of such steps fits an AWS group. Shorter ones follow the demand, and its noise. */
  private static final Duration DEFAULT_STEP = Duration.ofMinutes(15);

  /** A short horizon gets shorter steps, so that it has about this many. */
  private static final int FEWEST_STEPS = 12;

  /** Cron names no year, so a longer schedule would overlap itself. */
  private static final Duration LONGEST_HORIZON = Duration.ofDays(360);

  @Parameters(paramLabel = "SCENARIO", description = "The tables demand and classes.")
  private Path scenario;

  @Option(names = "--horizon", paramLabel = "24h", description = "How far ahead. Default: 24h.")
  private Duration horizon = Duration.ofDays(1);

  @Option(
      names = "--max-changes",
      paramLabel = "N",
      description =
          "How often the schedule may change. Default and most: 124, which fills an AWS group.")
  private int maxChanges = ForecastOptions.MAX_CHANGES;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "The Auto Scaling group that the AWS actions name. Default: my-group.")
  private String group = "my-group";

  @Option(
      names = "--first-slot-at",
      paramLabel = "TIME",
      description =
          "When the first slot began, if the demand has no dates. AWS and KEDA need them.")
  private @Nullable String firstSlotAt;

  @Mixin private TrialFlags trial = new TrialFlags();
  @Mixin private ServerFlags servers = new ServerFlags();
  @Mixin private TraceFlags trace = new TraceFlags();

  @Override
  protected Result run() {
    if (horizon.compareTo(Duration.ZERO) <= 0 || horizon.compareTo(LONGEST_HORIZON) > 0) {
      throw new InputException("--horizon is out of range. Give more than 0, and up to 360d.");
    } else if (group.isBlank() || group.length() > 255) {
      throw new InputException("--group is no name of a group. Give from 1 to 255 characters.");
    }
    CapacityProblem read = CapacityTables.readProblem(scenario(scenario), trace.options());
    CapacityProblem problem = read.withTimeline(dated(read.timeline()));
    ForecastOptions options = options(problem);
    Meter meter = budget().start();
    Forecast forecast = IptvCapacity.forecast(problem, options);
    Result result =
        new ForecastView(problem, options, forecast)
            .result(
                meter.outcome("forecast", Status.FEASIBLE, forecast.serverHours(), Double.NaN),
                group)
            .option("horizon", horizon)
            .option("max_changes", maxChanges)
            .option("first_slot_at", firstSlotAt);
    StoredFlags.store(trial, result);
    StoredFlags.store(servers, result);
    return StoredFlags.store(trace, result);
  }

  private ForecastOptions options(CapacityProblem problem) {
    Timeline timeline = problem.timeline();
    Duration slot = TrialFlags.slotLength(timeline);
    ServerTerms terms = servers.terms(timeline, inputs()::warn).withMaxChanges(maxChanges);
    if (!servers.namesStep()) {
      long minutes = Math.min(DEFAULT_STEP.toMinutes(), horizon.toMinutes() / FEWEST_STEPS);
      terms = terms.withStep((int) Math.max(1, Duration.ofMinutes(minutes).dividedBy(slot)));
    }
    return new ForecastOptions(
        (int) Math.min(Integer.MAX_VALUE, TrialFlags.covering(horizon, slot)),
        trial.from(timeline, 2 * problem.slots(), inputs()),
        terms,
        trial.late());
  }

  /** Returns the timeline with dates if they are given, and in the user's zone. */
  private Timeline dated(Timeline timeline) {
    Optional<ZonedDateTime> start = timeline.start();
    if (firstSlotAt != null) {
      if (start.isPresent()) {
        throw new InputException("--first-slot-at: the demand has dates of its own. Leave it out.");
      }
      OffsetDateTime given = moment("--first-slot-at", firstSlotAt);
      start = Optional.of(given.toZonedDateTime());
    }
    return new Timeline(
        timeline.firstSlot(),
        Optional.of(TrialFlags.slotLength(timeline)),
        start.map(time -> time.withZoneSameInstant(inputs().zone().orElse(time.getZone()))));
  }
}
