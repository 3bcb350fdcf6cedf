package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Overrides;
import dev.headroom.frontend.input.Problems;
import dev.headroom.frontend.internal.access.InputAccess;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.RowFilter;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.ClockTimes;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Unit;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A table whose header was found. Its rows can be read any number of times. */
public final class Table {
  private static final Logger LOG = LoggerFactory.getLogger(Table.class);

  private final TableSpec spec;
  private final Inputs inputs;
  private final Layout layout;
  private final Rows rows;
  private final Conventions conventions;
  private final Map<String, Header.Column> columns = new HashMap<>();
  private final Map<Map.Entry<String, List<Dimension>>, Optional<Unit>> statedUnits =
      new HashMap<>();
  private final Map<String, Optional<ZoneId>> statedZones = new HashMap<>();

  Table(List<Grid> readings, TableSpec spec, Inputs inputs, boolean withOverrides, boolean ofPlan) {
    this.spec = spec;
    this.inputs = inputs;
    Overrides overrides = (withOverrides ? inputs : new Inputs()).overrides();
    Map<String, String> renamed = new HashMap<>();
    for (String column : spec.columns()) {
      overrides.column(spec.name(), column).ifPresent(theirs -> renamed.put(column, theirs));
    }
    layout = SheetLayout.find(readings, spec, renamed, inputs);
    layout.header().validate(layout.grid().origin(), inputs);
    Ledger ledger = Ledger.of(inputs);
    ledger.fits(spec.name());
    List<RowFilter> filters = withOverrides ? ledger.settings().filters(spec.name()) : List.of();
    rows = new Rows(spec, layout, inputs, filters, ofPlan);
    conventions = new Conventions(layout, rows, inputs, ofPlan);
    for (String column : spec.columns()) {
      Header.Column found =
          layout
              .header()
              .columns()
              .getOrDefault(column, new Header.Column(-1, column, "", List.of()));
      Optional<String> stated = overrides.unit(spec.name(), column);
      boolean headerTells = Unit.find(found.note(), List.of(Dimension.values())).isPresent();
      String note = headerTells ? found.note() : stated.orElse(found.note());
      columns.put(column, new Header.Column(found.index(), found.label(), note, found.repeats()));
    }
  }

  /** Opens a file that holds one table, or a workbook or document with a table of this name. */
  public static Table open(Path file, TableSpec spec, Inputs inputs) {
    return new Table(Container.readings(inputs.open(file), spec), spec, inputs, true, false);
  }

  void allowSeparatorsIn(List<String> freeText) {
    rows.allowSeparatorsIn(
        freeText.stream().mapToInt(name -> column(name).index()).max().orElse(-1));
  }

  void countAsUnread(List<String> names) {
    rows.countAsUnread(names);
  }

  /** Returns the file, and the sheet or key in it, for messages. */
  public String origin() {
    return layout.grid().origin();
  }

  /** Returns whether the file has this column of the spec. */
  public boolean has(String column) {
    return column(column).index() >= 0;
  }

  /** Returns the columns of the file that the spec does not name. */
  public List<String> otherColumns() {
    return layout.header().others();
  }

  /** Returns the values of a column, each once, for references to rows that come later. */
  public Set<String> values(String column) {
    Set<String> values = new LinkedHashSet<>();
    Header.Column found = column(column);
    rows.survey(line -> values.addAll(found.cells(line)));
    return values;
  }

  /**
   * Returns a value for each row.
   *
   * @throws InputException with all errors of the table
   */
  public <T> List<T> read(Function<Row, T> reader) {
    List<T> values = new ArrayList<>();
    forEach(row -> values.add(reader.apply(row)));
    return values;
  }

  /**
   * Passes each row to the reader. An {@link IllegalArgumentException} that it throws, as a model
   * does, becomes an error at that row.
   *
   * @throws InputException with all errors of the table
   */
  public void forEach(Consumer<Row> reader) {
    Problems problems = new Problems();
    scan(problems, reader, () -> {});
    problems.throwIfAny();
  }

  /** Returns a value for each sound row, and passes on the first error of each other row. */
  <T> List<T> readWhatFits(Function<Row, T> reader, Consumer<String> misfits) {
    Problems problems = new Problems();
    List<T> values = new ArrayList<>();
    Consumer<String> lost = Ledger.of(inputs)::lost;
    scan(
        problems,
        row -> {
          T value = reader.apply(row);
          if (row.sound()) {
            values.add(value);
          }
        },
        () ->
            InputAccess.INSTANCE.drain(problems).stream()
                .findFirst()
                .ifPresent(misfits.andThen(lost)));
    return values;
  }

  private void scan(Problems problems, Consumer<Row> reader, Runnable afterRow) {
    Row row = new Row(this, problems);
    int width = layout.header().line().cells().length;
    long count =
        rows.read(
            line -> {
              row.moveTo(line);
              if (rows.tooWide(line)) {
                row.reject(
                    "the row "
                        + InputException.quote(String.join(", ", line.cells()))
                        + " has "
                        + line.cells().length
                        + " cells, but the header has "
                        + width
                        + ". Put quotes around a cell that holds the separator.");
                afterRow.run();
                return;
              }
              try {
                reader.accept(row);
              } catch (IllegalArgumentException | DateTimeException e) {
                if (row.sound()) {
                  row.reject(String.valueOf(e.getMessage()));
                }
              }
              afterRow.run();
            });
    LOG.debug("read {} rows of {} from {}", count, spec.name(), origin());
  }

  /** Returns an error about the whole table. The problem ends with its remedy. */
  public InputException error(String problem) {
    return new InputException(origin() + ": " + problem);
  }

  Header.Column column(String name) {
    Header.Column column = columns.get(name);
    if (column == null) {
      throw new IllegalStateException("The spec of " + spec.name() + " lacks the column " + name);
    }
    return column;
  }

  /** Returns the unit that a column's header or an option states. */
  Optional<Unit> statedUnit(String name, List<Dimension> dimensions) {
    String note = column(name).note();
    if (note.isEmpty()) {
      return Optional.empty();
    }
    return statedUnits.computeIfAbsent(
        Map.entry(name, dimensions), key -> unitOf(name, note, dimensions));
  }

  private Optional<Unit> unitOf(String name, String note, List<Dimension> dimensions) {
    Optional<Unit> unit = Unit.find(note, dimensions);
    if (unit.isEmpty()) {
      String problem =
          InputException.quote(note) + " is no unit for the column " + column(name).label();
      if (!dimensions.isEmpty() && Unit.find(note, List.of(Dimension.values())).isPresent()) {
        throw error(problem + ". Use one as in " + dimensions.get(0).example() + ".");
      }
      inputs.warn(origin() + ": " + problem + ", so its numbers are read as they stand.");
    }
    return unit;
  }

  /** Returns the zone that a column's header or an option states. */
  Optional<ZoneId> statedZone(String name) {
    return statedZones.computeIfAbsent(name, this::zoneOf);
  }

  private Optional<ZoneId> zoneOf(String name) {
    String note = column(name).note();
    try {
      return note.isEmpty() ? inputs.zone() : Optional.of(ClockTimes.zone(note));
    } catch (BadValue notZone) {
      return inputs.zone();
    }
  }

  Optional<String> numberBehind(String text) {
    return layout.grid().numberBehind(text);
  }

  String unitOption(String column) {
    return "--unit " + spec.name() + "." + column + "=";
  }

  Conventions conventions() {
    return conventions;
  }

  Inputs inputs() {
    return inputs;
  }
}
