package dev.headroom.change.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.change.Fixtures;
import dev.headroom.change.model.CalendarEvent;
import dev.headroom.change.model.CalendarWindow;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.RuleWindow;
import dev.headroom.change.model.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.dmfs.rfc5545.DateTime;
import org.dmfs.rfc5545.recur.InvalidRecurrenceRuleException;
import org.dmfs.rfc5545.recur.RecurrenceRule;
import org.dmfs.rfc5545.recur.RecurrenceRuleIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the planner's expansion of seeded rules with lib-recur's and with the checker's. */
class RecurrenceTest {
  private static final List<String> FREQUENCIES =
      List.of("SECONDLY", "MINUTELY", "HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY");
  private static final List<String> DAYS = List.of("MO", "TU", "WE", "TH", "FR", "SA", "SU");
  private static final List<String> LOCALES = List.of("en-US", "de-DE", "ar-EG", "th-TH", "tr-TR");

  /**
   * Where lib-recur departs from RFC 5545, as {@link #followsTheStandardWhereLibRecurDoesNot}
   * shows.
   */
  private static final Pattern DISPUTED =
      Pattern.compile(
          "YEARLY(?!.*BYMONTH=).*BYMONTHDAY|BYWEEKNO=([^;]*53|.*BYMONTH=)"
              + "|(SECOND|MINUTE|HOUR)LY.*BYYEARDAY=[^;]*-");

  private final Random random = new Random(1);

  private String some(String key, double chance, Supplier<Object> value) {
    return random.nextDouble() >= chance
        ? ""
        : Stream.generate(value)
            .limit(1 + random.nextInt(2))
            .map(String::valueOf)
            .distinct()
            .collect(Collectors.joining(",", ";" + key + "=", ""));
  }

  private int signed(int most) {
    return (1 + random.nextInt(most)) * (random.nextInt(3) == 0 ? -1 : 1);
  }

  /** Returns a rule without an end, of the parts that RFC 5545 allows for its frequency. */
  String rule(int frequency) {
    int interval =
        switch (frequency) {
          case 0 -> 30_000 + random.nextInt(60_000);
          case 1 -> 400 + random.nextInt(900);
          case 2 -> 3 + random.nextInt(30);
          default -> 1 + random.nextInt(3);
        };
    String weeks = some("BYWEEKNO", frequency == 6 ? 0.25 : 0, () -> signed(53));
    boolean ordinals = frequency >= 5 && weeks.isEmpty() && random.nextBoolean();
    String by =
        weeks
            + some("BYMONTH", 0.3, () -> 1 + random.nextInt(12))
            + some("BYYEARDAY", frequency == 6 || frequency < 3 ? 0.1 : 0, () -> signed(366))
            + some("BYMONTHDAY", frequency == 4 ? 0 : 0.2, () -> signed(31))
            + some(
                "BYDAY", 0.5, () -> (ordinals ? signed(5) + "" : "") + DAYS.get(random.nextInt(7)))
            + some("BYHOUR", 0.2, () -> random.nextInt(24))
            + some("BYMINUTE", 0.15, () -> random.nextInt(60))
            + some("BYSECOND", 0.1, () -> random.nextInt(60));
    return "FREQ="
        + FREQUENCIES.get(frequency)
        + ";INTERVAL="
        + interval
        + by
        + some("BYSETPOS", by.isEmpty() ? 0 : 0.2, () -> signed(3))
        + (random.nextBoolean() ? ";WKST=" + DAYS.get(random.nextInt(7)) : "");
  }

  /** Takes the frequencies in turn, but the costly SECONDLY and MINUTELY seldom. */
  private static int frequency(int trial) {
    return trial % 299 == 0 ? 0 : trial % 41 == 0 ? 1 : 2 + trial % 5;
  }

  LocalDateTime start() {
    return LocalDateTime.of(2024, 1, 1, 0, 0).plusSeconds(random.nextInt(150_000_000));
  }

  static Window event(LocalDateTime start, String rule, ZoneId zone) {
    return new CalendarWindow(
        List.of(
            new CalendarEvent(start, zone, 0, Duration.ofSeconds(1), Optional.of(rule), Set.of())));
  }

  /** Returns some periods of a frequency from a second after the start. */
  static Interval after(LocalDateTime start, int frequency) {
    Instant from = start.toInstant(ZoneOffset.UTC).plusSeconds(1);
    int days = List.of(20, 20, 40, 100, 150, 500, 1_500).get(frequency);
    return new Interval(from, from.plus(Duration.ofDays(days)));
  }

  static List<Instant> starts(Window window, Interval period) {
    return window.openings(period).stream().map(Interval::start).toList();
  }

  /** Returns nothing if lib-recur gives up, as it does on rules that match rarely. */
  static Optional<List<Instant>> byLibRecur(LocalDateTime start, String rule, Interval period)
      throws InvalidRecurrenceRuleException {
    List<Instant> times = new ArrayList<>();
    try {
      RecurrenceRuleIterator each =
          new RecurrenceRule(rule, RecurrenceRule.RfcMode.RFC5545_STRICT)
              .iterator(new DateTime(start.toInstant(ZoneOffset.UTC).toEpochMilli()));
      while (each.hasNext() && each.peekMillis() < period.end().toEpochMilli()) {
        times.add(Instant.ofEpochMilli(each.nextMillis()));
      }
    } catch (IllegalArgumentException | IllegalStateException gaveUp) {
      return Optional.empty();
    }
    times.removeIf(time -> time.isBefore(period.start()));
    return Optional.of(times);
  }

  @Test
  void agreesWithLibRecurInEveryLocale() throws InvalidRecurrenceRuleException {
    Locale before = Locale.getDefault();
    int trials = Fixtures.trials(200, 3_000);
    int compared = 0;
    SoftAssertions softly = new SoftAssertions();
    try {
      for (int trial = 0; trial < trials; trial++) {
        Locale.setDefault(Locale.forLanguageTag(LOCALES.get(random.nextInt(LOCALES.size()))));
        int frequency = frequency(trial);
        String rule = rule(frequency);
        LocalDateTime start = start();
        // In the first year, lib-recur counts positions from the start.
        Interval period =
            after(rule.matches(".*YEARLY.*BYSETPOS.*") ? start.plusDays(372) : start, frequency);
        Window window = event(start, rule, ZoneOffset.UTC);
        List<Instant> ours = starts(window, period);
        // On a rule that picks nothing, lib-recur searches for millennia before it gives up.
        Optional<List<Instant>> theirs =
            ours.isEmpty() || DISPUTED.matcher(rule).find()
                ? Optional.empty()
                : byLibRecur(start, rule, period);
        if (theirs.isPresent()) {
          compared++;
          softly.assertThat(ours).as("%s from %s", rule, start).isEqualTo(theirs.get());
        } else {
          softly
              .assertThat(OpenTimes.of(window, period))
              .as("%s", window)
              .isEqualTo(window.openings(period));
        }
      }
    } finally {
      Locale.setDefault(before);
    }
    softly.assertAll();
    assertThat(compared).isGreaterThan(trials * 3 / 5);
  }

  @ParameterizedTest
  @CsvSource({
    // BYMONTHDAY expands a year, and not only the month of the start.
    "FREQ=YEARLY;BYMONTHDAY=19;COUNT=3, 2027-01-19 2027-02-19",
    // Of these years only 2026 has a week 53, which ends on 3 January 2027.
    "FREQ=YEARLY;BYWEEKNO=53;BYDAY=SU, 2027-01-03",
    // Week 48 of 2028 begins on Monday, 27 November.
    "FREQ=YEARLY;BYWEEKNO=48;BYMONTH=11;BYDAY=WE;COUNT=2, 2028-11-29",
    // Positions count from the year's beginning, even if the series starts later.
    "FREQ=YEARLY;BYMONTH=1;BYMONTHDAY=1;BYHOUR=6;BYSETPOS=1;COUNT=2, 2028-01-01",
    // Day -1 of a year is 31 December.
    "FREQ=HOURLY;INTERVAL=24;BYYEARDAY=-1;COUNT=2, 2027-12-31"
  })
  void followsTheStandardWhereLibRecurDoesNot(String rule, String days) {
    LocalDateTime start = LocalDateTime.of(2027, 1, 1, 12, 0);
    assertThat(starts(event(start, rule, ZoneOffset.UTC), after(start, 6)))
        .map(time -> time.toString().substring(0, 10))
        .containsExactly(days.split(" ", -1));
  }

  @Test
  void theCheckerReadsRulesAsThePlannerDoes() {
    ZoneId zone = ZoneId.of("America/New_York");
    for (int trial = 0; trial < Fixtures.trials(60, 300); trial++) {
      int frequency = frequency(trial);
      String end = List.of("", ";COUNT=9", ";UNTIL=20270601T120000Z").get(random.nextInt(3));
      String rule = rule(frequency) + end;
      LocalDateTime start = start();
      Interval period = after(start.plusDays(random.nextInt(60) - 20), frequency);
      Window window =
          frequency < 3 || rule.matches(".*BY(HOUR|MINUTE|SECOND).*") || random.nextBoolean()
              ? event(start, rule, zone)
              : new RuleWindow(
                  "DTSTART=" + start.toLocalDate() + ";" + rule,
                  random.nextInt(9) - 4,
                  LocalTime.of(2, 30),
                  LocalTime.of(1, 0),
                  zone);
      assertThat(OpenTimes.of(window, period)).as("%s", window).isEqualTo(window.openings(period));
    }
  }
}
