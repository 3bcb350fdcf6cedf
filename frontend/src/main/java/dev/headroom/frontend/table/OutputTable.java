package dev.headroom.frontend.table;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.headroom.frontend.value.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table to write or show. Its rows are made as they are read, so a large one costs no memory. */
public final class OutputTable {
  private final String name;
  private final List<String> columns;
  private final List<List<@Nullable Object>> rows;

  private OutputTable(String name, List<String> columns, List<List<@Nullable Object>> rows) {
    this.name = name;
    this.columns = List.copyOf(columns);
    this.rows = rows;
  }

  /** Returns a table with a row for each item. Make each row with {@link #row}. */
  public static <T> OutputTable of(
      String name, List<String> columns, List<T> items, Function<T, List<@Nullable Object>> toRow) {
    return new OutputTable(
        name,
        columns,
        Lists.transform(
            items,
            item -> {
              List<@Nullable Object> row = toRow.apply(item);
              checkArgument(row.size() == columns.size(), "%s does not fit %s", row, columns);
              return row;
            }));
  }

  /** Returns a row of cells. See {@link Cells#text} for what a cell can be. */
  public static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }

  /** Returns the table's name, which is its file's name without the ending. */
  public String name() {
    return name;
  }

  /** Returns the columns' names. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the rows. */
  public List<List<@Nullable Object>> rows() {
    return rows;
  }
}
