package dev.headroom.iptv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.ForecastOptions;
import dev.headroom.iptv.model.Gap;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class ForecastTest {
  private static final int DAY = 48;
  private static final Timeline JANUARY = halfHours("2027-01-04T00:00Z");

  private static Timeline halfHours(String start) {
    return Timeline.of(ZonedDateTime.parse(start), Duration.ofMinutes(30));
  }

  private static CapacityProblem problem(int slots, IntToLongFunction demand) {
    return CapacityProblem.of(List.of(RequestClass.of("web", 0, Counts.generate(slots, demand))))
        .withTimeline(JANUARY);
  }

  private static long usual(int slot) {
    return slot % DAY >= 18 && slot % DAY < 34 ? 1000 : 200;
  }

  private static CapacityProblem noisy(int days) {
    Random random = new Random(1);
    return problem(
        days * DAY, slot -> Math.round(usual(slot) * (1 + 0.05 * random.nextGaussian())));
  }

  @Test
  void aWorkingDayIsForetoldAndItsServersAreStartedEarly() {
    Forecast forecast =
        IptvCapacity.forecast(
            problem(10 * DAY, ForecastTest::usual),
            ForecastOptions.of(DAY).withLate(0).withTerms(ServerTerms.defaults().withStartLag(1)));
    assertThat(forecast.demand())
        .hasSize(DAY)
        .allSatisfy(
            each ->
                assertThat(each.requests()).isCloseTo((double) usual(each.slot()), within(5.0)));
    for (int slot = forecast.from(); slot < forecast.until(); slot++) {
      long need = Math.max(usual(slot), usual(slot + 1));
      assertThat(minimum(forecast, slot)).isBetween(need, need * 11 / 10);
    }
    assertThat(forecast.trials()).hasSize(9).allMatch(trial -> trial.late() == 0);
  }

  @Test
  void aTrialIsTheForecastThatWouldHaveBeenMadeThenAndIsCountedRightly() {
    CapacityProblem problem = noisy(8);
    ForecastOptions options = ForecastOptions.of(DAY).withLate(0.05);
    for (Forecast.Trial trial : IptvCapacity.forecast(problem, options).trials()) {
      Counts demand = problem.classes().get(0).arrivals();
      Forecast then = IptvCapacity.forecast(problem(trial.slot(), demand::get), options);
      assertThat(IptvCapacity.forecast(problem, options.withFrom(trial.slot()))).isEqualTo(then);
      long queue = 0;
      long late = 0;
      for (int slot = then.from(); slot < then.until(); slot++) {
        queue = Math.max(0, queue + demand.get(slot) - minimum(then, slot));
        late += Math.min(queue, demand.get(slot));
      }
      assertThat(trial.late()).isEqualTo(late);
      assertThat(trial.serverHours()).isEqualTo(then.serverHours());
    }
  }

  @Test
  void onNoisyDaysTheBandAndTheScheduleHoldAboutAsOftenAsIsMeant() {
    List<Forecast.Trial> trials =
        IptvCapacity.forecast(noisy(40), ForecastOptions.of(DAY)).trials();
    assertThat(trials.stream().mapToDouble(Forecast.Trial::inBand).average().orElseThrow())
        .isBetween(0.85, 0.96);
    assertThat(trials.stream().filter(trial -> trial.lateShare() <= 0.01).count())
        .isGreaterThanOrEqualTo(trials.size() * 3L / 4);
    assertThat(trials).allMatch(trial -> trial.serverHours() < 0.7 * trial.fixedHours());
  }

  @Test
  void theDailyPatternFollowsTheWallClockThroughSummerTime() {
    for (String start : List.of("2027-03-18T00:00+01:00", "2027-10-21T00:00+02:00")) {
      Timeline timeline = halfHours(start + "[Europe/Berlin]");
      IntToLongFunction atNine =
          slot -> timeline.time(slot).orElseThrow().getHour() == 9 ? 900 : 100;
      for (int days : List.of(10, 12)) {
        Forecast forecast =
            IptvCapacity.forecast(
                problem(days * DAY, atNine).withTimeline(timeline), ForecastOptions.of(DAY));
        assertThat(forecast.demand())
            .allSatisfy(
                each ->
                    assertThat(each.requests())
                        .isCloseTo((double) atNine.applyAsLong(each.slot()), within(20.0)));
      }
    }
  }

  @Test
  void aGapIsNotAnAbsenceOfDemand() {
    CapacityProblem problem = problem(6 * DAY, slot -> slot >= 5 * DAY + 10 ? 0 : usual(slot));
    RequestClass web =
        problem.classes().get(0).withGaps(List.of(new Gap(5 * DAY + 10, 6 * DAY - 1)));
    Forecast forecast =
        IptvCapacity.forecast(problem.withClasses(List.of(web)), ForecastOptions.of(DAY));
    assertThat(forecast.demand().get(20).requests()).isCloseTo(1000, within(20.0));
    assertThat(forecast.trials()).hasSize(4);
  }

  @Test
  void aScheduleKeepsItsLimitOnChangesAndMayBeginLater() {
    Forecast forecast =
        IptvCapacity.forecast(
            noisy(8),
            ForecastOptions.of(DAY)
                .withFrom(9 * DAY)
                .withTerms(ServerTerms.defaults().withMaxChanges(2)));
    assertThat(forecast.schedule().stream().map(each -> each.slot() - 9 * DAY))
        .containsExactly(0, 18, 34);
  }

  @Test
  void aLaunchAfterIdleDaysIsNeitherStarvedNorPaidForTwice() {
    for (int days : List.of(5, 8)) {
      Forecast forecast =
          IptvCapacity.forecast(
              problem(days * DAY, slot -> slot < 4 * DAY ? 0 : usual(slot)),
              ForecastOptions.of(DAY));
      assertThat(minimum(forecast, forecast.from() + 20)).isBetween(950L, 1400L);
    }
  }

  @Test
  void tooShortATraceIsRefused() {
    assertThatThrownBy(() -> IptvCapacity.forecast(problem(10, slot -> 1), ForecastOptions.of(DAY)))
        .hasMessageContaining("has only 5.00 h");
  }

  private static long minimum(Forecast forecast, int slot) {
    return forecast.schedule().stream()
        .filter(each -> each.slot() <= slot)
        .max(Comparator.comparingInt(Forecast.Minimum::slot))
        .orElseThrow()
        .servers();
  }
}
