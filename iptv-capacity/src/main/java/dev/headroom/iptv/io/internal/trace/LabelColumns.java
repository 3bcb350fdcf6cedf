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
record LabelColumns(Map<String, Set<String>> values) {
  static final LabelColumns NONE = new LabelColumns(Map.of());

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
    values.entrySet().removeIf(each -> !isLabel(each.getKey(), each.getValue(), rows[0], classes));
    return new LabelColumns(values);
  }

  private static boolean isLabel(
      String column, Set<String> values, long rows, List<String> classes) {
    boolean numeric = values.stream().allMatch(NUMBER.asMatchPredicate());
    boolean recurs = values.size() <= Math.max(1, rows / 2);
    return values.size() <= MOST_SERIES
        && (SeriesSum.namesMeasure(column)
            || !Collections.disjoint(values, classes)
            || (recurs && (!numeric || NUMERIC_LABELS.matcher(Spelling.fold(column)).matches())));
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
