package dev.headroom.change.internal.cli;

import dev.headroom.change.io.internal.HorizonReader;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.Stored;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.frontend.table.Scenario;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that shape the rules, which result.json stores for {@code check} and {@code slots}.
 */
final class RuleFlags {
  @Option(
      names = "--from",
      paramLabel = "T",
      description = "The start of the horizon, such as 2027-01-04T00:00Z.")
  @Stored("from")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "T",
      description = "The end of the horizon, at most ten years later.")
  @Stored("to")
  private @Nullable String to;

  @Option(
      names = "--windows-as-given",
      description =
          "Need only a change's own window, not those of the applications that it takes down.")
  @Stored("windows_as_given")
  private boolean windowsAsGiven;

  /** Returns the options given, completed from a stored plan, and then from the scenario. */
  ScheduleOptions read(
      BiFunction<String, String, OffsetDateTime> moment,
      Optional<StoredResult> stored,
      Scenario scenario) {
    Optional<Interval> kept = HorizonReader.read(scenario);
    stored.ifPresent(plan -> StoredFlags.restore(this, plan));
    if (from == null && to == null && kept.isPresent()) {
      from = kept.get().start().toString();
      to = kept.get().end().toString();
    }
    return read(moment);
  }

  /** Returns the options given. */
  ScheduleOptions read(BiFunction<String, String, OffsetDateTime> moment) {
    Optional<Instant> start =
        Optional.ofNullable(from).map(text -> moment.apply("--from", text).toInstant());
    Optional<Instant> end =
        Optional.ofNullable(to).map(text -> moment.apply("--to", text).toInstant());
    if (start.isPresent() != end.isPresent()) {
      throw new InputException(
          (start.isPresent() ? "--to" : "--from") + " is missing. Give both --from and --to.");
    }
    if (start.isPresent() && !end.orElseThrow().isAfter(start.get())) {
      throw new InputException(
          "--to " + end.get() + " is not after --from " + start.get() + ". Give a later end.");
    }
    // The horizon is stored in UTC, so that reading it back needs no time zone.
    from = start.map(Instant::toString).orElse(null);
    to = end.map(Instant::toString).orElse(null);
    ScheduleOptions options = ScheduleOptions.defaults().withWindowsAsGiven(windowsAsGiven);
    return start.map(first -> options.withHorizon(first, end.orElseThrow())).orElse(options);
  }

  /** Returns the horizon, which the verb needs. */
  static Interval horizon(ScheduleOptions options) {
    return options
        .horizon()
        .orElseThrow(
            () ->
                new InputException(
                    "The horizon is missing. Give it like --from 2027-01-04T00:00Z --to 2027-01-18T00:00Z,"
                        + " or in a table horizon with the columns from and to."));
  }
}
