package dev.headroom.frontend.cli;

import dev.headroom.frontend.internal.schema.Guide;
import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.frontend.table.OutputTable;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code init} verb: writes the example of an engine's schema, and a guide to its columns. */
@Command(
    name = "init",
    description = "Write a small scenario to start from, with each column explained.",
    footer = {"%nExample:", "  headroom ${ROOT-COMMAND-NAME} init --out my-scenario"})
final class InitCommand extends EngineCommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Write the scenario here; as one workbook, if the name ends in .xlsx.")
  private Path target;

  @Override
  int execute(String engine, PrintWriter out, Terminal terminal) {
    List<OutputTable> tables = schema().example();
    String command = "headroom " + engine + " " + schema().mainVerb() + " " + target;
    OutputFolder output = OutputFolder.forScenario(target);
    tables.forEach(output::add);
    output.add(Schema.GUIDE + ".md", page -> page.write(Guide.markdown(schema(), command)));
    output.commit(inputs().opened());
    out.println("Wrote a scenario to " + target + ". Run it with: " + command);
    return EngineCli.OK;
  }
}
