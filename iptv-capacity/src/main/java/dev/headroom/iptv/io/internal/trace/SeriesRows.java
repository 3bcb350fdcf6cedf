package dev.headroom.iptv.io.internal.trace;

import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.io.internal.trace.Samples.Form;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the long form, in which each row belongs to one class and is one request unless it has a
 * count. Rows with a count are sorted into series by their labels, so that each counter is followed
 * by itself and {@link SeriesSum} can judge whether they add up.
 */
final class SeriesRows {
  private record Part(Labelled series, TimeColumn times) {}

  /** The rows of one class: all together, and by their labels. */
  private record OfClass(Samples all, TimeColumn times, Map<List<String>, Part> parts) {}

  private final Table table;
  private final TimeSource time;
  private final Optional<SampleCells> cells;
  private final LabelColumns labels;
  private final List<String> labelNames;
  private final Reading reading;
  private final Map<String, OfClass> classes = new LinkedHashMap<>();
  private boolean tooManySeries;
  private long strangers;

  SeriesRows(
      Table table,
      TimeSource time,
      Optional<SampleCells> cells,
      LabelColumns labels,
      Reading reading) {
    this.table = table;
    this.time = time;
    this.cells = cells;
    this.labels = labels;
    this.labelNames = cells.isPresent() ? labels.names() : List.of();
    this.reading = reading;
    TimeColumn shared = times(true);
    for (String name : reading.classes()) {
      Samples all =
          cells.isPresent() && labelNames.isEmpty()
              ? samples(name)
              : Samples.ofRows(table.origin(), name);
      classes.put(
          name, new OfClass(all, cells.isEmpty() ? shared : times(false), new LinkedHashMap<>()));
    }
  }

  /**
   * Returns the series of all classes.
   *
   * @param classColumn a column in which each row must name a class. Without one, a label that
   *     names the classes picks their rows, and else all rows are of the one class
   */
  List<Samples> read(Optional<String> classColumn) {
    String lone = reading.classes().get(0);
    Optional<String> naming = classColumn.or(() -> labels.naming(reading.classes()));
    if (naming.isEmpty()) {
      // Asked before any number is read, as another field may hold words or negative numbers.
      labels.values().forEach(sum(lone)::requireOneMeasure);
    }
    table.forEach(
        row -> {
          String name =
              classColumn.isPresent()
                  ? row.reference(classColumn.get(), classes.keySet(), "class")
                  : naming.isPresent() ? row.cell(naming.get()) : lone;
          OfClass rows = classes.get(name);
          if (rows == null) {
            strangers++;
          } else {
            add(row, rows);
          }
        });
    if (strangers > 0) {
      reading
          .inputs()
          .warn(
              String.format(
                  "%s: not read, as their %s names no class: %s.",
                  table.origin(), naming.orElseThrow(), Words.count(strangers, "row")));
    }
    return classes.values().stream().flatMap(rows -> series(rows).stream()).toList();
  }

  private void add(Row row, OfClass rows) {
    Optional<Part> part = labelNames.isEmpty() ? Optional.empty() : part(row, rows);
    long tick = (part.isPresent() ? part.get().times() : rows.times()).read(row);
    double count = cells.isPresent() ? cells.get().read(row) : 1;
    if (row.sound()) {
      rows.all().add(tick, count);
      if (part.isPresent()) {
        part.get().series().samples().add(tick, count);
      }
    }
  }

  private Optional<Part> part(Row row, OfClass rows) {
    List<String> key = labelNames.stream().map(name -> String.join("|", row.list(name))).toList();
    if (!rows.parts().containsKey(key)) {
      if (rows.parts().size() == LabelColumns.MOST_SERIES) {
        tooManySeries = true;
        return Optional.empty();
      }
      Map<String, String> own = new LinkedHashMap<>();
      for (int index = 0; index < key.size(); index++) {
        own.put(labelNames.get(index), key.get(index));
      }
      own.values().removeIf(String::isEmpty);
      rows.parts()
          .put(key, new Part(new Labelled(own, samples(rows.all().className())), times(false)));
    }
    return Optional.of(requireNonNull(rows.parts().get(key)));
  }

  /** Returns a class's series one by one, or as one if they are only counts at scattered times. */
  private List<Samples> series(OfClass rows) {
    cells.ifPresent(read -> read.describe(rows.all()));
    List<Labelled> parts = rows.parts().values().stream().map(Part::series).toList();
    if (parts.isEmpty()) {
      return List.of(rows.all());
    }
    String name = rows.all().className();
    sum(name).requireOneMeasure(parts.stream().map(Labelled::labels).toList());
    parts.forEach(this::describe);
    List<Samples> apart =
        new ArrayList<>(parts.stream().map(part -> part.samples().sorted()).toList());
    boolean counts =
        reading.options().values().orElse(Values.COUNT) == Values.COUNT
            && apart.stream().allMatch(each -> each.meaning().values() == Values.COUNT);
    if (tooManySeries && !counts) {
      throw table.error(
          "'"
              + name
              + "' has more than "
              + LabelColumns.MOST_SERIES
              + " series. Sum them in the query.");
    }
    sum(name).requireNoOverlap(parts);
    boolean scattered =
        counts
            && reading.options().repeats().isEmpty()
            && apart.stream().noneMatch(Samples::holdsEachTimeOnce)
            && !apart.stream()
                .allMatch(
                    each ->
                        each.repeats() == 0
                            && each.spacing().dense()
                            && each.spacing().step().isPresent());
    if (tooManySeries || (scattered && apart.size() > 1)) {
      return List.of(rows.all());
    } else if (apart.size() > 1) {
      reading
          .inputs()
          .warn(table.origin() + ": '" + name + "' is the sum of " + apart.size() + " series.");
    }
    return apart;
  }

  /** Unless the column says what its numbers are, a label such as a query or a unit may. */
  private void describe(Labelled part) {
    Samples samples = part.samples();
    cells.orElseThrow().describe(samples);
    part.labels()
        .forEach(
            (label, value) -> {
              if (labels.measures().has(label)
                  && samples.meaning().isGuess()
                  && !Meaning.of(value).isGuess()) {
                samples.setMeaning(Meaning.of(value));
              }
              if (Measures.marksExport(label)) {
                samples.holdEachTimeOnce();
              }
            });
  }

  private SeriesSum sum(String className) {
    return new SeriesSum(table.origin(), className, labels.measures(), reading);
  }

  private Samples samples(String className) {
    return reading.samples(table.origin(), className, Meaning.LOG, Form.ROWS);
  }

  private TimeColumn times(boolean log) {
    return new TimeColumn(table, time, log, reading.clock(), reading.inputs());
  }
}
