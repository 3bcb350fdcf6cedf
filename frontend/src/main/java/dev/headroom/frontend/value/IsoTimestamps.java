package dev.headroom.frontend.value;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/** The quick path for logs of millions of rows: 2027-01-04T22:00:05.25Z and its near kin. */
final class IsoTimestamps {
  private static final String SHAPE = "0000-00-00T00:00:00";
  private static final int FIRST_PLACE_NANOS = 100_000_000;

  private IsoTimestamps() {}

  /** Returns nothing for any other text, sound or not. */
  static Optional<Timestamp> parse(String text) {
    if (!beginsInShape(text)) {
      return Optional.empty();
    }
    int end = SHAPE.length();
    int nanos = 0;
    if (text.startsWith(".", end) && isDigit(text, end + 1)) {
      end++;
      for (int place = FIRST_PLACE_NANOS; isDigit(text, end); place /= 10) {
        nanos += place * (text.charAt(end++) - '0');
      }
    }
    try {
      LocalDateTime local =
          LocalDateTime.of(
              100 * pair(text, 0) + pair(text, 2),
              pair(text, 5),
              pair(text, 8),
              pair(text, 11),
              pair(text, 14),
              pair(text, 17),
              nanos);
      return Optional.of(
          new Timestamp(
              local,
              end == text.length()
                  ? Optional.empty()
                  : Optional.of(ZoneOffset.of(text.substring(end)))));
    } catch (DateTimeException anotherForm) {
      return Optional.empty();
    }
  }

  private static boolean beginsInShape(String text) {
    boolean fits = text.length() >= SHAPE.length();
    for (int i = 0; fits && i < SHAPE.length(); i++) {
      char wanted = SHAPE.charAt(i);
      fits =
          wanted == '0'
              ? isDigit(text, i)
              : text.charAt(i) == wanted || (wanted == 'T' && text.charAt(i) == ' ');
    }
    return fits;
  }

  private static boolean isDigit(String text, int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private static int pair(String text, int index) {
    return 10 * (text.charAt(index) - '0') + text.charAt(index + 1) - '0';
  }
}
