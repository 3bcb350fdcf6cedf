package dev.headroom.frontend.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.Limits;
import dev.headroom.frontend.input.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns a list in a JSON or YAML document into rows. */
final class DocumentGrid {

  private DocumentGrid() {}

  /** Takes a list of mappings, or a list of lists whose first is the header. */
  static Grid of(String origin, Node table, TableSpec spec) {
    List<Node> rows = table.isNull() ? List.of() : table.items();
    List<Grid.Line> lines = new ArrayList<>();
    if (rows.isEmpty()) {
      lines.add(new Grid.Line(table.line(), spec.required().toArray(String[]::new)));
    } else if (rows.get(0).isList()) {
      for (Node row : rows) {
        add(lines, row, row.items().stream().map(DocumentGrid::cell).toArray(String[]::new));
      }
    } else {
      Map<String, Integer> columns = new HashMap<>();
      List<String> header = new ArrayList<>();
      rows.forEach(row -> addColumns(row, columns, header));
      Grid.Line names = new Grid.Line(table.line(), header.toArray(String[]::new));
      return new Grid.Stored(
          origin,
          Iterables.concat(
              List.of(names),
              Iterables.filter(
                  Lists.transform(rows, row -> line(row, columns, header.size())),
                  line -> !CellText.blank(line.cells()))));
    }
    return new Grid.Stored(origin, lines);
  }

  private static List<Node> values(Node row) {
    return row.isNull() ? List.of() : row.values();
  }

  private static void addColumns(Node row, Map<String, Integer> columns, List<String> header) {
    for (Node value : values(row)) {
      if (!columns.containsKey(value.key())) {
        columns.put(value.key(), columnFor(CellText.clean(value.key()), row, header));
      }
      if (header.size() > Limits.ROW_CELLS) {
        throw row.error("the rows are over the limit of 16,384 keys. Give all rows the same keys.");
      }
    }
  }

  private static Grid.Line line(Node row, Map<String, Integer> columns, int width) {
    String[] cells = new String[width];
    Arrays.fill(cells, "");
    for (Node value : values(row)) {
      cells[requireNonNull(columns.get(value.key()))] = cell(value);
    }
    return new Grid.Line(row.line(), cells, true);
  }

  /** Rows that spell one key in different ways share its column. */
  private static int columnFor(String key, Node row, List<String> header) {
    String folded = Spelling.fold(key);
    for (int i = 0; i < header.size(); i++) {
      if (Spelling.fold(header.get(i)).equals(folded) && !row.fields().containsKey(header.get(i))) {
        return i;
      }
    }
    header.add(key);
    return header.size() - 1;
  }

  private static void add(List<Grid.Line> lines, Node row, String[] cells) {
    if (!CellText.blank(cells)) {
      lines.add(new Grid.Line(row.line(), cells, true));
    }
  }

  /** A list becomes {@code a|b}, and a mapping {@code cpu=4 net=100}. */
  private static String cell(Node value) {
    if (value.isList()) {
      return value.items().stream().map(DocumentGrid::cell).collect(Collectors.joining("|"));
    }
    if (value.isMapping()) {
      return value.values().stream()
          .map(field -> field.key() + "=" + cell(field))
          .collect(Collectors.joining(" "));
    }
    return value.isNull() ? "" : CellText.clean(value.text());
  }
}
