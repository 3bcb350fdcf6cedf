package dev.headroom.frontend.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.RecordType;
import dev.headroom.frontend.input.Limits;
import dev.headroom.frontend.input.RecentTexts;
import java.util.Arrays;

/** Collects the fields that the CSV parser finds into lines of cleaned cells. */
final class CsvLines extends CsvCallbackHandler<Grid.Line> {
  private final RecentTexts texts = new RecentTexts();
  private String[] cells = new String[16];
  private int count;
  private int characters;
  private long number;
  private boolean firstQuoted;

  @Override
  protected RecordType getRecordType() {
    return count == 0 ? RecordType.EMPTY : RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return count;
  }

  @Override
  protected void beginRecord(long line) {
    number = line;
    count = 0;
    characters = 0;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    characters += length;
    if (count == 0) {
      firstQuoted = quoted;
    }
    if (count == Limits.ROW_CELLS || characters > Limits.ROW_CHARACTERS) {
      throw new CsvParseException("The row is too large");
    }
    if (count == cells.length) {
      cells = Arrays.copyOf(cells, 2 * count);
    }
    cells[count++] = CellText.clean(withoutPaddedQuotes(texts.of(buffer, offset, length)));
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    throw new IllegalStateException("Layout tells comments, not the parser");
  }

  @Override
  protected void setEmpty() {
    count = 0;
  }

  @Override
  protected Grid.Line buildRecord() {
    String[] filled = new String[count];
    System.arraycopy(cells, 0, filled, 0, count);
    return new Grid.Line(number, filled, firstQuoted);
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
