package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.common.solve.Require;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.fortuna.ical4j.model.Recur;

/**
 * An RFC 5545 recurrence rule in one zone.
 *
 * <p>ical4j picks the local times. It is given no zone, so it never consults its zone registry;
 * UNTIL, which may be in UTC, and COUNT are applied here.
 */
final class Recurrence {
  private static final Pattern FIRST_DAY =
      Pattern.compile("DTSTART(?:;[^:]*:|[:=])(\\d{4}-?\\d\\d-?\\d\\d)(?:T[\\d:]+Z?)?");
  private static final Pattern UNTIL = Pattern.compile("(\\d{8})(?:T(\\d{6})(Z)?)?");
  private static final Splitter PARTS = Splitter.onPattern("[;\\s]+").omitEmptyStrings();
  private static final Set<String> FREQUENCIES = Set.of("DAILY", "WEEKLY", "MONTHLY", "YEARLY");
  private static final List<String> TIME_PARTS = List.of("BYHOUR", "BYMINUTE", "BYSECOND");
  private static final List<String> DAY_PARTS = List.of("BYDAY", "BYMONTHDAY", "BYYEARDAY");
  private static final Set<String> OTHER_PARTS =
      Set.of("FREQ", "INTERVAL", "COUNT", "UNTIL", "WKST", "BYMONTH", "BYWEEKNO", "BYSETPOS");
  private static final int LONGEST_TEXT = 2_000;
  private static final int MOST_TIMES_A_DAY = 24;
  private static final int LARGEST_COUNT = 10_000;
  private static final int LARGEST_INTERVAL = 1_000;

  /** ical4j gives up after 1,000 steps without a match, so it is asked for fewer days at once. */
  private static final int DAYS_AT_ONCE = 900;

  private final String text;
  private final ZoneId zone;
  private final Map<String, String> parts = new LinkedHashMap<>();
  private final Optional<LocalDate> firstDay;
  private final Instant until;
  private final int count;
  private final Recur<LocalDateTime> endless;

  private Recurrence(String text, ZoneId zone) {
    this.text = text;
    this.zone = requireNonNull(zone, "zone");
    Matcher start = FIRST_DAY.matcher(text.toUpperCase(Locale.ROOT));
    firstDay = start.find() ? Optional.of(date(start.group(1))) : Optional.empty();
    firstDay.ifPresent(day -> Limits.date(day.atStartOfDay(zone).toInstant(), "DTSTART"));
    readParts(start.replaceFirst(";").replace("RRULE:", ";").replaceAll(", +", ","));
    count = parts.containsKey("COUNT") ? number("COUNT", LARGEST_COUNT) : Integer.MAX_VALUE;
    until = parts.containsKey("UNTIL") ? until(parts.get("UNTIL")) : Instant.MAX;
    endless =
        new Recur<>(
            parts.entrySet().stream()
                .filter(part -> !part.getKey().equals("COUNT") && !part.getKey().equals("UNTIL"))
                .map(part -> part.getKey() + "=" + part.getValue())
                .collect(Collectors.joining(";")));
  }

  static Recurrence parse(String text, ZoneId zone) {
    Require.that(
        text.length() <= LONGEST_TEXT,
        "A recurrence rule is longer than the limit of %d characters. Split it.",
        LONGEST_TEXT);
    try {
      return new Recurrence(text, zone);
    } catch (InvalidProblemException refusal) {
      throw refusal;
    } catch (IllegalArgumentException | DateTimeException | IndexOutOfBoundsException cause) {
      throw new InvalidProblemException(
          String.format(
              "The rule '%s' cannot be read (%s). Write it like FREQ=MONTHLY;BYDAY=2TU.",
              text, cause.getMessage()));
    }
  }

  Optional<LocalDate> firstDay() {
    return firstDay;
  }

  /** Refuses a rule that does not, by its own text, pick a set of days. */
  void requireWholeDays() {
    require(
        TIME_PARTS.stream().noneMatch(parts::containsKey),
        "picks times of day. Let it pick days, and give the hours as start and end");
    boolean namesDays =
        "DAILY".equals(parts.get("FREQ")) || DAY_PARTS.stream().anyMatch(parts::containsKey);
    require(
        firstDay.isPresent()
            || (namesDays && endless.getInterval() <= 1 && !parts.containsKey("COUNT")),
        "depends on its first day. Add that, as in DTSTART=20270105;" + text);
  }

  /** Returns the times on the days from first to last, for a series that begins at the seed. */
  List<LocalDateTime> between(LocalDateTime seed, LocalDate first, LocalDate last) {
    List<LocalDateTime> times = new ArrayList<>();
    boolean counted = parts.containsKey("COUNT");
    LocalDate day = counted || seed.toLocalDate().isAfter(first) ? seed.toLocalDate() : first;
    int seen = 0;
    for (; !day.isAfter(last); day = day.plusDays(DAYS_AT_ONCE)) {
      LocalDate lastAsked = Collections.min(List.of(last, day.plusDays(DAYS_AT_ONCE - 1)));
      for (LocalDateTime time :
          endless.getDates(seed, day.atStartOfDay(), lastAsked.atTime(LocalTime.MAX))) {
        if (++seen > count || time.atZone(zone).toInstant().isAfter(until)) {
          return times;
        }
        if (!time.toLocalDate().isBefore(first)) {
          times.add(time);
        }
      }
    }
    return times;
  }

  private void readParts(String rule) {
    for (String part : PARTS.split(rule)) {
      int equals = part.indexOf('=');
      String key = part.substring(0, Math.max(0, equals));
      require(
          OTHER_PARTS.contains(key) || DAY_PARTS.contains(key) || TIME_PARTS.contains(key),
          "has the unknown part " + part + ". Write it like FREQ=MONTHLY;BYDAY=2TU");
      require(equals < part.length() - 1, "has no value for " + key + ". Give one");
      require(
          parts.put(key, part.substring(equals + 1)) == null, "has " + key + " twice. Keep one");
    }
    require(
        FREQUENCIES.contains(parts.getOrDefault("FREQ", "")),
        "needs FREQ=DAILY, WEEKLY, MONTHLY or YEARLY; more frequent rules are past the limit");
    if (parts.containsKey("INTERVAL")) {
      parts.put("INTERVAL", Integer.toString(number("INTERVAL", LARGEST_INTERVAL)));
    }
    long timesADay = 1;
    for (String key : TIME_PARTS) {
      timesADay *= Splitter.on(',').splitToList(parts.getOrDefault(key, "")).size();
    }
    require(
        timesADay <= MOST_TIMES_A_DAY,
        "repeats more often than the limit of " + MOST_TIMES_A_DAY + " times a day. Thin it out");
  }

  private int number(String key, int largest) {
    Integer value = Ints.tryParse(parts.getOrDefault(key, ""));
    require(
        value != null && value >= 1 && value <= largest,
        "needs a value of " + key + " from 1 to the limit of " + largest);
    return requireNonNull(value);
  }

  private Instant until(String value) {
    Matcher form = UNTIL.matcher(value.replace("-", "").replace(":", ""));
    require(form.matches(), "needs an UNTIL like 20271231 or 20271231T230000Z");
    LocalTime time =
        form.group(2) == null
            ? LocalTime.MAX
            : LocalTime.parse(form.group(2), DateTimeFormatter.ofPattern("HHmmss", Locale.ROOT));
    return date(form.group(1))
        .atTime(time)
        .atZone(form.group(3) == null ? zone : ZoneOffset.UTC)
        .toInstant();
  }

  private static LocalDate date(String digits) {
    return LocalDate.parse(digits.replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE);
  }

  private void require(boolean condition, String complaint) {
    Require.that(condition, "The rule '%s' %s.", text, complaint);
  }
}
