package dev.headroom.change.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.solve.InvalidProblemException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final LocalTime TEN_PM = LocalTime.of(22, 0);
  private static final LocalTime SIX_AM = LocalTime.of(6, 0);

  private static Interval days(String first, int count) {
    Instant start = LocalDate.parse(first).atStartOfDay(ZoneOffset.UTC).toInstant();
    return new Interval(start, start.plus(Duration.ofDays(count)));
  }

  private static List<String> openingDays(Window window, Interval period) {
    return window.openings(period).stream()
        .map(time -> LocalDate.ofInstant(time.start(), window.zone()).toString())
        .toList();
  }

  @Test
  void anOvernightWindowBelongsToTheDayItOpens() {
    Window friday = new WeeklyWindow(Set.of(DayOfWeek.FRIDAY), TEN_PM, SIX_AM, BERLIN);
    assertThat(friday.openings(days("2027-01-09", 3)))
        .containsExactly(
            new Interval(
                Instant.parse("2027-01-08T21:00:00Z"), Instant.parse("2027-01-09T05:00:00Z")));
  }

  @Test
  void summerTimeShrinksAndStretchesANight() {
    Window saturday = new WeeklyWindow(Set.of(DayOfWeek.SATURDAY), TEN_PM, SIX_AM, BERLIN);
    assertThat(saturday.openings(days("2027-03-26", 4)).get(0).length()).hasHours(7);
    assertThat(saturday.openings(days("2027-10-29", 4)).get(0).length()).hasHours(9);
    assertThat(
            WeeklyWindow.daily(LocalTime.of(2, 0), LocalTime.of(3, 0), BERLIN)
                .openings(days("2027-03-27", 3)))
        .hasSize(2);
  }

  @Test
  void secondTuesdayPlusTwoDaysIsNotTheSecondThursday() {
    Window window =
        RuleWindow.of("FREQ=MONTHLY;BYDAY=2TU", TEN_PM, SIX_AM, BERLIN).withOffsetDays(2);
    assertThat(openingDays(window, days("2025-10-01", 61)))
        .containsExactly("2025-10-16", "2025-11-13");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "FREQ=MONTHLY;BYMONTHDAY=-1                              | 2028-01-31 2028-02-29",
        "rrule:freq=monthly;byday=mo,tu,we,th,fr;bysetpos=1      | 2028-01-03 2028-02-01",
        "DTSTART=20270105;FREQ=WEEKLY;INTERVAL=4                 | 2028-01-04 2028-02-01 2028-02-29",
        "DTSTART:20280110T220000Z RRULE:FREQ=DAILY;COUNT=2       | 2028-01-10 2028-01-11",
        "FREQ=WEEKLY;BYDAY=SU;UNTIL=20280116                     | 2028-01-02 2028-01-09 2028-01-16",
        "FREQ=WEEKLY;BYDAY=SU;UNTIL=20280116T205959Z             | 2028-01-02 2028-01-09",
        "DTSTART=20200229;FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29;COUNT=3 | 2028-02-29"
      })
  void picksTheDaysOfARule(String rule, String expected) {
    Window window = RuleWindow.of(rule, TEN_PM, LocalTime.of(23, 0), BERLIN);
    assertThat(String.join(" ", openingDays(window, days("2028-01-01", 60)))).isEqualTo(expected);
  }

  @Test
  void rulesAgreeWithCalendarArithmeticOverYears() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      DayOfWeek day = DayOfWeek.of(1 + random.nextInt(7));
      int week = 1 + random.nextInt(5);
      int offset = random.nextInt(41) - 20;
      LocalDate first = LocalDate.of(2025, 1, 1).plusDays(random.nextInt(999));
      String rule = "FREQ=MONTHLY;BYDAY=" + week + day.name().substring(0, 2);
      Window window = new RuleWindow(rule, offset, SIX_AM, TEN_PM, ZoneOffset.UTC);
      assertThat(openingDays(window, days(first.toString(), 2_000)))
          .isEqualTo(
              first
                  .datesUntil(first.plusDays(2_000))
                  .filter(date -> date.minusDays(offset).getDayOfWeek() == day)
                  .filter(date -> (date.minusDays(offset).getDayOfMonth() + 6) / 7 == week)
                  .map(LocalDate::toString)
                  .toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "FREQ=WEEKLY;INTERVAL=2;BYDAY=TU            | DTSTART",
        "FREQ=DAILY;COUNT=3                         | DTSTART",
        "FREQ=MONTHLY                               | DTSTART",
        "FREQ=SECONDLY                              | limit",
        "DTSTART=20270101;FREQ=DAILY;COUNT=99999999 | limit",
        "DTSTART=00010101;FREQ=DAILY                | 1900",
        "FREQ=DAILY;BYHOUR=3                        | times of day",
        "FREQ=MONTHLY;BYDAYS=2TU                    | unknown part",
        "FREQ=MONTHLY;BYDAY=2XX                     | cannot be read",
        "FREQ=MONTHLY;BYMONTHDAY=32                 | cannot be read",
        "second Tuesday                             | unknown part"
      })
  void refusesARuleWithItsCause(String rule, String cause) {
    assertThatThrownBy(() -> RuleWindow.of(rule, TEN_PM, SIX_AM, BERLIN))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAHorizonPastTheLimit() {
    Interval century = days("2027-01-01", 36_500);
    assertThatThrownBy(() -> ScheduleOptions.defaults().withHorizon(century.start(), century.end()))
        .hasMessageContaining("limit of ten years");
  }
}
