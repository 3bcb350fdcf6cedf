package dev.headroom.app.model;

import dev.headroom.common.solve.Require;

/**
 * One running instance.
 *
 * @param application its application's name
 * @param machine its machine's name
 */
public record Instance(String application, String machine) {
  /** Refuses empty names. */
  public Instance {
    Require.name(application, "instance's application");
    Require.name(machine, "instance's machine");
  }

  /** Returns an instance of the application on the machine. */
  public static Instance of(String application, String machine) {
    return new Instance(application, machine);
  }
}
