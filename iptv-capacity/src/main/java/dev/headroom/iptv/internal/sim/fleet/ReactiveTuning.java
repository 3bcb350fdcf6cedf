package dev.headroom.iptv.internal.sim.fleet;

import dev.headroom.iptv.internal.sim.fleet.ReactiveRule.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Seeks the reactive rule's cheapest punctual setting, in hindsight. It bisects for the target at
 * each stabilisation window, and then at other ceilings with the best window. That takes about
 * fifty replays, and may miss the very best.
 */
final class ReactiveTuning {
  /** Kubernetes' default, a short one, and the longest that it allows. */
  private static final List<Duration> WINDOWS =
      List.of(Duration.ofMinutes(5), Duration.ofMinutes(1), Duration.ofHours(1));

  /**
   * The first ceiling, over the smallest fixed fleet. A low one buys less for spikes that are over.
   */
  private static final double CEILING = 1.25;

  /** Targets are whole percentages, as in a manifest. */
  private static final int FULL = 100;

  /**
   * Lateness rises with the target, but not strictly, so this many targets beyond the first that
   * fails are tried too. Each costs a replay.
   */
  private static final int FURTHER_TARGETS = 2;

  private final Stretch stretch;
  private final long mostLate;
  private Optional<Setting> best = Optional.empty();
  private double least = Double.POSITIVE_INFINITY;

  ReactiveTuning(Stretch stretch, long mostLate) {
    this.stretch = stretch;
    this.mostLate = mostLate;
  }

  Optional<Setting> cheapest() {
    Optional<FixedFleet> fixed = FixedFleet.smallest(stretch, mostLate);
    if (fixed.isPresent()) {
      long servers = Math.max(1, fixed.get().running());
      WINDOWS.forEach(window -> search(window, (long) Math.ceil(servers * CEILING)));
      Duration window = best.map(Setting::window).orElse(WINDOWS.get(0));
      search(window, servers);
      search(window, Long.MAX_VALUE);
    }
    return best;
  }

  private void search(Duration window, long ceiling) {
    int punctual = 0;
    int tooHigh = FULL + 1;
    while (tooHigh - punctual > 1) {
      int middle = (punctual + tooHigh) / 2;
      if (isPunctual(new Setting(middle, window, ceiling))) {
        punctual = middle;
      } else {
        tooHigh = middle;
      }
    }
    for (int percent = Math.min(FULL, tooHigh + FURTHER_TARGETS); percent > tooHigh; percent--) {
      isPunctual(new Setting(percent, window, ceiling));
    }
  }

  /** Replays a setting, and keeps it if it is the best so far. */
  private boolean isPunctual(Setting setting) {
    Replay.Tally tally = Replay.tally(stretch, new ReactiveRule(stretch, setting), mostLate);
    if (tally.late() <= mostLate && tally.paid() < least) {
      best = Optional.of(setting);
      least = tally.paid();
    }
    return tally.late() <= mostLate;
  }
}
