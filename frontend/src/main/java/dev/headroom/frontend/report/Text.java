package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.display.Words;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;

/** Text as the page shows it. */
final class Text {
  static final int LONGEST = 2000;

  private static final Pattern TIME =
      Pattern.compile(
          "(?<![\\w'/=-])\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(:\\d\\d)?(Z|[+-]\\d\\d:\\d\\d)(?![\\w'])");

  private Text() {}

  /**
   * Returns a sentence with its ISO times in words. One in quotes is the user's text, and stays.
   */
  static String readable(String sentence) {
    return TIME.matcher(sentence).replaceAll(time -> inWords(time.group()));
  }

  private static String inWords(String time) {
    try {
      return Words.time(ZonedDateTime.parse(time));
    } catch (DateTimeParseException onlyLooksLikeOne) {
      return time;
    }
  }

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

  /** Says that only the first items are on the page. */
  static String firstOf(long shown, long all, String items) {
    return "To keep this page small, it holds the first "
        + Words.number((double) shown)
        + " of "
        + Words.number((double) all)
        + " "
        + items
        + ".";
  }
}
