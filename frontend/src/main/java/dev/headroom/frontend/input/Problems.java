package dev.headroom.frontend.input;

import java.util.ArrayList;
import java.util.List;

/** The errors of one file, gathered so that they are reported together. */
public final class Problems {
  private final List<String> messages = new ArrayList<>();

  /**
   * Records an error.
   *
   * @throws InputException with all errors so far, once there are more than the cap
   */
  public void add(String message) {
    if (messages.size() >= Limits.ERRORS_SHOWN) {
      throw new InputException(
          String.join("\n", messages) + "\nMore errors follow. Correct these first.");
    }
    messages.add(message);
  }

  /** Returns the number of errors so far. */
  public int count() {
    return messages.size();
  }

  /** Returns the errors so far, and forgets them. */
  List<String> drain() {
    List<String> drained = List.copyOf(messages);
    messages.clear();
    return drained;
  }

  /** Throws an {@link InputException} with a line for each error, if there are any. */
  public void throwIfAny() {
    if (!messages.isEmpty()) {
      throw new InputException(String.join("\n", messages));
    }
  }
}
