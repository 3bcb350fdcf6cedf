package dev.headroom.grid.model;

import java.util.Locale;

/** How a controller decides. */
public enum ProvisioningAlgorithm {
  /** Repacks the levels on a resource at each event, and moves a request when the gain pays. */
  ADAPTIVE,
  /** Gives a new request the best level that is free, and never changes it. */
  CLASSIC,
  /** The paper's local heuristic: lowers others to admit, and raises them after a departure. */
  LOH,
  /** {@link #LOH}, with the paper's global heuristic moving and swapping requests periodically. */
  LOH_GOH,
  /** Solves the paper's integer program at each event. For small problems. */
  EXACT;

  /** Returns the name used in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
