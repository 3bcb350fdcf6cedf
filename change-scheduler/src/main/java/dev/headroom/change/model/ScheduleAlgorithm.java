package dev.headroom.change.model;

import java.util.Locale;

/** How a backlog is put on the calendar. */
public enum ScheduleAlgorithm {
  /** Local search by ejection chains: the default. */
  SEARCH,
  /** The online rule of Muthusamy et al., which follows a fluid schedule change by change. */
  A_CFS,
  /** CP-SAT, for small problems. */
  EXACT;

  /** Returns its name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
