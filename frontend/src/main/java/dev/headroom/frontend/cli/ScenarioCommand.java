package dev.headroom.frontend.cli;

import com.google.common.base.Ascii;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.output.OutputFiles;
import dev.headroom.frontend.internal.reading.Account;
import dev.headroom.frontend.internal.xlsx.WorkbookWriter;
import dev.headroom.frontend.table.OutputTable;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
      description = "Write the scenario here; as one workbook, if the name ends in .xlsx.")
  private Path target;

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
    Account account = account();
    terminal.beginWriting();
    write(draft.tables(), terminal);
    out.println("Wrote a scenario to " + target + ":");
    draft
        .tables()
        .forEach(table -> out.println("  " + table.name() + ": " + table.rows().size() + " rows"));
    draft.notes().forEach(note -> out.println(Summary.printable(note)));
    Summary.print(account, out);
    return EngineCli.OK;
  }

  static boolean namesWorkbook(Path target) {
    return Ascii.toLowerCase(target.toString()).endsWith(".xlsx") && !Files.isDirectory(target);
  }

  private void write(List<OutputTable> tables, Terminal terminal) {
    if (!namesWorkbook(target)) {
      OutputFiles output = OutputFiles.forScenario(target);
      tables.forEach(output::add);
      output.commit(inputs().opened(), terminal::warning);
      return;
    }
    Optional<String> obstacle = WorkbookWriter.obstacle(tables);
    if (obstacle.isPresent()) {
      throw new InputException(
          target + " cannot be written, as " + obstacle.get() + ". Give --out a folder.");
    }
    OutputFiles.create(target, out -> WorkbookWriter.write(tables, out));
  }
}
