package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Spelling;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells which sheet of a workbook is a table. A hidden one counts only if no visible one fits. */
final class SheetChoice {
  private SheetChoice() {}

  /**
   * Returns the one sheet that fits; if none does, the nearest, whose header then draws the error.
   *
   * @throws InputException if several fit
   */
  static Layout among(List<SheetGrid> sheets, TableSpec spec, Map<String, String> renamed) {
    if (sheets.size() > 1) {
      List<SheetGrid> hidden = sheets.stream().filter(SheetGrid::hidden).toList();
      List<List<SheetGrid>> ranks =
          List.of(
              sheets.stream().filter(sheet -> !sheet.hidden()).toList(),
              hidden.stream()
                  .filter(sheet -> Spelling.fold(sheet.name()).equals(Spelling.fold(spec.name())))
                  .toList(),
              hidden);
      for (List<SheetGrid> rank : ranks) {
        List<Layout> fitting = fitting(rank, spec, renamed);
        if (fitting.size() > 1) {
          throw several(fitting.stream().map(layout -> (SheetGrid) layout.grid()).toList(), spec);
        }
        if (fitting.size() == 1) {
          return fitting.get(0);
        }
      }
    }
    return Layout.find(List.copyOf(sheets), spec, renamed);
  }

  /** A sheet that shares only its key with the table, and little else, is no rival of the best. */
  private static List<Layout> fitting(
      List<SheetGrid> sheets, TableSpec spec, Map<String, String> renamed) {
    List<Layout> complete =
        sheets.stream()
            .filter(sheet -> !sheet.lines().isEmpty())
            .map(sheet -> Layout.find(List.of(sheet), spec, renamed))
            .filter(layout -> layout.header().columns().keySet().containsAll(spec.required()))
            .toList();
    int most = complete.stream().mapToInt(SheetChoice::columns).max().orElse(0);
    return complete.stream()
        .filter(layout -> spec.required().size() > 1 || 2 * columns(layout) > most)
        .toList();
  }

  private static int columns(Layout layout) {
    return layout.header().columns().size();
  }

  private static InputException several(List<SheetGrid> sheets, TableSpec spec) {
    SheetGrid first = sheets.get(0);
    return new InputException(
        first.file()
            + ": the sheets "
            + sheets.stream()
                .map(sheet -> InputException.quote(sheet.name()))
                .collect(Collectors.joining(" and "))
            + " could each be the table '"
            + spec.name()
            + "'. Put their rows on one sheet, or pick one, as with --table \""
            + spec.name()
            + "="
            + first.file()
            + "#"
            + first.name()
            + "\".");
  }
}
