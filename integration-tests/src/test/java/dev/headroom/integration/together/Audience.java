package dev.headroom.integration.together;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.ForecastOptions;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The viewers of a television service. iptv-capacity forecasts tomorrow from the fortnight before,
 * and never sees tomorrow's real requests. One server is one core.
 */
record Audience(Forecast forecast, CapacityProblem tomorrow) {
  static final int HOURS = 24;

  /** Tomorrow's hours count from the afternoon, so that the night follows the peak. */
  static final Instant START = Instant.parse("2027-01-18T16:00:00Z");

  private static final int SLOTS_AN_HOUR = 12;
  private static final int SLOTS_A_DAY = HOURS * SLOTS_AN_HOUR;
  private static final int DAYS_KNOWN = 14;
  private static final ServerTerms TERMS = ServerTerms.defaults().withRate(new ServerRate(100, 1));

  /** Takes the size of the audience, in units that need about 70 servers at the peak. */
  static Audience forecast(int size) {
    Timeline fortnight =
        Timeline.of(
            START.atZone(ZoneOffset.UTC).minusDays(DAYS_KNOWN),
            Duration.ofHours(1).dividedBy(SLOTS_AN_HOUR));
    Forecast forecast =
        IptvCapacity.forecast(
            requests(size, 0, DAYS_KNOWN).withTimeline(fortnight),
            ForecastOptions.of(SLOTS_A_DAY).withTerms(TERMS));
    return new Audience(forecast, requests(size, DAYS_KNOWN, 1));
  }

  /** Live requests cannot wait, and spike on the hour. Recordings can wait ten minutes. */
  private static CapacityProblem requests(int size, int firstDay, int days) {
    Random noise = new Random(firstDay);
    double[] viewers =
        IntStream.range(0, days * SLOTS_A_DAY)
            .mapToDouble(slot -> size * watching(slot) * noise.nextDouble(0.97, 1.03))
            .toArray();
    Counts live =
        Counts.generate(
            viewers.length,
            slot -> Math.round(viewers[slot] * (slot % SLOTS_AN_HOUR == 0 ? 3 : 2)));
    Counts recordings = Counts.generate(viewers.length, slot -> Math.round(2 * viewers[slot]));
    return CapacityProblem.of(
        List.of(RequestClass.of("live", 0, live), RequestClass.of("recordings", 2, recordings)));
  }

  /** Highest at half past eight in the evening, and falling fast after midnight. */
  private static double watching(int slot) {
    double hoursFromPeak = Math.abs(((double) slot / SLOTS_AN_HOUR + 7.5) % HOURS - 12);
    return 200 + 1400 * Math.exp(-hoursFromPeak * hoursFromPeak / 18);
  }

  /** Returns the most servers that the forecast's schedule asks for in an hour of tomorrow. */
  int servers(int hour) {
    int from = forecast.from() + hour * SLOTS_AN_HOUR;
    long most = 0;
    for (Forecast.Minimum entry : forecast.schedule()) {
      if (entry.slot() <= from) {
        most = entry.servers();
      } else if (entry.slot() < from + SLOTS_AN_HOUR) {
        most = Math.max(most, entry.servers());
      }
    }
    return Math.toIntExact(most);
  }

  int peakHour() {
    return IntStream.range(0, HOURS).boxed().max(Comparator.comparing(this::servers)).orElseThrow();
  }

  /** Returns the hours that need at most a third of the peak. */
  List<Integer> quietHours() {
    int peak = servers(peakHour());
    return IntStream.range(0, HOURS).filter(hour -> 3 * servers(hour) <= peak).boxed().toList();
  }

  /** Checks so many cores in each hour against the requests that really come. */
  CheckReport servedBy(double[] cores) {
    Counts servers = Counts.generate(SLOTS_A_DAY, slot -> (long) cores[slot / SLOTS_AN_HOUR]);
    return CapacityChecker.check(
        tomorrow, CapacityOptions.defaults().withTerms(TERMS), CapacityPlan.of(servers));
  }
}
