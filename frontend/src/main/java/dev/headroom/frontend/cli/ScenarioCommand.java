package dev.headroom.frontend.cli;

import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.frontend.table.OutputTable;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** A verb that writes a scenario, generated or imported. */
public abstract class ScenarioCommand extends EngineCommand {
  /**
   * A scenario to write.
   *
   * @param tables its tables
   * @param notes what the user should know, such as the values that were filled in
   */
  public record Draft(List<OutputTable> tables, List<String> notes) {}

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Write the scenario here.")
  private Path folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The start of all random choices. Default: 1.")
  private long seed = 1;

  /** For subclasses. */
  protected ScenarioCommand() {}

  /** Makes the scenario. */
  protected abstract Draft run();

  /** Returns the start of all random choices. */
  protected final long seed() {
    return seed;
  }

  @Override
  final int execute(String engine, PrintWriter out, Terminal terminal) {
    Draft draft = run();
    inputs().overrides().requireAllUsed();
    terminal.beginWriting();
    OutputFolder output = OutputFolder.forScenario(folder);
    draft.tables().forEach(output::add);
    output.commit(inputs().opened());
    out.println("Wrote a scenario to " + folder + ":");
    draft
        .tables()
        .forEach(table -> out.println("  " + table.name() + ": " + table.rows().size() + " rows"));
    draft.notes().forEach(note -> out.println(Summary.printable(note)));
    return EngineCli.OK;
  }
}
