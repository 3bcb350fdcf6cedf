package dev.headroom.frontend.report;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.io.IOException;
import java.util.List;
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
    int written = 0;
    json.name("rows").beginArray();
    for (List<@Nullable Object> row : table.rows()) {
      if (written == MOST_ROWS || json.room() <= 0) {
        break;
      }
      json.beginArray();
      for (Object cell : row) {
        writeCell(json, Cells.unwrap(cell));
      }
      json.endArray();
      written++;
    }
    json.endArray();
    if (written < rowCount()) {
      json.put("cut", Text.firstOf(written, rowCount(), "rows"));
    }
  }

  private static void writeCell(Json json, @Nullable Object cell) throws IOException {
    if (cell instanceof Number number && !Double.isInfinite(number.doubleValue())) {
      json.value(number.doubleValue());
    } else {
      json.value(Cells.text(cell));
    }
  }
}
