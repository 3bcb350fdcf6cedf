package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.RowFilter;
import dev.headroom.frontend.internal.reading.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The rows of a table that {@code --where} keeps, and the record of a pass over them. */
final class Rows {
  private final TableSpec spec;
  private final Layout layout;
  private final Inputs inputs;
  private final List<RowFilter> filters;
  private final boolean ofPlan;
  private final String[] names;
  private final List<String> glancedAt = new ArrayList<>();
  private int lastFreeText = -1;

  Rows(TableSpec spec, Layout layout, Inputs inputs, List<RowFilter> filters, boolean ofPlan) {
    this.spec = spec;
    this.layout = layout;
    this.inputs = inputs;
    this.filters = filters;
    this.ofPlan = ofPlan;
    names = layout.header().line().cells();
  }

  /** Takes the surplus cells of a row that is too wide to be part of this column. */
  void allowSeparatorsIn(int position) {
    lastFreeText = position;
  }

  void countAsUnread(List<String> columns) {
    glancedAt.addAll(columns);
  }

  /** Passes the rows for a survey, which is not yet a reading. */
  void survey(Consumer<Grid.Line> visitor) {
    new Pass().run(visitor);
  }

  /** Passes the rows, enters the pass in the ledger, and returns their number. */
  long read(Consumer<Grid.Line> visitor) {
    Pass pass = new Pass();
    pass.run(visitor);
    pass.record();
    return pass.kept;
  }

  /** Returns whether a row has content beyond the header. */
  boolean tooWide(Grid.Line line) {
    return line.cells().length > names.length
        && !CellText.blank(Arrays.copyOfRange(line.cells(), names.length, line.cells().length));
  }

  private Grid.Line withoutSurplus(Grid.Line line) {
    int surplus = line.cells().length - names.length;
    if (lastFreeText < 0 || surplus <= 0) {
      return line;
    }
    String[] cells = Arrays.copyOf(line.cells(), names.length);
    int next = lastFreeText + 1;
    System.arraycopy(line.cells(), next + surplus, cells, next, names.length - next);
    return new Grid.Line(line.number(), cells, line.literal());
  }

  private final class Pass {
    private final Selection[] selections =
        filters.stream()
            .map(filter -> new Selection(filter, layout, inputs))
            .toArray(Selection[]::new);
    private final int[] nameless =
        IntStream.range(0, names.length).filter(i -> names[i].isEmpty()).toArray();
    private final BitSet filledNameless = new BitSet();
    private long kept;
    private long filtered;
    private long commented;
    private boolean doubted;

    void run(Consumer<Grid.Line> visitor) {
      layout.forEachRow(
          read -> {
            Grid.Line line = withoutSurplus(read);
            if (keeps(line)) {
              kept++;
              inspect(line);
              visitor.accept(line);
            } else {
              filtered++;
            }
          },
          comment -> commented += comment.cells().length == names.length ? 1 : 0);
    }

    /**
     * The cells of a row that is too wide may have slid, so it is left for the reader to refuse.
     */
    private boolean keeps(Grid.Line line) {
      boolean keeps = true;
      for (Selection selection : selections) {
        keeps &= selection.keeps(line);
      }
      return keeps || tooWide(line);
    }

    private void inspect(Grid.Line line) {
      for (int position : nameless) {
        if (!line.cell(position).isEmpty()) {
          filledNameless.set(position);
        }
      }
      String first = line.cell(0);
      // A # before a digit is a ticket's number; before anything else it may be meant as a comment.
      if (first.startsWith("#")
          && !doubted
          && !line.literal()
          && !(first.length() > 1 && Character.isDigit(first.charAt(1)))) {
        doubted = true;
        inputs.warn(
            layout.grid().origin()
                + ", line "
                + line.number()
                + ": the line that begins with "
                + InputException.quote(first)
                + " is read as a row. To make it a comment, put a space after the #.");
      }
    }

    void record() {
      Map<String, Header.Column> found = layout.header().columns();
      BitSet taken = new BitSet();
      List<String> present = found.keySet().stream().filter(c -> !glancedAt.contains(c)).toList();
      found.forEach(
          (name, column) ->
              column.positions().filter(i -> present.contains(name)).forEach(taken::set));
      for (Selection selection : selections) {
        Arrays.stream(selection.positions()).forEach(taken::set);
        selection.finish(kept + filtered > 0);
      }
      List<String> unread =
          IntStream.range(0, names.length)
              .filter(i -> !taken.get(i) && (!names[i].isEmpty() || filledNameless.get(i)))
              .mapToObj(i -> names[i].isEmpty() ? (i + 1) + " (no name)" : names[i])
              .distinct()
              .toList();
      List<String> absent = spec.columns().stream().filter(c -> !found.containsKey(c)).toList();
      String origin = layout.grid().origin();
      Ledger ledger = Ledger.of(inputs);
      ledger.read(new Scan(spec.name(), origin, ofPlan, kept, filtered, present, absent, unread));
      if (commented > 0) {
        ledger.skipped(origin, Words.count(commented, "row") + " commented out");
      }
    }
  }
}
