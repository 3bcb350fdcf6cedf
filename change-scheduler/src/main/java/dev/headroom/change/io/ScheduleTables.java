package dev.headroom.change.io;

import com.google.common.collect.Maps;
import dev.headroom.change.model.CalendarWindow;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.change.model.UnscheduledChange;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a scenario's tables into a problem, a plan's tables into a plan, and both back. */
public final class ScheduleTables {
  private static final TableSpec SCHEDULE =
      TableSpec.of("schedule", "change", "executor", "start").withOptional("application", "end");
  private static final TableSpec UNSCHEDULED = TableSpec.of("unscheduled", "change", "reason");

  private ScheduleTables() {}

  /** Reads a scenario that has a backlog of changes. */
  public static ScheduleProblem readProblem(Scenario scenario) {
    return new ProblemReader(scenario).read(true);
  }

  /** Reads a scenario that may lack changes, which is enough for capacity, simulation and slots. */
  public static ScheduleProblem readEstate(Scenario scenario) {
    return new ProblemReader(scenario).read(false);
  }

  /**
   * Returns a problem's tables.
   *
   * @throws dev.headroom.common.solve.InvalidProblemException if it has a {@link CalendarWindow},
   *     which no table can hold
   */
  public static List<OutputTable> problemTables(ScheduleProblem problem) {
    return ProblemWriter.tables(problem);
  }

  /**
   * Reads a plan, leaving it to the checker to judge. An entry without an application or an end
   * takes them from its change in the problem.
   */
  public static SchedulePlan readPlan(ScheduleProblem problem, Scenario tables, Outcome claimed) {
    Map<String, Change> changes = Maps.uniqueIndex(problem.changes(), Change::name);
    return new SchedulePlan(
        claimed,
        tables.table(SCHEDULE).read(row -> readEntry(row, changes)),
        tables
            .optionalTable(UNSCHEDULED)
            .map(
                table ->
                    table.read(
                        row -> new UnscheduledChange(row.text("change"), row.cell("reason"))))
            .orElse(List.of()));
  }

  /** Returns the tables {@code schedule} and {@code unscheduled}, in each application's zone. */
  public static List<OutputTable> planTables(ScheduleProblem problem, SchedulePlan plan) {
    Map<String, ZoneId> zones = new HashMap<>();
    problem
        .applications()
        .forEach(application -> zones.put(application.name(), application.zone()));
    return List.of(
        OutputTable.of(
            SCHEDULE.name(),
            List.of("change", "application", "executor", "start", "end"),
            plan.schedule(),
            entry -> {
              ZoneId zone = zones.getOrDefault(entry.application(), ZoneOffset.UTC);
              return OutputTable.row(
                  entry.change(),
                  entry.application(),
                  entry.executor(),
                  entry.start().atZone(zone),
                  entry.end().atZone(zone));
            }),
        OutputTable.of(
            UNSCHEDULED.name(),
            UNSCHEDULED.columns(),
            plan.unscheduled(),
            left -> OutputTable.row(left.change(), left.reason())));
  }

  /**
   * Writes a schedule as an iCalendar file. An event's id depends on its change's name alone, so
   * importing a later plan moves events and does not repeat them.
   *
   * @param stamp the DTSTAMP of the events
   */
  public static void writeCalendar(SchedulePlan plan, Instant stamp, Writer out)
      throws IOException {
    IcsWriter.write(plan.schedule(), stamp, out);
  }

  private static ScheduledChange readEntry(Row row, Map<String, Change> changes) {
    String name = row.text("change");
    Optional<Change> change = Optional.ofNullable(changes.get(name));
    Instant start = row.instant("start");
    return new ScheduledChange(
        name,
        row.optional("application", Row::text).or(() -> change.map(Change::application)).orElse(""),
        row.cell("executor"),
        start,
        row.optional("end", Row::instant)
            .orElse(start.plus(change.map(Change::duration).orElse(Duration.ZERO))));
  }
}
