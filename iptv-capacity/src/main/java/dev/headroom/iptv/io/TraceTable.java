package dev.headroom.iptv.io;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.model.CapacityProblem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Reads a table of demand in any of its three forms: a column of numbers for each class, rows that
 * name their class, or the rows of a single class. In the last two a row without a count is one
 * request.
 */
final class TraceTable {
  private static final String SLOT = "slot";
  private static final String TIME = "time";
  private static final String CLASS = "class";
  private static final String COUNT = "count";
  private static final Pattern SLOT_NAMES = Pattern.compile("second|minute|hour|step|period");
  private static final Pattern TIME_NAMES = Pattern.compile("ts|start|.*(time|date).*");
  private static final Pattern COUNT_NAMES = Pattern.compile("requests|arrivals|value");
  private static final Pattern PER_SECOND =
      Pattern.compile("(?i).*(/s(ec)?\\b|per.second|[^a-z][rq]ps\\b|\\bi?rate\\().*");
  private static final Pattern NO_VALUE = Pattern.compile("(?i)nan|null|undefined|n/a|-");

  private final Scenario scenario;
  private final Inputs inputs;
  private final Clock clock;
  private final List<String> classes;
  private final TableSpec spec;
  private final Table probe;
  private final Supplier<List<String>> headers;
  private final String timeColumn;
  private final boolean numbered;

  private TraceTable(Scenario scenario, String name, List<String> classes, Clock clock) {
    this.scenario = scenario;
    this.inputs = scenario.inputs();
    this.clock = clock;
    this.classes = classes;
    spec = new TableSpec(name, List.of(), classes).withOptional(SLOT, TIME, CLASS, COUNT);
    probe = scenario.table(spec);

    Optional<String> slots = probe.has(SLOT) ? Optional.of(SLOT) : Optional.empty();
    Optional<String> times = probe.has(TIME) ? Optional.of(TIME) : Optional.empty();
    if (slots.isEmpty() && times.isEmpty()) {
      times = other(TIME_NAMES);
      slots = other(SLOT_NAMES);
    }
    numbered = times.isEmpty() || probe.has(SLOT);
    timeColumn =
        (numbered ? slots : times)
            .orElseThrow(
                () ->
                    probe.error(
                        "the column 'slot' or 'time' is missing. Add one, or give --column "
                            + name
                            + ".time=THEIRS."));
    TableSpec timesOnly = TableSpec.of(name, timeColumn);
    headers = Suppliers.memoize(() -> scenario.table(timesOnly).otherColumns());
  }

  /**
   * Returns the series of these classes.
   *
   * @param name the table's name: {@code demand}, or that of its one class
   */
  static List<Samples> read(Scenario scenario, String name, List<String> classes, Clock clock) {
    return new TraceTable(scenario, name, classes, clock).read();
  }

  private List<Samples> read() {
    if (classes.stream().allMatch(probe::has)) {
      Map<String, String> columns = new LinkedHashMap<>();
      classes.forEach(name -> columns.put(name, name));
      return readColumns(columns);
    }
    Optional<String> counts = probe.has(COUNT) ? Optional.of(COUNT) : other(COUNT_NAMES);
    if (probe.has(CLASS) && !classes.contains(CLASS)) {
      return readRows(counts);
    } else if (classes.size() == 1 && counts.isPresent()) {
      return readColumns(Map.of(classes.get(0), counts.get()));
    } else if (classes.size() == 1) {
      List<String> others = others();
      List<Samples> log = readRows(Optional.empty());
      Samples rows = log.get(0);
      boolean sampled = numbered || (rows.sort().isEmpty() && rows.step().isPresent());
      if (others.isEmpty() || !sampled) {
        return log;
      } else if (others.size() == 1 && spec.name().equals(classes.get(0))) {
        return readColumns(Map.of(classes.get(0), others.get(0)));
      }
    }
    scenario.table(spec.withRequired(classes));
    throw new IllegalStateException("A table that lacks a required column was accepted.");
  }

  private List<Samples> readColumns(Map<String, String> columnOfClass) {
    List<String> columns = List.copyOf(columnOfClass.values());
    Table table = withColumns(columns);
    if (!table.otherColumns().isEmpty()) {
      inputs.warn(
          table.origin()
              + ": not read, as no class has their name: "
              + String.join(", ", table.otherColumns())
              + ".");
    }
    List<Samples> series = new ArrayList<>();
    columnOfClass.forEach(
        (name, column) -> series.add(new Samples(table.origin(), name, meaning(column), false)));
    TimeColumn times = new TimeColumn(table, timeColumn, numbered, false, clock, inputs);
    Samples first = series.get(0);
    table.forEach(
        row -> {
          long tick = times.read(row);
          if (row.sound() && first.size() > 0 && first.tick(first.size() - 1) == tick) {
            row.reject(timeColumn, "is a duplicate of the row before. " + Binning.REPEAT_REMEDY);
          }
          for (int index = 0; index < columns.size(); index++) {
            series.get(index).add(tick, value(row, columns.get(index)));
          }
          if (first.size() > CapacityProblem.MAX_SLOTS) {
            throw table.error(
                "has more rows than the limit of "
                    + CapacityProblem.MAX_SLOTS
                    + ". Plan a shorter time.");
          }
        });
    return series;
  }

  private List<Samples> readRows(Optional<String> counts) {
    Table table = withColumns(counts.stream().toList());
    boolean named = table.has(CLASS);
    Values meaning = counts.map(this::meaning).orElse(Values.COUNT);
    Map<String, Samples> series = new LinkedHashMap<>();
    Map<String, TimeColumn> times = new HashMap<>();
    TimeColumn shared = new TimeColumn(table, timeColumn, numbered, true, clock, inputs);
    for (String name : classes) {
      series.put(name, new Samples(table.origin(), name, meaning, true));
      times.put(
          name,
          counts.isEmpty()
              ? shared
              : new TimeColumn(table, timeColumn, numbered, false, clock, inputs));
    }
    Set<String> known = series.keySet();
    table.forEach(
        row -> {
          String name = named ? row.reference(CLASS, known, "class") : classes.get(0);
          long tick = times.getOrDefault(name, shared).read(row);
          double count = counts.isPresent() ? row.nonNegative(counts.get()) : 1;
          if (row.sound()) {
            requireNonNull(series.get(name)).add(tick, count);
          }
        });
    return series.values().stream().map(each -> counts.isEmpty() ? each.asLog() : each).toList();
  }

  private Table withColumns(List<String> columns) {
    TableSpec wider = spec.withOptional(timeColumn).withRequired(columns);
    return spec.columns().containsAll(wider.columns()) ? probe : scenario.table(wider);
  }

  private static double value(Row row, String column) {
    String cell = row.cell(column);
    boolean missing =
        cell.isEmpty() || (!Character.isDigit(cell.charAt(0)) && NO_VALUE.matcher(cell).matches());
    return missing ? Double.NaN : row.nonNegative(column);
  }

  /** A header such as "vod (req/s)" marks a rate. */
  private Values meaning(String column) {
    String name = inputs.overrides().column(spec.name(), column).orElse(column);
    boolean rate =
        headers.get().stream()
            .filter(header -> header.equals(name) || bareName(header).equals(Spelling.fold(name)))
            .anyMatch(header -> PER_SECOND.matcher(header).matches());
    return rate ? Values.RATE : Values.COUNT;
  }

  private static String bareName(String header) {
    return Spelling.fold(header.replaceFirst("[(\\[].*", ""));
  }

  private List<String> others() {
    return probe.otherColumns().stream().filter(name -> !name.equals(timeColumn)).toList();
  }

  private Optional<String> other(Pattern names) {
    return probe.otherColumns().stream()
        .filter(name -> names.matcher(Spelling.fold(name)).matches())
        .findFirst();
  }
}
