package dev.headroom.change.io.internal;

import dev.headroom.change.io.internal.WindowCells.Length;
import dev.headroom.change.model.CalendarEvent;
import dev.headroom.change.model.CalendarWindow;
import dev.headroom.change.model.Window;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Inputs.DateOrder;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.ClockTimes;
import dev.headroom.frontend.value.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads times that begin at a date, in the column {@code from}, and may repeat from there. */
final class DatedWindows {
  private final Inputs inputs;
  private final WindowCells cells;

  DatedWindows(Inputs inputs, WindowCells cells) {
    this.inputs = inputs;
    this.cells = cells;
  }

  /** Reads a row that has from and to. Whatever else does not fit gives only a warning. */
  Optional<Window> plain(Row row) {
    cells.ignore(row, "from and to", "days", "start", "end", "calendar", "cron", "length");
    Optional<ZoneId> zone = Optional.empty();
    try {
      zone = row.has("zone") ? Optional.of(ClockTimes.zone(row.cell("zone"))) : zone;
    } catch (BadValue notZone) {
      cells.warnOfLoss(row, "'zone' is not read. " + notZone.about(row.cell("zone")));
    }
    if (row.has("rrule")) {
      try {
        return dates(row, zone, Optional.of(row.cell("rrule")), WindowCells.offset(row));
      } catch (InvalidProblemException refusal) {
        cells.warnOfLoss(
            row, "'rrule' is not read, so this holds only once. " + refusal.getMessage());
      }
    } else {
      cells.ignore(row, "from and to without an rrule", "offset_days", "except");
    }
    return dates(row, zone, Optional.empty(), 0);
  }

  /** Reads a row in which every cell must fit. */
  Optional<Window> strict(Row row) {
    return dates(
        row,
        row.optional("zone", Row::zone),
        row.optional("rrule", Row::text),
        WindowCells.offset(row));
  }

  private Optional<Window> dates(
      Row row, Optional<ZoneId> stated, Optional<String> rule, int offset) {
    ZonedDateTime from = moment(row, "from", stated);
    ZonedDateTime start = from.withZoneSameInstant(stated.orElse(from.getZone()));
    if (!start.equals(start.withEarlierOffsetAtOverlap()) && rule.isEmpty()) {
      start = start.withFixedOffsetZone();
    }
    Length length =
        row.has("to") || !row.has("length")
            ? lengthUntil(row, start, stated)
            : WindowCells.length(row);
    Set<Instant> exceptions = new HashSet<>();
    for (String text : rule.isPresent() ? row.list("except") : List.<String>of()) {
      exceptions.add(exception(row, text, start));
    }
    if (rule.isPresent() && WindowCells.FIRST_DAY.matcher(rule.get()).find()) {
      throw new InvalidProblemException("The rule starts at 'from'. Leave out its DTSTART.");
    }
    if (!row.sound()) {
      return Optional.empty();
    }
    return Optional.of(
        new CalendarWindow(
            List.of(
                new CalendarEvent(
                    start.toLocalDateTime(),
                    start.getZone(),
                    length.days(),
                    length.time(),
                    rule,
                    exceptions,
                    offset))));
  }

  /** Reads the start of an occurrence that is left out, or just its date. */
  private Instant exception(Row row, String text, ZonedDateTime start) {
    return row.parse(
        "except",
        cell -> {
          Timestamp time =
              Timestamp.parse(
                  text, () -> inputs.dateOrder().orElseThrow(Timestamp::ambiguousOrder));
          return text.contains(":")
              ? time.orIn(Optional.of(start.getZone())).moment().toInstant()
              : time.local().with(start.toLocalTime()).atZone(start.getZone()).toInstant();
        },
        Instant.EPOCH);
  }

  /** Reads a time. The row's zone counts unless the cell has its own. */
  private static ZonedDateTime moment(Row row, String column, Optional<ZoneId> stated) {
    Timestamp read = row.timestamp(column);
    boolean local = stated.isPresent() && !namesZone(row.cell(column));
    Timestamp time = local ? new Timestamp(read.local(), stated) : read;
    return row.parse(column, text -> time.moment().toInstant(), Instant.EPOCH)
        .atZone(time.zone().orElse(ZoneOffset.UTC));
  }

  private static boolean namesZone(String time) {
    try {
      return Timestamp.parse(time, () -> Timestamp.provenOrder(time).orElse(DateOrder.DMY))
          .zone()
          .isPresent();
    } catch (BadValue reportedAlready) {
      return false;
    }
  }

  private Length lengthUntil(Row row, ZonedDateTime start, Optional<ZoneId> stated) {
    ZonedDateTime end = moment(row, "to", stated);
    if (row.sound() && !end.isAfter(start)) {
      row.reject("to", "is not after 'from'. Give a later time.");
    }
    if (row.sound()
        && !row.cell("to").contains(":")
        && end.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      cells.warnOnce(
          row, "a date alone in 'to' means the start of that day. Add a time to include the day.");
    }
    int days = (int) ChronoUnit.DAYS.between(start, end);
    Duration rest =
        Duration.between(start.toLocalDateTime().plusDays(days).atZone(start.getZone()), end);
    return rest.isNegative() ? new Length(0, Duration.between(start, end)) : new Length(days, rest);
  }
}
