package dev.headroom.iptv.io.internal;

import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.io.internal.trace.Binning;
import dev.headroom.iptv.io.internal.trace.Clock;
import dev.headroom.iptv.io.internal.trace.Reading;
import dev.headroom.iptv.io.internal.trace.Samples;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the classes, finds each one's trace, and brings all traces to the same slots. */
public final class ProblemReader {
  private static final String DEMAND = "demand";
  private static final TableSpec CLASSES =
      TableSpec.of("classes", "class", "deadline").withOptional("lead");
  private static final Set<String> TIME_COLUMNS = Set.of("slot", "time");
  private static final Set<String> OTHER_TABLES = Set.of("classes", DEMAND, "prices", "sessions");

  private final Scenario scenario;
  private final TraceOptions options;
  private final Clock clock;

  private ProblemReader(Scenario scenario, TraceOptions options) {
    this.options = options;
    this.scenario = scenario;
    this.clock = new Clock(scenario.inputs());
  }

  /** Returns the scenario's problem, with its trace turned into slots as the options say. */
  public static CapacityProblem read(Scenario scenario, TraceOptions options) {
    return new ProblemReader(scenario, options).read();
  }

  private CapacityProblem read() {
    Table classes = scenario.table(CLASSES);
    List<String> names = classes.read(ProblemReader::checkedName);
    if (names.isEmpty()) {
      throw classes.error("there is no class. Add a row for each.");
    }
    Binning slots = new Binning(traces(names), names.size(), options, clock, scenario.inputs());
    Timeline timeline = clock.timeline(slots.grid(), options.slot());
    Optional<Duration> slotLength = timeline.slotLength();
    List<RequestClass> requests =
        classes.read(
            row ->
                slots
                    .arrivals(row.text("class"))
                    .withDeadline(slots(row, "deadline", slotLength))
                    .withLead(row.has("lead") ? slots(row, "lead", slotLength) : 0));
    int overrun = requests.stream().mapToInt(RequestClass::deadline).max().orElse(0);
    List<Price> prices =
        PriceReader.read(scenario, slots.grid(), timeline.firstSlot(), overrun, clock);
    return new CapacityProblem(requests, prices, timeline);
  }

  /** Checks the whole row, so that its errors come together and before the trace is read. */
  private static String checkedName(Row row) {
    String name = row.id("class");
    if (TIME_COLUMNS.contains(Spelling.fold(name))) {
      row.reject("class", "names a column of times. Give the class another name.");
    }
    for (String column : row.has("lead") ? List.of("deadline", "lead") : List.of("deadline")) {
      if (isDuration(row, column)) {
        row.duration(column);
      } else {
        row.count(column);
      }
    }
    return name;
  }

  /**
   * Reads each class from the file of its name if there is one, and the other classes from {@code
   * demand}.
   */
  private List<Samples> traces(List<String> names) {
    List<Samples> series = new ArrayList<>();
    List<String> shared = new ArrayList<>();
    // A log that merely lies beside a table of demand does not replace a column of it.
    boolean takesLogs = !TableAccess.INSTANCE.has(scenario, DEMAND);
    for (String name : names) {
      if (!OTHER_TABLES.contains(Spelling.fold(name))
          && (scenario.fileOf(name).isPresent()
              || (takesLogs && TraceFiles.logOf(scenario, name).isPresent()))) {
        series.addAll(trace(name, List.of(name)));
      } else {
        shared.add(name);
      }
    }
    if (!shared.isEmpty()) {
      series.addAll(trace(DEMAND, shared));
    } else if (scenario.fileOf(DEMAND).isPresent()) {
      scenario
          .inputs()
          .warn(
              scenario.fileOf(DEMAND).get()
                  + " is not read, as every class has a file of its own.");
    }
    return series;
  }

  private List<Samples> trace(String table, List<String> names) {
    return TraceFiles.read(scenario, new Reading(table, names, options, clock, scenario.inputs()));
  }

  private static boolean isDuration(Row row, String column) {
    return row.hasTimeUnit(column) || !row.isNumber(column);
  }

  /** Returns a deadline or lead in slots. A duration is rounded down, with a warning. */
  private int slots(Row row, String column, Optional<Duration> slotLength) {
    if (!isDuration(row, column)) {
      return row.count(column);
    }
    Duration time = row.duration(column);
    if (time.isZero()) {
      return 0;
    } else if (slotLength.isEmpty()) {
      row.reject(column, "is a duration, but the slots have no length. Give it, as in --slot 1s.");
      return 0;
    }
    long slots = time.dividedBy(slotLength.get());
    if (!slotLength.get().multipliedBy(slots).equals(time)) {
      scenario
          .inputs()
          .warn(
              String.format(
                  "%s: the %s %s is rounded down to %d slots of %s.",
                  row.place(),
                  column,
                  row.cell(column),
                  slots,
                  Clock.length(Clock.ticks(slotLength.get()))));
    }
    return (int) Math.min(slots, Integer.MAX_VALUE);
  }
}
