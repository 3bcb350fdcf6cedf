package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.cli.EngineCli;
import java.io.PrintWriter;

/** The command line of iptv-capacity. */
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
        "iptv-capacity",
        "Finds how many servers each moment needs so that no deadline is missed.",
        new PlanCommand(),
        new Check(),
        new Sweep(),
        new Simulate(),
        new Generate());
  }
}
