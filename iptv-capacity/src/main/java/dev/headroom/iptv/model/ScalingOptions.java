package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;
import java.time.Duration;
import java.util.List;

/**
 * What a scaling controller knows of its servers and their work.
 *
 * @param slot how long a slot lasts
 * @param serverRate the requests that one server serves in a slot, which may be a fraction
 * @param deadlines one for each class, in the order in which arrivals are told
 * @param startLag the slots for which a new server is paid before it is ready
 * @param step servers start and stop only in slots that are multiples of this
 * @param late the share of the requests that may be late
 * @param minServers the fewest servers to pay for
 * @param maxServers the most servers to pay for, starting ones included
 */
public record ScalingOptions(
    Duration slot,
    double serverRate,
    List<Deadline> deadlines,
    int startLag,
    int step,
    double late,
    long minServers,
    long maxServers) {

  /**
   * How long the requests of a class may wait.
   *
   * @param name the class's name
   * @param slots a request of slot {@code i} is late unless slot {@code i + slots} finishes it
   */
  public record Deadline(String name, int slots) {
    /** Refuses a negative wait. */
    public Deadline {
      Require.name(name, "class");
      Require.that(slots >= 0, "The deadline of '%s' is %d. Give 0 or more.", name, slots);
    }
  }

  /** Refuses values that make no sense. */
  public ScalingOptions {
    deadlines = List.copyOf(deadlines);
    Require.that(
        slot.compareTo(Duration.ofMillis(1)) >= 0 && slot.compareTo(Duration.ofDays(366)) <= 0,
        "A slot lasts %s. Give from a millisecond to a year.",
        slot);
    Require.that(
        serverRate > 0 && Double.isFinite(serverRate),
        "The server rate is %s. Give a number above 0.",
        serverRate);
    Require.that(!deadlines.isEmpty(), "There is no class of requests. Give at least one.");
    Require.uniqueNames(deadlines, Deadline::name, "class");
    Require.that(
        startLag >= 0 && startLag <= CapacityProblem.MAX_SLOTS,
        "The start lag is %d slots. Give from 0 to %d.",
        startLag,
        CapacityProblem.MAX_SLOTS);
    Require.that(
        step >= 1 && step <= CapacityProblem.MAX_SLOTS,
        "The step is %d slots. Give from 1 to %d.",
        step,
        CapacityProblem.MAX_SLOTS);
    Require.that(
        late >= 0 && late < 1, "The late share is %s. Give 0 or more, and less than 1.", late);
    Require.that(
        minServers >= 0 && minServers <= maxServers,
        "The servers are limited to between %d and %d. Give 0 or more, the smaller first.",
        minServers,
        maxServers);
  }

  /** Returns options for any number of servers that start at once, with 1% of the work late. */
  public static ScalingOptions of(Duration slot, double serverRate, List<Deadline> deadlines) {
    return new ScalingOptions(slot, serverRate, deadlines, 0, 1, 0.01, 0, Long.MAX_VALUE);
  }

  /** Returns these options with servers that take this many slots to start. */
  public ScalingOptions withStartLag(int slots) {
    return new ScalingOptions(
        slot, serverRate, deadlines, slots, step, late, minServers, maxServers);
  }

  /** Returns these options with this many slots from one chance of a change to the next. */
  public ScalingOptions withStep(int slots) {
    return new ScalingOptions(
        slot, serverRate, deadlines, startLag, slots, late, minServers, maxServers);
  }

  /** Returns these options with another share of requests that may be late, such as 0.002. */
  public ScalingOptions withLate(double share) {
    return new ScalingOptions(
        slot, serverRate, deadlines, startLag, step, share, minServers, maxServers);
  }

  /** Returns these options with limits on the servers that are paid for. */
  public ScalingOptions withServerLimits(long min, long max) {
    return new ScalingOptions(slot, serverRate, deadlines, startLag, step, late, min, max);
  }
}
