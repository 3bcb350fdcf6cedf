package dev.headroom.iptv.internal.sim;

import dev.headroom.iptv.model.Delivery;

/**
 * The load up to which buffers are filled, forecast from the past alone.
 *
 * <p>The highest load so far is paid for, so the target is never below it. Each minute it is also
 * raised to the least constant load that would carry the coming hours while keeping a reserve in
 * the buffers for the next burst. The forecast has three parts: the viewing, the channel changes
 * between bursts, and the bursts' average. It needs no timetable, as the reserve is always there.
 */
final class LoadTarget {
  private static final int MINUTE = 60;
  private static final int FORECAST_MINUTES = 180;

  /** A burst is what lies above the median of this many minutes. */
  private static final int QUIET_MINUTES = 15;

  private static final int QUIET_TREND_MINUTES = 90;
  private static final int BURST_AVERAGE_MINUTES = 60;

  /** Channel changes count as a burst once they displace this share of the viewers. */
  private static final double BURST_SHARE = 0.1;

  // The reserve covers the largest burst so far with a margin, within these shares of the buffers.
  private static final double RESERVE_MARGIN = 1.1;
  private static final double LEAST_RESERVE = 0.08;
  private static final double MOST_RESERVE = 0.5;

  /** A reserve that has been drawn on is made up within this time. */
  private static final int REFILL_MINUTES = 25;

  /** However steep the forecast, buffers are not filled faster than in this time. */
  private static final int FILL_MINUTES = 35;

  private final int bufferSeconds;
  private final ViewingForecast viewing = new ViewingForecast(FORECAST_MINUTES);
  private final RecentValues changing = new RecentValues(QUIET_MINUTES);
  private final RecentValues quiet = new RecentValues(QUIET_TREND_MINUTES);
  private final RecentValues bursting = new RecentValues(BURST_AVERAGE_MINUTES);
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

  /** Learns of a video that begins in this second. */
  void begin(int videoSeconds) {
    viewing.begin(secondOfMinute, videoSeconds);
  }

  /** Learns from the second that has just ended. */
  void observe(int viewers, int changes, long sent, long buffered) {
    highestLoad = Math.max(highestLoad, sent + changes);
    double displaced = Math.min(viewers, changes - quietChanges);
    burstDraw = displaced > BURST_SHARE * viewers ? burstDraw + displaced : 0;
    largestDraw = Math.max(largestDraw, burstDraw);
    changesThisMinute += changes;
    if (++secondOfMinute == MINUTE) {
      double mean = (double) changesThisMinute / MINUTE;
      viewing.endMinute();
      changing.add(mean);
      quietChanges = changing.median();
      quiet.add(quietChanges);
      bursting.add(mean - quietChanges);
      forecast = viewers == 0 ? 0 : (long) Math.ceil(leastSteadyLoad(viewers, (double) buffered));
      secondOfMinute = 0;
      changesThisMinute = 0;
    }
  }

  private double leastSteadyLoad(int viewers, double buffered) {
    double full = (double) viewers * bufferSeconds;
    double reserve =
        Math.min(MOST_RESERVE * full, Math.max(LEAST_RESERVE * full, RESERVE_MARGIN * largestDraw));
    double bursts = Math.max(0, bursting.mean());
    double[] playing = viewing.comingMinutes();
    RecentValues.Trend changes = quiet.trend(1);
    double medianLag = QUIET_MINUTES / 2.0;
    double work = (reserve - buffered) / MINUTE;
    double needed = 0;
    for (int minutes = 1; minutes <= FORECAST_MINUTES; minutes++) {
      work += playing[minutes - 1] + Math.max(0, changes.at(minutes + medianLag)) + bursts;
      if (minutes >= REFILL_MINUTES) {
        needed = Math.max(needed, work / minutes);
      }
    }
    double filling = viewers + quietChanges + bursts + (full - buffered) / MINUTE / FILL_MINUTES;
    return Math.min(needed, filling);
  }
}
