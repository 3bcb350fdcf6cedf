package dev.headroom.iptv.model;

import java.util.Locale;

/** The ways to size a trace. All but {@link #EXACT} are the paper's. */
public enum CapacityAlgorithm {
  /** The optimum of every convex or concave cost, and a bounded plan for any other. */
  EXACT,
  /** The least possible peak of servers in every slot, serving the earliest deadline first. */
  EDF,
  /** Serves every request as it arrives, which is optimal for linear cost at one price. */
  ON_ARRIVAL,
  /** For piecewise cost: goes past the threshold only for what is due, and sees no later slot. */
  CAUSAL,
  /** For exponential cost and small horizons: a subgradient heuristic. */
  PRIMAL_DUAL;

  /** Returns the name used in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
