package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.RowFilter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Gives the series of a monitoring system's reply to the classes. A class takes the sum of those
 * that have its name as the value of a label, or that {@code --column TABLE.CLASS=LABEL=VALUE}
 * picks. A lone class that no label names takes all. {@code --where} filters by label first.
 */
public final class SeriesChoice {
  /**
   * The label of a histogram's bucket. The last, {@code +Inf}, counts all that the others count.
   */
  private static final String BUCKET = "le";

  private final InputFile file;
  private final List<Map<String, String>> labels;
  private final Reading reading;

  /** Takes the labels of each series. */
  public SeriesChoice(InputFile file, List<Map<String, String>> labels, Reading reading) {
    this.file = file;
    this.labels = labels;
    this.reading = reading;
  }

  /**
   * Returns the series of the classes.
   *
   * @param reader reads the series at an index for a class. Those of no class are never read
   */
  public List<Samples> read(BiFunction<Integer, String, Samples> reader) {
    String origin = file.path().toString();
    reading.clock().use(Clock.Scale.ZONED, origin);
    List<Integer> kept = filtered();
    Map<Integer, String> classOfSeries = new HashMap<>();
    List<Samples> series = new ArrayList<>();
    for (String name : reading.classes()) {
      List<Integer> chosen = choose(name, kept);
      for (int index : chosen) {
        String other = classOfSeries.put(index, name);
        if (other != null) {
          throw error(
              String.format(
                  "the series %s belongs to both '%s' and '%s'. Give --column %s.CLASS=LABEL=VALUE for each.",
                  Labelled.describe(labels.get(index)), other, name, reading.table()));
        }
      }
      SeriesSum sum = new SeriesSum(origin, name, Measures.REPLY, reading);
      sum.requireOneMeasure(labelsOf(chosen));
      List<Labelled> parts =
          chosen.stream()
              .map(index -> new Labelled(labels.get(index), reader.apply(index, name)))
              .toList();
      sum.requireNoOverlap(parts);
      parts.forEach(part -> series.add(part.samples()));
      if (parts.size() > 1) {
        reading
            .inputs()
            .warn(origin + ": '" + name + "' is the sum of " + parts.size() + " series.");
      }
    }
    List<Integer> unread =
        kept.stream().filter(index -> !classOfSeries.containsKey(index)).toList();
    if (!unread.isEmpty()) {
      reading
          .inputs()
          .warn(
              origin
                  + ": not read, as they name no class: "
                  + Labelled.describe(labelsOf(unread))
                  + ".");
    }
    if (kept.size() < labels.size()) {
      Ledger.of(file).skipped(origin, labels.size() - kept.size() + " series left out by --where");
    }
    Ledger.of(file)
        .read(reading.table(), file.path(), series.stream().mapToLong(Samples::size).sum());
    return series;
  }

  private List<Integer> filtered() {
    List<Integer> kept = new ArrayList<>(IntStream.range(0, labels.size()).boxed().toList());
    Set<String> names = SeriesSum.names(labels);
    for (RowFilter filter : reading.filters()) {
      String label =
          names.contains(filter.column())
              ? filter.column()
              : names.stream()
                  .filter(name -> Spelling.fold(name).equals(Spelling.fold(filter.column())))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          error(
                              "--where "
                                  + filter.target()
                                  + " names no label. The reply has "
                                  + Labelled.describe(labels)
                                  + "."));
      for (String value : filter.values()) {
        if (filter.keeps()
            && labels.stream()
                .noneMatch(each -> value.equalsIgnoreCase(each.getOrDefault(label, "")))) {
          reading
              .inputs()
              .warn(
                  file.path()
                      + ": no series has "
                      + label
                      + "="
                      + value
                      + ", which --where names.");
        }
      }
      kept.removeIf(
          index ->
              filter.values().stream()
                      .anyMatch(labels.get(index).getOrDefault(label, "")::equalsIgnoreCase)
                  != filter.keeps());
      Ledger.of(file).apply(filter);
    }
    if (kept.isEmpty()) {
      throw error("--where keeps no series. The reply has " + Labelled.describe(labels) + ".");
    }
    return kept;
  }

  private List<Integer> choose(String name, List<Integer> kept) {
    Optional<String> selector = reading.inputs().overrides().column(reading.table(), name);
    boolean picksBucket =
        selector.filter(text -> text.startsWith(BUCKET + "=")).isPresent()
            || reading.filters().stream()
                .anyMatch(filter -> filter.keeps() && filter.column().equals(BUCKET));
    List<Integer> whole =
        kept.stream()
            .filter(
                index ->
                    picksBucket || labels.get(index).getOrDefault(BUCKET, "+Inf").equals("+Inf"))
            .toList();
    List<Integer> chosen =
        whole.stream().filter(index -> hasLabel(index, selector.orElse(name))).toList();
    if (chosen.isEmpty() && reading.classes().size() == 1 && selector.isEmpty()) {
      chosen = whole;
    }
    if (chosen.isEmpty()) {
      throw error(
          String.format(
              "no series has a label '%s'. The reply has %s. Give --column %s.%s=LABEL=VALUE.",
              selector.orElse(name), Labelled.describe(labelsOf(kept)), reading.table(), name));
    } else if (chosen.stream().allMatch(index -> labels.get(index).containsKey("quantile"))) {
      throw error(
          "the series of '"
              + name
              + "' are quantiles, which count nothing. Query the metric that ends in _count.");
    }
    return chosen;
  }

  private boolean hasLabel(int index, String selector) {
    return labels.get(index).entrySet().stream()
        .anyMatch(
            label ->
                selector.equals(label.getValue())
                    || selector.equals(label.getKey() + "=" + label.getValue()));
  }

  private List<Map<String, String>> labelsOf(List<Integer> indices) {
    return indices.stream().map(labels::get).toList();
  }

  private InputException error(String problem) {
    return new InputException(file.path() + ": " + problem);
  }
}
