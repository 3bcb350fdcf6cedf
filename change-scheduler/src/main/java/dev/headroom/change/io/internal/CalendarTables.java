package dev.headroom.change.io.internal;

import dev.headroom.change.model.Absence;
import dev.headroom.change.model.CalendarEvent;
import dev.headroom.change.model.CalendarWindow;
import dev.headroom.change.model.Freeze;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.RepeatingFreeze;
import dev.headroom.change.model.Rule;
import dev.headroom.change.model.Window;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the tables that give times: windows, shifts, freezes and absences. */
final class CalendarTables {
  private static final String[] FORMS = WindowReader.COLUMNS.toArray(String[]::new);
  static final TableSpec WINDOWS = TableSpec.of("windows", "application").withOptional(FORMS);
  static final TableSpec SHIFTS = TableSpec.of("shifts", "executor").withOptional(FORMS);
  static final TableSpec FREEZES = datesFirst(TableSpec.of("freezes"), "applications", "name");
  static final TableSpec ABSENCES = datesFirst(TableSpec.of("absences", "executor"), "name");

  private final Scenario scenario;
  private final WindowReader times;
  private final List<Rule> rules = new ArrayList<>();

  CalendarTables(Scenario scenario) {
    this.scenario = scenario;
    times = new WindowReader(scenario);
  }

  private static TableSpec datesFirst(TableSpec spec, String... own) {
    return spec.withOptional(
        Stream.of(List.of("from", "to"), List.of(own), WindowReader.COLUMNS)
            .flatMap(List::stream)
            .distinct()
            .toArray(String[]::new));
  }

  /** Returns the windows of a table, which may be missing, by the name in its first column. */
  Map<String, List<Window>> read(TableSpec spec, Set<String> owners) {
    String ownerColumn = spec.required().get(0);
    Map<String, List<Window>> windows = new HashMap<>();
    Consumer<Row> reader =
        row -> {
          String owner = row.reference(ownerColumn, owners, ownerColumn);
          times
              .read(row, false)
              .ifPresent(windows.computeIfAbsent(owner, key -> new ArrayList<>())::add);
        };
    scenario.optionalTable(spec).ifPresent(table -> table.forEach(reader));
    return windows;
  }

  /** Returns the freezes that hold once, and keeps the others for {@link #rules}. */
  List<Freeze> readFreezes(Set<String> applications) {
    List<Freeze> once = new ArrayList<>();
    Consumer<Row> reader =
        row -> {
          List<String> frozen = row.references("applications", applications, "application");
          String name = row.cell("name");
          times
              .read(row, true)
              .ifPresent(
                  window ->
                      single(window)
                          .ifPresentOrElse(
                              time -> once.add(new Freeze(time, frozen, name)),
                              () -> rules.add(new RepeatingFreeze(window, frozen, name))));
        };
    scenario.optionalTable(FREEZES).ifPresent(table -> table.forEach(reader));
    return once;
  }

  /**
   * Keeps the absences for {@link #rules}. A scenario may hold a file of this name that was never
   * meant for the engine, so what does not fit is left out with a warning.
   */
  void readAbsences(Set<String> executors) {
    Consumer<String> warn = problem -> scenario.inputs().warn(problem + " It is left out.");
    try {
      scenario
          .optionalTable(ABSENCES)
          .map(
              table ->
                  TableAccess.INSTANCE.readWhatFits(
                      table, row -> absence(row, executors, warn), warn))
          .orElse(List.of())
          .forEach(absence -> absence.ifPresent(rules::add));
    } catch (InputException misfit) {
      warn.accept(String.valueOf(misfit.getMessage()));
    }
  }

  /** Returns the repeating freezes and the absences that were read. */
  List<Rule> rules() {
    return rules;
  }

  private Optional<Absence> absence(Row row, Set<String> executors, Consumer<String> warn) {
    String executor = row.reference("executor", executors, "executor");
    try {
      return times.read(row, true).map(window -> new Absence(executor, window, row.cell("name")));
    } catch (InputException badCalendar) {
      warn.accept(String.valueOf(badCalendar.getMessage()));
      return Optional.empty();
    }
  }

  private static Optional<Interval> single(Window window) {
    if (window instanceof CalendarWindow calendar && calendar.events().size() == 1) {
      CalendarEvent event = calendar.events().get(0);
      if (event.rule().isEmpty()) {
        Instant start = event.start().atZone(event.zone()).toInstant();
        return window.openings(new Interval(start, start.plusSeconds(1))).stream().findFirst();
      }
    }
    return Optional.empty();
  }
}
