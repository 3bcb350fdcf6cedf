package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What viewers ask for, second by second.
 *
 * @param viewings the videos on demand; the log keeps them in order of their start
 * @param channelChanges how many viewers change channel in each second
 * @param start when second 0 begins
 */
public record SessionLog(
    List<Viewing> viewings, Counts channelChanges, Optional<ZonedDateTime> start) {

  /** The most viewings in a log. */
  public static final int MAX_VIEWINGS = 200_000_000;

  /** The most channel changes in a log. */
  public static final int MAX_CHANNEL_CHANGES = 1_900_000_000;

  /** Refuses an empty or oversized log, and negative counts. */
  public SessionLog {
    viewings = viewings.stream().sorted(Comparator.comparingInt(Viewing::start)).toList();
    Require.that(
        channelChanges.stream().allMatch(count -> count >= 0),
        "A second has fewer than 0 channel changes. Give 0 or more.");
    Require.that(
        channelChanges.size() <= CapacityProblem.MAX_SLOTS
            && viewings.size() <= MAX_VIEWINGS
            && channelChanges.stream().asDoubleStream().sum() <= MAX_CHANNEL_CHANGES,
        "A log holds at most %d seconds, %d viewings and %d channel changes. Simulate less time.",
        CapacityProblem.MAX_SLOTS,
        MAX_VIEWINGS,
        MAX_CHANNEL_CHANGES);
    Require.that(
        !viewings.isEmpty() || channelChanges.sum() > 0,
        "The log has no session. Give one or more.");
  }

  /** Returns a log with no clock time. */
  public static SessionLog of(List<Viewing> viewings, Counts channelChanges) {
    return new SessionLog(viewings, channelChanges, Optional.empty());
  }

  /** Returns this log with a time for its second 0. */
  public SessionLog withStart(ZonedDateTime time) {
    return new SessionLog(viewings, channelChanges, Optional.of(time));
  }

  /** Returns the number of viewings and channel changes. */
  public long requests() {
    return viewings.size() + channelChanges.sum();
  }
}
