package dev.headroom.app.internal.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Formats amounts for the sentences of a summary. */
final class Formats {
  private Formats() {}

  /** Groups the thousands, and drops the noise of adding doubles. */
  static String amount(double amount) {
    BigDecimal rounded = BigDecimal.valueOf(amount).round(new MathContext(13)).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }
}
