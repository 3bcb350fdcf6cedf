package dev.headroom.iptv.internal.sim.schedule;

import dev.headroom.iptv.internal.solver.forecast.DemandForecast;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Walks through the periods of a history, and forecasts later ones from those that it has passed.
 */
final class Outlook {
  private final Periods periods;
  private final DemandForecast requests;
  private final DemandForecast needs;
  private final Duration period;

  /** The needs that were learnt, by their period's number on the wall clock. */
  private final List<Double> seen = new ArrayList<>();

  private int known;

  /** The next period that the forecasts await, numbered by the wall clock. */
  private int onClock;

  Outlook(Periods periods, Duration period, int longestAhead) {
    this.periods = periods;
    this.period = period;
    int[] distances = distances(longestAhead);
    requests = new DemandForecast(period, distances);
    needs = new DemandForecast(period, distances);
  }

  /**
   * Returns the distances at which forecasters are weighed: about half a day times powers of three.
   * None is a whole day or, for short periods, a whole hour. There the latest level would pass for
   * a pattern, and win weight that it does not deserve at the distances around.
   */
  private int[] distances(int longestAhead) {
    int hour = periodsIn(1);
    return IntStream.rangeClosed(-6, 6)
        .map(power -> (int) Math.max(1, periodsIn(12) * Math.pow(3, power)))
        .map(ahead -> hour > 1 && ahead % hour == 0 ? ahead + hour / 2 : ahead)
        .filter(ahead -> ahead <= longestAhead)
        .toArray();
  }

  /** Learns the periods before this one. An hour that the clock repeats is learnt once. */
  void learnUntil(int end) {
    for (; known < end; known++) {
      for (int place = periods.onClock(known); onClock <= place; onClock++) {
        requests.observe(onClock < place ? Double.NaN : periods.requests(known));
        seen.add(onClock < place ? Double.NaN : periods.need(known));
        needs.observe(seen.get(onClock));
      }
    }
  }

  /** Returns about how many periods so many hours have, and at least one. */
  int periodsIn(int hours) {
    return (int) Math.max(1, Math.round(hours * 3.6e12 / period.toNanos()));
  }

  /**
   * Returns the measured needs at the same point as a period, in the latest cycles that are known.
   */
  DoubleStream earlier(int of, int cycle, int cycles) {
    int last = onClock - 1;
    int latest = last - Math.floorMod(last - periods.onClock(of), cycle);
    return IntStream.iterate(latest, place -> place >= 0, place -> place - cycle)
        .limit(cycles)
        .mapToDouble(seen::get)
        .filter(need -> !Double.isNaN(need));
  }

  /** Returns the expected requests of so many periods. */
  double[] requests(int first, int count) {
    return expected(requests, first, count);
  }

  /** Returns the servers that so many periods are expected to need. */
  double[] needs(int first, int count) {
    return expected(needs, first, count);
  }

  private double[] expected(DemandForecast forecast, int first, int count) {
    double[] expected = new double[count];
    for (int index = 0; index < count; index++) {
      expected[index] =
          forecast.expected(Math.max(1, periods.onClock(first + index) - onClock + 1));
    }
    return expected;
  }
}
