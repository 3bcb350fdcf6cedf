package dev.headroom.frontend.report;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the rows of a table by the kind of their reason. */
final class Reasons {
  private static final int MOST_SHOWN = 8;

  private Reasons() {}

  /** Counts by the text before the reason's first colon. Without a reason column, counts none. */
  static Map<String, Integer> count(OutputTable table) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    int column = table.columns().indexOf("reason");
    if (column >= 0) {
      for (List<@Nullable Object> row : table.rows()) {
        String reason = Cells.text(row.get(column));
        int colon = reason.indexOf(": ");
        counts.merge(colon > 0 ? reason.substring(0, colon) : reason, 1, Integer::sum);
      }
    }
    return counts;
  }

  /** Returns the most frequent reasons, or none if they would only repeat the table. */
  static List<Map.Entry<String, Integer>> mostFrequent(Map<String, Integer> counts) {
    List<Map.Entry<String, Integer>> ranked = new ArrayList<>(counts.entrySet());
    ranked.removeIf(entry -> entry.getValue() <= 0);
    ranked.sort(Map.Entry.<String, Integer>comparingByValue().reversed());
    if (ranked.isEmpty() || ranked.get(0).getValue() == 1) {
      return List.of();
    } else if (ranked.size() <= MOST_SHOWN) {
      return ranked;
    }
    List<Map.Entry<String, Integer>> rest = ranked.subList(MOST_SHOWN - 1, ranked.size());
    Map.Entry<String, Integer> others =
        Map.entry(
            Text.number(rest.size()) + " other reasons",
            rest.stream().mapToInt(Map.Entry::getValue).sum());
    rest.clear();
    ranked.add(others);
    return ranked;
  }
}
