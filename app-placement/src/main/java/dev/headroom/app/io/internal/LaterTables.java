package dev.headroom.app.io.internal;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads the tables and columns that release 1 ignored. A stored scenario may use their names for
 * something else, so what does not fit is left out with a warning. A table that {@code --table}
 * names is surely meant, and its faults are errors.
 */
public final class LaterTables {
  /** Caps the warnings about one table. More would show every slip, and bury other warnings. */
  private static final int MOST_WARNINGS = 20;

  private LaterTables() {}

  /** Opens a table, unless it is missing or its header does not fit. */
  public static Optional<Table> open(Scenario scenario, TableSpec spec) {
    try {
      return scenario.optionalTable(spec);
    } catch (InputException misfit) {
      leaveOut(scenario, spec, misfit);
      return Optional.empty();
    }
  }

  /** Returns a value for each row that fits. */
  public static <T> List<T> read(Scenario scenario, TableSpec spec, Function<Row, T> reader) {
    Optional<Table> table = open(scenario, spec);
    if (table.isPresent() && isMeant(scenario, spec)) {
      return table.get().read(reader);
    }
    try {
      return table.map(found -> rowsThatFit(scenario, found, "The row", reader)).orElse(List.of());
    } catch (InputException misfit) {
      leaveOut(scenario, spec, misfit);
      return List.of();
    }
  }

  /** Returns a value for each row that fits, and warns that {@code what} of another is not used. */
  static <T> List<T> rowsThatFit(
      Scenario scenario, Table table, String what, Function<Row, T> reader) {
    List<String> misfits = new ArrayList<>();
    List<T> values = TableAccess.INSTANCE.readWhatFits(table, reader, misfits::add);
    misfits.stream()
        .limit(MOST_WARNINGS)
        .forEach(fault -> scenario.inputs().warn(fault + " " + what + " is not used."));
    if (misfits.size() > MOST_WARNINGS) {
      scenario
          .inputs()
          .warn(
              table.origin()
                  + ": "
                  + (misfits.size() - MOST_WARNINGS)
                  + " more rows do not fit. Correct those above first.");
    }
    return values;
  }

  private static void leaveOut(Scenario scenario, TableSpec spec, InputException misfit) {
    if (isMeant(scenario, spec)) {
      throw misfit;
    }
    String fault = String.valueOf(misfit.getMessage()).lines().findFirst().orElse("");
    scenario.inputs().warn(fault + " The table '" + spec.name() + "' is not used.");
  }

  private static boolean isMeant(Scenario scenario, TableSpec spec) {
    return scenario.inputs().overrides().table(spec.name()).isPresent();
  }
}
