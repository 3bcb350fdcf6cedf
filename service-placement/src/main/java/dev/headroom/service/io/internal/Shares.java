package dev.headroom.service.io.internal;

import dev.headroom.frontend.value.BadValue;
import java.math.BigDecimal;

/** Reads a share of a capacity. */
public final class Shares {
  private Shares() {}

  /** Reads 80% or 0.8, and throws {@link BadValue} unless it is above 0 and at most 1. */
  public static double parse(String text) {
    if (text.matches("(\\d+\\.?\\d*|\\.\\d+) ?%?")) {
      BigDecimal number = new BigDecimal(text.replace("%", "").strip());
      double share = number.movePointLeft(text.endsWith("%") ? 2 : 0).doubleValue();
      if (share > 0 && share <= 1) {
        return share;
      }
    }
    throw new BadValue("is not a share above 0 and up to 100%. Write 80% or 0.8.");
  }
}
