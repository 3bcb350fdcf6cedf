package dev.headroom.frontend.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Words and numbers as the page shows them. */
final class Text {
  static final int LONGEST = 2000;
  private static final int DIGITS = 6;
  private static final int GAP_DIGITS = 2;
  private static final int GROUP = 3;
  private static final double SMALLEST_PLAIN = 1e-9;
  private static final double LARGEST_PLAIN = 1e18;

  private Text() {}

  /** Returns text that stays text in an HTML element or a quoted attribute. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    clip(text)
        .codePoints()
        .forEach(
            letter -> {
              if ("<>&\"'".indexOf(letter) >= 0
                  || Character.getType(letter) == Character.SURROGATE) {
                escaped.append("&#").append(letter).append(';');
              } else {
                escaped.appendCodePoint(letter);
              }
            });
    return escaped.toString();
  }

  /** Shortens text that nobody would read to its end. */
  static String clip(String text) {
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "…";
  }

  /** Turns a name such as {@code busiest_rows} into a heading. */
  static String heading(String name) {
    return name.isEmpty()
        ? name
        : Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('_', ' ');
  }

  /** Returns a number with its thousands grouped and a fraction rounded to six digits in all. */
  static String number(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal exact = BigDecimal.valueOf(number);
    BigDecimal rounded = exact.round(new MathContext(DIGITS)).stripTrailingZeros();
    double magnitude = Math.abs(number);
    if (magnitude >= LARGEST_PLAIN || (magnitude > 0 && magnitude < SMALLEST_PLAIN)) {
      return rounded.toString();
    }
    StringBuilder text =
        new StringBuilder(
            (rounded.scale() < 0 ? exact.setScale(0, RoundingMode.HALF_UP) : rounded)
                .toPlainString());
    int point = text.indexOf(".");
    int firstDigit = number < 0 ? 1 : 0;
    for (int at = (point < 0 ? text.length() : point) - GROUP; at > firstDigit; at -= GROUP) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** Returns a share in percent, to two digits. Only a share of zero reads as 0%. */
  static String percent(double share) {
    if (share > 0 && share < SMALLEST_PLAIN) {
      return "almost 0%";
    }
    BigDecimal percent = BigDecimal.valueOf(share).movePointRight(2);
    return percent.round(new MathContext(GAP_DIGITS)).stripTrailingZeros().toPlainString() + "%";
  }

  /** Says that only the first items are on the page. */
  static String firstOf(long shown, long all, String items) {
    return "To keep this page small, it holds the first "
        + number((double) shown)
        + " of "
        + number((double) all)
        + " "
        + items
        + ".";
  }
}
