package dev.headroom.iptv.internal.sim;

import dev.headroom.iptv.model.Delivery;

/**
 * The load up to which buffers are filled, forecast from the past alone.
 *
 * <p>Capacity for the highest load so far is needed anyway, so the target is never below it. Each
 * minute it is also raised to the least constant load that would carry the coming hours while
 * keeping a reserve in the buffers for the next burst. The forecast has three parts: the viewing,
 * the channel changes between bursts, and the bursts' average. It needs no timetable, as the
 * reserve is always there.
 *
 * <p>Whatever the forecast says, the target never passes the highest load that there would have
 * been so far with no prefetching. So no log has its peak raised. No higher ceiling can promise
 * that, since nobody more may come.
 */
final class LoadTarget {
  private static final int MINUTE = 60;

  /**
   * How far the forecast looks ahead. Further sees the evening's crest sooner, but extrapolates
   * trends beyond what they can tell.
   */
  private static final int FORECAST_MINUTES = 180;

  /**
   * The baseline of channel changes is their median over this many minutes, and what lies above it
   * is a burst. A longer median ignores longer bursts, but lags behind the baseline.
   */
  private static final int BASELINE_MINUTES = 15;

  /**
   * The baseline's trend is fitted to this many minutes. More gives a steadier fit that turns
   * later.
   */
  private static final int BASELINE_TREND_MINUTES = 90;

  /**
   * The load of bursts is averaged over this many minutes. More spans several bursts, but follows
   * their growth later.
   */
  private static final int BURST_AVERAGE_MINUTES = 60;

  /**
   * Channel changes count as a burst once they displace this share of the viewers. Less takes noise
   * for one long burst, and more misses small bursts.
   */
  private static final double BURST_SHARE = 0.1;

  /**
   * The reserve is this multiple of the most video that a burst has drained. More withstands a
   * larger burst, and needs a higher load to build up.
   */
  private static final double RESERVE_MARGIN = 1.1;

  /**
   * The least reserve, as a share of full buffers. More guards against a first burst, and is wasted
   * if none comes.
   */
  private static final double LEAST_RESERVE = 0.08;

  /**
   * The largest reserve, as a share of full buffers. More covers longer bursts, and leaves less
   * buffer to spend on the evening's crest.
   */
  private static final double MOST_RESERVE = 0.5;

  /**
   * However steep the forecast, the target is no higher than what fills all buffers in this time. A
   * longer time limits the harm of a wrong forecast, and prepares later for a right one.
   */
  private static final int REFILL_MINUTES = 25;

  /** However steep the forecast, buffers are not filled faster than in this time. */
  private static final int FILL_MINUTES = 35;

  /**
   * The forecast is used once channel changes have reached this share of the viewers. Without them
   * the ceiling leaves little room to fill buffers ahead of a crest, and a forecast mostly gives
   * back what the buffers have saved. More also forgoes the gain from small bursts.
   */
  private static final double LEAST_CHANGE_SHARE = 0.01;

  /**
   * Trends are lowered by up to this many standard errors, since a target that is too low can be
   * raised later, while one that is too high has already set the peak. Small bursts keep the
   * ceiling close, which limits that harm, so the doubt shrinks with them. More ignores more noise,
   * and fills the buffers later.
   */
  private static final double MOST_DOUBT = 1.5;

  private final int bufferSeconds;
  private final ViewingForecast viewing = new ViewingForecast(FORECAST_MINUTES);
  private final RecentValues changing = new RecentValues(BASELINE_MINUTES);
  private final RecentValues baselines = new RecentValues(BASELINE_TREND_MINUTES);
  private final RecentValues bursting = new RecentValues(BURST_AVERAGE_MINUTES);
  private long highestLoad;
  private long highestUnshifted;
  private int mostChanges;
  private long forecast;
  private int secondOfMinute;
  private long changesThisMinute;
  private double baselineChanges = Double.POSITIVE_INFINITY;

  /** The seconds of video that the current burst has drained from the buffers. */
  private double burstDrain;

  private double largestDrain;

  LoadTarget(Delivery delivery) {
    bufferSeconds = delivery.bufferSeconds();
  }

  /**
   * Returns the target for this second, in streams of both kinds together.
   *
   * @param unshifted the streams that this second would need with no prefetching
   */
  long streams(long unshifted) {
    return Math.max(highestLoad, Math.min(forecast, Math.max(highestUnshifted, unshifted)));
  }

  /** Learns of a video that begins in this second. */
  void begin(int videoSeconds) {
    viewing.begin(secondOfMinute, videoSeconds);
  }

  /** Learns from the second that has just ended. */
  void observe(int viewers, int changes, long sent, long buffered) {
    highestLoad = Math.max(highestLoad, sent + changes);
    highestUnshifted = Math.max(highestUnshifted, (long) viewers + changes);
    mostChanges = Math.max(mostChanges, changes);
    double displaced = Math.min(viewers, changes - baselineChanges);
    burstDrain = displaced > BURST_SHARE * viewers ? burstDrain + displaced : 0;
    largestDrain = Math.max(largestDrain, burstDrain);
    changesThisMinute += changes;
    if (++secondOfMinute == MINUTE) {
      double mean = (double) changesThisMinute / MINUTE;
      viewing.endMinute();
      changing.add(mean);
      baselineChanges = changing.median();
      baselines.add(baselineChanges);
      bursting.add(mean - baselineChanges);
      boolean useful = viewers > 0 && mostChanges >= LEAST_CHANGE_SHARE * viewers;
      forecast = useful ? (long) Math.ceil(leastSteadyLoad(viewers, (double) buffered)) : 0;
      secondOfMinute = 0;
      changesThisMinute = 0;
    }
  }

  /**
   * Returns the least constant load that covers the forecast and the reserve at every minute from
   * the refill time on, capped by the load that fills the buffers.
   */
  private double leastSteadyLoad(int viewers, double buffered) {
    double full = (double) viewers * bufferSeconds;
    double reserve =
        Math.min(
            MOST_RESERVE * full, Math.max(LEAST_RESERVE * full, RESERVE_MARGIN * largestDrain));
    double bursts = Math.max(0, bursting.mean());
    double doubt = MOST_DOUBT * Math.min(1, (double) mostChanges / viewers);
    double[] playing = viewing.comingMinutes(doubt);
    RecentValues.Trend changes = baselines.trend(1, doubt);
    double medianLag = BASELINE_MINUTES / 2.0;
    double work = (reserve - buffered) / MINUTE;
    double needed = 0;
    for (int minutes = 1; minutes <= FORECAST_MINUTES; minutes++) {
      work += playing[minutes - 1] + Math.max(0, changes.at(minutes + medianLag)) + bursts;
      if (minutes >= REFILL_MINUTES) {
        needed = Math.max(needed, work / minutes);
      }
    }
    double filling = viewers + baselineChanges + bursts + (full - buffered) / MINUTE / FILL_MINUTES;
    return Math.min(needed, filling);
  }
}
