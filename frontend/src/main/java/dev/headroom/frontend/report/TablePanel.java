package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.display.Percent;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A searchable table, cut to its first rows when there is no room for all. */
final class TablePanel extends Panel {
  private static final int MOST_ROWS = 50_000;

  private final OutputTable table;

  TablePanel(String title, OutputTable table) {
    super(title);
    this.table = table;
  }

  int rowCount() {
    return table.rows().size();
  }

  @Override
  long size() {
    return (long) rowCount() * table.columns().size();
  }

  @Override
  void write(Json json) throws IOException {
    json.put("type", "table").put("columns", table.columns());
    String[] kinds = new String[table.columns().size()];
    Arrays.fill(kinds, "");
    int reason = table.columns().indexOf("reason");
    int written = 0;
    json.name("rows").beginArray();
    for (List<@Nullable Object> row : table.rows()) {
      if (written == MOST_ROWS || json.room() <= 0) {
        break;
      }
      json.beginArray();
      for (int column = 0; column < kinds.length; column++) {
        Object cell = Cells.unwrap(row.get(column));
        writeCell(
            json, column == reason && cell instanceof String text ? Text.readable(text) : cell);
        kinds[column] = kinds[column].isEmpty() ? kindOf(cell) : kinds[column];
      }
      json.endArray();
      written++;
    }
    json.endArray().put("kinds", Arrays.asList(kinds));
    if (written < rowCount()) {
      json.put(
          "cut",
          Text.firstOf(written, rowCount(), "rows")
              + " Searching and printing reach only these. The plan's CSV files have every row.");
    }
  }

  /** Names the cells that the script puts into words, while it sorts them by their value. */
  private static String kindOf(@Nullable Object cell) {
    if (cell instanceof ZonedDateTime
        || cell instanceof OffsetDateTime
        || cell instanceof Instant) {
      return "time";
    }
    return cell instanceof Percent ? "share" : "";
  }

  private static void writeCell(Json json, @Nullable Object cell) throws IOException {
    if (cell instanceof Percent percent) {
      json.exactValue(percent.share());
    } else if (cell instanceof Boolean flag) {
      json.value(flag ? "yes" : "no");
    } else if (cell instanceof Collection<?> items) {
      json.value(items.stream().map(Cells::text).collect(Collectors.joining(", ")));
    } else if (cell instanceof Number number && !Double.isInfinite(number.doubleValue())) {
      json.value(number.doubleValue());
    } else {
      json.value(Cells.text(cell));
    }
  }
}
