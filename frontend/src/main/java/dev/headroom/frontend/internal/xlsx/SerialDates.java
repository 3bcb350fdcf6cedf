package dev.headroom.frontend.internal.xlsx;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A workbook's dates and times, which are spans since its day zero, and their text. */
final class SerialDates {
  private static final long MILLIS_A_DAY = 86_400_000;
  private static final int LAST_DAY = 2_958_465;
  private static final Duration DAY = Duration.ofDays(1);
  private static final Pattern PAST_NANOS = Pattern.compile("(?<=\\.\\d{9})\\d+|Z$");

  private final LocalDateTime dayZero;

  SerialDates(boolean from1904) {
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  /** Returns the span for a number of days, unless no date format could show it. */
  static Optional<Duration> ofDays(double days) {
    return days < 0 || days > LAST_DAY
        ? Optional.empty()
        : Optional.of(Duration.ofMillis(Math.round(days * MILLIS_A_DAY)));
  }

  /** Reads a cell that is stored in ISO 8601. A sheet shows its clock time, and knows no zone. */
  Optional<Duration> ofIso(String stored) {
    String text = PAST_NANOS.matcher(stored).replaceAll("");
    Duration span;
    try {
      if (text.startsWith("P")) {
        span = Duration.parse(text);
      } else if (!text.contains("-")) {
        span = Duration.between(LocalTime.MIDNIGHT, LocalTime.parse(text.replace("T", "")));
      } else {
        span =
            Duration.between(
                dayZero, LocalDateTime.parse(text.contains("T") ? text : text + "T00:00"));
      }
    } catch (DateTimeException otherSpelling) {
      return Optional.empty();
    }
    // Excel puts a time without a date on the last day of 1899, which is day 1 here.
    return ofDays(
        (span.getSeconds() + span.getNano() / 1e9) / DAY.toSeconds()
            - (text.startsWith("1899-12-31") ? 1 : 0));
  }

  static boolean hasTimeOfDay(Duration span) {
    return span.toMillis() % MILLIS_A_DAY != 0;
  }

  /** Returns what a person would type. A time that the format leaves out is kept, unless 0:00. */
  String text(Duration span, CellFormat.Kind kind) {
    if (kind != CellFormat.Kind.TIME && span.compareTo(DAY) > 0) {
      LocalDateTime moment = dayZero.plus(span);
      return kind != CellFormat.Kind.DATE_AND_TIME && !hasTimeOfDay(span)
          ? moment.toLocalDate().toString()
          : moment.toString();
    }
    return String.format(
            Locale.ROOT, "%d:%02d:%02d", span.toHours(), span.toMinutesPart(), span.toSecondsPart())
        + (span.toMillisPart() == 0
            ? ""
            : String.format(Locale.ROOT, ".%03d", span.toMillisPart()));
  }
}
