package dev.headroom.change.internal.cli;

import dev.headroom.change.model.Interval;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that shape the rules, which result.json stores for {@code check} and {@code slots}.
 */
final class Rules {
  @Option(
      names = "--from",
      paramLabel = "T",
      description = "The start of the horizon, such as 2027-01-04T00:00Z.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "T",
      description = "The end of the horizon, at most ten years later.")
  private @Nullable String to;

  @Option(
      names = "--windows-as-given",
      description =
          "Need only a change's own window, not those of the applications that it takes down.")
  private boolean windowsAsGiven;

  /** Returns the options given, completed from a stored plan. */
  ScheduleOptions read(
      BiFunction<String, String, OffsetDateTime> moment, Optional<StoredResult> stored) {
    Optional<Instant> start = time("from", from, moment, stored);
    Optional<Instant> end = time("to", to, moment, stored);
    if (start.isPresent() != end.isPresent()) {
      throw new InputException(
          (start.isPresent() ? "--to" : "--from") + " is missing. Give both --from and --to.");
    }
    if (start.isPresent() && !end.orElseThrow().isAfter(start.get())) {
      throw new InputException(
          "--to " + end.get() + " is not after --from " + start.get() + ". Give a later end.");
    }
    boolean asGiven =
        windowsAsGiven
            || stored
                .flatMap(plan -> plan.option("windows_as_given"))
                .filter(flag -> flag.text().equals("true"))
                .isPresent();
    ScheduleOptions options = ScheduleOptions.defaults().withWindowsAsGiven(asGiven);
    return start.map(first -> options.withHorizon(first, end.orElseThrow())).orElse(options);
  }

  /** Returns the horizon, which the verb needs. */
  static Interval horizon(ScheduleOptions options) {
    return options
        .horizon()
        .orElseThrow(
            () ->
                new InputException(
                    "The horizon is missing. Give it like --from 2027-01-04T00:00Z --to 2027-01-18T00:00Z."));
  }

  static Result store(ScheduleOptions options, Result result) {
    return result
        .option("from", options.horizon().map(Interval::start))
        .option("to", options.horizon().map(Interval::end))
        .option("windows_as_given", options.windowsAsGiven());
  }

  private static Optional<Instant> time(
      String name,
      @Nullable String given,
      BiFunction<String, String, OffsetDateTime> moment,
      Optional<StoredResult> stored) {
    return Optional.ofNullable(given)
        .or(() -> stored.flatMap(plan -> plan.option(name)).map(Node::text))
        .map(text -> moment.apply("--" + name, text).toInstant());
  }
}
