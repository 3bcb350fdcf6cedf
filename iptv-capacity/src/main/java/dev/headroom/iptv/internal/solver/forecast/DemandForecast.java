package dev.headroom.iptv.internal.solver.forecast;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Forecasts one series by a mix of simple forecasters, since no one of them suits all demand.
 *
 * <p>A forecaster is a {@link Profile} of the hour, the day or the week, or none, plus one of the
 * {@link Smoothers} of what that profile leaves unexplained. Their {@link Weights} follow their
 * recent errors, separately at each of a few distances ahead. A period takes constant time.
 */
public final class DemandForecast {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration DAY = Duration.ofDays(1);

  /** One forecaster for each smoother, and one that trusts the profile alone. */
  private static final int PER_PROFILE = Smoothers.COUNT + 1;

  private record Pattern(String name, Profile profile, Smoothers rest) {}

  private final Smoothers plain = new Smoothers();
  private final List<Pattern> patterns = new ArrayList<>();
  private final List<Weights> distances;
  private final double[] forecasts;
  private long periods;

  /** The periods since the last that was measured. */
  private long missed;

  /** Makes a forecast that weighs its forecasters at these distances, counted in periods. */
  public DemandForecast(Duration period, int... aheads) {
    Cycle day = Cycle.of(period, DAY, MINUTE);
    add("hourly pattern", Cycle.of(period, HOUR, MINUTE), 0, 48);
    add("daily profile", day, 0, 7);
    // The second daily profile is smoothed over half an hour, and sooner forgets.
    add("daily profile", day, day.bins() / 96, 3);
    add("weekly profile", Cycle.of(period, DAY.multipliedBy(7), MINUTE.multipliedBy(10)), 0, 4);
    forecasts = new double[Smoothers.COUNT + patterns.size() * PER_PROFILE];
    distances =
        Arrays.stream(aheads)
            .sorted()
            .distinct()
            .mapToObj(ahead -> new Weights(ahead, forecasts.length))
            .toList();
  }

  /** Returns a forecast for any distance up to this many periods. */
  public static DemandForecast upTo(Duration period, int longestAhead) {
    return new DemandForecast(
        period,
        IntStream.iterate(Math.max(1, longestAhead), ahead -> ahead > 0, ahead -> ahead / 3)
            .toArray());
  }

  private void add(String name, Cycle cycle, int reach, int memory) {
    if (cycle.bins() > 1) {
      patterns.add(new Pattern(name, new Profile(cycle, reach, memory), new Smoothers()));
    }
  }

  /** Learns the next period's demand. NaN is a gap: time passes, and nothing is learnt. */
  public void observe(double demand) {
    boolean gap = Double.isNaN(demand);
    if (!gap) {
      for (Weights weights : distances) {
        weights.score(periods, demand);
      }
      plain.observe(demand);
    }
    for (Pattern pattern : patterns) {
      double rest = demand - pattern.profile.at(periods);
      if (!Double.isNaN(rest)) {
        pattern.rest.observe(rest);
      }
      pattern.profile.observe(periods, demand);
    }
    missed = gap ? missed + 1 : 0;
    periods++;
    for (Weights weights : distances) {
      long period = periods - 1 + weights.ahead;
      if (weights.tests(period)) {
        weights.expect(period, forecasts(weights.ahead), gap);
      }
    }
  }

  /** Returns the expected demand of a later period, where 1 is the next. It is never negative. */
  public double expected(int ahead) {
    return weights(ahead).mix(forecasts(ahead));
  }

  /** Returns the recent mean absolute error about this far ahead, or 0 before any is known. */
  public double error(int ahead) {
    return weights(ahead).error();
  }

  /** Names the kind of forecaster that has the most weight this far ahead. */
  public String leader(int ahead) {
    int leader = weights(ahead).leader();
    if (leader < Smoothers.COUNT) {
      return Smoothers.hasTrend(leader) ? "trend" : "recent level";
    }
    return patterns.get((leader - Smoothers.COUNT) / PER_PROFILE).name;
  }

  /** Returns the tested weights whose distance is nearest by ratio. A gap adds to the distance. */
  private Weights weights(int ahead) {
    double distance = (double) ahead + missed;
    Weights nearest = distances.get(0);
    for (Weights further : distances) {
      if (further.isTested() && distance * distance > (double) nearest.ahead * further.ahead) {
        nearest = further;
      }
    }
    return nearest;
  }

  /** Returns every forecaster's forecast. One whose profile is not known yet goes without it. */
  private double[] forecasts(int ahead) {
    for (int i = 0; i < Smoothers.COUNT; i++) {
      forecasts[i] = Math.max(0, plain.forecast(i, ahead + missed));
    }
    int next = Smoothers.COUNT;
    for (Pattern pattern : patterns) {
      double usual = pattern.profile.at(periods - 1 + ahead);
      boolean known = !Double.isNaN(usual);
      for (int i = 0; i < Smoothers.COUNT; i++) {
        forecasts[next++] =
            known && !pattern.rest.isEmpty()
                ? Math.max(0, usual + pattern.rest.forecast(i, ahead + missed))
                : forecasts[i];
      }
      forecasts[next++] = known ? usual : forecasts[0];
    }
    return forecasts;
  }

  /** Saves or resumes all that was learnt. */
  public void keep(Memory saved) {
    plain.keep(saved.part("plain"));
    for (int i = 0; i < patterns.size(); i++) {
      patterns.get(i).profile.keep(saved.part("profile" + i));
      patterns.get(i).rest.keep(saved.part("rest" + i));
    }
    for (Weights weights : distances) {
      weights.keep(saved.part("ahead" + weights.ahead));
    }
    periods = saved.keepCount("periods", periods);
    missed = saved.keepCount("missed", missed);
  }
}
