package dev.headroom.frontend.table;

import com.google.common.base.Splitter;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.RowFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One {@code --where} at work on a table. It ignores case, and a list matches by any item. */
final class Selection {
  private static final Splitter LIST = Splitter.on('|').trimResults();

  /** More values find the slip in a column of ids too, and cost memory for each. */
  private static final int VALUES_REMEMBERED = 200;

  private final RowFilter filter;
  private final String origin;
  private final Inputs inputs;
  private final List<String> header;
  private final int[] positions;
  private final Set<String> wanted;
  private final Set<String> matched = new HashSet<>();
  private final Set<String> seen = new LinkedHashSet<>();

  /** Finds the filter's column, under our name for it or else under the export's. */
  Selection(RowFilter filter, Layout layout, Inputs inputs) {
    this.filter = filter;
    this.inputs = inputs;
    origin = layout.grid().origin();
    wanted = filter.values().stream().map(Selection::lower).collect(Collectors.toSet());
    String theirs =
        inputs.overrides().column(filter.table(), filter.column()).orElse(filter.column());
    positions = layout.header().positionsOf(filter.column(), theirs);
    header = Arrays.asList(layout.header().line().cells());
  }

  int[] positions() {
    return positions;
  }

  boolean keeps(Grid.Line line) {
    if (positions.length == 0) {
      throw noColumn();
    }
    boolean found = false;
    boolean empty = true;
    for (int position : positions) {
      String cell = line.cell(position);
      empty &= cell.isEmpty();
      if (cell.indexOf('|') >= 0) {
        for (String item : LIST.split(cell)) {
          found |= !item.isEmpty() && matches(item);
        }
      } else if (!cell.isEmpty()) {
        found |= matches(cell);
      }
    }
    return (empty ? matches("") : found) == filter.keeps();
  }

  /**
   * Ends a pass, and warns of values that no row has. A value to drop may well be absent today, so
   * it draws a warning only if it looks like a slip.
   */
  void finish(boolean anyRow) {
    Ledger.of(inputs).apply(filter);
    List<String> others = new ArrayList<>(seen);
    others.removeIf(value -> wanted.contains(lower(value)));
    for (String value : filter.values()) {
      Optional<String> near = Spelling.nearest(value, others);
      if (anyRow
          && !value.isEmpty()
          && !matched.contains(lower(value))
          && (filter.keeps() || near.isPresent() || matched.isEmpty())) {
        inputs.warn(
            origin
                + ": no row has "
                + InputException.quote(value)
                + ", which --where "
                + filter.target()
                + " names. "
                + near.map(other -> "Did you mean " + InputException.quote(other) + "?")
                    .orElse(
                        "The column has " + InputException.quote(String.join(", ", seen)) + "."));
      }
    }
  }

  private InputException noColumn() {
    return new InputException(
        origin
            + ": --where "
            + filter.target()
            + " names no column. "
            + Spelling.nearest(filter.column(), header)
                .map(near -> "Did you mean " + InputException.quote(near) + "?")
                .orElse("Use one of: " + String.join(", ", header) + "."));
  }

  private boolean matches(String item) {
    if (seen.size() < VALUES_REMEMBERED && !item.isEmpty()) {
      seen.add(item);
    }
    String value = lower(item);
    if (!wanted.contains(value)) {
      return false;
    }
    matched.add(value);
    return true;
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
