package dev.headroom.iptv.io;

/**
 * Where the slots lie among the ticks of the {@link Clock}.
 *
 * @param origin the first tick of the first slot
 * @param length the ticks in a slot
 * @param slots how many slots the demand has
 */
record SlotGrid(long origin, long length, int slots) {
  long begin(long slot) {
    return origin + slot * length;
  }

  /** Returns the slot of a tick. It may lie outside the horizon. */
  long slotOf(long tick) {
    return Math.floorDiv(tick - origin, length);
  }
}
