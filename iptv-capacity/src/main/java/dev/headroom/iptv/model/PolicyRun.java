package dev.headroom.iptv.model;

import java.util.Optional;

/**
 * How one policy fared.
 *
 * @param policy the policy
 * @param shifting its settings, if it is the paper's
 * @param streams the most concurrent streams in each step of the {@link Simulation}
 * @param stalls the seconds that viewers spent waiting for video, summed over all viewers
 */
public record PolicyRun(Policy policy, Optional<Shifting> shifting, Counts streams, long stalls) {
  /** Returns the most concurrent streams. */
  public long peak() {
    return streams.max();
  }
}
