package dev.headroom.frontend.value;

import dev.headroom.frontend.input.InputException;

/** Text that a parser cannot read. Whoever knows its place turns this into an input error. */
public final class BadValue extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Takes the rest of a sentence that begins with the value, then the remedy. */
  public BadValue(String problem) {
    super(problem);
  }

  /** The place in the file matters and the place in the code does not, so skip the costly trace. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }

  /** Returns the whole message about this text. */
  public String about(String text) {
    return InputException.quote(text) + " " + getMessage();
  }
}
