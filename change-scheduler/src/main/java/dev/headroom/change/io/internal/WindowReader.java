package dev.headroom.change.io.internal;

import dev.headroom.change.io.internal.ics.IcsReader;
import dev.headroom.change.model.Window;
import dev.headroom.frontend.internal.Confinement;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import java.nio.file.Files;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the times that a row of windows, shifts, freezes or absences gives, in any form. */
final class WindowReader {
  /** The columns of all forms. */
  static final List<String> COLUMNS =
      List.of(
          "days",
          "start",
          "end",
          "zone",
          "rrule",
          "offset_days",
          "calendar",
          "cron",
          "length",
          "from",
          "to",
          "except");

  private final Scenario scenario;
  private final Map<List<Object>, Window> calendars = new HashMap<>();
  private final WindowCells cells;
  private final DatedWindows dated;

  WindowReader(Scenario scenario) {
    this.scenario = scenario;
    cells = new WindowCells(scenario.inputs());
    dated = new DatedWindows(scenario.inputs(), cells);
  }

  /**
   * Returns a row's times, or nothing if the row has an error.
   *
   * <p>Tables may have columns of their users' own with the names of other forms. So a row that is
   * complete in its table's plain form is read in that form, with a warning about the rest.
   *
   * @param datesFirst whether the plain form is from and to, rather than hours or a calendar
   */
  Optional<Window> read(Row row, boolean datesFirst) {
    boolean dates = row.has("from") && row.has("to");
    boolean hours = row.has("start") && row.has("end") && (row.has("days") || row.has("rrule"));
    if (datesFirst && dates) {
      return dated.plain(row);
    } else if (row.has("calendar")) {
      WindowCells.refuse(row, "a calendar", "days", "start", "end", "rrule", "offset_days");
      cells.ignore(row, "a calendar", "cron", "length", "from", "to", "except");
      return calendar(row);
    } else if (hours) {
      cells.ignore(row, "start and end", "cron", "length", "from", "to", "except");
    } else if (row.has("cron")) {
      WindowCells.refuse(row, "cron", "days", "start", "end", "rrule", "from", "to", "except");
      return RepeatingWindows.cron(row);
    } else if (row.has("from")
        || row.has("to")
        || (datesFirst && !row.has("days") && !row.has("rrule"))) {
      WindowCells.refuse(row, "from", "days", "start", "end");
      WindowCells.refuse(row, "to", dates ? new String[] {"length"} : new String[0]);
      return dated.strict(row);
    } else {
      WindowCells.refuse(row, "days or an rrule with start", "except");
    }
    return RepeatingWindows.localHours(row, !hours && row.has("length"));
  }

  private Optional<Window> calendar(Row row) {
    String name = row.cell("calendar");
    if (name.contains("://")) {
      row.reject("calendar", "is an address, and nothing is fetched. Save the file and name it.");
    } else if (!Confinement.allows(scenario.resolve(name))
        || !Files.isRegularFile(scenario.resolve(name))) {
      row.reject("calendar", "is no file. Give its path from the scenario's folder.");
    }
    Optional<ZoneId> zone = row.optional("zone", Row::zone);
    if (!row.sound()) {
      return Optional.empty();
    }
    return Optional.of(
        calendars.computeIfAbsent(
            List.of(name, zone),
            key ->
                IcsReader.read(
                    scenario.inputs().open(scenario.resolve(name)), zone, scenario.inputs())));
  }
}
