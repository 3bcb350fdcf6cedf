package dev.headroom.iptv.model;

import dev.headroom.common.solve.InvalidProblemException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;

/** The text form of a {@link Cost}. */
final class CostText {
  private static final String FORMS =
      "Give peak, linear, piecewise:K,c (as in piecewise:500,2), exp, power:P (as in power:0.5) or"
          + " tiers:0=PRICE,ABOVE=PRICE,... (as in tiers:0=1,100=0.8).";

  private CostText() {}

  static Cost parse(String text) {
    String[] parts = text.strip().toLowerCase(Locale.ROOT).split(":", 2);
    String[] values = parts.length == 1 ? new String[0] : parts[1].split(",", -1);
    try {
      if (parts[0].equals("tiers")) {
        return Cost.tiers(Arrays.stream(values).map(CostText::tier).toList());
      }
      return switch (parts[0] + "/" + values.length) {
        case "peak/0" -> Cost.peak();
        case "linear/0" -> Cost.linear();
        case "exp/0" -> Cost.exponential();
        case "power/1" -> Cost.power(decimal(values[0]));
        case "piecewise/2" -> Cost.piecewise(Long.parseLong(values[0].strip()), decimal(values[1]));
        default -> throw new NumberFormatException();
      };
    } catch (NumberFormatException e) {
      throw new InvalidProblemException("'" + text + "' is no cost. " + FORMS);
    }
  }

  static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static Cost.Tier tier(String text) {
    String[] pair = text.split("[=:]", -1);
    if (pair.length != 2) {
      throw new NumberFormatException();
    }
    return new Cost.Tier(Long.parseLong(pair[0].strip()), decimal(pair[1]));
  }

  private static double decimal(String text) {
    return new BigDecimal(text.strip()).doubleValue();
  }
}
