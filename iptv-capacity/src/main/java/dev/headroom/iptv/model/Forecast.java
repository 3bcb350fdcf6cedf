package dev.headroom.iptv.model;

import java.util.List;

/**
 * The demand to come, a schedule for it, and how schedules made in the same way did before. Slots
 * count from the trace's first.
 *
 * @param period how many slots a period has
 * @param demand the requests of all classes in each period of the horizon
 * @param schedule the minimum servers, each until the next entry or the horizon's end
 * @param serverHours what the schedule pays for
 * @param margin the factor between the basis and the schedule
 * @param basis what the schedule follows, in words for people
 * @param trials the earlier horizons, oldest first
 */
public record Forecast(
    int period,
    List<Expected> demand,
    List<Minimum> schedule,
    double serverHours,
    double margin,
    String basis,
    List<Trial> trials) {

  /** Copies the lists. */
  public Forecast {
    demand = List.copyOf(demand);
    schedule = List.copyOf(schedule);
    trials = List.copyOf(trials);
  }

  /**
   * The requests of a period, with a band that is meant to hold nine periods in ten.
   *
   * @param slot the period's first
   * @param requests how many are expected
   * @param low the band's lower edge
   * @param high its upper edge
   */
  public record Expected(int slot, double requests, double low, double high) {}

  /**
   * An entry of a schedule. A rise comes a start lag before the servers are needed.
   *
   * @param slot from when it holds
   * @param servers the fewest servers to have, ready and starting together
   */
  public record Minimum(int slot, long servers) {}

  /**
   * A schedule for an earlier horizon, made only from what was known then, and replayed on the real
   * demand with no other scaling.
   *
   * @param slot the horizon's first
   * @param requests how many arrived
   * @param late how many of them were late
   * @param serverHours what the schedule paid for
   * @param fixedHours what the smallest fixed fleet, chosen in hindsight, pays to keep the late
   *     share
   * @param error the forecast's absolute errors, as a share of the requests
   * @param inBand the share of the periods whose demand lay in the band
   * @param margin the schedule's margin
   */
  public record Trial(
      int slot,
      long requests,
      long late,
      double serverHours,
      double fixedHours,
      double error,
      double inBand,
      double margin) {

    /** Returns the share of the requests that were late, or 0 if there were none. */
    public double lateShare() {
      return requests == 0 ? 0 : (double) late / requests;
    }
  }

  /** Returns the horizon's first slot. */
  public int from() {
    return demand.get(0).slot();
  }

  /** Returns the slot after the horizon's last. */
  public int until() {
    return from() + period * demand.size();
  }
}
