package dev.headroom.frontend.internal.display;

import static com.google.common.base.Preconditions.checkArgument;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the table that people read from the one that is stored, a row at a time. */
public final class Shown {
  private Shown() {}

  /** Returns the table with the numbers of these columns, where it has them, as percentages. */
  public static OutputTable withShares(OutputTable table, String... columns) {
    OutputTable shown = table;
    for (String column : columns) {
      int index = table.columns().indexOf(column);
      if (index >= 0) {
        shown =
            replacing(
                shown,
                column,
                row ->
                    Cells.unwrap(row.get(index)) instanceof Number share
                        ? new Percent(share.doubleValue())
                        : "");
      }
    }
    return shown;
  }

  /** Returns the table with each cell of a column made anew from its row. */
  public static OutputTable replacing(
      OutputTable table, String column, Function<List<@Nullable Object>, Object> cell) {
    int index = table.columns().indexOf(column);
    checkArgument(index >= 0, "%s has no column %s", table.name(), column);
    return OutputTable.of(
        table.name(),
        table.columns(),
        table.rows(),
        row -> {
          List<@Nullable Object> copy = new ArrayList<>(row);
          copy.set(index, cell.apply(row));
          return copy;
        });
  }
}
