package dev.headroom.frontend.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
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
    try (CsvReader<Line> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .maxBufferSize(Limits.ROW_CHARACTERS)
            .build(new CsvLines(), file.text())) {
      for (Line line : reader) {
        lastLine = line.number();
        if (!CellText.blank(line.cells()) && !visitor.test(line)) {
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
}
