package dev.headroom.common.solve;

/** A problem or option that makes no sense as given. The message names the value and the remedy. */
public final class InvalidProblemException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with a message for the user. */
  public InvalidProblemException(String message) {
    super(message);
  }
}
