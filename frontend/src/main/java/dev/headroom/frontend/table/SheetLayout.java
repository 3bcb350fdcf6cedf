package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Problems;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.xlsx.Range;
import dev.headroom.frontend.internal.xlsx.Sheet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes a table of a sheet as a person sees it: without hidden rows, totals and headings between
 * the rows. Each thing that is left out, or read though it is not shown, draws a warning.
 */
final class SheetLayout {
  /** More rows make a warning more useful, until nobody reads it. */
  private static final int ROWS_NAMED = 10;

  private final SheetGrid grid;
  private final Sheet sheet;
  private final Inputs inputs;
  private final Header header;
  private final List<Grid.Line> above;
  private final List<Grid.Line> body;

  /** Returns what {@link Layout#find} does, with these rules if the readings are sheets. */
  static Layout find(
      List<Grid> readings, TableSpec spec, Map<String, String> renamed, Inputs inputs) {
    if (!(readings.get(0) instanceof SheetGrid)) {
      return Layout.find(readings, spec, renamed);
    }
    List<SheetGrid> sheets = readings.stream().map(SheetGrid.class::cast).toList();
    return new SheetLayout(SheetChoice.among(sheets, spec, renamed), spec, renamed, inputs).shown();
  }

  private SheetLayout(Layout found, TableSpec spec, Map<String, String> renamed, Inputs inputs) {
    this.inputs = inputs;
    grid = (SheetGrid) found.grid();
    sheet = grid.sheet();
    List<Grid.Line> lines = grid.lines();
    int skipped = found.skipped();
    Header lowest = found.header();
    // In a header of two tiers, the lower one names the columns that the upper one groups.
    while (skipped < lines.size() && isMergedDownTo(lowest, lines.get(skipped))) {
      Header next = new Header(lines.get(skipped), spec, renamed);
      if (!next.columns().keySet().containsAll(lowest.columns().keySet())) {
        break;
      }
      lowest = next;
      skipped++;
    }
    header = new Header(widened(lowest.line()), spec, renamed);
    above = lines.subList(0, skipped);
    body = new ArrayList<>(lines.subList(skipped, lines.size()));
  }

  private boolean isMergedDownTo(Header upper, Grid.Line next) {
    return sheet.merges().stream()
        .filter(merge -> merge.hasRow(upper.line().number()) && merge.hasRow(next.number()))
        .anyMatch(merge -> positions(upper).anyMatch(merge::hasColumn));
  }

  /** A name that is merged over several columns is that of each, which makes them a list. */
  private Grid.Line widened(Grid.Line names) {
    Grid.Line wide = names;
    for (Range merge : sheet.merges()) {
      if (merge.hasRow(names.number())) {
        wide = SheetGrid.filled(wide, merge.left(), merge.right(), names.cell(merge.left()));
      }
    }
    return wide;
  }

  private static IntStream positions(Header header) {
    return header.columns().values().stream().flatMapToInt(Header.Column::positions);
  }

  private Layout shown() {
    if (grid.hidden()) {
      warn(
          "the sheet is hidden, and is read as no visible one takes its place. Unhide it, or delete it if it is out of date.");
    }
    Set<Long> totals = TotalsRows.among(body, sheet);
    leaveOut(totals, "totals", "To have a row read, give it a plain name and typed values.");
    leaveOut(
        body.stream()
            .map(Grid.Line::number)
            .filter(row -> sheet.hiddenRows().get(row.intValue()))
            .collect(Collectors.toCollection(LinkedHashSet::new)),
        "hidden",
        "To have a row read, unhide it or clear the filter.");
    leaveOut(
        headings(),
        "merged across the table",
        "If a heading holds for the rows below it, give it a column.");
    refuseMergedColumns();
    warnOfWhatIsRead();
    List<Grid.Line> lines = new ArrayList<>(above);
    lines.addAll(body);
    return new Layout(grid.with(lines), header, above.size());
  }

  private void leaveOut(Set<Long> rows, String cause, String remedy) {
    if (!rows.isEmpty()) {
      body.removeIf(line -> rows.contains(line.number()));
      Ledger.of(inputs)
          .skipped(grid.origin(), Words.count(rows.size(), "row") + " (" + cause + ")");
      warn(rowsNamed(rows) + " not read (" + cause + "). " + remedy);
    }
  }

  /** Returns the rows that hold nothing but one text, merged over several columns of the table. */
  private Set<Long> headings() {
    Set<Long> headings = new TreeSet<>();
    for (Range merge : sheet.merges()) {
      for (Grid.Line line : crossing(merge)) {
        if (IntStream.range(0, line.cells().length)
            .allMatch(column -> column == merge.left() || line.cell(column).isEmpty())) {
          headings.add(line.number());
        }
      }
    }
    return headings;
  }

  /** One value in the cells of two columns may be meant for both, or may only have needed room. */
  private void refuseMergedColumns() {
    Problems problems = new Problems();
    for (Range merge : sheet.merges()) {
      String own = header.line().cell(merge.left());
      if (crossing(merge).stream().anyMatch(line -> !line.cell(merge.left()).isEmpty())) {
        positions(header)
            .filter(column -> merge.hasColumn(column) && !header.line().cell(column).equals(own))
            .findFirst()
            .ifPresent(
                column ->
                    problems.add(
                        grid.origin()
                            + ": the cells "
                            + merge
                            + " are merged, so it is unclear whether their value holds for the column "
                            + InputException.quote(header.line().cell(column))
                            + " too. Unmerge them, and give each column its own."));
      }
    }
    problems.throwIfAny();
  }

  /** Returns the rows of merged cells that lie under more than one name of the header. */
  private List<Grid.Line> crossing(Range merge) {
    long names =
        IntStream.rangeClosed(
                merge.left(), Math.min(merge.right(), header.line().cells().length - 1))
            .mapToObj(header.line()::cell)
            .filter(name -> !name.isEmpty())
            .distinct()
            .count();
    return names < 2 || merge.bottom() < merge.top()
        ? List.of()
        : body.subList(
            SheetGrid.indexFrom(body, merge.top()), SheetGrid.indexFrom(body, merge.bottom() + 1));
  }

  private void warnOfWhatIsRead() {
    for (int column : positions(header).sorted().toArray()) {
      String name = InputException.quote(header.line().cell(column));
      if (sheet.hiddenColumns().get(column)) {
        warn(
            "the column "
                + name
                + " is hidden, and is read. Unhide it, or delete it if it is out of date.");
      }
      Integer row = sheet.hiddenTimes().get(column);
      if (row != null && row > header.line().number()) {
        warn(
            "the column "
                + name
                + " shows only dates, but holds times too, as in "
                + Range.cell(row, column)
                + ". They are read. Give the cells a format that shows them.");
      }
      Integer cut = sheet.longNumbers().get(column);
      if (cut != null && cut > header.line().number()) {
        warn(
            "the column "
                + name
                + " has numbers longer than the 15 digits that a sheet keeps, as in "
                + Range.cell(cut, column)
                + ". If they are names, enter them again as text.");
      }
    }
    List<Long> summing =
        body.stream()
            .map(Grid.Line::number)
            .filter(row -> sheet.sums().containsKey(row.intValue()))
            .toList();
    if (!summing.isEmpty()) {
      warn(
          rowsNamed(summing)
              + " read, though a formula there sums other rows. Call a row Total to leave it out.");
    }
  }

  private void warn(String warning) {
    inputs.warn(grid.origin() + ": " + warning);
  }

  /** Returns "row 4 is" or "rows 4, 7 are". */
  private static String rowsNamed(Collection<Long> rows) {
    String first =
        rows.stream().limit(ROWS_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
    String more = rows.size() > ROWS_NAMED ? " and " + (rows.size() - ROWS_NAMED) + " more" : "";
    return rows.size() == 1 ? "row " + first + " is" : "rows " + first + more + " are";
  }
}
