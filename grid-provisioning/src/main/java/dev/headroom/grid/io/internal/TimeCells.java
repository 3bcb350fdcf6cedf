package dev.headroom.grid.io.internal;

import com.google.common.base.CharMatcher;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Dimension;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * Reads and writes times, which are either all seconds or all timestamps. The first one read
 * decides. A timestamp becomes the seconds since 1970, to the microsecond.
 */
public final class TimeCells {
  private static final long MICROS = 1_000_000;
  private static final long NANOS_PER_MICRO = 1000;
  private static final CharMatcher DIGITS =
      CharMatcher.inRange('0', '9').or(CharMatcher.anyOf(".,"));

  private final Measure seconds = Measure.of("time", Dimension.TIME).in("s");
  private boolean decided;
  private Optional<ZoneId> zone = Optional.empty();

  /** Returns a time as a cell that reads back as the same double. */
  public static Object cell(double time, Optional<ZoneId> zone) {
    if (Double.isNaN(time)) {
      return "";
    } else if (zone.isPresent()) {
      long micros = Math.round(time * MICROS);
      return Instant.ofEpochSecond(
              Math.floorDiv(micros, MICROS), Math.floorMod(micros, MICROS) * NANOS_PER_MICRO)
          .atZone(zone.get());
    }
    return BigDecimal.valueOf(time);
  }

  static double seconds(Instant instant) {
    return ((double) instant.getEpochSecond() * MICROS
            + Math.floor((double) instant.getNano() / NANOS_PER_MICRO))
        / MICROS;
  }

  /** Settles the form of the times before any is read: seconds, unless there is a zone. */
  void expect(Optional<ZoneId> known) {
    zone = known;
    decided = true;
  }

  boolean decided() {
    return decided;
  }

  /** Returns the zone of the first timestamp; empty if the times are seconds. */
  Optional<ZoneId> zone() {
    return zone;
  }

  double read(Row row, String column) {
    if (!decided && row.has(column)) {
      if (!isSeconds(row, column)) {
        zone = row.timestamp(column).zone().or(() -> Optional.of(ZoneOffset.UTC));
      }
      decided = row.sound();
      zone = decided ? zone : Optional.empty();
    }
    if (zone.isPresent()) {
      if (row.has(column) && DIGITS.matchesAllOf(row.cell(column)) && row.isNumber(column)) {
        row.reject(
            column,
            "is in seconds, but the first time is a timestamp. Use one form for all times.");
      }
      return seconds(row.instant(column));
    }
    String text = row.text(column);
    if (!DIGITS.matchesAllOf(text) && !isSeconds(row, column)) {
      row.reject(
          column, "is no number of seconds. Give all times in seconds, or all as timestamps.");
    }
    return text.startsWith("-")
        ? -row.amount(column, text.substring(1), seconds)
        : row.amount(column, text, seconds);
  }

  private boolean isSeconds(Row row, String column) {
    if (row.isNumber(column)) {
      return true;
    }
    try {
      return seconds.parse(row.cell(column)) >= 0;
    } catch (BadValue noDuration) {
      return false;
    }
  }
}
