package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The columns of a table that tell its series apart, as a host or a metric's name does.
 *
 * @param values the values that each has
 */
record LabelColumns(Map<String, Set<String>> values, Measures measures) {
  static final LabelColumns NONE = new LabelColumns(Map.of(), Measures.TABLE);

  /** More series let a larger fleet be read host by host, and cost memory for a column of ids. */
  static final int MOST_SERIES = 10_000;

  /** Other columns of numbers are measurements, and no labels. */
  private static final Pattern NUMERIC_LABELS =
      Pattern.compile(
          ".*(code|status)|shard|port|partition|instance|replica|host|node|server|table");

  private static final Pattern NUMBER = Pattern.compile("[-+.,\\deE]*|NaN|null");

  /** Finds the labels among these columns, in one pass. */
  static LabelColumns among(Table table, List<String> columns, List<String> classes) {
    Map<String, Set<String>> values = new LinkedHashMap<>();
    columns.forEach(column -> values.put(column, new LinkedHashSet<>()));
    long[] rows = {0};
    TableAccess.INSTANCE.countAsUnread(table, columns);
    table.forEach(
        row -> {
          rows[0]++;
          values.forEach(
              (column, seen) -> {
                if (seen.size() <= MOST_SERIES) {
                  seen.add(String.join("|", row.list(column)));
                }
              });
        });
    Measures measures = Measures.ofTable(columns);
    values
        .entrySet()
        .removeIf(
            each ->
                each.getValue().size() > MOST_SERIES
                    || (Collections.disjoint(each.getValue(), classes)
                        && !isLabel(each.getKey(), each.getValue(), rows[0], measures)));
    return new LabelColumns(values, measures);
  }

  private static boolean isLabel(String column, Set<String> values, long rows, Measures measures) {
    boolean recurs = values.size() <= Math.max(1, rows / 2);
    if (column.equalsIgnoreCase("name")) {
      // A name that few rows have, or that each has to itself, is a remark.
      return recurs && !values.contains("");
    }
    boolean numeric = values.stream().allMatch(NUMBER.asMatchPredicate());
    return measures.has(column)
        || (recurs && (!numeric || NUMERIC_LABELS.matcher(Spelling.fold(column)).matches()));
  }

  List<String> names() {
    return new ArrayList<>(values.keySet());
  }

  /** Returns the first column that has each class as a value, and not always the same. */
  Optional<String> naming(List<String> classes) {
    return values.entrySet().stream()
        .filter(each -> each.getValue().size() > 1 && each.getValue().containsAll(classes))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
