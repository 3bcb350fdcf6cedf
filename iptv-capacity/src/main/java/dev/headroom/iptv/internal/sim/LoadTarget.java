package dev.headroom.iptv.internal.sim;

import dev.headroom.iptv.model.Delivery;

/**
 * The load up to which buffers are filled, forecast from the past alone.
 *
 * <p>The highest load so far is paid for, so the target is never below it. Each minute it is also
 * raised to the least constant load that would carry the coming hours while keeping a reserve in
 * the buffers for the next burst. The forecast is a parabola through the latest viewing, plus the
 * channel changes between bursts, plus the bursts' average.
 */
final class LoadTarget {
  private static final int MINUTE = 60;

  static int TREND_MINUTES = 90;
  static int FORECAST_MINUTES = 150;

  /** A burst is what lies above the median of this many minutes. */
  private static final int QUIET_MINUTES = 15;

  static int BURST_MINUTES = 60;

  /** The least reserve, as a share of a full buffer. */
  static double LEAST_RESERVE = 0.15;

  /** The reserve, in units of the most that one burst has drawn from the buffers. */
  static double RESERVE_BURSTS = 1.5;

  /** A reserve that has been drawn on is made up within this time. */
  static int REFILL_MINUTES = 15;

  /** However steep the forecast, buffers are not filled faster than in this time. */
  static int FILL_MINUTES = 60;

  private final int bufferSeconds;
  private final ViewingForecast viewing = new ViewingForecast(TREND_MINUTES, FORECAST_MINUTES);
  private final RecentValues quiet = new RecentValues(TREND_MINUTES);
  private final RecentValues changing = new RecentValues(QUIET_MINUTES);
  private final RecentValues bursting = new RecentValues(BURST_MINUTES);
  private long highestLoad;
  private long forecast;
  private int secondOfMinute;
  private long changesThisMinute;
  private double quietChanges = Double.POSITIVE_INFINITY;
  private double burstDraw;
  private double largestDraw;

  LoadTarget(Delivery delivery) {
    bufferSeconds = delivery.bufferSeconds();
  }

  long streams() {
    return Math.max(highestLoad, forecast);
  }

  void begin(int videoSeconds) {
    viewing.begin(secondOfMinute, videoSeconds);
  }

  /** Learns from the second that has just ended. */
  void observe(int viewers, int changes, long sent, long buffered) {
    highestLoad = Math.max(highestLoad, sent + changes);
    boolean inBurst = changes > quietChanges + 0.1 * viewers;
    burstDraw = inBurst ? burstDraw + Math.min(viewers, changes - quietChanges) : 0;
    largestDraw = Math.max(largestDraw, burstDraw);
    changesThisMinute += changes;
    if (++secondOfMinute == MINUTE) {
      double mean = (double) changesThisMinute / MINUTE;
      viewing.endMinute();
      changing.add(mean);
      quietChanges = changing.median();
      quiet.add(quietChanges);
      bursting.add(mean - quietChanges);
      forecast = viewers == 0 ? 0 : (long) Math.ceil(forecast(viewers, (double) buffered));
      secondOfMinute = 0;
      changesThisMinute = 0;
    }
  }

  private double forecast(int viewers, double buffered) {
    double level = viewers + quietChanges + Math.max(0, bursting.mean());
    double full = (double) viewers * bufferSeconds;
    double reserve =
        Math.min(full / 2, Math.max(LEAST_RESERVE * full, RESERVE_BURSTS * largestDraw));
    double spare = (buffered - reserve) / MINUTE;
    double[] playing = viewing.comingMinutes();
    RecentValues.Trend trend = quiet.trend();
    double needed = 0;
    double work = 0;
    for (int minutes = 1; minutes <= FORECAST_MINUTES; minutes++) {
      work +=
          playing[minutes - 1]
              + Math.max(0, trend.at(minutes + QUIET_MINUTES / 2.0))
              + Math.max(0, bursting.mean());
      if (minutes >= REFILL_MINUTES) {
        needed = Math.max(needed, (work - spare) / minutes);
      }
    }
    double filling = level + (full - buffered) / MINUTE / FILL_MINUTES;
    return Math.min(needed, filling);
  }
}
