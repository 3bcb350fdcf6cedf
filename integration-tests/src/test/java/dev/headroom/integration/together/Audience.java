package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A day of a television service, sized by iptv-capacity in slots of a minute. */
record Audience(CapacityPlan plan) {
  static final int HOURS = 24;
  static final Instant MIDNIGHT = Instant.parse("2027-01-04T00:00:00Z");

  /** Live requests cannot wait, and spike on the hour. Recordings can wait ten minutes. */
  static Audience sized() {
    Counts live =
        Counts.generate(HOURS * 60, minute -> watching(minute) * (minute % 60 == 0 ? 3 : 2));
    Counts recordings = Counts.generate(HOURS * 60, minute -> 2 * watching(minute));
    CapacityProblem problem =
        CapacityProblem.of(
            List.of(
                RequestClass.of("live", 0, live), RequestClass.of("recordings", 10, recordings)));
    CapacityOptions options = CapacityOptions.defaults().withRequestsPerServer(100);

    CapacityPlan plan = IptvCapacity.solve(problem, options);

    assertThat(CapacityChecker.check(problem, options, plan).violations()).isEmpty();
    return new Audience(plan);
  }

  /** Highest at half past eight in the evening, and falling fast after midnight. */
  private static long watching(int minute) {
    double hoursFromPeak = Math.abs((minute / 60.0 + 15.5) % HOURS - 12);
    return Math.round(200 + 1400 * Math.exp(-hoursFromPeak * hoursFromPeak / 18));
  }

  int servers(int hour) {
    return (int) plan.servers().stream().skip(60L * hour).limit(60).max().orElseThrow();
  }

  int peakHour() {
    return IntStream.range(0, HOURS).boxed().max(Comparator.comparing(this::servers)).orElseThrow();
  }

  /** Returns the hours that need at most a third of the peak. */
  List<Integer> quietHours() {
    return IntStream.range(0, HOURS)
        .filter(hour -> 3L * servers(hour) <= plan.peak())
        .boxed()
        .toList();
  }
}
