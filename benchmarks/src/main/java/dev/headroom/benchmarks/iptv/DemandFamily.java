package dev.headroom.benchmarks.iptv;

import dev.headroom.iptv.model.Counts;
import java.util.Random;

/** Unlike shapes of demand by the minute, each around a thousand requests and with their noise. */
enum DemandFamily {
  /** Working hours on five days of the week, which begin and end at once. */
  OFFICE,
  /** A daily wave with a batch of random size each quarter of an hour. */
  CRON,
  /** A daily wave with a batch every 47 minutes, which fits no cycle that the controller knows. */
  ODD_PERIOD,
  /** A level that wanders by 1% a minute, and has no pattern. */
  RANDOM_WALK,
  /** A daily wave that grows by 15% a day. */
  GROWTH,
  /** A daily wave with about four crowds a day, which come at once and fade in half an hour. */
  FLASH_CROWDS,
  /** A level that is switched between two values at random, about once an hour. */
  ON_OFF,
  /** A daily wave whose noise becomes five times as large after the history. */
  NEW_NOISE;

  private static final int DAY = 1440;

  /** Returns a daily wave whose mean is 1. */
  static double wave(double minute) {
    return 1 - 0.6 * Math.cos(2 * Math.PI * minute / DAY);
  }

  /** Returns a count with this mean, and the spread of a Poisson count. */
  static long count(Random random, double mean) {
    return Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian()));
  }

  Counts minutes(int days, Random random) {
    long[] arrivals = new long[days * DAY];
    double state = 0;
    for (int minute = 0; minute < arrivals.length; minute++) {
      state =
          switch (this) {
            case RANDOM_WALK -> 0.9995 * state + 0.01 * random.nextGaussian();
            case FLASH_CROWDS ->
                0.93 * state + (random.nextInt(DAY / 4) == 0 ? 2 * random.nextDouble() : 0);
            case ON_OFF -> random.nextInt(60) == 0 ? 1 - state : state;
            default -> 0;
          };
      double level =
          switch (this) {
            case OFFICE -> minute / DAY % 7 < 5 && minute % DAY / 480 == 1 ? 3 : 0.4;
            case CRON -> wave(minute) + (minute % 15 < 2 ? 1 + random.nextDouble() : 0);
            case ODD_PERIOD -> wave(minute) + (minute % 47 < 4 ? 1.5 : 0);
            case RANDOM_WALK -> Math.exp(state);
            case GROWTH -> wave(minute) * Math.pow(1.15, (double) minute / DAY);
            case FLASH_CROWDS -> wave(minute) + state;
            case ON_OFF -> 0.5 + state;
            case NEW_NOISE ->
                wave(minute)
                    * Math.exp(random.nextGaussian() * (minute < arrivals.length / 2 ? 0.04 : 0.2));
          };
      arrivals[minute] = count(random, 1000 * level);
    }
    return Counts.of(arrivals);
  }
}
