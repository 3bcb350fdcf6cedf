package dev.headroom.change.io.internal;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.table.Row;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the cells that several forms of times share, and objects to those of another form. */
final class WindowCells {
  private static final int LARGEST_OFFSET = 365;
  private static final Pattern DAYS_OR_WEEKS =
      Pattern.compile("(?i)(?<![\\d.,])(\\d{1,4}) ?([dw])");

  /** Finds the DTSTART in a rule. */
  static final Pattern FIRST_DAY = Pattern.compile("(?i)DTSTART(?:;[^:]*:|[:=])[\\dTZ:-]+[;\\s]*");

  /** Calendar days, then exact time. */
  record Length(int days, Duration time) {}

  private final Inputs inputs;
  private final Set<String> warned = new HashSet<>();

  WindowCells(Inputs inputs) {
    this.inputs = inputs;
  }

  /** As in RFC 5545, days and weeks are those of the calendar, and the rest is exact. */
  static Length length(Row row) {
    Duration whole = row.duration("length").plusMillis(500).truncatedTo(ChronoUnit.SECONDS);
    if (whole.toSeconds() <= 0) {
      row.reject("length", "is less than a second. Give how long it lasts, such as 4h or 2d.");
    }
    int days = 0;
    for (Matcher part = DAYS_OR_WEEKS.matcher(row.cell("length")); part.find(); ) {
      days += Integer.parseInt(part.group(1)) * (part.group(2).equalsIgnoreCase("w") ? 7 : 1);
    }
    return new Length(days, whole.minusDays(days));
  }

  static int offset(Row row) {
    long given = row.optional("offset_days", Row::wholeNumber).orElse(0L);
    if (Math.abs(given) > LARGEST_OFFSET) {
      row.reject("offset_days", "is more than a year. Give at most " + LARGEST_OFFSET + ".");
      return 0;
    }
    return (int) given;
  }

  static void refuse(Row row, String form, String... columns) {
    for (String column : columns) {
      if (row.has(column)) {
        row.reject(column, "cannot go with " + form + ". Empty it, or give it a row of its own.");
      }
    }
  }

  void ignore(Row row, String form, String... columns) {
    for (String column : columns) {
      if (row.has(column)) {
        warnOfLoss(
            row,
            "'" + column + "' is not read in a row with " + form + ". Give it a row of its own.");
      }
    }
  }

  /** Warns once for each table. */
  void warnOnce(Row row, String warning) {
    if (isFirst(row, warning)) {
      inputs.warn(row.place() + ": " + warning);
    }
  }

  /** Warns, once for each table, of cells that are not read. */
  void warnOfLoss(Row row, String warning) {
    if (isFirst(row, warning)) {
      Ledger.of(inputs).warnOfLoss(row.place() + ": " + warning);
    }
  }

  private boolean isFirst(Row row, String warning) {
    return warned.add(row.place().replaceFirst("\\d+$", "") + warning);
  }
}
