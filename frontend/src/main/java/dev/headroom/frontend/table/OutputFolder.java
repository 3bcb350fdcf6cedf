package dev.headroom.frontend.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.output.OutputFiles;
import dev.headroom.frontend.value.Cells;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Files that appear together, whole or not at all.
 *
 * <p>They take the place of those that the last run wrote into the folder, and of no others. Two
 * writers take turns, and what a killed one left is mended by the next.
 */
public final class OutputFolder {
  /** The text of one file. */
  public interface Content {
    /** Writes the text. */
    void writeTo(Writer out) throws IOException;
  }

  private final OutputFiles files;

  private OutputFolder(OutputFiles files) {
    this.files = files;
  }

  /** Returns a folder for a result, which replaces an earlier one but keeps its edited files. */
  public static OutputFolder forResult(Path folder) {
    return new OutputFolder(OutputFiles.forResult(folder));
  }

  /**
   * Returns a folder for a scenario, which replaces only tables that are as Headroom wrote them.
   */
  public static OutputFolder forScenario(Path folder) {
    return new OutputFolder(OutputFiles.forScenario(folder));
  }

  /** Writes one file whole or not at all. */
  public static void writeFile(Path file, Content content) {
    OutputFiles.replace(file, content);
  }

  /** Writes a table as CSV, in which no text is a formula to a spreadsheet. */
  public static void writeCsv(OutputTable table, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(table.columns().stream().map(CellText::guard).toList());
    String[] texts = new String[table.columns().size()];
    for (List<@Nullable Object> row : table.rows()) {
      for (int i = 0; i < texts.length; i++) {
        Object cell = Cells.unwrap(row.get(i));
        texts[i] = cell instanceof Number ? Cells.text(cell) : CellText.guard(Cells.text(cell));
      }
      csv.writeRecord(texts);
    }
    csv.flush();
  }

  /** Adds a table as {@code NAME.csv}. */
  public OutputFolder add(OutputTable table) {
    files.add(table);
    return this;
  }

  /** Adds a UTF-8 file. */
  public OutputFolder add(String name, Content content) {
    files.add(name, content);
    return this;
  }

  /**
   * Writes the files, and logs a warning for what was mended or kept under another name.
   *
   * @param inputs the files and folders that must stay as they are
   * @throws InputException if another's file is in the way or the folder cannot be written
   */
  public void commit(Set<Path> inputs) {
    files.commit(inputs, warning -> LoggerFactory.getLogger(OutputFolder.class).warn(warning));
  }
}
