package dev.headroom.app.model;

import java.util.Locale;

/** The ways to make a placement plan. */
public enum PlacementAlgorithm {
  /** Annealing over moves, swaps, splits and merges, which weighs each change against its gain. */
  SEARCH,
  /** The controller of Tang, Steinder, Spreitzer and Pacifici (2007). */
  TANG,
  /** A mixed integer program for the three goals in order, for small problems. */
  EXACT;

  /** Returns the name used on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
