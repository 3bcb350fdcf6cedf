package dev.headroom.frontend.table;

import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a list in a JSON or YAML document into rows. */
final class DocumentGrid {
  private static final int MOST_COLUMNS = 16_384;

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
      for (Node row : rows) {
        add(lines, row, cells(row, columns, header));
      }
      lines.add(0, new Grid.Line(table.line(), header.toArray(String[]::new)));
    }
    return new Grid.Stored(origin, lines);
  }

  private static String[] cells(Node row, Map<String, Integer> columns, List<String> header) {
    Map<String, Node> fields = row.isNull() ? Map.of() : row.fields();
    for (String key : fields.keySet()) {
      if (!columns.containsKey(key)) {
        columns.put(key, columnFor(CellText.clean(key), fields.keySet(), header));
      }
    }
    if (header.size() > MOST_COLUMNS) {
      throw row.error("the rows are over the limit of 16,384 keys. Give all rows the same keys.");
    }
    String[] cells = new String[header.size()];
    Arrays.fill(cells, "");
    fields.forEach((key, value) -> cells[requireNonNull(columns.get(key))] = cell(value));
    return cells;
  }

  /** Rows that spell one key in different ways share its column. */
  private static int columnFor(String key, Set<String> keysOfRow, List<String> header) {
    String folded = Spelling.fold(key);
    for (int i = 0; i < header.size(); i++) {
      if (!keysOfRow.contains(header.get(i)) && Spelling.fold(header.get(i)).equals(folded)) {
        return i;
      }
    }
    header.add(key);
    return header.size() - 1;
  }

  private static void add(List<Grid.Line> lines, Node row, String[] cells) {
    if (!CellText.blank(cells)) {
      lines.add(new Grid.Line(row.line(), cells));
    }
  }

  /** A list becomes {@code a|b}, and a mapping {@code cpu=4 net=100}. */
  private static String cell(Node value) {
    if (value.isList()) {
      return value.items().stream().map(DocumentGrid::cell).collect(Collectors.joining("|"));
    }
    if (value.isMapping()) {
      return value.fields().entrySet().stream()
          .map(field -> field.getKey() + "=" + cell(field.getValue()))
          .collect(Collectors.joining(" "));
    }
    return value.isNull() ? "" : CellText.clean(value.text());
  }
}
