package dev.headroom.frontend.cli;

import static dev.headroom.frontend.table.OutputTable.row;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.Certainty;
import dev.headroom.frontend.internal.output.OutputFiles;
import dev.headroom.frontend.internal.xlsx.WorkbookWriter;
import dev.headroom.frontend.table.OutputTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code --xlsx} writes: a sheet about the run, then one for each table of the result. */
final class PlanWorkbook {
  static final String FILE = "plan.xlsx";

  private PlanWorkbook() {}

  /** Adds the workbook. One that is too large is left out, so that the plan is not lost with it. */
  static void addTo(OutputFiles output, String command, Result result, Inputs inputs) {
    List<OutputTable> sheets = new ArrayList<>(List.of(about(command, result, inputs.warnings())));
    sheets.addAll(result.tables);
    Optional<String> obstacle = WorkbookWriter.obstacle(sheets);
    if (obstacle.isPresent()) {
      inputs.warn(FILE + " is not written, as " + obstacle.get() + ". Use the CSV files.");
    } else {
      output.addBytes(FILE, out -> WorkbookWriter.write(sheets, out));
    }
  }

  private static OutputTable about(String command, Result result, List<String> warnings) {
    Outcome outcome = result.outcome;
    List<List<@Nullable Object>> rows = new ArrayList<>();
    rows.add(row("made by", command));
    rows.add(row("verdict", result.verdict));
    rows.add(row("status", outcome.status().label()));
    Certainty.caveat(outcome).ifPresent(caveat -> rows.add(row("note", caveat)));
    if (Double.isFinite(outcome.objective())) {
      rows.add(row(result.objectiveName, Summary.figure(outcome.objective())));
    }
    if (Double.isFinite(outcome.bound())) {
      rows.add(row("bound", Summary.figure(outcome.bound())));
    }
    result.figures.forEach((label, figure) -> rows.add(row(label, figure)));
    result.notes.forEach(note -> rows.add(row("note", note)));
    warnings.forEach(warning -> rows.add(row("warning", warning)));
    return OutputTable.of("about", List.of("item", "value"), rows, cells -> cells);
  }
}
