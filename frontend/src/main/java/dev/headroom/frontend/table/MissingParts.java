package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.schema.TableDescription;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A reader stops at the first table that is missing or lacks a column. This tries the tables that
 * it did not reach against their descriptions, so that one run tells all that there is to add.
 */
final class MissingParts {
  private final Scenario scenario;
  private final Ledger ledger;

  MissingParts(Scenario scenario) {
    this.scenario = scenario;
    ledger = Ledger.of(scenario.inputs());
  }

  /** Returns the error with all else that is missing, or as it is if it is of another kind. */
  InputException addTo(InputException first) {
    List<String> lines = new ArrayList<>(String.valueOf(first.getMessage()).lines().toList());
    List<TableDescription> tables = ledger.schema().readBy(ledger.verb());
    if (tables.stream().noneMatch(table -> tablesOf(lines).contains(table.name()))) {
      return first;
    }
    List<String> optionalTables = new ArrayList<>();
    for (TableDescription table : tables) {
      try {
        if (!scenario.has(table.name()) && !table.neededBy().contains(ledger.verb())) {
          optionalTables.add(table.name());
        } else if (!ledger.tried(table.name())) {
          lines.addAll(faults(table));
        }
      } catch (InputException doubled) {
        lines.add(doubled.getMessage());
      }
    }
    Set<String> faulty = tablesOf(lines);
    for (TableDescription table : tables) {
      if (faulty.contains(table.name()) && !table.spec().optional().isEmpty()) {
        lines.add(listed("Optional columns of " + table.name(), table.spec().optional()));
      }
    }
    if (!optionalTables.isEmpty()) {
      lines.add(listed("Optional tables", optionalTables));
    }
    return new InputException(String.join("\n", lines), first);
  }

  private List<String> faults(TableDescription table) {
    boolean replaceable = !table.replacement().isEmpty();
    if (replaceable && !scenario.has(table.name()) && scenario.hasStrangers()) {
      return List.of();
    }
    List<String> faults = List.of();
    for (List<String> form : table.forms()) {
      try {
        scenario.table(new TableSpec(table.name(), form, table.spec().columns()));
        return List.of();
      } catch (InputException refusal) {
        if (faults.isEmpty()) {
          faults = String.valueOf(refusal.getMessage()).lines().toList();
        }
      }
    }
    // With none of our columns, it may be in a format that only its reader knows.
    boolean foreign =
        replaceable
            && scenario.has(table.name())
            && (tablesOf(faults).isEmpty() || faults.size() >= table.spec().required().size());
    return foreign ? List.of() : faults;
  }

  private Set<String> tablesOf(List<String> lines) {
    Set<String> tables = new LinkedHashSet<>();
    lines.stream().map(ledger::tableOfMissing).flatMap(Optional::stream).forEach(tables::add);
    return tables;
  }

  private static String listed(String title, List<String> names) {
    return title + ": " + String.join(", ", names) + ".";
  }
}
