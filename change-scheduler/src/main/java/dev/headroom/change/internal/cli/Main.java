package dev.headroom.change.internal.cli;

import dev.headroom.frontend.cli.EngineCli;
import java.io.PrintWriter;

/** The change-scheduler command line. */
public final class Main {
  static final String ENGINE = "change-scheduler";

  private Main() {}

  /** Runs a verb and exits with its code. */
  public static void main(String[] arguments) {
    cli().exit(arguments);
  }

  /** Runs a verb inside another program, and returns the exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return cli().run(out, err, arguments);
  }

  private static EngineCli cli() {
    return new EngineCli(
        ENGINE,
        "Decides when, and by whom, each IT change is carried out.",
        new PlanCommand(),
        new SlotsCommand(),
        new CapacityCommand(),
        new SimulateCommand(),
        new AuditCommand(),
        new GenerateCommand());
  }
}
