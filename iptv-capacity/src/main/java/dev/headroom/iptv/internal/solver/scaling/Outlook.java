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
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration DAY = Duration.ofDays(1);

  /**
   * No error counts as less than this share of the mean, so that a margin always buys something.
   */
  private static final double LEAST_ERROR = 0.005;

  /** The hours and days that envelopes remember. More catch rarer bursts, and keep stale ones. */
  private static final int HOURS = 72;

  private static final int DAYS = 8;

  /** How early a recurring surge may come. Servers are paid for that much longer each time. */
  private static final Duration JITTER = Duration.ofSeconds(30);

  /** The lags over which the latest, the recent and the lasting peak fade. */
  private static final int[] PEAK_LAGS = {3, 12, 64};

  private final int ahead;
  private final int ticksInHour;
  private final int ticksInDay;
  private final int jitter;
  private final DemandForecast forecast;

  /** Demand above the usual level, by minute of the hour and by time of day. */
  private final Envelope hourlySurges;

  private final Envelope dailySurges;

  /** Demand above its level of one lag before, which shows only where bursts begin. */
  private final Envelope hourlyJumps;

  /** The forecast for each of the next ticks and the level when it was made, as rings. */
  private final double[] promised;

  private final double[] levelThen;

  private final double[] peaks = new double[PEAK_LAGS.length];
  private final double[] rate = new double[Basis.values().length];
  private final double[] error = new double[rate.length];
  private long ticks;
  private long seen;

  /** The mean of the last days, and the mean distance from it. */
  private double mean;

  private double deviation;

  /** The level of the last part of an hour, with little of its bursts. */
  private double usual;

  /** The level of the last ticks. */
  private double level;

  private double latestError;
  private double next;

  Outlook(Rhythm rhythm) {
    Duration tick = rhythm.tickLength();
    ahead = rhythm.ahead();
    ticksInHour = rhythm.ticksIn(HOUR);
    ticksInDay = rhythm.ticksIn(DAY);
    jitter = (int) JITTER.dividedBy(tick);
    // The two longer distances say whom to trust, and how little, in a gap.
    forecast =
        new DemandForecast(
            tick, ahead, Math.max(ahead, ticksInHour), Math.max(ahead, ticksInDay / 3));
    hourlySurges = new Envelope(Cycle.of(tick, HOUR, MINUTE), HOURS);
    hourlyJumps = new Envelope(Cycle.of(tick, HOUR, MINUTE), HOURS);
    dailySurges = new Envelope(Cycle.of(tick, DAY, MINUTE.multipliedBy(5)), DAYS);
    promised = new double[ahead];
    levelThen = new double[ahead];
  }

  /** Learns a tick's mean arrivals a slot. NaN is a gap. */
  void observe(double demand) {
    forecast.observe(demand);
    int place = (int) (ticks % ahead);
    double settled = seen < ahead ? Double.NaN : demand;
    hourlySurges.observe(ticks, settled - usual);
    dailySurges.observe(ticks, settled - usual);
    hourlyJumps.observe(ticks, settled - Math.max(usual, levelThen[place]));
    ticks++;
    if (!Double.isNaN(demand)) {
      learn(demand, seen < ahead ? demand : promised[place]);
    }
    promised[place] = forecast.expected(ahead);
    levelThen[place] = level;
    next = forecast.expected(1);
    look(promised[place]);
  }

  private void learn(double demand, double expected) {
    seen++;
    mean = toward(mean, demand, Math.max(3 * ticksInDay, 100));
    deviation = toward(deviation, Math.abs(demand - mean), Math.max(3 * ticksInDay, 100));
    latestError = toward(latestError, Math.abs(demand - expected), 4 * ahead);
    level = toward(level, demand, Math.max(1, ahead / 4));
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = Math.max(demand, toward(peaks[i], demand, PEAK_LAGS[i] * ahead));
    }
    // The usual level moves by bounded steps, so that a burst hardly lifts it.
    double bound = seen <= ahead ? Double.MAX_VALUE : Math.max(deviation, LEAST_ERROR * mean);
    double bounded = Math.max(usual - bound, Math.min(usual + bound, demand));
    usual = toward(usual, bounded, Math.max(2, ticksInHour / 3));
  }

  /** Returns a moving mean with one more value. It is a plain mean until its memory is full. */
  private double toward(double average, double value, int memory) {
    return average + (value - average) / (double) Math.min(seen, memory);
  }

  private void look(double expected) {
    double relative = mean > 0 ? forecast.error(ahead) / mean : 0;
    // Errors grow with demand, like those of a count: with its square root, above a floor.
    double typical = relative * Math.sqrt(mean * (0.2 * mean + 0.8 * expected));
    set(Basis.FORECAST, expected, typical);
    set(Basis.VOLATILITY, expected, (typical + latestError) / 2);
    set(Basis.STEADY, mean, deviation / 2);
    set(Basis.LATEST_PEAK, Math.max(expected, peaks[0]), relative * Math.max(expected, peaks[0]));
    set(Basis.RECENT_PEAK, Math.max(expected, peaks[1]), relative * Math.max(expected, peaks[1]));
    set(Basis.LASTING_PEAK, Math.max(expected, peaks[2]), typical);
    // A burst under way may outlast its forecast. And the highest of many values holds about two
    // errors of plain noise, which it is the margin's job to cover.
    double held = Math.max(expected, level);
    double base = usual - 2 * typical;
    set(Basis.HOURLY_SURGES, Math.max(held, base + surge(hourlySurges, 2)), typical / 2);
    set(Basis.HOURLY_HIGHEST_JUMP, Math.max(held, base + surge(hourlyJumps, 1)), typical / 2);
    set(Basis.HOURLY_REPEATED_JUMPS, Math.max(held, base + surge(hourlyJumps, 2)), typical / 2);
    set(Basis.HOURLY_FREQUENT_JUMPS, Math.max(held, base + surge(hourlyJumps, 6)), typical / 2);
    set(Basis.DAILY_HIGHEST_SURGE, Math.max(expected, usual + surge(dailySurges, 1)), typical);
    set(Basis.DAILY_SURGES, Math.max(expected, usual + surge(dailySurges, 2)), typical);
  }

  private double surge(Envelope envelope, int rank) {
    long tick = ticks - 1 + ahead;
    return Math.max(envelope.surge(tick, rank), envelope.surge(tick + jitter, rank));
  }

  private void set(Basis basis, double itsRate, double itsError) {
    rate[basis.index()] = itsRate;
    error[basis.index()] = Math.max(itsError, LEAST_ERROR * mean);
  }

  /** Returns whether no demand was measured yet. */
  boolean isBlank() {
    return seen == 0;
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
    hourlySurges.keep(saved.part("hourly"));
    hourlyJumps.keep(saved.part("jumps"));
    dailySurges.keep(saved.part("daily"));
    saved.keep("promised", promised);
    saved.keep("level_then", levelThen);
    saved.keep("peaks", peaks);
    saved.keep("rate", rate);
    saved.keep("error", error);
    ticks = saved.keepCount("ticks", ticks);
    seen = saved.keepCount("seen", seen);
    mean = saved.keep("mean", mean);
    deviation = saved.keep("deviation", deviation);
    usual = saved.keep("usual", usual);
    level = saved.keep("level", level);
    latestError = saved.keep("latest_error", latestError);
    next = saved.keep("next", next);
  }
}
