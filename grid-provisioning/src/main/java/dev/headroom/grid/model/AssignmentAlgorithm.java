package dev.headroom.grid.model;

import java.util.Locale;

/** How one moment's assignment is solved. */
public enum AssignmentAlgorithm {
  /** Ejection chains guided by Lagrangian prices. */
  EJECTION_CHAIN,
  /** The integer program, solved by OR-Tools. */
  EXACT;

  /** Returns the name used in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
