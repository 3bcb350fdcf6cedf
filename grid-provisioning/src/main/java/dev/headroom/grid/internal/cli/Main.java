package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.cli.EngineCli;
import java.io.PrintWriter;

/** The command line of grid-provisioning. */
public final class Main {
  private Main() {}

  /** Runs a verb and exits with its code. */
  public static void main(String[] arguments) {
    cli().exit(arguments);
  }

  /** Runs a verb and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return cli().run(out, err, arguments);
  }

  private static EngineCli cli() {
    return new EngineCli(
        "grid-provisioning",
        "Decides which elastic requests are admitted, where, and at what quality.",
        new ReplayVerb(),
        new OptimizeVerb(),
        new CompareVerb(),
        new SweepVerb(),
        new CheckVerb(),
        new GenerateVerb());
  }
}
