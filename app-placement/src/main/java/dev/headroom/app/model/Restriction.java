package dev.headroom.app.model;

import dev.headroom.common.solve.Require;

/**
 * Whether an application may run on a machine. An application that is allowed on some machines by
 * name runs only on those.
 *
 * @param application the application's name
 * @param machine the machine's name
 * @param allowed whether it may run there
 */
public record Restriction(String application, String machine, boolean allowed) {
  /** Refuses empty names. */
  public Restriction {
    Require.name(application, "restriction's application");
    Require.name(machine, "restriction's machine");
  }

  /** Returns a restriction that allows or forbids the application on the machine. */
  public static Restriction of(String application, String machine, boolean allowed) {
    return new Restriction(application, machine, allowed);
  }
}
