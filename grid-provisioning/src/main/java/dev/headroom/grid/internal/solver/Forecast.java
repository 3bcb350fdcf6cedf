package dev.headroom.grid.internal.solver;

import dev.headroom.grid.model.ControllerState;

/** What the recent arrivals suggest about the next ones. It holds running means, not requests. */
final class Forecast {
  /** The means follow about this many arrivals, and say nothing before a quarter have come. */
  private static final int MEMORY = 128;

  /** After a silence of this many mean gaps, arrivals are taken to have stopped. */
  private static final double LONGEST_SILENCE = 8;

  private static final double OVERLOAD = Double.parseDouble(System.getProperty("ov", "0.01"));

  private ControllerState.Traffic traffic;

  Forecast(ControllerState.Traffic traffic) {
    this.traffic = traffic;
  }

  ControllerState.Traffic traffic() {
    return traffic;
  }

  void observe(double now, boolean admitted) {
    long seen = traffic.arrivals();
    double gap = seen == 0 ? 0 : now - traffic.lastArrival();
    traffic =
        new ControllerState.Traffic(
            seen + 1,
            now,
            traffic.meanGap() + (gap - traffic.meanGap()) / Math.max(1, Math.min(seen, MEMORY)),
            traffic.rejectedShare() + ((admitted ? 0 : 1) - traffic.rejectedShare()) / MEMORY);
  }

  /** Returns the seconds that the next arrival is expected to take, or infinity if none is. */
  double gap(double now) {
    boolean flowing =
        traffic.arrivals() >= MEMORY / 4
            && now - traffic.lastArrival() < LONGEST_SILENCE * traffic.meanGap();
    return flowing ? traffic.meanGap() : Double.POSITIVE_INFINITY;
  }

  /** Returns whether requests keep being rejected. */
  boolean isOverloaded() {
    return traffic.arrivals() >= MEMORY && traffic.rejectedShare() > OVERLOAD;
  }
}
