package dev.headroom.change.model;

import java.util.Locale;

/** How changes are scheduled as they arrive. All but the first are from Muthusamy et al. */
public enum Policy {
  /** Packs whole changes into each coming day, weighted by backlog: the default. */
  FRAME,
  /** Serves the heaviest set of queues that do not conflict, and splits changes at will. */
  CFS,
  /** Starts whole changes, first in the queues that lag most behind CFS. */
  A_CFS,
  /** Like a-CFS, but breaks a change off when its window closes. */
  I_CFS,
  /** Like a-CFS, but picks queues at random. */
  RAND;

  /** Returns its name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
