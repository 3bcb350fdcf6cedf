package dev.headroom.frontend.cli;

import dev.headroom.frontend.internal.output.OutputFiles;
import dev.headroom.frontend.internal.schema.Guide;
import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.xlsx.WorkbookWriter;
import dev.headroom.frontend.table.OutputTable;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The {@code init} verb: writes the example of an engine's schema, and a guide to its columns. */
@Command(
    name = "init",
    description = "Write a small scenario to start from, with each column explained.",
    footer = {"%nExample:", "  headroom ${ROOT-COMMAND-NAME} init --out my-scenario"})
final class InitCommand extends EngineCommand {
  private static final String PAGE = Schema.GUIDE + ".md";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Write the scenario here; as one workbook, if the name ends in .xlsx.")
  private Path target;

  /** Takes away the options that every verb inherits, since this one reads nothing. */
  static void dropReadingOptions(CommandSpec init) {
    init.mixins().values().stream()
        .filter(mixin -> mixin.userObject() instanceof ReadingOptions)
        .flatMap(mixin -> mixin.options().stream())
        .forEach(init::remove);
  }

  @Override
  int execute(String engine, PrintWriter out, Terminal terminal) {
    terminal.beginWriting();
    String command = "headroom " + engine + " " + schema().mainVerb() + " " + asArgument(target);
    boolean workbook = ScenarioCommand.namesWorkbook(target);
    if (workbook) {
      writeWorkbook(command);
    } else {
      writeFolder(command, terminal);
    }
    out.println("Wrote a scenario to " + target + ":");
    for (OutputTable table : schema().example()) {
      out.println("  " + table.name() + ": " + String.join(", ", table.columns()));
    }
    out.println(
        (workbook ? "The sheet " + Schema.GUIDE : target.resolve(PAGE))
            + " explains each column, and what else you can add.");
    out.println("Run it with: " + command);
    return EngineCli.OK;
  }

  private void writeWorkbook(String command) {
    List<OutputTable> sheets = new ArrayList<>(List.of(Guide.sheet(schema(), command)));
    sheets.addAll(schema().example());
    OutputFiles.create(
        target,
        out ->
            WorkbookWriter.write(
                sheets, (table, column) -> Guide.note(schema(), table, column), out));
  }

  private void writeFolder(String command, Terminal terminal) {
    OutputFiles output = OutputFiles.forScenario(target);
    schema().example().forEach(output::add);
    output.add(PAGE, out -> out.write(Guide.markdown(schema(), command)));
    output.commit(inputs().opened(), terminal::warning);
  }

  private static String asArgument(Path path) {
    return path.toString().contains(" ") ? "\"" + path + "\"" : path.toString();
  }
}
