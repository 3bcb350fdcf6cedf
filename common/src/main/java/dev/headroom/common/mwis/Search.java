package dev.headroom.common.mwis;

/** A way to improve an {@link Incumbent}, which can pause after each small piece of work. */
interface Search {
  /** Does the next piece, and returns its work in units of about a nanosecond, at least one. */
  long advance();

  /** Returns how much of the budget it deserves now, beside the others; 0 if it has ended. */
  double share();
}
