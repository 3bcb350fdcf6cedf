package dev.headroom.frontend.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What lets an export be used unedited: tables from elsewhere, renamed columns, stated units. */
public final class Overrides {
  private final Map<String, Path> tables = new LinkedHashMap<>();
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final Map<String, String> units = new LinkedHashMap<>();
  private final Set<String> askedTables = new LinkedHashSet<>();
  private final Set<String> askedColumns = new LinkedHashSet<>();
  private final Set<String> askedUnits = new LinkedHashSet<>();

  Overrides() {}

  /** Takes a table from this file. */
  public void putTable(String table, Path file) {
    tables.put(table, file);
  }

  /** Reads the column {@code TABLE.COLUMN} under the name that an export gave it. */
  public void putColumn(String tableAndColumn, String theirs) {
    columns.put(tableAndColumn, theirs);
  }

  /** States the unit of the bare numbers in {@code COLUMN} or {@code TABLE.COLUMN}. */
  public void putUnit(String column, String unit) {
    units.put(column, unit);
  }

  /** Returns whether a reader has already looked for this table. */
  public boolean asked(String table) {
    return askedTables.contains(table);
  }

  /** Returns the file that replaces a table. */
  public Optional<Path> table(String table) {
    askedTables.add(table);
    return Optional.ofNullable(tables.get(table));
  }

  /** Returns the export's name for a column. */
  public Optional<String> column(String table, String column) {
    askedColumns.add(table + "." + column);
    return Optional.ofNullable(columns.get(table + "." + column));
  }

  /** Returns the unit stated for a column. */
  public Optional<String> unit(String table, String column) {
    askedUnits.add(column);
    askedUnits.add(table + "." + column);
    return Optional.ofNullable(units.getOrDefault(table + "." + column, units.get(column)));
  }

  /** Refuses an override that no reader looked for, since its name is probably misspelt. */
  public void requireAllUsed() {
    Problems problems = new Problems();
    addUnused("--table", tables.keySet(), askedTables, problems);
    addUnused("--column", columns.keySet(), askedColumns, problems);
    addUnused("--unit", units.keySet(), askedUnits, problems);
    problems.throwIfAny();
  }

  private static void addUnused(
      String option, Set<String> given, Set<String> asked, Problems problems) {
    for (String name : given) {
      if (!asked.contains(name)) {
        problems.add(
            option
                + ": this command reads no "
                + InputException.quote(name)
                + ". "
                + (asked.isEmpty() ? "Leave the option out." : Spelling.advice(name, asked)));
      }
    }
  }
}
