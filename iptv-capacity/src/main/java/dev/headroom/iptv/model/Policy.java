package dev.headroom.iptv.model;

import java.util.Locale;

/** When video on demand is sent ahead of its playing. */
public enum Policy {
  /** Never: each viewer holds one stream throughout. */
  NONE,
  /** Before bursts at fixed times, as set by a {@link Shifting}. */
  PAPER,
  /**
   * Whenever the load is under a target that it forecasts from the past. It has no settings, and
   * its peak is never above that of {@link #NONE}.
   */
  ADAPTIVE,
  /** The least peak with the whole log known and no limit on one viewer's streams. */
  OFFLINE;

  /** Returns the name used in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
