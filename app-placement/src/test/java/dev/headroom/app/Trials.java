package dev.headroom.app;

/** How many seeded cases the tests try. */
final class Trials {
  private Trials() {}

  /** Returns the larger number if HEADROOM_THOROUGH is set. */
  static int trials(int usual, int thorough) {
    return System.getenv("HEADROOM_THOROUGH") == null ? usual : thorough;
  }
}
