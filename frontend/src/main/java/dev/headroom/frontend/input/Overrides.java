package dev.headroom.frontend.input;

import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.RowFilter;
import dev.headroom.frontend.internal.reading.Settings;
import dev.headroom.frontend.internal.schema.TableDescription;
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
  private final Ledger ledger;

  Overrides(Ledger ledger) {
    this.ledger = ledger;
  }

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
    return Optional.ofNullable(tables.get(table))
        .or(() -> kept().flatMap(kept -> kept.table(table)));
  }

  /** Returns the export's name for a column. */
  public Optional<String> column(String table, String column) {
    askedColumns.add(table + "." + column);
    return Optional.ofNullable(columns.get(table + "." + column))
        .or(() -> kept().flatMap(kept -> kept.column(table, column)));
  }

  /** Returns the unit stated for a column. */
  public Optional<String> unit(String table, String column) {
    askedUnits.add(column);
    askedUnits.add(table + "." + column);
    return Optional.ofNullable(units.getOrDefault(table + "." + column, units.get(column)))
        .or(() -> kept().flatMap(kept -> kept.unit(table, column)));
  }

  private Optional<Overrides> kept() {
    return ledger.settings().kept().map(Inputs::overrides);
  }

  /**
   * Refuses an override that no reader looked for, since its name is probably misspelt. Those that
   * the scenario keeps serve all verbs, so they draw a warning, and only if no verb knows the name.
   */
  public void requireAllUsed() {
    Problems problems = new Problems();
    addUnused("--table", tables.keySet(), askedTables, problems);
    addUnused("--column", columns.keySet(), askedColumns, problems);
    addUnused("--unit", units.keySet(), askedUnits, problems);
    for (RowFilter filter : ledger.settings().ownFilters()) {
      if (!ledger.applied(filter)) {
        problems.add(unapplied(filter));
      }
    }
    problems.throwIfAny();
    kept().ifPresent(this::warnOfUnused);
  }

  private void warnOfUnused(Overrides kept) {
    Problems unused = new Problems();
    addUnused("--table", undescribed(kept.tables.keySet()), askedTables, unused);
    addUnused("--column", undescribed(kept.columns.keySet()), askedColumns, unused);
    addUnused("--unit", undescribed(kept.units.keySet()), askedUnits, unused);
    for (RowFilter filter : kept.ledger.settings().ownFilters()) {
      boolean inForce = ledger.settings().filters(filter.table()).contains(filter);
      boolean forAnotherRun =
          ledger.schema().table(filter.table()).isPresent() && !ledger.met(filter.table());
      if (inForce && !forAnotherRun && !ledger.applied(filter)) {
        unused.add(unapplied(filter));
      }
    }
    unused.drain().forEach(problem -> ledger.warnOfLoss(Settings.TABLE + ": " + problem));
  }

  private Set<String> undescribed(Set<String> names) {
    Set<String> unknown = new LinkedHashSet<>(names);
    for (TableDescription table : ledger.schema().tables()) {
      unknown.remove(table.name());
      for (String column : table.spec().columns()) {
        unknown.remove(column);
        unknown.remove(table.name() + "." + column);
      }
    }
    return unknown;
  }

  private String unapplied(RowFilter filter) {
    String remedy =
        askedTables.isEmpty() || askedTables.contains(filter.table())
            ? "It filters no outside format, and no table that is missing. Leave the option out."
            : Spelling.advice(filter.table(), askedTables);
    return "--where: this command reads no "
        + InputException.quote(filter.target())
        + ". "
        + remedy;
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
