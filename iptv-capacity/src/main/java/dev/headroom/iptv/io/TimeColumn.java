package dev.headroom.iptv.io;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.value.Timestamp;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads one series' times from a column, row by row, as ticks of a {@link Clock}. A local time that
 * occurs twice, as summer time ends, is taken to be the one nearer to the row before.
 */
final class TimeColumn {
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?( ?[AaPp][Mm])?");
  private static final long HOUR = 3600 * Clock.SECOND;
  private static final long DAY = 24 * HOUR;
  private static final long NONE = Long.MIN_VALUE;

  /** Numbers from here on count from 1970, in the unit that puts them between 1973 and 5138. */
  private static final double FIRST_EPOCH_SECOND = 1e8;

  private static final double LAST_EPOCH_SECOND = 1e11;

  private final String column;
  private final boolean numbered;
  private final boolean mayRepeat;
  private final String origin;
  private final Clock clock;
  private final Inputs inputs;
  private long previous = NONE;
  private String previousCell = "";
  private boolean descending;

  /**
   * Creates the reader.
   *
   * @param numbered whether the column holds slot numbers
   * @param mayRepeat whether rows may have the same time, as in a log
   */
  TimeColumn(
      Table table, String column, boolean numbered, boolean mayRepeat, Clock clock, Inputs inputs) {
    this.column = column;
    this.numbered = numbered;
    this.mayRepeat = mayRepeat;
    this.origin = table.origin();
    this.clock = clock;
    this.inputs = inputs;
  }

  /** Returns the row's time, which means nothing unless the row is still sound. */
  long read(Row row) {
    String cell = row.cell(column);
    if (mayRepeat && previous != NONE && cell.equals(previousCell)) {
      return previous;
    }
    long tick = parse(row, cell);
    if (row.sound()) {
      descending = (previous == NONE || tick == previous) ? descending : tick < previous;
      previous = tick;
      previousCell = cell;
    }
    return tick;
  }

  private long parse(Row row, String cell) {
    if (numbered) {
      return on(Clock.Scale.SLOTS, row, row.wholeNumber(column));
    }
    boolean hasColon = cell.indexOf(':') >= 0;
    if (hasColon && TIME_OF_DAY.matcher(cell).matches()) {
      long time = Clock.ticks(row.timeOfDay(column));
      long days = previous == NONE ? 0 : Math.floorDiv(previous - time + DAY / 2, DAY);
      return on(Clock.Scale.ELAPSED, row, time + Math.max(0, days) * DAY);
    }
    return !hasColon && row.isNumber(column) ? fromNumber(row) : fromTimestamp(row);
  }

  private long fromNumber(Row row) {
    double seconds = row.nonNegative(column);
    if (seconds >= FIRST_EPOCH_SECOND) {
      while (seconds >= LAST_EPOCH_SECOND) {
        seconds /= 1000;
      }
      return on(Clock.Scale.ZONED, row, Math.round(seconds * Clock.SECOND));
    }
    long ticks =
        row.hasTimeUnit(column)
            ? Clock.ticks(row.duration(column))
            : Math.round(seconds * Clock.SECOND);
    return on(Clock.Scale.ELAPSED, row, ticks);
  }

  private long fromTimestamp(Row row) {
    Timestamp stamp = row.timestamp(column);
    if (!row.sound()) {
      return 0;
    } else if (stamp.zone().isEmpty()) {
      long tick = ticks(stamp.local(), ZoneOffset.UTC);
      if (looksLikeClockChange(stamp.local(), tick)) {
        row.reject(
            column,
            "goes back by an hour, as when summer time ends. Give --zone, such as --zone"
                + " Europe/Berlin, or --zone UTC if the clocks did not change.");
        previous = tick;
      }
      return on(Clock.Scale.LOCAL, row, tick);
    }
    ZoneId zone = stamp.zone().get();
    clock.prefer(zone);
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(stamp.local());
    if (offsets.isEmpty()) {
      row.reject(column, "does not exist in " + zone + ", as the clocks change. Check the zone.");
      return 0;
    }
    long tick = ticks(stamp.local(), offsets.get(0));
    if (offsets.size() > 1) {
      inputs.warn(
          String.format(
              "%s: an hour of %s occurs twice in %s. Its rows are told apart by their order.",
              origin, stamp.local().toLocalDate(), zone));
      tick = nearer(tick, ticks(stamp.local(), offsets.get(1)));
    }
    return on(Clock.Scale.ZONED, row, tick);
  }

  /** Clocks go back in the small hours of a Sunday, nearly everywhere. */
  private boolean looksLikeClockChange(LocalDateTime local, long tick) {
    return previous != NONE
        && !descending
        && previous - tick > HOUR * 3 / 4
        && previous - tick <= HOUR
        && local.getDayOfWeek() == DayOfWeek.SUNDAY
        && local.getHour() <= 3;
  }

  private long nearer(long earlier, long later) {
    if (previous == NONE) {
      return earlier;
    } else if (!mayRepeat && (earlier == previous || later == previous)) {
      return earlier == previous ? later : earlier;
    }
    int order = Long.compare(Math.abs(earlier - previous), Math.abs(later - previous));
    return order < 0 || (order == 0 && descending) ? earlier : later;
  }

  private long on(Clock.Scale scale, Row row, long tick) {
    if (row.sound()) {
      clock.use(scale, origin);
    }
    return tick;
  }

  private static long ticks(LocalDateTime local, ZoneOffset offset) {
    return local.toEpochSecond(offset) * Clock.SECOND + local.get(ChronoField.MICRO_OF_SECOND);
  }
}
