package dev.headroom.frontend.internal.xlsx;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * Writes tables as the sheets of one workbook. Numbers become numbers. All else becomes text, as it
 * stands in CSV, so that 007 keeps its zeros, =A1 is no formula and a time keeps its offset.
 */
public final class WorkbookWriter {
  private static final int MOST_ROWS = 1_048_576;
  private static final int LONGEST_TEXT = 32_767;

  /** From here on a spreadsheet would round a whole number, as it keeps 15 digits. */
  private static final double FIRST_INEXACT = 1e15;

  /** More rows give better widths to the columns, and are made twice. */
  private static final int ROWS_MEASURED = 200;

  private static final int WIDEST_COLUMN = 80;

  /** Room for bold headers and wide letters, in the widths of a digit. */
  private static final int MARGIN = 4;

  /** More rows in memory mean fewer writes. */
  private static final int ROWS_HELD = 4096;

  private static final String TEXT_FORMAT = "@";
  private static final String HEADER_FILL = "E8ECF1";

  private WorkbookWriter() {}

  /** Returns why a spreadsheet could not hold these tables, if it could not. */
  public static Optional<String> obstacle(List<OutputTable> tables) {
    for (OutputTable table : tables) {
      if (table.rows().size() >= MOST_ROWS) {
        return Optional.of(
            "the table " + table.name() + " has more than the 1,048,576 rows of a sheet");
      }
      if (table.rows().stream()
          .flatMap(List::stream)
          .anyMatch(
              cell -> !(cell instanceof Number) && Cells.text(cell).length() > LONGEST_TEXT)) {
        return Optional.of(
            "the table " + table.name() + " has a text over the 32,767 characters of a cell");
      }
    }
    return Optional.empty();
  }

  /** Writes tables that meet no {@link #obstacle}. */
  public static void write(List<OutputTable> tables, OutputStream out) throws IOException {
    write(tables, (table, column) -> Optional.empty(), out);
  }

  /**
   * Writes tables that meet no {@link #obstacle}.
   *
   * @param notes gives the note on a header cell, by the names of its table and column
   */
  public static void write(
      List<OutputTable> tables,
      BiFunction<String, String, Optional<String>> notes,
      OutputStream out)
      throws IOException {
    Workbook workbook = new Workbook(out, "Headroom", null);
    for (OutputTable table : tables) {
      Worksheet sheet = workbook.newWorksheet(table.name());
      for (int column = 0; column < table.columns().size(); column++) {
        String name = table.columns().get(column);
        sheet.value(0, column, Escapes.encode(name));
        sheet.style(0, column).bold().fillColor(HEADER_FILL).set();
        sheet.width(column, width(table, column));
        Optional<String> note = notes.apply(table.name(), name);
        if (note.isPresent()) {
          sheet.comment(0, column, note.get());
        }
      }
      sheet.freezePane(0, 1);
      writeRows(table, sheet);
      sheet.finish();
    }
    workbook.finish();
  }

  private static void writeRows(OutputTable table, Worksheet sheet) throws IOException {
    int row = 0;
    for (List<@Nullable Object> cells : table.rows()) {
      row++;
      for (int column = 0; column < cells.size(); column++) {
        Object cell = Cells.unwrap(cells.get(column));
        String text = Cells.text(cell);
        if (cell instanceof Number number && Math.abs(number.doubleValue()) < FIRST_INEXACT) {
          sheet.value(row, column, new BigDecimal(text));
        } else if (!text.isEmpty()) {
          sheet.value(row, column, Escapes.encode(text));
          // The format keeps it text when somebody edits the cell.
          sheet.style(row, column).format(TEXT_FORMAT).set();
        }
      }
      if (row % ROWS_HELD == 0) {
        sheet.flush();
      }
    }
  }

  private static int width(OutputTable table, int column) {
    int longest =
        table.rows().stream()
            .limit(ROWS_MEASURED)
            .mapToInt(row -> Cells.text(row.get(column)).length())
            .reduce(table.columns().get(column).length(), Math::max);
    return Math.min(WIDEST_COLUMN, longest + MARGIN);
  }
}
