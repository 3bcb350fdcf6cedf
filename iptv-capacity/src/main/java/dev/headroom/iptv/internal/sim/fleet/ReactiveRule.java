package dev.headroom.iptv.internal.sim.fleet;

import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * Scales on the load just seen, as Kubernetes documents for its Horizontal Pod Autoscaler with a
 * metric of requests a second.
 *
 * <p>Every 15 s it recommends the servers that would carry the last minute's load at a target
 * utilisation, unless that is within 10% of those it has. It grows at once, by at most 4 servers or
 * 100%, whichever is more. It shrinks only to the highest recommendation of a stabilisation window,
 * and never below one server. Without its metric it changes nothing. These figures are Kubernetes'
 * defaults, apart from the minute.
 */
public final class ReactiveRule implements ScalingRule {
  private static final Duration SYNC_PERIOD = Duration.ofSeconds(15);
  private static final Duration METRIC_WINDOW = Duration.ofMinutes(1);
  private static final double TOLERANCE = 0.1;
  private static final int LEAST_GROWTH = 4;

  private final Stretch stretch;
  private final Setting setting;
  private final int syncSlots;
  private final int metricSlots;
  private final int windowSlots;

  /** The recommendations of the window that no later one has reached, highest first. */
  private final Deque<Recommendation> recent = new ArrayDeque<>();

  private final Counts[] arrivals;
  private final double perServer;

  /**
   * A slot that is longer than the sync period allows the doubling of each further period in it.
   */
  private final double growth;

  private final int firstCounted;
  private final boolean hasGaps;
  private final long running;
  private long desired;
  private long seen;
  private int nextSync;

  /** The first slot whose arrivals are not yet in {@code seen}, the sum of the metric's window. */
  private int counted;

  private int lastGap = -1;

  /**
   * What an operator tunes.
   *
   * @param percent the target utilisation
   * @param window the stabilisation window for scaling down
   * @param ceiling the most servers, as in {@code maxReplicas}
   */
  public record Setting(int percent, Duration window, long ceiling) {}

  private record Recommendation(int slot, long servers) {}

  /** Begins with the servers that the load before the stretch calls for. */
  public ReactiveRule(Stretch stretch, Setting setting) {
    this.stretch = stretch;
    this.setting = setting;
    syncSlots = stretch.slotsIn(SYNC_PERIOD);
    metricSlots = stretch.slotsIn(METRIC_WINDOW);
    windowSlots = stretch.slotsIn(setting.window());
    hasGaps = stretch.problem().classes().stream().anyMatch(each -> !each.gaps().isEmpty());
    nextSync = stretch.from();
    arrivals =
        stretch.problem().classes().stream().map(RequestClass::arrivals).toArray(Counts[]::new);
    perServer = stretch.rate().perSlot() * setting.percent() / 100;
    growth =
        Math.pow(2, Math.max(0, stretch.hours(syncSlots) * 3600 / SYNC_PERIOD.toSeconds() - 1));
    firstCounted = Math.max(0, nextSync - metricSlots);
    counted = firstCounted;
    running = Math.max(1, Math.min(setting.ceiling(), (long) Math.ceil(needed(nextSync))));
    desired = running;
  }

  /** Returns the cheapest setting found that leaves at most so many requests late, if any does. */
  public static Optional<Setting> tuned(Stretch stretch, long mostLate) {
    return new ReactiveTuning(stretch, mostLate).cheapest();
  }

  @Override
  public long running() {
    return running;
  }

  @Override
  public void decide(int slot, Fleet fleet) {
    if (slot == nextSync) {
      nextSync += syncSlots;
      double needed = needed(slot);
      if (!Double.isNaN(needed)) {
        desired = Math.min(stabilised(slot, recommend(needed)), mostAfterGrowth());
      }
    }
    fleet.scaleTo(desired);
  }

  /** Returns the servers that carry the load before a slot at the target, or NaN after a gap. */
  private double needed(int slot) {
    int first = Math.max(0, slot - metricSlots);
    for (; counted < slot; counted++) {
      lastGap = hasGaps && stretch.isGap(counted) ? counted : lastGap;
      for (Counts each : arrivals) {
        seen +=
            each.get(counted)
                - (counted - metricSlots >= firstCounted ? each.get(counted - metricSlots) : 0);
      }
    }
    return lastGap >= first ? Double.NaN : seen / (Math.max(1, slot - first) * perServer);
  }

  private long recommend(double needed) {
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

  private long mostAfterGrowth() {
    long most = (long) (growth * (double) Math.max(2 * desired, desired + LEAST_GROWTH));
    return Math.min(most, setting.ceiling());
  }
}
