package dev.headroom.frontend.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;

/** A delimited text file, read anew for each scan so that it is never held in memory. */
record CsvGrid(InputFile file, char separator) implements Grid {
  private static final String SEPARATORS = ",;\t|";

  /** Returns the file under each separator that it could have, the likeliest first. */
  static List<Grid> readings(InputFile file) {
    file.requireShortLines();
    return SEPARATORS.chars().<Grid>mapToObj(mark -> new CsvGrid(file, (char) mark)).toList();
  }

  @Override
  public String origin() {
    return file.path().toString();
  }

  @Override
  public boolean semicolons() {
    return separator == ';';
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    long lastLine = 0;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .maxBufferSize(Limits.ROW_CHARACTERS)
            .ofCsvRecord(file.text())) {
      for (CsvRecord record : reader) {
        lastLine = record.getStartingLineNumber();
        String[] cells = new String[record.getFieldCount()];
        for (int i = 0; i < cells.length; i++) {
          cells[i] = CellText.clean(withoutPaddedQuotes(record.getField(i)));
        }
        if (!CellText.blank(cells) && !visitor.test(new Line(lastLine, cells))) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw file.error(
          lastLine + 1,
          "a quote is misplaced or never closed, or the row is over the limits of 16,384 cells and"
              + " 8 million characters. Put quotes around whole cells, and double those inside.");
    } catch (IOException | UncheckedIOException e) {
      throw file.unreadable(e);
    }
  }

  /** People type a space after the separator, which hides the quotes from the parser. */
  private static String withoutPaddedQuotes(String field) {
    if (field.isEmpty() || field.charAt(0) != ' ') {
      return field;
    }
    String bare = field.strip();
    return bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"")
        ? bare.substring(1, bare.length() - 1).replace("\"\"", "\"")
        : field;
  }
}
