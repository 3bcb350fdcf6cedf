package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;
import java.util.OptionalLong;

/**
 * What servers cost, and how many there are, from one slot until the next price.
 *
 * @param slot the first slot to which it applies, counted from 0
 * @param price multiplies each slot's {@link Cost}; the peak cost takes no account of it
 * @param maxServers the most servers that a slot can have
 */
public record Price(int slot, double price, OptionalLong maxServers) {
  /** Refuses negative numbers. */
  public Price {
    if (slot < 0 || !(price >= 0 && Double.isFinite(price)) || maxServers.orElse(0) < 0) {
      Require.that(slot >= 0, "A price begins in slot %d. Give 0 or more.", slot);
      Require.nonNegative(price, "price", "slot " + slot);
      Require.nonNegative((double) maxServers.orElse(0), "server limit", "slot " + slot);
    }
  }

  /** Returns a price with no limit on servers. */
  public static Price of(int slot, double price) {
    return new Price(slot, price, OptionalLong.empty());
  }

  /** Returns this price with a limit on servers. */
  public Price withMaxServers(long servers) {
    return new Price(slot, price, OptionalLong.of(servers));
  }
}
