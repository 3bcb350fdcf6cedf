package dev.headroom.frontend.internal.display;

import static com.google.common.base.Preconditions.checkArgument;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.access.CliAccess;
import dev.headroom.frontend.internal.access.ReportAccess;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How tables, figures and charts are shown to people. What is stored stays as it is. */
public final class Shown {
  private Shown() {}

  /** Returns the result, which now shows its objective and bound as percentages. */
  public static Result asShare(Result result) {
    CliAccess.INSTANCE.objectiveAsShare(result);
    return result;
  }

  /** Returns the chart, which now sums up long lines by their highs, where a mean would mislead. */
  public static LineChart byPeaks(LineChart chart) {
    ReportAccess.INSTANCE.peaks(chart);
    return chart;
  }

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
