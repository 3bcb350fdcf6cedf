package dev.headroom.app.model;

import java.util.Locale;

/** What may run and start on a machine. */
public enum MachineState {
  /** Instances may run and start. */
  ACTIVE,
  /** Running instances may stay, but nothing starts. */
  CORDONED,
  /** The machine must be emptied. */
  DRAINING;

  /** Returns the name used in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
