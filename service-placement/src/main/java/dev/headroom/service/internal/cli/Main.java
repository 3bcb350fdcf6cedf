package dev.headroom.service.internal.cli;

import dev.headroom.frontend.cli.EngineCli;
import java.io.PrintWriter;

/** The command line of this engine. */
public final class Main {
  private Main() {}

  /** Runs as the whole process. */
  public static void main(String[] arguments) {
    cli().exit(arguments);
  }

  /** Runs inside another program, and returns the exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return cli().run(out, err, arguments);
  }

  private static EngineCli cli() {
    return new EngineCli(
        "service-placement",
        "Finds the route by which each connection passes its chain of services.",
        new RouteVerb(),
        new PlanVerb(),
        new CompareVerb(),
        new CheckVerb(),
        new ImportVerb(),
        new GenerateVerb());
  }
}
