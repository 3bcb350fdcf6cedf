package dev.headroom.app.internal.cli;

import dev.headroom.frontend.cli.EngineCli;
import java.io.PrintWriter;

/** The command line of app-placement. */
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
        "app-placement",
        "Decides how many instances of each application run, on which machines.",
        new Place(),
        new Check(),
        new Simulate(),
        new Generate(),
        new ImportKubernetes());
  }
}
