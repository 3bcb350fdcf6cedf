package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.iptv.internal.solver.forecast.Cycle;
import dev.headroom.iptv.internal.solver.forecast.DemandForecast;
import dev.headroom.iptv.internal.solver.forecast.Memory;
import java.time.Duration;

/**
 * What demand may be when a server that is begun now is ready. For each {@link Basis} it gives a
 * rate and that rate's typical error, both in requests a slot.
 */
final class Outlook {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration DAY = Duration.ofDays(1);

  /**
   * No error counts as less than this share of the mean, so that a margin always buys something.
   */
  private static final double LEAST_ERROR = 0.005;

  private final int ahead;
  private final int ticksInHour;
  private final int ticksInDay;

  /** How many ticks early a recurring surge may come. */
  private final int jitter;

  private final DemandForecast forecast;
  private final Envelope hourly;
  private final Envelope daily;

  /** The forecasts for the next ticks, as a ring. */
  private final double[] promised;

  private final double[] rate = new double[Basis.values().length];
  private final double[] error = new double[rate.length];
  private long ticks;
  private long seen;
  private double mean;
  private double deviation;
  private double usual;
  private double peak;
  private double latestError;
  private double next;

  Outlook(Rhythm rhythm) {
    Duration tick = rhythm.tickLength();
    ahead = rhythm.ahead();
    ticksInHour = rhythm.ticksIn(HOUR);
    ticksInDay = rhythm.ticksIn(DAY);
    jitter = (int) Duration.ofSeconds(30).dividedBy(tick);
    // The two longer distances say whom to trust, and how little, in a gap.
    forecast =
        new DemandForecast(
            tick, ahead, Math.max(ahead, ticksInHour), Math.max(ahead, ticksInDay / 3));
    hourly = new Envelope(Cycle.of(tick, HOUR, Duration.ofMinutes(1)), 72);
    daily = new Envelope(Cycle.of(tick, DAY, Duration.ofMinutes(5)), 8);
    promised = new double[ahead];
  }

  /** Learns a tick's mean arrivals a slot. NaN is a gap. */
  void observe(double demand) {
    forecast.observe(demand);
    double surge = seen == 0 ? Double.NaN : demand - usual;
    hourly.observe(ticks, surge);
    daily.observe(ticks, surge);
    int place = (int) (ticks++ % ahead);
    if (!Double.isNaN(demand)) {
      learn(demand, seen < ahead ? demand : promised[place]);
    }
    promised[place] = forecast.expected(ahead);
    next = forecast.expected(1);
    look(promised[place]);
  }

  private void learn(double demand, double expected) {
    seen++;
    double slowly = 1.0 / Math.min(seen, Math.max(3L * ticksInDay, 100));
    mean += slowly * (demand - mean);
    deviation += slowly * (Math.abs(demand - mean) - deviation);
    latestError += (Math.abs(demand - expected) - latestError) / Math.min(seen, 4L * ahead);
    peak = Math.max(demand, peak + (demand - peak) / (16 * ahead));
    // The usual level moves by bounded steps, so that a burst hardly lifts it.
    double bound = seen <= ahead ? Double.MAX_VALUE : Math.max(deviation, LEAST_ERROR * mean);
    usual +=
        Math.max(-bound, Math.min(bound, demand - usual))
            / Math.min(seen, Math.max(2, ticksInHour / 3));
  }

  private void look(double expected) {
    // Errors grow with demand, like those of a count: with its square root.
    double typical =
        forecast.error(ahead) * (mean > 0 ? Math.sqrt(0.2 + 0.8 * expected / mean) : 1);
    set(Basis.FORECAST, expected, typical);
    set(Basis.VOLATILITY, expected, (typical + latestError) / 2);
    set(Basis.STEADY, mean, deviation / 2);
    set(Basis.RECENT_PEAK, Math.max(peak, expected), typical);
    set(Basis.HOURLY_HIGHEST, Math.max(expected, surge(hourly, 1)), typical / 2);
    set(Basis.HOURLY_REPEATED, Math.max(expected, surge(hourly, 2)), typical / 2);
    set(Basis.HOURLY_FREQUENT, Math.max(expected, surge(hourly, 6)), typical / 2);
    set(Basis.DAILY_HIGHEST, Math.max(expected, surge(daily, 1)), typical);
    set(Basis.DAILY_REPEATED, Math.max(expected, surge(daily, 2)), typical);
  }

  private double surge(Envelope envelope, int rank) {
    long tick = ticks - 1 + ahead;
    return usual + Math.max(envelope.surge(tick, rank), envelope.surge(tick + jitter, rank));
  }

  private void set(Basis basis, double itsRate, double itsError) {
    rate[basis.index()] = itsRate;
    error[basis.index()] = Math.max(itsError, LEAST_ERROR * mean);
  }

  /** Returns the arrivals a slot that a rule provides for. */
  double rate(Rule rule) {
    int basis = rule.basis().index();
    return rate[basis] + rule.margin() * error[basis];
  }

  /** Returns the arrivals a slot that are expected in the tick under way. */
  double next() {
    return next;
  }

  /** Returns the arrivals a slot that are expected once a server begun now is ready. */
  double expected() {
    return rate[Basis.FORECAST.index()];
  }

  void keep(Memory saved) {
    forecast.keep(saved.part("forecast"));
    hourly.keep(saved.part("hourly"));
    daily.keep(saved.part("daily"));
    saved.keep("promised", promised);
    saved.keep("rate", rate);
    saved.keep("error", error);
    ticks = saved.keepCount("ticks", ticks);
    seen = saved.keepCount("seen", seen);
    mean = saved.keep("mean", mean);
    deviation = saved.keep("deviation", deviation);
    usual = saved.keep("usual", usual);
    peak = saved.keep("peak", peak);
    latestError = saved.keep("latest_error", latestError);
    next = saved.keep("next", next);
  }
}
