package dev.headroom.server.internal.controller;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import java.util.List;
import java.util.function.Function;

/** What a client has sent: one row, whose cells are read like those of any table. */
public interface Body {
  /** Returns the name of the table of which it is a row. */
  String form();

  /** Returns the row as a table, to survey its units. */
  Table table();

  /**
   * Reads the row.
   *
   * @throws dev.headroom.frontend.input.InputException with all of its errors
   */
  <T> T read(Function<Row, T> reader);

  /** Reads the rows that it lists under a table's name, which may be none. */
  <T> List<T> readNested(TableSpec table, Function<Row, T> reader);

  /** Returns the reading, whose warnings go into the answer. */
  Inputs inputs();
}
