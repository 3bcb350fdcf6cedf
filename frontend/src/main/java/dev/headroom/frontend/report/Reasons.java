package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the rows of a table by the kind of their reason. */
final class Reasons {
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

  static Ranking ranking(String title, Map<String, Integer> counts) {
    Ranking ranking = Ranking.of(title + ", by reason");
    counts.forEach((reason, count) -> ranking.add(reason, count, ""));
    return ranking;
  }
}
