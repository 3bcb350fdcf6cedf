package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.value.Cells;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The one scale on which all tables of a scenario give their times. A tick is a slot for numbered
 * slots, and otherwise a microsecond.
 */
public final class Clock {
  public static final long SECOND = 1_000_000;
  public static final long DAY = 86_400 * SECOND;

  /** The ways to give a time. They cannot be mixed. */
  public enum Scale {
    SLOTS("slot numbers"),
    ELAPSED("times without a date"),
    LOCAL("local times with no zone, which --zone would settle"),
    ZONED("dates and times");

    private final String description;

    Scale(String description) {
      this.description = description;
    }
  }

  private final Inputs inputs;
  private @Nullable Scale scale;
  private String firstOrigin = "";
  private Optional<ZoneId> zone;
  private OptionalLong unit = OptionalLong.empty();

  public Clock(Inputs inputs) {
    this.inputs = inputs;
    this.zone = inputs.zone();
  }

  /** Notes the scale of a time, and refuses one that differs from those before. */
  public void use(Scale used, String origin) {
    if (scale == null) {
      scale = used;
      firstOrigin = origin;
      if (used == Scale.LOCAL) {
        inputs.warn(origin + ": the times have no zone, and are read as UTC. --zone sets another.");
      }
    } else if (scale != used) {
      throw new InputException(
          String.format(
              "%s has %s, but %s began with %s. Give all times in one way.",
              origin, used.description, firstOrigin, scale.description));
    }
  }

  /** Refuses another clock's scale if it differs. */
  public void use(Clock other) {
    if (other.scale != null) {
      use(other.scale, other.firstOrigin);
    }
  }

  /**
   * Notes that a column counts in a unit of this many ticks, such as minutes. The first such unit
   * becomes the default slot length.
   */
  void countIn(long ticks) {
    if (unit.isEmpty()) {
      unit = OptionalLong.of(ticks);
    }
  }

  OptionalLong unit() {
    return unit;
  }

  /** Shows times in this zone, unless one is known already. */
  void prefer(ZoneId shown) {
    zone = zone.isPresent() ? zone : Optional.of(shown);
  }

  public boolean countsSlots() {
    return scale == Scale.SLOTS;
  }

  boolean lacksZone() {
    return scale == Scale.LOCAL;
  }

  /**
   * Returns what to do about a time that occurs twice. A zone helps only if the times have none.
   */
  String repeatRemedy() {
    return "Keep one row, or merge them with --repeats max, mean or add."
        + (lacksZone()
            ? " If summer time ended then, give --zone, such as --zone Europe/Berlin."
            : "");
  }

  public boolean hasDates() {
    return scale == Scale.LOCAL || scale == Scale.ZONED;
  }

  /**
   * Returns the timeline of the slots. If each slot is one unit of a column that counts seconds,
   * minutes or hours, the slots keep that column's numbers.
   */
  public Timeline timeline(SlotGrid slots, Optional<Duration> givenLength) {
    if (countsSlots()) {
      return new Timeline(slots.origin(), givenLength, Optional.empty());
    }
    return new Timeline(
        unit.orElse(0) == slots.length() ? slots.origin() / slots.length() : 0,
        Optional.of(Duration.of(slots.length(), ChronoUnit.MICROS)),
        moment(slots.origin()));
  }

  /** Returns the tick of a time of day, some days after the day of another tick. */
  public long onDay(long tick, int days, long timeOfDay) {
    Optional<ZonedDateTime> moment = moment(tick);
    if (moment.isEmpty()) {
      return (Math.floorDiv(tick, DAY) + days) * DAY + timeOfDay;
    }
    ZonedDateTime time =
        moment
            .get()
            .toLocalDate()
            .plusDays(days)
            .atStartOfDay()
            .plus(timeOfDay, ChronoUnit.MICROS)
            .atZone(moment.get().getZone());
    return time.toEpochSecond() * SECOND + time.get(ChronoField.MICRO_OF_SECOND);
  }

  /** Returns the moment of a tick, if ticks have dates. */
  public Optional<ZonedDateTime> moment(long tick) {
    return hasDates()
        ? Optional.of(
            Instant.EPOCH.plus(tick, ChronoUnit.MICROS).atZone(zone.orElse(ZoneOffset.UTC)))
        : Optional.empty();
  }

  /** Returns a tick for a message. */
  public String name(long tick) {
    return countsSlots() ? "slot " + tick : moment(tick).map(Cells::text).orElse(length(tick));
  }

  /** Returns a length of time for a message. */
  public static String length(long ticks) {
    return Cells.text((double) ticks / SECOND) + " s";
  }

  public static long ticks(Duration duration) {
    return duration.toSeconds() * SECOND + duration.toNanosPart() / 1000;
  }
}
