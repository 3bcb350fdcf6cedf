package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.value.Numbers;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A value as Grafana formats it, such as {@code 1.2K req/s} or {@code 800 Mb/s}.
 *
 * @param digits the number as it is written
 * @param scale what its prefix multiplies it by
 * @param quantity what is counted, or nothing if the value does not say
 * @param period the seconds that a rate is counted over, or 0 for an amount
 */
record Formatted(String digits, long scale, String quantity, int period) {
  static final String REQUESTS = "requests";

  private static final String NUMBER = "(\\d[\\d.,]*|[.,]\\d+) ?";

  /** A B before a unit of counts is a billion. Alone, or before /s, it is a byte. */
  private static final Pattern COUNTS =
      Pattern.compile(
          NUMBER
              + "([kKMGT]|B(?= )|Mil|Bil|Tri)? ?"
              + "((?:req|reqs|requests|ops|c|rd|wr|io|evt|msg|rec|rows)?/(?:s|sec|m|min|h)"
              + "|(?:req|r|q|c|io)ps|rpm|ops|opm|cpm)?");

  private static final Pattern DATA =
      Pattern.compile(NUMBER + "([kKMGTP]i?)?(b|bit|B|p(?=/|ps))(/s|ps)?");

  static Optional<Formatted> parse(String text) {
    Matcher parts = COUNTS.matcher(text);
    if (parts.matches()) {
      String unit = parts.group(3);
      int period = unit == null ? 0 : unit.endsWith("pm") ? 60 : Math.max(1, Meaning.period(unit));
      return Optional.of(
          new Formatted(parts.group(1), scale(parts), unit == null ? "" : REQUESTS, period));
    } else if (parts.usePattern(DATA).reset().matches()) {
      String quantity =
          switch (parts.group(3)) {
            case "B" -> "bytes";
            case "p" -> "packets";
            default -> "bits";
          };
      return Optional.of(
          new Formatted(parts.group(1), scale(parts), quantity, parts.group(4) == null ? 0 : 1));
    }
    return Optional.empty();
  }

  private static long scale(Matcher parts) {
    String prefix = parts.group(2);
    if (prefix == null) {
      return 1;
    }
    int power =
        switch (prefix.charAt(0)) {
          case 'k', 'K' -> 1;
          case 'M' -> 2;
          case 'G', 'B' -> 3;
          case 'T' -> 4;
          default -> 5;
        };
    return (long) Math.pow(prefix.length() == 2 ? 1024 : 1000, power);
  }

  /** Multiplies in decimals, since 1.1 times 10^9 is no whole number in floating point. */
  double amount() {
    return Numbers.decimal(digits, Numbers.PLAIN).multiply(BigDecimal.valueOf(scale)).doubleValue();
  }
}
