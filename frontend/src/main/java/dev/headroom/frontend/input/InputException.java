package dev.headroom.frontend.input;

import com.google.common.base.CharMatcher;

/** Bad input or usage. The message names the file, the place, the value and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 80;

  /** Creates the exception with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception with a message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns a user's value for a message: quoted, on one line, and cut if it is long. */
  public static String quote(String value) {
    String shown =
        value.length() > LONGEST_QUOTE ? value.substring(0, LONGEST_QUOTE) + "..." : value;
    return "'" + CharMatcher.javaIsoControl().replaceFrom(shown, ' ') + "'";
  }
}
