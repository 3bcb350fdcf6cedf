package dev.headroom.iptv.internal.solver.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Each series has a known mean, under noise whose standard deviation is 2. */
class DemandForecastTest {
  private static final int HOUR = 12;
  private static final int DAY = 24 * HOUR;

  private static DemandForecast taught(int periods, IntToDoubleFunction mean) {
    Random random = new Random(1);
    DemandForecast forecast = DemandForecast.upTo(Duration.ofMinutes(5), DAY);
    for (int period = 0; period < periods; period++) {
      forecast.observe(mean.applyAsDouble(period) + 2 * random.nextGaussian());
    }
    return forecast;
  }

  private static void assertForesees(int periods, int aheads, IntToDoubleFunction mean) {
    DemandForecast forecast = taught(periods, mean);
    for (int ahead = 1; ahead <= aheads; ahead++) {
      assertThat(forecast.expected(ahead))
          .as("%d ahead", ahead)
          .isCloseTo(mean.applyAsDouble(periods - 1 + ahead), within(6.0));
    }
  }

  private static double wave(int period) {
    return 100 + 60 * Math.sin(2 * Math.PI * period / DAY);
  }

  @Test
  void aPatternByMinuteOfTheHourIsFoundWithinADay() {
    IntToDoubleFunction mean = period -> period % HOUR == 7 ? 200 : 50;
    assertForesees(DAY, HOUR, mean);
    assertThat(taught(DAY, mean).leader(1)).isEqualTo("hourly pattern");
  }

  @Test
  void aTrendIsFollowed() {
    assertForesees(100, 3, period -> 50 + 4 * period);
  }

  @Test
  void aDailyProfileReachesADayAhead() {
    assertForesees(6 * DAY, DAY, DemandForecastTest::wave);
    assertThat(taught(6 * DAY, DemandForecastTest::wave).leader(DAY / 3))
        .isEqualTo("daily profile");
  }

  @Test
  void plainNoiseIsNotChased() {
    // The mean absolute value of the noise is 2 times the root of 2 / pi, or 1.6.
    assertThat(taught(3 * DAY, period -> 50).error(1)).isBetween(1.45, 1.75);
  }

  @Test
  void theProfileIsFollowedThroughAGap() {
    DemandForecast forecast =
        taught(6 * DAY + 6 * HOUR, period -> period < 6 * DAY ? wave(period) : Double.NaN);
    assertThat(forecast.expected(1)).isCloseTo(160, within(6.0));
  }
}
