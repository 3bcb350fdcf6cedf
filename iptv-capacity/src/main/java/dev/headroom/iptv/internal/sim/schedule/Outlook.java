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
    requests = DemandForecast.upTo(period, longestAhead);
    needs = DemandForecast.upTo(period, longestAhead);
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
