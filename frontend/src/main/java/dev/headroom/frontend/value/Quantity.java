package dev.headroom.frontend.value;

import com.google.common.base.CharMatcher;

/**
 * An amount split into its number and its unit, neither yet read.
 *
 * @param number the text before the unit
 * @param unit the letters at the end, or nothing
 */
public record Quantity(String number, String unit) {
  /** Splits {@code 2.4 GHz} into {@code 2.4} and {@code GHz}. */
  public static Quantity split(String text) {
    int start = text.length();
    while (start > 0
        && (Character.isLetter(text.charAt(start - 1)) || text.charAt(start - 1) == '/')) {
      start--;
    }
    return start == 0 || start == text.length()
        ? new Quantity(text, "")
        : new Quantity(
            CharMatcher.whitespace().trimTrailingFrom(text.substring(0, start)),
            text.substring(start));
  }
}
