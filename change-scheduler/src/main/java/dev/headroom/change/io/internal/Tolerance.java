package dev.headroom.change.io.internal;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Reads what a scenario may hold in more than one shape, or with another meaning. Release 1 ignored
 * columns such as {@code rollback}, so content that does not fit them is a warning and no error,
 * unless an option names the column or table.
 */
final class Tolerance {
  private final Scenario scenario;
  private final Set<String> warned = new HashSet<>();

  Tolerance(Scenario scenario) {
    this.scenario = scenario;
  }

  /** Opens a table in another shape, once its usual one was refused; or repeats that refusal. */
  Table otherwise(TableSpec shape, InputException refusal) {
    try {
      return scenario.table(shape);
    } catch (InputException alsoRefused) {
      throw refusal;
    }
  }

  /** Returns, by line, the values of a column's cells that are not empty and fit. */
  <T> Map<Long, T> column(
      Table table, TableSpec spec, String column, BiFunction<Row, String, T> getter) {
    Map<Long, T> values = new HashMap<>();
    if (table.has(column)) {
      Function<Row, Map.Entry<Long, Optional<T>>> reader =
          row -> Map.entry(row.line(), row.optional(column, getter));
      boolean named = scenario.inputs().overrides().column(spec.name(), column).isPresent();
      (named ? table.read(reader) : whatFits(table, "cell", reader))
          .forEach(cell -> cell.getValue().ifPresent(value -> values.put(cell.getKey(), value)));
    }
    return values;
  }

  /** Returns the values of the rows that fit, of a table that may be missing. */
  <T> List<T> rows(TableSpec spec, Function<Row, T> reader) {
    if (scenario.inputs().overrides().table(spec.name()).isPresent()) {
      return scenario.table(spec).read(reader);
    }
    try {
      return scenario
          .optionalTable(spec)
          .map(table -> whatFits(table, "row", reader))
          .orElse(List.of());
    } catch (InputException misfit) {
      scenario.inputs().warn("The table '" + spec.name() + "' is not read. " + misfit.getMessage());
      return List.of();
    }
  }

  private <T> List<T> whatFits(Table table, String part, Function<Row, T> reader) {
    List<String> misfits = new ArrayList<>();
    List<T> values = TableAccess.INSTANCE.readWhatFits(table, reader, misfits::add);
    if (!misfits.isEmpty()) {
      String more = misfits.size() == 1 ? "" : ", nor are " + (misfits.size() - 1) + " more";
      scenario.inputs().warn(misfits.get(0) + " This " + part + " is not read" + more + ".");
    }
    return values;
  }

  /** Reads the time at which something ends, and warns that a date alone excludes its day. */
  Instant closingTime(Row row, String column) {
    Instant time = row.instant(column);
    if (row.sound()
        && !row.cell(column).contains(":")
        && row.timestamp(column).local().toLocalTime().equals(LocalTime.MIDNIGHT)) {
      warnOnce(
          column,
          row,
          "a date alone in '"
              + column
              + "' means the start of that day. Add a time to include the day.");
    }
    return time;
  }

  /** Warns at the first row of each kind that a rule in it is not read. */
  void warnOfLossOnce(String kind, Row row, String warning) {
    if (warned.add(kind)) {
      Ledger.of(scenario.inputs()).warnOfLoss(row.place() + ": " + warning);
    }
  }

  /** Warns at the first row of each kind. */
  void warnOnce(String kind, Row row, String warning) {
    if (warned.add(kind)) {
      scenario.inputs().warn(row.place() + ": " + warning);
    }
  }
}
