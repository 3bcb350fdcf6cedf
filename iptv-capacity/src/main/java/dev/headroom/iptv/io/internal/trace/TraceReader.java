package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.io.internal.trace.Samples.Form;
import dev.headroom.iptv.model.CapacityProblem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a table of demand in any of its three forms: a column of numbers for each class, rows that
 * name their class, or the rows of a single class. In the last two a row without a count is one
 * request.
 */
public final class TraceReader {
  private static final String CLASS = "class";
  private static final String COUNT = "count";
  private static final Set<String> OUR_COUNTS = Set.of(COUNT, "requests", "arrivals");
  private static final Pattern CLASS_NAMES = Pattern.compile("series|service|kind|type|metric");
  private static final Pattern COUNT_NAMES = Pattern.compile("requests|arrivals|value[a-z]?");

  /**
   * This many rows decide whether a column holds numbers. More is surer, and parses more cells that
   * may never be used.
   */
  private static final int ROWS_SURVEYED = 100;

  /**
   * Rows with a greater share of repeated times are a log. A lower share takes samples with a few
   * duplicates for a log, and a higher one takes a quiet log for samples.
   */
  private static final double MOST_REPEATS = 0.1;

  /**
   * Fewer rows than this can be evenly spaced by chance, so they count as samples only if their
   * step is whole seconds. A higher number takes more short series for logs.
   */
  private static final int FEW_ROWS = 10;

  /**
   * Times on a grid this coarse are samples, even with many gaps. A finer step would also match
   * logs whose times are merely rounded.
   */
  private static final long COARSE_STEP = 10 * Clock.SECOND;

  /** A table with one of these columns is a log, however regular its times are. */
  private static final Pattern LOG_NAMES =
      Pattern.compile("(request|http)?(method|uri|url)|request|remoteaddr|clientip");

  private final Scenario scenario;
  private final Reading reading;
  private final Inputs inputs;
  private final Clock clock;
  private final List<String> classes;
  private final Optional<Values> given;
  private final TimeSource time;
  private final TableSpec spec;

  /**
   * The table opened with optional columns only, apart from its times, to see which ones it has.
   */
  private final Table probe;

  /** The headers as the file writes them, without the time columns. */
  private final List<String> headers;

  private TraceReader(Scenario scenario, Reading reading) {
    this.scenario = scenario;
    this.reading = reading;
    inputs = reading.inputs();
    clock = reading.clock();
    classes = reading.classes();
    given = reading.options().values();
    String name = reading.table();
    TableSpec usual =
        new TableSpec(name, List.of(), classes)
            .withOptional(TimeSource.SLOT, TimeSource.TIME, CLASS, COUNT);
    Table first = scenario.table(usual);
    time = TimeSource.find(scenario, name, first);
    spec = usual.withRequired(time.columns());
    probe = usual.columns().containsAll(time.columns()) ? first : scenario.table(spec);
    headers = scenario.table(new TableSpec(name, time.columns(), List.of())).otherColumns();
  }

  /** Returns the series of the classes. */
  public static List<Samples> read(Scenario scenario, Reading reading) {
    return new TraceReader(scenario, reading).read();
  }

  private List<Samples> read() {
    boolean log = given.equals(Optional.of(Values.LOG));
    Map<String, String> columnOfClass = new LinkedHashMap<>();
    classes.forEach(name -> columnOf(name).ifPresent(column -> columnOfClass.put(name, column)));
    if (columnOfClass.size() == classes.size() && !log) {
      boolean labelled =
          classes.size() == 1 && probe.otherColumns().stream().anyMatch(Measures::marksExport);
      return labelled
          ? readCounts(columnOfClass.values().iterator().next())
          : readColumns(columnOfClass);
    }
    Optional<String> counts =
        log ? Optional.empty() : probe.has(COUNT) ? Optional.of(COUNT) : other(COUNT_NAMES);
    if (probe.has(CLASS) && !classes.contains(CLASS)) {
      return readRows(Optional.of(CLASS), counts);
    } else if (classes.size() == 1) {
      return counts.isPresent()
          ? readCounts(counts.get())
          : log ? readRows(Optional.empty(), counts) : readUnnamed();
    } else if (columnOfClass.isEmpty() && other(CLASS_NAMES).isPresent()) {
      return readRows(other(CLASS_NAMES), counts);
    } else if (columnOfClass.isEmpty()
        && labels(counts.stream().toList()).naming(classes).isPresent()) {
      return readRows(Optional.empty(), counts);
    }
    return refuseMissing(
        classes.stream().filter(name -> !columnOfClass.containsKey(name)).toList());
  }

  /** A class has the column of its name, or the only one with a label such as {job="vod"}. */
  private Optional<String> columnOf(String name) {
    List<String> labelled =
        probe.otherColumns().stream().filter(each -> each.contains("=\"" + name + "\"")).toList();
    return probe.has(name)
        ? Optional.of(name)
        : labelled.size() == 1 ? Optional.of(labelled.get(0)) : Optional.empty();
  }

  /**
   * Always throws: the table's own error if these columns are missing, and otherwise one for the
   * missing column {@code class}.
   */
  private List<Samples> refuseMissing(List<String> columns) {
    scenario.table(spec.withRequired(columns));
    throw probe.error(
        "--values log needs the column 'class'. Add it, or give --column "
            + spec.name()
            + ".class=THEIRS.");
  }

  /**
   * Reads one class from a column of counts. Samples with a repeated time are read again as a
   * column, which reports the duplicate. In a log, such rows are added up.
   */
  private List<Samples> readCounts(String column) {
    List<Samples> rows = readRows(Optional.empty(), Optional.of(column));
    boolean faulty =
        rows.size() == 1
            && reading.options().repeats().isEmpty()
            && rows.get(0).sorted().repeats() > 0
            && looksSampled(rows.get(0));
    return faulty ? readColumns(Map.of(classes.get(0), column)) : rows;
  }

  /**
   * Reads one class from a table with no column named for its numbers. The spacing of the times
   * tells whether the rows are samples or single requests.
   */
  private List<Samples> readUnnamed() {
    String name = classes.get(0);
    List<String> numeric = new ArrayList<>(probe.otherColumns());
    Table table = withColumns(numeric);
    TableAccess.INSTANCE.countAsUnread(table, numeric);
    Samples log = Samples.ofRows(table.origin(), name);
    TimeColumn times = new TimeColumn(table, time, true, clock, inputs);
    table.forEach(
        row -> {
          if (log.size() + log.repeats() < ROWS_SURVEYED) {
            numeric.removeIf(column -> !SampleCells.isSample(row, column));
          }
          log.add(times.read(row), 1);
        });
    if (numeric.isEmpty()) {
      return List.of(log);
    } else if (given.isEmpty()
        && numeric.stream().allMatch(column -> cells(column).meaning().isGuess())
        && (other(LOG_NAMES).isPresent() || !looksSampled(log.sorted()))) {
      inputs.warn(
          String.format(
              "%s: not read, as the times are those of a log: %s. If one counts requests, give"
                  + " --column %s.count=THEIRS.",
              table.origin(), String.join(", ", numeric), spec.name()));
      return List.of(log);
    } else if (numeric.size() > 1) {
      throw table.error(
          String.format(
              "the column '%s' is missing. Pick one of %s with --column %s.%s=THEIRS, or give"
                  + " --values log if each row is one request.",
              name, String.join(", ", numeric), spec.name(), name));
    } else if (Spelling.nearest(name, numeric).isPresent()) {
      return refuseMissing(classes);
    }
    inputs.warn(
        String.format(
            "%s: '%s' is read from the column '%s'. If each row is one request, give --values log.",
            table.origin(), name, numeric.get(0)));
    return readColumns(Map.of(name, numeric.get(0)));
  }

  /**
   * Returns whether sorted times are regular enough to be samples, and not the requests of a log.
   */
  private boolean looksSampled(Samples rows) {
    if (rows.repeats() > Math.max(1, MOST_REPEATS * rows.size())) {
      return false;
    }
    Spacing spacing = rows.spacing();
    return time.numbered()
        || time.unit().isPresent()
        || (spacing.dense()
            && (rows.size() >= FEW_ROWS || spacing.step().orElse(1) % Clock.SECOND == 0))
        || spacing.step().orElse(0) >= COARSE_STEP;
  }

  /** Reads the wide form, which has a row for each time and a column for each class. */
  private List<Samples> readColumns(Map<String, String> columnOfClass) {
    Table table = withColumns(List.copyOf(columnOfClass.values()));
    warnOfOthers(table);
    List<Samples> series = new ArrayList<>();
    List<SampleCells> cells = new ArrayList<>();
    columnOfClass.forEach(
        (name, column) -> {
          series.add(reading.samples(table.origin(), name, cells(column).meaning(), Form.COLUMN));
          cells.add(cells(column));
        });
    TimeColumn times = new TimeColumn(table, time, false, clock, inputs);
    Samples first = series.get(0);
    table.forEach(
        row -> {
          long tick = times.read(row);
          if (reading.options().repeats().isEmpty()
              && row.sound()
              && first.size() > 0
              && first.tick(first.size() - 1) == tick) {
            row.reject(time.column(), "is a duplicate of the row before. " + clock.repeatRemedy());
          }
          for (int index = 0; index < cells.size(); index++) {
            series.get(index).add(tick, cells.get(index).read(row));
          }
          if (first.size() > CapacityProblem.MAX_SLOTS) {
            throw table.error(
                "has more rows than the limit of "
                    + CapacityProblem.MAX_SLOTS
                    + ". Plan a shorter time.");
          }
        });
    for (int index = 0; index < cells.size(); index++) {
      cells.get(index).describe(series.get(index));
    }
    return series;
  }

  /** Reads the long form. The labels of a log matter only if one must name the classes. */
  private List<Samples> readRows(Optional<String> classColumn, Optional<String> counts) {
    List<String> columns = new ArrayList<>(classColumn.stream().toList());
    counts.ifPresent(columns::add);
    LabelColumns labels =
        counts.isPresent() || (classColumn.isEmpty() && classes.size() > 1)
            ? labels(columns)
            : LabelColumns.NONE;
    columns.addAll(counts.isPresent() ? labels.names() : labels.naming(classes).stream().toList());
    Table table = withColumns(columns);
    if (counts.isPresent() || given.isEmpty()) {
      warnOfOthers(table);
    }
    return new SeriesRows(table, time, counts.map(this::cells), labels, reading).read(classColumn);
  }

  /** Returns the labels among the columns other than these. */
  private LabelColumns labels(List<String> used) {
    List<String> others = withColumns(used).otherColumns().stream().distinct().toList();
    return others.isEmpty()
        ? LabelColumns.NONE
        : LabelColumns.among(
            withColumns(Stream.concat(used.stream(), others.stream()).toList()), others, classes);
  }

  private void warnOfOthers(Table table) {
    if (!table.otherColumns().isEmpty()) {
      inputs.warn(
          table.origin()
              + ": these columns are not read: "
              + String.join(", ", table.otherColumns())
              + ".");
    }
  }

  private Table withColumns(List<String> columns) {
    return spec.columns().containsAll(columns) ? probe : scenario.table(spec.withRequired(columns));
  }

  private SampleCells cells(String column) {
    String name = inputs.overrides().column(spec.name(), column).orElse(column);
    String header =
        headers.contains(name)
            ? name
            : headers.stream()
                .filter(each -> bareName(each).equals(Spelling.fold(name)))
                .findFirst()
                .orElse(name);
    Meaning meaning = Meaning.of(header);
    boolean ours = classes.contains(name) || OUR_COUNTS.contains(Spelling.fold(name));
    return new SampleCells(
        spec.name(),
        column,
        ours && meaning.isGuess() ? new Meaning(Values.COUNT, 1, Meaning.Ground.OURS) : meaning,
        inputs);
  }

  private static String bareName(String header) {
    return Spelling.fold(header.replaceFirst("[(\\[/].*", ""));
  }

  /** Returns the first column not otherwise used whose name, without its unit, matches. */
  private Optional<String> other(Pattern names) {
    return probe.otherColumns().stream()
        .filter(name -> names.matcher(bareName(name)).matches())
        .findFirst();
  }
}
