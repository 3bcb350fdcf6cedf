package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.Stored;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Cells;
import dev.headroom.frontend.value.Durations;
import dev.headroom.frontend.value.Timestamp;
import dev.headroom.iptv.io.internal.LateShare;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the verbs that act without knowing the future. */
final class TrialFlags {
  private static final String DEFAULT_LATE = "1%";

  @Option(
      names = "--from",
      paramLabel = "SLOT",
      description =
          "Where the past ends: a slot, a date and time, or a duration after the first slot."
              + " Default: half-way for a backtest, the trace's end for a forecast.")
  @Stored("from")
  private @Nullable String from;

  @Option(
      names = "--late",
      paramLabel = "SHARE",
      description = "The share of requests that may be late, as in 0.2%% or 0.002. Default: 1%%.")
  @Stored("late")
  private @Nullable String late;

  boolean namesFrom() {
    return from != null;
  }

  boolean namesLate() {
    return late != null;
  }

  double late() {
    try {
      return LateShare.parse(late == null ? DEFAULT_LATE : late);
    } catch (BadValue e) {
      throw new InputException("--late: " + e.about(String.valueOf(late)));
    }
  }

  /** Returns the options of a backtest, and from then on spells them out for result.json. */
  BacktestOptions backtest(CapacityProblem problem, ServerFlags servers, Inputs inputs) {
    Timeline timeline = problem.timeline();
    int first = from(timeline, problem.slots() - 1, inputs).orElse(problem.slots() / 2);
    from = Long.toString(timeline.number(first));
    late = late == null ? DEFAULT_LATE : late;
    BacktestOptions options =
        BacktestOptions.from(first)
            .withTerms(servers.terms(timeline, inputs::warn))
            .withLate(late());
    return servers.namesRunning() ? options.withRunning(options.terms().running()) : options;
  }

  /** Returns the first slot that begins at or after {@code --from}, counted from 0. */
  OptionalInt from(Timeline timeline, int latest, Inputs inputs) {
    if (from == null) {
      return OptionalInt.empty();
    }
    long slot;
    try {
      slot = slot(from, timeline, inputs);
    } catch (BadValue e) {
      throw new InputException("--from: " + e.about(from));
    }
    if (slot < 0 || slot > latest) {
      throw new InputException(
          String.format(
              "--from %s is out of range. Give one from %s to %s.",
              from, describe(timeline, 0), describe(timeline, latest)));
    }
    return OptionalInt.of((int) slot);
  }

  private static long slot(String text, Timeline timeline, Inputs inputs) {
    if (text.matches("-?\\d{1,18}")) {
      return Long.parseLong(text) - timeline.firstSlot();
    }
    Duration slotLength = slotLength(timeline);
    Duration offset =
        text.matches("([\\d.]+ ?\\p{Alpha}+ ?)+")
            ? Durations.parse(text)
            : Duration.between(
                start(timeline),
                Timestamp.parse(text, inputs.dateOrder()).orIn(zone(timeline, inputs)).moment());
    return offset.isNegative() ? -1 : covering(offset, slotLength);
  }

  /** A time without a zone is read as the trace's own were. */
  private static Optional<ZoneId> zone(Timeline timeline, Inputs inputs) {
    return inputs.zone().or(() -> timeline.start().map(ZonedDateTime::getZone));
  }

  private static ZonedDateTime start(Timeline timeline) {
    return timeline
        .start()
        .orElseThrow(
            () ->
                new BadValue("is no slot or duration, and the demand has no dates. Give a slot."));
  }

  /** Returns how many slots it takes to cover a duration. */
  static long covering(Duration time, Duration slotLength) {
    long slots = time.dividedBy(slotLength);
    return slotLength.multipliedBy(slots).equals(time) ? slots : slots + 1;
  }

  static Duration slotLength(Timeline timeline) {
    return timeline
        .slotLength()
        .orElseThrow(
            () -> new InputException("The slots have no length. Give it, as in --slot 1s."));
  }

  /** Returns "slot 7", with its time if it has one. */
  static String describe(Timeline timeline, int slot) {
    return "slot "
        + timeline.number(slot)
        + timeline.time(slot).map(time -> " (" + Cells.text(time) + ")").orElse("");
  }
}
