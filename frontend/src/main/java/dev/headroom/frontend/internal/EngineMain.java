package dev.headroom.frontend.internal;

import dev.headroom.frontend.cli.EngineCli;
import dev.headroom.frontend.cli.EngineCommand;
import dev.headroom.frontend.internal.access.CliAccess;
import dev.headroom.frontend.internal.schema.Schema;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;

/**
 * All that an engine's {@code Main} class declares.
 *
 * @param name the module's name
 * @param description one sentence about what it decides
 * @param schema the tables that it reads, from which it gets the verb {@code init}
 * @param verbs the constructors of its verbs, in the order of {@code --help}. A verb holds the
 *     options of one run, so each run makes its own
 */
public record EngineMain(
    String name, String description, Schema schema, List<Supplier<EngineCommand>> verbs) {
  /** Runs a verb as the whole process, and exits with its code. */
  public void exit(String... arguments) {
    commandLine().exit(arguments);
  }

  /** Runs a verb inside another program, and returns its exit code. */
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    return commandLine().run(out, err, arguments);
  }

  private EngineCli commandLine() {
    return CliAccess.INSTANCE.cli(this);
  }
}
