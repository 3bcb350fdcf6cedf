package dev.headroom.frontend.table;

import com.google.common.base.Suppliers;
import dev.headroom.frontend.internal.xlsx.Range;
import dev.headroom.frontend.internal.xlsx.Sheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A sheet, read when it is first needed. A merged value stands in each row that it covers. What
 * depends on the header is left to {@link SheetLayout}.
 */
final class SheetGrid implements Grid {
  private final Path file;
  private final String name;
  private final boolean hidden;
  private final Supplier<Sheet> sheet;
  private final Supplier<List<Line>> lines;

  /** Takes a sheet that is {@code hidden} if its tab is, unless the user asked for it by name. */
  SheetGrid(Path file, String name, boolean hidden, Supplier<Sheet> reader) {
    this.file = file;
    this.name = name;
    this.hidden = hidden;
    sheet = Suppliers.memoize(reader::get);
    lines = Suppliers.memoize(() -> withMergedValues(sheet.get()));
  }

  private SheetGrid(SheetGrid whole, List<Line> kept) {
    file = whole.file;
    name = whole.name;
    hidden = whole.hidden;
    sheet = whole.sheet;
    lines = () -> kept;
  }

  /** Returns this sheet with other rows. */
  SheetGrid with(List<Line> kept) {
    return new SheetGrid(this, kept);
  }

  /** A row with nothing of its own is only the lower part of a tall one, and stays left out. */
  private static List<Line> withMergedValues(Sheet sheet) {
    List<Line> lines = new ArrayList<>(sheet.rows().size());
    sheet.rows().forEach(row -> lines.add(new Line(row.number(), row.cells())));
    for (Range merge : sheet.merges()) {
      String value = "";
      for (int i = indexFrom(lines, merge.top());
          i < lines.size() && merge.hasRow(lines.get(i).number());
          i++) {
        Line line = lines.get(i);
        value = line.number() == merge.top() ? line.cell(merge.left()) : value;
        // Some programs keep the values that the merging covered.
        lines.set(
            i,
            filled(
                filled(line, merge.left(), merge.right(), ""), merge.left(), merge.left(), value));
      }
    }
    lines.removeIf(line -> CellText.blank(line.cells()));
    return lines;
  }

  /** Returns a line with one value in all columns from left to right. */
  static Line filled(Line line, int left, int right, String value) {
    int width = Math.max(line.cells().length, value.isEmpty() ? 0 : right + 1);
    String[] cells = new String[width];
    Arrays.setAll(cells, i -> left <= i && i <= right ? value : line.cell(i));
    return new Line(line.number(), cells);
  }

  /** Returns the place of the first line that is not above a row. */
  static int indexFrom(List<Line> lines, int row) {
    int found =
        Collections.binarySearch(
            lines, new Line(row, new String[0]), Comparator.comparingLong(Line::number));
    return found < 0 ? -found - 1 : found;
  }

  Path file() {
    return file;
  }

  String name() {
    return name;
  }

  boolean hidden() {
    return hidden;
  }

  Sheet sheet() {
    return sheet.get();
  }

  List<Line> lines() {
    return lines.get();
  }

  @Override
  public String origin() {
    return file + ", sheet " + name;
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    for (Line line : lines()) {
      if (!visitor.test(line)) {
        return;
      }
    }
  }

  @Override
  public boolean typed() {
    return true;
  }

  @Override
  public Optional<String> numberBehind(String text) {
    return Optional.ofNullable(sheet().numbers().get(text));
  }
}
