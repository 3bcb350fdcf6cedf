package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.iptv.model.ScalingOptions;
import java.time.Duration;

/**
 * How often the controller thinks. It counts the queue in every slot, but forecasts and decides
 * once a tick, which is a whole number of steps.
 *
 * @param slot how long a slot lasts
 * @param tick the slots from one decision to the next
 * @param lag the slots that a server takes to start
 */
record Rhythm(Duration slot, int tick, int lag) {
  /** More ticks in a lag react a little sooner, and cost time in proportion. */
  private static final int TICKS_PER_LAG = 8;

  /** No fleet is usefully resized more often than this. */
  private static final Duration SHORTEST_TICK = Duration.ofSeconds(5);

  static Rhythm of(ScalingOptions options) {
    long wanted =
        Math.max(options.startLag() / TICKS_PER_LAG, SHORTEST_TICK.dividedBy(options.slot()));
    int steps = (int) Math.max(1, wanted / options.step());
    return new Rhythm(options.slot(), steps * options.step(), options.startLag());
  }

  Duration tickLength() {
    return slot.multipliedBy(tick);
  }

  /** Returns the last tick that a decision must provide for, where 1 is the one that it begins. */
  int ahead() {
    return (lag + tick - 1) / tick + 1;
  }

  /** Returns how many ticks make up a time, and at least one. */
  int ticksIn(Duration time) {
    return (int) Math.max(1, time.dividedBy(tickLength()));
  }
}
