package dev.headroom.frontend.internal.access;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The unreleased part of the package {@code table}. */
public interface TableAccess {
  /** The one implementation. */
  TableAccess INSTANCE = Friends.of(TableAccess.class, Table.class);

  /** Opens a scenario, unless the path is missing or its name is that of a single table. */
  Optional<Scenario> scenarioAt(Path path, Inputs inputs);

  /** Returns whether a scenario has a table of this name. */
  boolean has(Scenario scenario, String table);

  /** Returns the header that suits a spec best, to tell a format by; empty without the table. */
  List<String> header(Scenario scenario, TableSpec spec);

  /** Returns the header of a file that suits a spec best, to tell a format by. */
  List<String> header(Path file, TableSpec spec, Inputs inputs);

  /**
   * Provides for an export that does not quote its free text: the surplus cells of a row that is
   * too wide are taken to be part of the last of these columns, and are dropped.
   */
  void allowSeparatorsIn(Table table, List<String> freeText);

  /** Has the account name these columns as not read, since the reader only glances at them. */
  void countAsUnread(Table table, List<String> columns);

  /** Returns a value for each sound row, and passes on the first error of each other row. */
  <T> List<T> readWhatFits(Table table, Function<Row, T> reader, Consumer<String> misfits);

  /** Adds to an error about a missing table or column all else that the scenario lacks. */
  InputException withAllThatIsMissing(Scenario scenario, InputException first);

  /** Has a scenario take a table from these rows of a file, the first of which is the header. */
  void supply(Scenario scenario, String table, InputFile file, TextRows rows);

  /** Returns all rows of a file with commas, for a format that has more than one header. */
  TextRows commaSeparated(InputFile file);

  /**
   * Returns rows of cells by column as a table, with row N on line N. No file is opened, and no
   * option applies.
   */
  Table table(String origin, List<Map<String, String>> rows, TableSpec spec, Inputs inputs);

  /** Announces tables that a reader will need, so that one error tells of all that do not fit. */
  void expect(Scenario scenario, TableSpec... specs);
}
