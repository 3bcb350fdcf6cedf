package dev.headroom.frontend.value;

import com.google.common.base.CharMatcher;
import dev.headroom.frontend.input.Inputs.DateOrder;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date and time as it was written.
 *
 * @param local what the clock showed; midnight if only a date was given
 * @param zone the offset or zone, if one is known
 */
public record Timestamp(LocalDateTime local, Optional<ZoneId> zone) {
  private static final int LONGEST = 100;
  private static final String WEEKDAY = "(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +";
  private static final Pattern LEADING_WEEKDAY = Pattern.compile(WEEKDAY);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?!\\d)");
  private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?!\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)(?!\\d)");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile(
          "(\\d\\d?)(?:st|nd|rd|th|\\.)?[- /]([A-Za-z]{3,9})\\.?,?[- /](\\d{4}|\\d\\d)(?![\\d:])");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([A-Za-z]{3,9})\\.? (\\d\\d?)(?:st|nd|rd|th)?,? (\\d{4})(?!\\d)");
  private static final Pattern TIME_AND_ZONE =
      Pattern.compile(
          "(?:(?:[Tt:_]|,? (?:at )?)(\\d[\\d:.,]*(?: ?[AaPp]\\.?[Mm]\\.?)?))? ?([^\\[]*)(?:\\[(.+)])?");

  /**
   * Reads ISO 8601 and the usual spellings with slashes, dots or the month's name.
   *
   * @param order asked when day and month could be either way round
   */
  public static Timestamp parse(String text, Supplier<DateOrder> order) {
    if (text.length() > LONGEST) {
      throw notDate();
    }
    return IsoTimestamps.parse(text).orElseGet(() -> parseAnySpelling(text, order));
  }

  private static Timestamp parseAnySpelling(String text, Supplier<DateOrder> order) {
    String tidy = CharMatcher.whitespace().trimAndCollapseFrom(text, ' ');
    if (!tidy.isEmpty() && Character.isLetter(tidy.charAt(0))) {
      tidy = LEADING_WEEKDAY.matcher(tidy).replaceFirst("");
    }
    try {
      Matcher date = YEAR_FIRST.matcher(tidy);
      LocalDate day;
      if (date.lookingAt() || date.usePattern(COMPACT).lookingAt()) {
        day = LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
      } else if (date.usePattern(YEAR_LAST).lookingAt()) {
        boolean dayFirst = orderOf(date, order) == DateOrder.DMY;
        day =
            LocalDate.of(
                year(date, 4), number(date, dayFirst ? 3 : 1), number(date, dayFirst ? 1 : 3));
      } else if (date.usePattern(DAY_THEN_NAME).lookingAt()) {
        day = LocalDate.of(year(date, 3), month(date.group(2)), number(date, 1));
      } else if (date.usePattern(NAME_THEN_DAY).lookingAt()) {
        day = LocalDate.of(year(date, 3), month(date.group(1)), number(date, 2));
      } else {
        throw notDate();
      }
      return at(day, tidy.substring(date.end()));
    } catch (DateTimeException e) {
      throw new BadValue("is not a day of the calendar. Write it like 2027-01-04T22:00Z.");
    }
  }

  /** Reads an option's value, in which day and month must be clear. */
  public static Timestamp parse(String text, Optional<DateOrder> order) {
    return parse(text, () -> order.orElseThrow(Timestamp::ambiguousOrder));
  }

  /** Returns the order of day and month that this text proves, as 13/04/2027 does. */
  public static Optional<DateOrder> provenOrder(String text) {
    Matcher date = YEAR_LAST.matcher(text);
    if (!date.lookingAt() || (number(date, 1) > 12) == (number(date, 3) > 12)) {
      return Optional.empty();
    }
    return Optional.of(number(date, 1) > 12 ? DateOrder.DMY : DateOrder.MDY);
  }

  /** Returns the error for a date such as 03/04/2027. */
  public static BadValue ambiguousOrder() {
    return new BadValue(
        "is ambiguous: the day or the month may come first. Give --date-order dmy or mdy.");
  }

  /** Returns this timestamp, in the given zone if it has none of its own. */
  public Timestamp orIn(Optional<ZoneId> fallback) {
    return zone.isPresent() ? this : new Timestamp(local, fallback);
  }

  /** Returns the moment, or throws {@link BadValue} if there is not exactly one. */
  public OffsetDateTime moment() {
    ZoneId known =
        zone.orElseThrow(
            () ->
                new BadValue(
                    "is a local time with no zone. Add Z or an offset, or give --zone, such as"
                        + " --zone Europe/Berlin."));
    List<ZoneOffset> offsets = known.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      throw new BadValue(
          (offsets.isEmpty() ? "does not exist in " : "happens twice in ")
              + known
              + ", as the clocks change. Write it with its offset.");
    }
    return local.atOffset(offsets.get(0));
  }

  private static Timestamp at(LocalDate day, String rest) {
    Matcher parts = TIME_AND_ZONE.matcher(rest);
    if (!parts.matches()) {
      throw notDate();
    }
    Duration time = parts.group(1) == null ? Duration.ZERO : ClockTimes.timeOfDay(parts.group(1));
    String zone = parts.group(2).isEmpty() ? parts.group(3) : parts.group(2);
    return new Timestamp(
        day.atStartOfDay().plus(time),
        Optional.ofNullable(zone)
            .map(name -> name.equalsIgnoreCase("z") ? ZoneOffset.UTC : ClockTimes.zone(name)));
  }

  private static DateOrder orderOf(Matcher date, Supplier<DateOrder> order) {
    if (date.group(2).equals(".") || number(date, 1) == number(date, 3)) {
      return DateOrder.DMY;
    }
    return provenOrder(date.group()).orElseGet(order);
  }

  private static int number(Matcher date, int group) {
    return Integer.parseInt(date.group(group));
  }

  /** Two digits stand for 1970 to 2069. */
  private static int year(Matcher date, int group) {
    int year = number(date, group);
    return date.group(group).length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private static Month month(String name) {
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(Timestamp::notDate);
  }

  private static BadValue notDate() {
    return new BadValue("is not a date and time. Write it like 2027-01-04T22:00Z.");
  }
}
