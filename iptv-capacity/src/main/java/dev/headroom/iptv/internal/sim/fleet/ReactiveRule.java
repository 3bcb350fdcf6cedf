package dev.headroom.iptv.internal.sim.fleet;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Scales on the load just seen, as Kubernetes documents for its Horizontal Pod Autoscaler with a
 * metric of requests a second.
 *
 * <p>Every 15 s it recommends the servers that would carry the last minute's load at a target
 * utilisation, unless that is within 10% of those it has. It grows at once, by at most 4 servers or
 * 100%, whichever is more. It shrinks only to the highest recommendation of a stabilisation window,
 * and never below one server. These figures are Kubernetes' defaults, apart from the minute.
 */
public final class ReactiveRule implements ScalingRule {
  private static final Duration SYNC_PERIOD = Duration.ofSeconds(15);
  private static final Duration METRIC_WINDOW = Duration.ofMinutes(1);
  private static final double TOLERANCE = 0.1;
  private static final int LEAST_GROWTH = 4;

  /** Kubernetes' default, between a short one and the longest that it allows. */
  private static final List<Duration> WINDOWS =
      List.of(Duration.ofMinutes(5), Duration.ofMinutes(1), Duration.ofHours(1));

  /** Targets are whole percentages, as in a manifest. */
  private static final int FULL = 100;

  /**
   * Lateness rises with the target, but not strictly, so this many targets above the one that
   * bisection finds are tried too. Each costs a replay.
   */
  private static final int FURTHER_TARGETS = 3;

  private final Stretch stretch;
  private final Setting setting;
  private final int syncSlots;
  private final int metricSlots;
  private final int windowSlots;

  /** The recommendations of the window that no later one has reached, highest first. */
  private final Deque<Recommendation> recent = new ArrayDeque<>();

  private final long running;
  private long desired;
  private long seen;
  private int nextSync;

  /**
   * What an operator tunes.
   *
   * @param percent the target utilisation
   * @param window the stabilisation window for scaling down
   */
  public record Setting(int percent, Duration window) {}

  private record Recommendation(int slot, long servers) {}

  /** Begins with the servers that the load before the stretch calls for. */
  public ReactiveRule(Stretch stretch, Setting setting) {
    this.stretch = stretch;
    this.setting = setting;
    syncSlots = stretch.slotsIn(SYNC_PERIOD);
    metricSlots = stretch.slotsIn(METRIC_WINDOW);
    windowSlots = stretch.slotsIn(setting.window());
    nextSync = stretch.from();
    for (int slot = Math.max(0, nextSync - metricSlots); slot < nextSync; slot++) {
      seen += stretch.arrivals(slot);
    }
    running = Math.max(1, (long) Math.ceil(needed(nextSync)));
    desired = running;
  }

  /** Returns the cheapest setting found that leaves at most so many requests late, if any does. */
  public static Optional<Setting> tuned(Stretch stretch, long mostLate) {
    Optional<Setting> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (Duration window : WINDOWS) {
      int highest = highestTarget(stretch, window, mostLate);
      for (int percent = Math.max(1, highest);
          percent <= Math.min(FULL, highest + FURTHER_TARGETS + 1);
          percent++) {
        Setting setting = new Setting(percent, window);
        Replay.Tally tally = Replay.tally(stretch, new ReactiveRule(stretch, setting), mostLate);
        if (tally.late() <= mostLate && tally.paid() < least) {
          best = Optional.of(setting);
          least = tally.paid();
        }
      }
    }
    return best;
  }

  /** Returns a punctual target whose successor is not, or 0. */
  private static int highestTarget(Stretch stretch, Duration window, long mostLate) {
    int punctual = 0;
    int tooHigh = FULL + 1;
    while (tooHigh - punctual > 1) {
      int middle = (punctual + tooHigh) / 2;
      ReactiveRule rule = new ReactiveRule(stretch, new Setting(middle, window));
      if (Replay.tally(stretch, rule, mostLate).late() <= mostLate) {
        punctual = middle;
      } else {
        tooHigh = middle;
      }
    }
    return punctual;
  }

  @Override
  public long running() {
    return running;
  }

  @Override
  public void decide(int slot, Fleet fleet) {
    if (slot > stretch.from()) {
      seen += stretch.arrivals(slot - 1);
      seen -= slot > metricSlots ? stretch.arrivals(slot - 1 - metricSlots) : 0;
    }
    if (slot == nextSync) {
      nextSync += syncSlots;
      desired = Math.min(stabilised(slot, recommend(slot)), mostAfterGrowth());
    }
    fleet.scaleTo(desired);
  }

  /** Returns the servers that carry the load before a slot at the target. */
  private double needed(int slot) {
    double load = (double) seen / Math.max(1, Math.min(slot, metricSlots));
    return load * FULL / (stretch.rate().perSlot() * setting.percent());
  }

  private long recommend(int slot) {
    double needed = needed(slot);
    return Math.abs(needed / desired - 1) <= TOLERANCE
        ? desired
        : Math.max(1, (long) Math.ceil(needed));
  }

  private long stabilised(int slot, long recommended) {
    while (!recent.isEmpty() && recent.getLast().servers() <= recommended) {
      recent.removeLast();
    }
    recent.addLast(new Recommendation(slot, recommended));
    while (recent.getFirst().slot() <= slot - windowSlots) {
      recent.removeFirst();
    }
    return Math.max(recommended, Math.min(desired, recent.getFirst().servers()));
  }

  /** A slot that is longer than the sync period allows the growth of each period in it. */
  private long mostAfterGrowth() {
    double periods = Math.max(1, stretch.hours(syncSlots) * 3600 / SYNC_PERIOD.toSeconds());
    return (long)
        ((double) Math.max(2 * desired, desired + LEAST_GROWTH) * Math.pow(2, periods - 1));
  }
}
