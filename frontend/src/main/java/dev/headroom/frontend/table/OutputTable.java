package dev.headroom.frontend.table;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table to write or show. Its rows are made as they are read, so a large one costs no memory. */
public final class OutputTable {
  private static final MathContext DOUBLE_DIGITS = new MathContext(15);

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

  /** Returns a row of cells. See {@link #text} for what a cell can be. */
  public static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }

  /**
   * Returns a cell as it is written: nothing for null and empty optionals, numbers without
   * exponent, times in ISO 8601, enum constants in lower case with hyphens, and collections joined
   * by {@code |}.
   */
  public static String text(@Nullable Object cell) {
    Object value = unwrap(cell);
    if (value == null) {
      return "";
    } else if (value instanceof Double number) {
      return numberText(number);
    } else if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros().toPlainString();
    } else if (value instanceof ZonedDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(OutputTable::text).collect(Collectors.joining("|"));
    }
    return value.toString();
  }

  /** Returns what an optional cell holds, or null if it is empty. Other cells come back as is. */
  public static @Nullable Object unwrap(@Nullable Object cell) {
    if (cell instanceof Optional<?> optional) {
      return optional.orElse(null);
    } else if (cell instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    } else if (cell instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    } else if (cell instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    }
    return cell;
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

  private static String numberText(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "" : Double.toString(number);
    }
    if (number == Math.rint(number) && Math.abs(number) < 0x1p53) {
      return Long.toString((long) number);
    }
    return BigDecimal.valueOf(number).round(DOUBLE_DIGITS).stripTrailingZeros().toPlainString();
  }
}
