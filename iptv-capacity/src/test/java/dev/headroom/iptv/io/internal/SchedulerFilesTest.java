package dev.headroom.iptv.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.iptv.io.internal.aws.ScheduledActions;
import dev.headroom.iptv.io.internal.keda.CronTriggers;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.Forecast.Minimum;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchedulerFilesTest {
  private static final Pattern TRIGGER =
      Pattern.compile(
          "timezone: (\\S+)\\s+start: \"(.*)\"\\s+end: \"(.*)\"\\s+desiredReplicas: \"(\\d+)\"");

  private static List<Shift> shifts(Instant start, int count, Duration length) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Shift(
                    start.plus(length.multipliedBy(i)),
                    start.plus(length.multipliedBy(i + 1L)),
                    i % 5))
        .toList();
  }

  @Test
  void aRiseComesEarlyAndAFallLate() {
    Instant zero = Instant.parse("2027-01-04T00:00:00Z");
    Forecast forecast =
        new Forecast(
            600,
            List.of(new Forecast.Expected(0, 0, 0, 0)),
            List.of(
                new Minimum(0, 2), new Minimum(100, 9), new Minimum(130, 1), new Minimum(150, 3)),
            0,
            1,
            "",
            List.of());
    assertThat(
            Shift.of(forecast, Timeline.of(zero.atZone(ZoneId.of("UTC")), Duration.ofSeconds(1))))
        .containsExactly(
            new Shift(zero, zero.plusSeconds(60), 2),
            new Shift(zero.plusSeconds(60), zero.plusSeconds(180), 9),
            new Shift(zero.plusSeconds(180), zero.plusSeconds(600), 3));
  }

  @Test
  void aFullGroupTakesThreeCalls() {
    List<List<?>> calls =
        ScheduledActions.calls(
                "web", shifts(Instant.parse("2027-10-31T00:00:00Z"), 125, Duration.ofMinutes(10)))
            .stream()
            .<List<?>>map(call -> (List<?>) call.get("ScheduledUpdateGroupActions"))
            .toList();
    assertThat(calls.stream().map(List::size)).containsExactly(50, 50, 25);
    assertThat((Object) calls.get(0).get(1))
        .isEqualTo(
            Map.of(
                "ScheduledActionName",
                "headroom-20271031T0010Z",
                "StartTime",
                "2027-10-31T00:10:00Z",
                "MinSize",
                1L));
  }

  @ParameterizedTest
  @CsvSource({
    "2027-01-04T23:00+01:00[Europe/Berlin], Europe/Berlin",
    "2027-03-27T23:00+01:00[Europe/Berlin], Etc/UTC",
    "2027-10-30T23:00+02:00[Europe/Berlin], Etc/UTC",
    "2027-12-31T12:00+05:30[Asia/Kolkata], Asia/Kolkata",
    "2028-02-29T11:10+02:00, Etc/UTC"
  })
  void kedaHoldsExactlyTheScheduleAndNothingAfterIt(ZonedDateTime start, String zone) {
    List<Shift> shifts = shifts(start.toInstant(), 30, Duration.ofMinutes(45));
    List<MatchResult> triggers =
        TRIGGER.matcher(CronTriggers.yaml(shifts, start.getZone())).results().toList();
    assertThat(triggers).allMatch(trigger -> trigger.group(1).equals(zone));
    for (Shift shift : shifts) {
      assertThat(replicas(triggers, shift.start().plusSeconds(1))).isEqualTo(shift.servers());
      assertThat(replicas(triggers, shift.end().minusSeconds(1))).isEqualTo(shift.servers());
    }
    assertThat(replicas(triggers, start.minusHours(1).toInstant())).isZero();
    assertThat(replicas(triggers, start.plusDays(2).toInstant())).isZero();
  }

  /** A trigger is active unless its next start comes before its next end. */
  private static long replicas(List<MatchResult> triggers, Instant now) {
    return triggers.stream()
        .filter(
            each ->
                !next(each.group(2), each.group(1), now)
                    .isBefore(next(each.group(3), each.group(1), now)))
        .mapToLong(each -> Long.parseLong(each.group(4)))
        .max()
        .orElse(0);
  }

  private static Instant next(String cron, String zone, Instant now) {
    int[] field = Arrays.stream(cron.split(" ")).limit(4).mapToInt(Integer::parseInt).toArray();
    return IntStream.range(2027, 2037)
        .filter(year -> MonthDay.of(field[3], field[2]).isValidYear(year))
        .mapToObj(year -> LocalDateTime.of(year, field[3], field[2], field[1], field[0]))
        .map(time -> time.atZone(ZoneId.of(zone)).toInstant())
        .filter(now::isBefore)
        .findFirst()
        .orElseThrow();
  }
}
