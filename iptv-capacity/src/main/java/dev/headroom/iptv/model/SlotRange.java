package dev.headroom.iptv.model;

/**
 * A run of slots that holds more requests than its servers can serve. Anyone can verify it by
 * counting, so it proves that those servers are too few.
 *
 * @param first its first slot, counted from 0
 * @param last its last slot
 * @param requests the requests that can be served in no slot outside it
 * @param capacity the most that the servers in question can serve inside it
 */
public record SlotRange(int first, int last, long requests, long capacity) {
  /** Returns the number of slots. */
  public int slots() {
    return last - first + 1;
  }

  /** Returns how many of its requests must miss their deadline. */
  public long shortfall() {
    return requests - capacity;
  }
}
