package dev.headroom.iptv.model;

/**
 * What a fleet did in a stretch of a trace. The series count from the stretch's first slot.
 *
 * @param servers the ready servers of each slot
 * @param starting the servers of each slot that are paid, but not yet ready
 * @param late the requests that are unfinished as their deadline passes, at the end of each slot
 * @param requests all that arrived
 * @param waiting the requests that are unfinished at the end, whether late or not yet due
 * @param serverHours what is paid for, ready or starting
 */
public record FleetRun(
    Counts servers, Counts starting, Counts late, long requests, long waiting, double serverHours) {

  /** Returns the share of the requests that were late, or 0 if there were none. */
  public double lateShare() {
    return requests == 0 ? 0 : (double) late.sum() / requests;
  }
}
