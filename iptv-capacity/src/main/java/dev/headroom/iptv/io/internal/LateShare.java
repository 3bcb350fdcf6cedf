package dev.headroom.iptv.io.internal;

import dev.headroom.frontend.value.BadValue;
import java.math.BigDecimal;

/** Reads the share of the requests that may be late. */
public final class LateShare {
  private LateShare() {}

  /** Reads 0.2% or 0.002, and throws {@link BadValue} unless it is less than the whole. */
  public static double parse(String text) {
    if (text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-\\d{1,2})? ?%?")) {
      BigDecimal number = new BigDecimal(text.replace("%", "").strip());
      double share = number.movePointLeft(text.endsWith("%") ? 2 : 0).doubleValue();
      if (share < 1) {
        return share;
      }
    }
    throw new BadValue("is not a share from 0 to less than 100%. Write 0.2% or 0.002.");
  }
}
