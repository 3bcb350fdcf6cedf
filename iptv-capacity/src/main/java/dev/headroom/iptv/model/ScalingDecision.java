package dev.headroom.iptv.model;

/**
 * What a scaling controller wants of one slot, and why.
 *
 * @param slot the slot, counted from the first that the controller was told of
 * @param servers the servers that are ready in it
 * @param starting the servers that are paid for but not ready, with those begun in this slot
 * @param start the servers to begin now. With no start lag they count as ready at once
 * @param stop the ready servers to stop now
 * @param expected the arrivals a slot that are expected when a server begun now is ready
 * @param backlog the requests that wait as the slot begins, by the controller's own count
 * @param lateShare the share of requests that were late since it took over, by that count. With
 *     several deadlines it may be a little high
 * @param rule what it sizes the fleet by at present, in words for people
 */
public record ScalingDecision(
    long slot,
    long servers,
    long starting,
    long start,
    long stop,
    double expected,
    double backlog,
    double lateShare,
    String rule) {

  /** Returns the servers that are paid for, which is the size to ask of a scaling group. */
  public long paid() {
    return servers + starting;
  }
}
