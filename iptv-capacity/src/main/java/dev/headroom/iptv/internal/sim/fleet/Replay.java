package dev.headroom.iptv.internal.sim.fleet;

import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.FleetRun;

/** Drives a fleet through a stretch of a trace under a rule, and counts what is paid and late. */
public final class Replay {
  private Replay() {}

  /**
   * What a replay came to.
   *
   * @param paid the slots of all servers, ready or starting
   * @param late the requests that missed their deadline
   */
  public record Tally(double paid, long late) {}

  /** Returns the servers and the late requests of every slot. */
  public static FleetRun record(Stretch stretch, ScalingRule rule) {
    long[] ready = new long[stretch.slots()];
    long[] starting = new long[stretch.slots()];
    long[] late = new long[stretch.slots()];
    Fleet fleet = new Fleet(stretch, rule.running());
    Backlog backlog = new Backlog(stretch);
    double paid = 0;
    for (int index = 0; index < ready.length; index++) {
      late[index] = play(stretch.from() + index, rule, fleet, backlog);
      ready[index] = fleet.ready();
      starting[index] = fleet.starting();
      paid += fleet.ready() + fleet.starting();
    }
    return new FleetRun(
        Counts.of(ready),
        Counts.of(starting),
        Counts.of(late),
        stretch.requests(),
        backlog.waiting(stretch.until()),
        stretch.hours(paid));
  }

  /** Returns only the totals, and gives up once more than {@code mostLate} requests are late. */
  public static Tally tally(Stretch stretch, ScalingRule rule, long mostLate) {
    Fleet fleet = new Fleet(stretch, rule.running());
    Backlog backlog = new Backlog(stretch);
    double paid = 0;
    long late = 0;
    for (int slot = stretch.from(); slot < stretch.until() && late <= mostLate; slot++) {
      late += play(slot, rule, fleet, backlog);
      paid += fleet.ready() + fleet.starting();
    }
    return new Tally(paid, late);
  }

  private static long play(int slot, ScalingRule rule, Fleet fleet, Backlog backlog) {
    fleet.enter(slot);
    rule.decide(slot, fleet);
    return backlog.serve(slot, fleet.ready());
  }
}
