package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Problems;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.Likeness;
import dev.headroom.frontend.internal.reading.ReadingOption;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A row taken as a table's header, and the columns of the spec that it holds. */
final class Header {
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?)\\s*[(\\[](?:in )?([^()\\[\\]]+)[)\\]]");
  private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?:[ _]in)?[ _/-]+([\\p{L}/]+)");
  private static final int LONGEST_NAME = 200;

  /**
   * Where a column is.
   *
   * @param index its position in a row, or -1 if the table lacks it
   * @param label its name in the file
   * @param note the unit or zone stated for it, or nothing
   * @param repeats the positions of further columns of the very same name
   */
  record Column(int index, String label, String note, List<Integer> repeats) {
    /** Returns a row's cells in this column and its repeats, each once and none empty. */
    List<String> cells(Grid.Line row) {
      return positions().mapToObj(row::cell).filter(cell -> !cell.isEmpty()).distinct().toList();
    }

    IntStream positions() {
      return IntStream.concat(IntStream.of(index), repeats.stream().mapToInt(Integer::intValue));
    }
  }

  /** A header cell split into a folded name and what follows it. */
  private record Label(String name, String note) {}

  private final Grid.Line line;
  private final TableSpec spec;
  private final Map<String, String> renamed;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Set<Integer> taken = new HashSet<>();
  private final List<String> repeated = new ArrayList<>();

  /** Matches exact names first, then names in any spelling, then names with a unit. */
  Header(Grid.Line line, TableSpec spec, Map<String, String> renamed) {
    this.line = line;
    this.spec = spec;
    this.renamed = renamed;
    List<String> wanted = new ArrayList<>(spec.columns());
    wanted.sort(Comparator.comparing(column -> !renamed.containsKey(column)));
    match(wanted, name -> name, cell -> cell);
    match(wanted, Spelling::fold, Spelling::fold);
    match(wanted, Spelling::fold, cell -> split(cell).name());
  }

  private void match(
      List<String> wanted, Function<String, String> keyOfName, Function<String, String> keyOfCell) {
    Map<String, List<Integer>> free = new HashMap<>();
    for (int i = 0; i < line.cells().length; i++) {
      if (!taken.contains(i) && !line.cell(i).isEmpty()) {
        free.computeIfAbsent(keyOfCell.apply(line.cell(i)), key -> new ArrayList<>()).add(i);
      }
    }
    if (free.isEmpty()) {
      return;
    }
    for (String column : wanted) {
      String name = renamed.getOrDefault(column, column);
      List<Integer> found = free.getOrDefault(keyOfName.apply(name), List.of());
      if (columns.containsKey(column)
          || found.isEmpty()
          || (taken.contains(found.get(0)) && !renamed.containsKey(column))) {
        continue;
      }
      String label = line.cell(found.get(0));
      boolean wholeName =
          !renamed.containsKey(column)
              && (label.equals(name) || Spelling.fold(label).equals(Spelling.fold(name)));
      List<Integer> repeats = found.subList(1, found.size());
      String note = wholeName ? "" : split(label).note();
      columns.put(column, new Column(found.get(0), label, note, repeats));
      taken.addAll(found);
      if (repeats.stream().anyMatch(index -> !line.cell(index).equals(label))) {
        repeated.add(column);
      }
    }
  }

  private static Label split(String cell) {
    if (cell.length() <= LONGEST_NAME) {
      Matcher parts = BRACKETED.matcher(cell);
      if (parts.matches()
          || (parts.usePattern(SUFFIXED).matches() && isUnitOrUtc(parts.group(2)))) {
        return new Label(Spelling.fold(parts.group(1)), parts.group(2).strip());
      }
    }
    return new Label(Spelling.fold(cell), "");
  }

  private static boolean isUnitOrUtc(String word) {
    return word.equalsIgnoreCase("utc") || Unit.find(word, List.of(Dimension.values())).isPresent();
  }

  Grid.Line line() {
    return line;
  }

  Map<String, Column> columns() {
    return columns;
  }

  /** Returns the names in the file that no column of the spec took. */
  List<String> others() {
    return IntStream.range(0, line.cells().length)
        .filter(i -> !taken.contains(i) && !line.cell(i).isEmpty())
        .mapToObj(line::cell)
        .toList();
  }

  /** Returns the places of a column of the spec, or else of any column with this header. */
  int[] positionsOf(String column, String header) {
    Column ours = columns.get(column);
    Column found =
        ours != null
            ? ours
            : new Header(line, TableSpec.of("", header), Map.of()).columns.get(header);
    return found == null ? new int[0] : found.positions().toArray();
  }

  /**
   * Refuses missing columns and two spellings of one. Where no account of the reading will follow,
   * it also warns of names that look like slips.
   */
  void validate(String origin, Inputs inputs) {
    String place = origin + ", line " + line.number() + ": ";
    Ledger ledger = Ledger.of(inputs);
    Problems problems = new Problems();
    List<String> others = others();
    for (String column : spec.columns()) {
      boolean needed = spec.required().contains(column) || renamed.containsKey(column);
      if (columns.containsKey(column) || (!needed && others.isEmpty())) {
        continue;
      }
      String name = renamed.getOrDefault(column, column);
      List<String> aliases = ledger.aliases(spec.name(), column);
      Optional<String> near =
          Likeness.best(others, other -> Likeness.ofColumn(other, name, aliases));
      String option =
          ReadingOption.COLUMN.with(spec.name() + "." + column + "=" + near.orElse("THEIRS"));
      if (needed) {
        String problem =
            place
                + "the column '"
                + name
                + "' is missing. "
                + near.map(other -> "Did you mean " + InputException.quote(other) + "? Rename it")
                    .orElse(
                        "The header is "
                            + InputException.quote(String.join(", ", line.cells()))
                            + ". Add the column")
                + ", or give "
                + option
                + ".";
        problems.add(ledger.missing(spec.name(), problem));
      } else if (near.isPresent() && !ledger.audited()) {
        inputs.warn(
            place
                + "the column "
                + InputException.quote(near.get())
                + " is not read. Did you mean '"
                + column
                + "'? Rename it, or give "
                + option
                + ".");
      }
    }
    for (Map.Entry<String, Column> column : columns.entrySet()) {
      String label = column.getValue().label();
      if (repeated.contains(column.getKey())
          || (!renamed.containsKey(column.getKey())
              && others.stream()
                  .anyMatch(other -> Spelling.fold(other).equals(Spelling.fold(label))))) {
        problems.add(place + "the column '" + column.getKey() + "' occurs twice. Keep one.");
      }
    }
    problems.throwIfAny();
  }
}
