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
  private static final int TREND_MINUTES = 75;

  /** Starts are few and noisy, so their own bend counts for little. */
  private static final double TRUST_IN_BEND = 0.15;

  /** A forecast that is too low can be raised later. One that is too high has set the peak. */
  private static final double CAUTION = 0.97;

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

  double[] comingMinutes() {
    RecentValues.Trend trend = starts.trend(TRUST_IN_BEND);
    double[] coming = new double[minutes];
    long begun = playing;
    long longer = videos;
    // Sums, over ages, of the share of videos that reach an age, times the age to a power.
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
      double slope = trend.slope() + 2 * trend.bend() * (ahead + 1);
      double newcomers =
          trend.at(ahead + 1) * reaching - slope * byAge + trend.bend() * bySquaredAge;
      coming[ahead] = begun + CAUTION * Math.max(0, newcomers);
    }
    return coming;
  }
}
