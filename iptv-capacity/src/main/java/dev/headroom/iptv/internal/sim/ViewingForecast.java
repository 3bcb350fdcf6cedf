package dev.headroom.iptv.internal.sim;

import java.util.HashMap;
import java.util.Map;

/**
 * How many videos will play in each of the coming minutes. Those that have begun have known ends.
 * New ones are taken to follow the trend of recent starts, and to be as long as earlier ones. As
 * starts run ahead of viewing, this sees an evening's crest sooner than the viewing itself shows
 * it.
 */
final class ViewingForecast {
  private static final int MINUTE = 60;

  /**
   * The trend of starts is fitted to this many minutes. More gives a steadier fit that turns later.
   */
  private static final int TREND_MINUTES = 75;

  /**
   * The weight of the measured curvature of starts against the prior. More follows an unusual day
   * sooner, but starts are few, so it also follows their noise.
   */
  private static final double CURVATURE_WEIGHT = 0.15;

  private final int minutes;
  private final RecentValues starts = new RecentValues(TREND_MINUTES);

  /** How many videos so far had each length in minutes. The last entry holds all longer ones. */
  private final long[] lengths;

  /** By minute of the log, how many videos end in it. */
  private final Map<Integer, Integer> endings = new HashMap<>();

  private long videos;
  private long playing;
  private int startsThisMinute;
  private int minute;

  ViewingForecast(int minutes) {
    this.minutes = minutes;

    lengths = new long[minutes + 1];
  }

  /** Records a video that begins in the current minute. */
  void begin(int secondOfMinute, int videoSeconds) {
    lengths[Math.min(minutes, (videoSeconds + MINUTE / 2) / MINUTE)]++;
    endings.merge(minute + (secondOfMinute + videoSeconds) / MINUTE, 1, Integer::sum);
    videos++;
    playing++;
    startsThisMinute++;
  }

  void endMinute() {
    starts.add(startsThisMinute);
    startsThisMinute = 0;
    playing -= endings.getOrDefault(minute, 0);
    endings.remove(minute++);
  }

  /**
   * Returns the videos expected to play in each coming minute: those under way, plus the trend of
   * starts convolved with the share of videos that last so long.
   *
   * @param doubt by how many standard errors the trend of starts is lowered
   */
  double[] comingMinutes(double doubt) {
    RecentValues.Trend trend = starts.trend(CURVATURE_WEIGHT, doubt);
    double[] coming = new double[minutes];
    long begun = playing;
    long longer = videos;
    // The trend is a parabola, so the convolution needs only three running sums: the share of
    // videos that reach each age, weighted by 1, by the age and by its square.
    double reaching = 0;
    double byAge = 0;
    double bySquaredAge = 0;
    for (int ahead = 0; ahead < minutes; ahead++) {
      begun -= endings.getOrDefault(minute + ahead, 0);
      longer -= lengths[ahead];
      double share = (double) longer / videos;
      reaching += share;
      byAge += share * ahead;
      bySquaredAge += share * ahead * ahead;
      double slope = trend.slope() + 2 * trend.curvature() * (ahead + 1);
      double newcomers =
          trend.at(ahead + 1) * reaching - slope * byAge + trend.curvature() * bySquaredAge;
      coming[ahead] = begun + Math.max(0, newcomers);
    }
    return coming;
  }
}
