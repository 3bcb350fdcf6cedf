package dev.headroom.iptv.internal.sim.schedule;

import java.util.Arrays;

/**
 * The outline of a schedule, which a margin then scales. An expected need suits smooth demand, but
 * averages away bursts that come only on some days, or not on time. The later shapes trust it less
 * and less, down to a fixed fleet.
 */
enum Shape {
  EXPECTED("the expected need"),
  USUAL_PEAKS("the week's highest need at each time of day"),
  HOURLY_PEAKS("the last day's high needs at each minute of the hour"),
  WIDE_PEAKS("the week's highest need within an hour of each time"),
  FLATTENED("a flattened curve of the expected need"),
  FLAT("the week's highest need");

  /** The days whose peaks count. More are safer, and slower to follow a fall in demand. */
  private static final int DAYS = 7;

  /** Of the last day's hours, this share of the highest are taken for chance. */
  private static final double RARE = 0.1;

  private static final int HOURS = 24;

  /** What it follows, to end the words "so many times". */
  final String words;

  Shape(String words) {
    this.words = words;
  }

  /** Returns the servers of each period from {@code first}, given the needs that are expected. */
  double[] of(double[] expected, Outlook outlook, int first) {
    int day = outlook.periodsIn(HOURS);
    int hour = outlook.periodsIn(1);
    double top = Arrays.stream(expected).max().orElseThrow();
    double weekTop = outlook.earlier(first, 1, DAYS * day).max().orElse(0);
    double[] usual = new double[expected.length + 2 * hour];
    Arrays.setAll(usual, at -> outlook.earlier(first + at - hour, day, DAYS).max().orElse(0));
    double[] servers = new double[expected.length];
    for (int at = 0; at < servers.length; at++) {
      double seen =
          switch (this) {
            case EXPECTED -> 0;
            case USUAL_PEAKS -> usual[at + hour];
            case HOURLY_PEAKS -> high(outlook.earlier(first + at, hour, HOURS).toArray());
            case WIDE_PEAKS -> Arrays.stream(usual, at, at + 2 * hour + 1).max().orElseThrow();
            case FLATTENED -> Math.sqrt(expected[at] * top);
            case FLAT -> Math.max(top, weekTop);
          };
      servers[at] = Math.max(expected[at], seen);
    }
    return servers;
  }

  private static double high(double[] needs) {
    Arrays.sort(needs);
    return needs.length == 0 ? 0 : needs[needs.length - 1 - (int) (RARE * needs.length)];
  }
}
