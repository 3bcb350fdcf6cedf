package dev.headroom.frontend.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.frontend.input.Inputs;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "90min",
        "90 m",
        "1h30m",
        "1h30",
        "1 h 30 min",
        "1:30",
        "01:30:00",
        "1.5h",
        "1,5 hours",
        "PT1H30M",
        "5400 s",
        "1 hour and 30 minutes"
      })
  void readsNinetyMinutes(String text) {
    assertThat(Durations.parse(text)).isEqualTo(Duration.ofMinutes(90));
  }

  @ParameterizedTest
  @CsvSource({
    "2,has no unit",
    "-1h,negative",
    "1:75,not a duration",
    "2 fortnights,not a duration",
    "999999999d,limit",
    "1h x,not a duration"
  })
  void refusesDurations(String text, String cause) {
    assertThatThrownBy(() -> Durations.parse(text)).hasMessageContaining(cause);
  }

  @Test
  void readsBackRandomDurations() {
    Random random = new Random(2);
    for (int i = 0; i < 1000; i++) {
      Duration time = Duration.ofSeconds(random.nextInt(1_000_000));
      for (String pattern :
          List.of("%dh%dm%ds", "%d:%02d:%02d", "%d hrs, %d mins %d secs", "PT%dH%dM%dS")) {
        assertThat(
                Durations.parse(
                    pattern.formatted(time.toHours(), time.toMinutesPart(), time.toSecondsPart())))
            .isEqualTo(time);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "22:00,1320",
    "10 pm,1320",
    "10:30PM,1350",
    "12:15 a.m.,15",
    "0600,360",
    "6:00:00,360",
    "24:00,1440",
    "22h30,1350",
    "22.30,1350",
    "noon,720"
  })
  void readsTimesOfDay(String text, int minutes) {
    assertThat(ClockTimes.timeOfDay(text)).isEqualTo(Duration.ofMinutes(minutes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"24:01", "13 pm", "7:60", "0.25", "late"})
  void refusesTimesOfDay(String text) {
    assertThatThrownBy(() -> ClockTimes.timeOfDay(text)).isInstanceOf(BadValue.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uuuu-MM-dd'T'HH:mm:ssXXX",
        "uuuu-MM-dd HH:mm:ss.SSSZ",
        "uuuu/M/d H:mm:ss xxx",
        "dd.MM.uuuu HH:mm:ssX",
        "dd/MM/uu h:mm:ss a XXX",
        "EEE, d MMM uuuu HH:mm:ss Z",
        "MMMM d, uuuu HH:mm:ss O",
        "uuuuMMdd'T'HHmmssX",
        "dd-MMM-uuuu HH:mm:ssX"
      })
  void readsBackRandomMoments(String pattern) {
    Random random = new Random(3);
    for (int i = 0; i < 300; i++) {
      OffsetDateTime moment =
          Instant.ofEpochSecond(100_000 + random.nextInt(2_000_000_000))
              .atOffset(ZoneOffset.ofHours(random.nextInt(-11, 13)));
      String text = DateTimeFormatter.ofPattern(pattern, Locale.US).format(moment);
      assertThat(Timestamp.parse(text, Optional.of(Inputs.DateOrder.DMY)).moment())
          .as(text)
          .isEqualTo(moment);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "03/04/2027 10:00Z,--date-order",
    "2027-03-04 10:00,--zone",
    "2027-02-30T10:00Z,not a day",
    "2027-03-28 02:30 Europe/Berlin,does not exist",
    "2027-10-31 02:30 Europe/Berlin,twice",
    "2027-03-04 10:00 CST,no time zone"
  })
  void namesWhatIsUnclearAboutAMoment(String text, String cause) {
    assertThatThrownBy(() -> Timestamp.parse(text, Optional.empty()).moment())
        .hasMessageContaining(cause);
  }

  @Test
  void readsEveryRangeOfDays() {
    for (DayOfWeek first : DayOfWeek.values()) {
      for (int more = 0; more < 7; more++) {
        List<DayOfWeek> expected = IntStream.rangeClosed(0, more).mapToObj(first::plus).toList();
        for (TextStyle style : List.of(TextStyle.SHORT, TextStyle.FULL)) {
          List<String> names =
              expected.stream().map(day -> day.getDisplayName(style, Locale.US)).toList();
          for (String text :
              List.of(
                  names.get(0) + "-" + names.get(more),
                  names.get(0) + " to " + names.get(more),
                  String.join("|", names),
                  String.join(", ", names))) {
            assertThat(Choices.days(text)).as(text).containsExactlyInAnyOrderElementsOf(expected);
          }
        }
      }
    }
    assertThat(Choices.days("Every day")).hasSize(7);
    assertThat(Choices.days("weekends")).containsExactly(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
  }

  @Test
  void noiseIsReadOrRefusedButNeverCrashesAParser() {
    List<Function<String, ?>> parsers =
        List.of(
            Durations::parse,
            ClockTimes::timeOfDay,
            ClockTimes::zone,
            Choices::days,
            Choices::flag,
            text -> Numbers.parse(text, Numbers.PLAIN),
            text -> Timestamp.parse(text, Optional.empty()).moment());
    List<String> pieces =
        List.of(
            "2027",
            "-",
            "03",
            ":",
            "/",
            ".",
            ",",
            " ",
            "T",
            "Z",
            "h",
            "m",
            "e",
            "9",
            "99999999999",
            "Mon",
            "+",
            "P",
            "[",
            "]",
            "24",
            "pm",
            "Jan");
    Random random = new Random(4);
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      String text =
          random
              .ints(random.nextInt(9), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      for (Function<String, ?> parser : parsers) {
        try {
          assertThat(parser.apply(text)).isNotNull();
        } catch (BadValue e) {
          refused++;
          assertThat(e.getMessage()).endsWith(e.getMessage().contains("Did you mean") ? "?" : ".");
        }
      }
    }
    assertThat(refused).isBetween(10_000, 20_999);
  }
}
