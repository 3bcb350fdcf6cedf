package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.value.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** Reads one series' times from a table, row by row, as ticks of a {@link Clock}. */
public final class TimeColumn {
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?( ?[AaPp][Mm])?");
  private static final Pattern DIGITS_OF_DATE =
      Pattern.compile("(19[7-9]|20\\d)\\d(0[1-9]|1[0-2])[0-3]\\d([0-2]\\d[0-5]\\d([0-5]\\d)?)?");
  private static final DateTimeFormatter DIGITS = DateTimeFormatter.ofPattern("uuuuMMddHHmmss");
  private static final Pattern SERVER_LOG_TIME =
      Pattern.compile("\\[?\\d\\d/[A-Z][a-z]{2}/\\d{4}(:\\d\\d){3}(\\.\\d{3})?( [+-]\\d{4})?]?");
  private static final DateTimeFormatter SERVER_LOG =
      DateTimeFormatter.ofPattern("dd/MMM/uuuu:HH:mm:ss[.SSS][ Z]", Locale.US);

  /** Numbers from here on count from 1970, in the unit that puts them between 1973 and 5138. */
  private static final double FIRST_EPOCH_SECOND = 1e8;

  private static final double LAST_EPOCH_SECOND = 1e11;

  private final TimeSource source;
  private final String column;
  private final boolean numbered;
  private final OptionalLong unit;
  private final String origin;
  private final Clock clock;
  private final Inputs inputs;
  private final RowOrder order;
  private String previousCell = "";
  private long previous;
  private boolean digitsOfDates;
  private boolean timesOfDay;

  /**
   * Creates the reader.
   *
   * @param log whether rows are events, which may share a time and be a little out of order
   */
  public TimeColumn(Table table, TimeSource source, boolean log, Clock clock, Inputs inputs) {
    this.source = source;
    this.column = source.column();
    this.numbered = source.numbered();
    this.unit = source.unit();
    this.origin = table.origin();
    this.clock = clock;
    this.inputs = inputs;
    order = new RowOrder(log);
  }

  /** Returns the row's time, which means nothing unless the row is still sound. */
  public long read(Row row) {
    if (numbered) {
      return on(Clock.Scale.SLOTS, row, row.wholeNumber(column));
    }
    String cell = row.cell(column);
    if (order.hasRepeats() && !cell.isEmpty() && cell.equals(previousCell)) {
      return previous;
    }
    long tick = parse(row, cell);
    if (row.sound()) {
      order.follow(tick);
      previous = tick;
      previousCell = source.date().isEmpty() ? cell : "";
    }
    return tick;
  }

  /**
   * Returns the end time of a session that began at {@code start}. An ambiguous time is read as the
   * first such moment from the start on.
   */
  public long readEnd(Row row, long start) {
    if (order.isEmpty()) {
      digitsOfDates = DIGITS_OF_DATE.matcher(row.cell(column)).matches();
    }
    order.restartAt(start);
    return parse(row, row.cell(column));
  }

  /** Returns whether the rows give times of day, and no dates. */
  public boolean hasTimesOfDay() {
    return timesOfDay;
  }

  private long parse(Row row, String cell) {
    boolean hasColon = cell.indexOf(':') >= 0;
    if (hasColon && TIME_OF_DAY.matcher(cell).matches()) {
      return fromTimeOfDay(row, Clock.ticks(row.timeOfDay(column)));
    } else if (order.isEmpty()) {
      digitsOfDates = unit.isEmpty() && DIGITS_OF_DATE.matcher(cell).matches();
    }
    if (digitsOfDates) {
      return fromDigits(row, cell);
    } else if (hasColon && SERVER_LOG_TIME.matcher(cell).matches()) {
      TemporalAccessor time = SERVER_LOG.parse(cell.replaceAll("[\\[\\]]", ""));
      Optional<ZoneId> zone = Optional.ofNullable(time.query(TemporalQueries.zone()));
      return fromTimestamp(row, new Timestamp(LocalDateTime.from(time), zone).orIn(inputs.zone()));
    }
    return !hasColon && row.isNumber(column)
        ? fromNumber(row)
        : fromTimestamp(row, row.timestamp(column));
  }

  private long fromTimeOfDay(Row row, long time) {
    if (source.date().isPresent()) {
      Timestamp day = row.timestamp(source.date().get());
      LocalDateTime local = day.local().toLocalDate().atStartOfDay().plus(time, ChronoUnit.MICROS);
      return fromTimestamp(row, new Timestamp(local, day.zone()));
    }
    timesOfDay = true;
    return on(Clock.Scale.ELAPSED, row, order.onItsDay(time));
  }

  /** Reads a date written as digits alone, such as 20270104 or 202701042200. */
  private long fromDigits(Row row, String cell) {
    try {
      LocalDateTime local = LocalDateTime.parse((cell + "000000").substring(0, 14), DIGITS);
      return fromTimestamp(row, new Timestamp(local, inputs.zone()));
    } catch (DateTimeException | IndexOutOfBoundsException e) {
      row.reject(column, "is no date like that of the first row. Write it like 2027-01-04T22:00Z.");
      return 0;
    }
  }

  /** Reads a number as a time since 1970 if it is large enough, and otherwise as time elapsed. */
  private long fromNumber(Row row) {
    double number = row.nonNegative(column);
    boolean stated = row.hasTimeUnit(column);
    if (number >= FIRST_EPOCH_SECOND && !(stated && isShortInItsUnit(row, number))) {
      double seconds = number;
      while (seconds >= LAST_EPOCH_SECOND) {
        seconds /= 1000;
      }
      return on(Clock.Scale.ZONED, row, Math.round(seconds * Clock.SECOND));
    } else if (stated) {
      return on(Clock.Scale.ELAPSED, row, Clock.ticks(row.duration(column)));
    }
    long ticks = Math.round(number * unit.orElse(Clock.SECOND));
    if (unit.isPresent() && source.date().isPresent()) {
      return fromTimeOfDay(row, ticks);
    } else if (unit.isPresent()) {
      clock.countIn(unit.getAsLong());
    } else if (order.isEmpty() && row.sound()) {
      inputs.warn(
          String.format(
              "%s: the times are read as seconds. A header such as '%s (ms)' or --unit sets"
                  + " another unit.",
              origin, column));
    }
    return on(Clock.Scale.ELAPSED, row, ticks);
  }

  /**
   * Returns whether a number with a stated unit is small enough to be time elapsed. A larger one
   * counts from 1970.
   */
  private boolean isShortInItsUnit(Row row, double number) {
    return number < Long.MAX_VALUE / 100.0
        && row.duration(column).compareTo(Duration.ofSeconds((long) FIRST_EPOCH_SECOND)) < 0;
  }

  private long fromTimestamp(Row row, Timestamp stamp) {
    if (!row.sound()) {
      return 0;
    } else if (stamp.zone().isEmpty()) {
      long tick = ticks(stamp.local(), ZoneOffset.UTC);
      if (order.looksLikeClockChange(stamp.local(), tick)) {
        row.reject(
            column,
            "goes back in time, as when summer time ends. Give --zone, such as --zone"
                + " Europe/Berlin, or --zone UTC if the clocks did not change.");
        order.follow(tick);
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
      tick = order.oneOf(tick, ticks(stamp.local(), offsets.get(1)));
    }
    return on(Clock.Scale.ZONED, row, tick);
  }

  /** Tells the clock which scale a sound row used, and returns the tick unchanged. */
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
