package dev.headroom.iptv.internal.sim;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.model.Delivery;
import dev.headroom.iptv.model.Policy;
import dev.headroom.iptv.model.PolicyRun;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Viewing;
import java.util.List;
import java.util.Optional;

/**
 * Prefetching that tunes itself. In each second, channel changes and viewers with empty buffers are
 * served first. What remains under the {@link LoadTarget} goes to the emptiest buffers. So a burst
 * pauses all buffered viewers by itself, whenever it comes. Nothing later than the present second
 * is read, except the length of a video that has begun.
 */
final class AdaptivePrefetch {
  /** Fewer simulated seconds between looks at the clock stop the run sooner, and add overhead. */
  private static final int SECONDS_BETWEEN_CHECKS = 256;

  private AdaptivePrefetch() {}

  /**
   * Plays the log under this policy, or returns nothing if the time limit or an interruption stops
   * it.
   */
  static Optional<PolicyRun> run(SessionLog log, Streams streams, Delivery delivery, Meter meter) {
    List<Viewing> viewings = log.viewings();
    Viewers viewers = new Viewers(delivery, viewings.size());
    LoadTarget target = new LoadTarget(delivery);
    LoadLog load = new LoadLog(streams);
    int admitted = 0;
    for (int second = 0; second < streams.seconds(); second++) {
      if (second % SECONDS_BETWEEN_CHECKS == 0) {
        if (meter.expired()) {
          return Optional.empty();
        }
        meter.report((double) second / streams.seconds(), Double.NaN, Double.NaN);
      }
      while (admitted < viewings.size() && viewings.get(admitted).start() == second) {
        target.begin(viewings.get(admitted).seconds());
        viewers.admit(viewings.get(admitted++));
      }
      int changing = streams.changing(second);
      long room = target.streams((long) streams.playing(second) + changing) - changing;
      long sent = viewers.send(room);
      load.record(second, sent, viewers.play());
      target.observe(streams.playing(second), changing, sent, load.buffered());
    }
    return Optional.of(load.close(Policy.ADAPTIVE, Optional.empty()));
  }
}
