package dev.headroom.server.internal;

import dev.headroom.frontend.cli.EngineCli;
import java.util.stream.Stream;

/** Serves every engine on the class path, as {@code ./headroom serve} does. */
public final class Main {
  /** Stands for the engine's name in a command line that serves them all. */
  static final String ALL = "headroom";

  private Main() {}

  /** Takes the options of {@code serve}. */
  public static void main(String[] options) {
    new EngineCli(ALL, "Serves all engines.")
        .exit(Stream.concat(Stream.of("serve"), Stream.of(options)).toArray(String[]::new));
  }
}
