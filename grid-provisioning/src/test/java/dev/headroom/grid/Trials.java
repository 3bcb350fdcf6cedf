package dev.headroom.grid;

/** How many seeded cases the tests try, and how large they are. */
public final class Trials {
  private Trials() {}

  /** Returns the larger number if HEADROOM_THOROUGH is set. */
  public static int trials(int usual, int thorough) {
    return System.getenv("HEADROOM_THOROUGH") == null ? usual : thorough;
  }
}
