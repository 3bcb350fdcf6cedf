package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.iptv.io.TraceOptions.Repeats;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Refuses to add up series that measure different things, or the same thing twice. The user settles
 * a doubt by naming the values of the label in {@code --where}, or with {@code --repeats add}.
 */
final class SeriesSum {
  /** Labels that name the observer. Flux numbers its tables anew in each export. */
  private static final Pattern OBSERVERS =
      Pattern.compile("(prometheus|.*ruler|receive)?replica|table");

  /** Labels that differ when two jobs scrape one instance. */
  private static final Pattern SCRAPES = Pattern.compile("job|service|endpoint|prometheus");

  private static final Pattern TOTALS =
      Pattern.compile("(?i)_?(grand )?totals?|all|sum|overall|\\*");
  private static final Pattern LIKELY_DEMAND =
      Pattern.compile("(?i).*(count|requests|hits|_total)");

  /**
   * Numbers within this share of each other are the same. More allows for rounding and for scrapes
   * at different moments, but takes more coincidences for totals.
   */
  private static final double TOLERANCE = 0.01;

  /** Series are compared at this many times. More is surer, and slower with thousands of series. */
  private static final int TIMES_COMPARED = 200;

  /** With fewer times than this, a series may equal the sum of the others by chance. */
  private static final int TIMES_CONVINCING = 5;

  private static final int VALUES_SHOWN = 8;

  private final String origin;
  private final String className;
  private final Measures measures;
  private final Reading reading;

  SeriesSum(String origin, String className, Measures measures, Reading reading) {
    this.measures = measures;
    this.origin = origin;
    this.className = className;
    this.reading = reading;
  }

  /** Refuses series whose labels say that they measure different things. */
  void requireOneMeasure(List<Map<String, String>> series) {
    for (String label : names(series)) {
      requireOneMeasure(
          label, series.stream().map(each -> each.getOrDefault(label, "")).distinct().toList());
    }
  }

  void requireOneMeasure(String label, Collection<String> values) {
    if (measures.has(label) && values.size() > 1 && !isSettled(label)) {
      List<String> shown = values.stream().limit(VALUES_SHOWN).map(InputException::quote).toList();
      String likely =
          values.stream().filter(LIKELY_DEMAND.asMatchPredicate()).findFirst().orElse("VALUE");
      throw refusal(
          String.format(
              "series with a different %s: %s%s. Which counts requests? Give --where '%s.%1$s=%s'",
              label,
              String.join(", ", shown),
              values.size() > shown.size() ? " and more" : "",
              reading.table(),
              likely));
    }
  }

  /** Refuses series of which one repeats another, or is the total of others. */
  void requireNoOverlap(List<Labelled> series) {
    if (series.size() < 2 || addsAnything()) {
      return;
    }
    series.forEach(each -> each.samples().sorted());
    requireOneObserver(series, OBSERVERS, false);
    requireOneObserver(
        series.stream().filter(each -> each.labels().containsKey("instance")).toList(),
        SCRAPES,
        true);
    int mostLabels = series.stream().mapToInt(each -> each.labels().size()).max().orElse(0);
    for (Labelled each : series) {
      requireNoNamedTotal(each, series);
      if (each.labels().size() < mostLabels) {
        requireNoAggregate(each, series);
      }
    }
    Labelled largest =
        series.stream()
            .max(Comparator.comparingDouble(each -> each.samples().numbers().sum()))
            .orElseThrow();
    List<Labelled> rest = others(largest, series, other -> true);
    if (rest.size() > 1
        && timesEqual(largest, rest) >= TIMES_CONVINCING
        && sharesVary(largest, rest.get(0))) {
      requireSettledTotal(largest, rest);
    }
  }

  private void requireOneObserver(List<Labelled> series, Pattern observers, boolean onlyIfEqual) {
    Map<Map<String, String>, Labelled> seen = new HashMap<>();
    for (Labelled each : series) {
      Map<String, String> observed = new HashMap<>(each.labels());
      observed.keySet().removeIf(label -> observers.matcher(Spelling.fold(label)).matches());
      Labelled twin = seen.put(observed, each);
      if (twin != null
          && each.samples().overlaps(twin.samples())
          && (!onlyIfEqual || timesEqual(each, List.of(twin)) > 0)) {
        Optional<String> label = difference(twin, each);
        if (label.isEmpty()) {
          throw refusal("the series " + Labelled.describe(each.labels()) + " twice. Keep one");
        } else if (!isSettled(label.get())) {
          throw refusal(
              String.format(
                  "series that differ only in %s, and so may count the same requests twice. Give"
                      + " --where '%s.%1$s=%s'",
                  label.get(), reading.table(), twin.label(label.get())));
        }
      }
    }
  }

  private void requireNoNamedTotal(Labelled total, List<Labelled> series) {
    total
        .labels()
        .forEach(
            (label, value) -> {
              if (TOTALS.matcher(value).matches()) {
                List<Labelled> parts =
                    others(total, series, other -> !other.label(label).equals(value));
                if (!parts.isEmpty() && !isSettled(label)) {
                  throw totalBesideParts(total, label);
                }
              }
            });
  }

  /** A series that lacks a label of others may be their aggregate, or just older than the label. */
  private void requireNoAggregate(Labelled total, List<Labelled> series) {
    List<Labelled> parts =
        others(
            total,
            series,
            other ->
                other.labels().entrySet().containsAll(total.labels().entrySet())
                    && other.samples().overlaps(total.samples()));
    if (parts.isEmpty()) {
      return;
    } else if (total.labels().isEmpty() || timesEqual(total, parts) > 0) {
      requireSettledTotal(total, parts);
    } else {
      reading
          .inputs()
          .warn(
              String.format(
                  "%s: %s is added to series with more labels. If it is their total, leave it out with --where.",
                  origin, Labelled.describe(total.labels())));
    }
  }

  private void requireSettledTotal(Labelled total, List<Labelled> parts) {
    Optional<String> label = difference(total, parts.get(0));
    if (label.isPresent() && !isSettled(label.get())) {
      throw totalBesideParts(total, label.get());
    }
  }

  private InputException totalBesideParts(Labelled total, String label) {
    return refusal(
        String.format(
            "%s and the series of which it seems the total. Give --where '%s.%s!=%s'",
            Labelled.describe(total.labels()), reading.table(), label, total.label(label)));
  }

  /**
   * Returns at how many times a series is the sum of others and above 0, or 0 if it ever is not.
   */
  private static int timesEqual(Labelled total, List<Labelled> parts) {
    Samples whole = total.samples();
    int equal = 0;
    for (int index = 0; index < Math.min(whole.size(), TIMES_COMPARED); index++) {
      long tick = whole.tick(index);
      DoubleSummaryStatistics values =
          parts.stream()
              .mapToDouble(part -> part.samples().valueAt(tick))
              .filter(Double::isFinite)
              .summaryStatistics();
      if (values.getCount() > 0 && whole.value(index) > 0) {
        if (Math.abs(values.getSum() - whole.value(index)) > TOLERANCE * whole.value(index)) {
          return 0;
        }
        equal++;
      }
    }
    return equal;
  }

  /**
   * Fixed shares, as of servers weighted 1, 2 and 3, make one the sum of others without a total.
   */
  private static boolean sharesVary(Labelled total, Labelled part) {
    DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
    Samples whole = total.samples();
    for (int index = 0; index < Math.min(whole.size(), TIMES_COMPARED); index++) {
      double share = part.samples().valueAt(whole.tick(index)) / whole.value(index);
      if (Double.isFinite(share)) {
        shares.accept(share);
      }
    }
    return shares.getMax() - shares.getMin() > 2 * TOLERANCE;
  }

  @SuppressWarnings("ReferenceEquality") // a series is told from its equal twin
  private static List<Labelled> others(
      Labelled one, List<Labelled> series, Predicate<Labelled> test) {
    return series.stream().filter(other -> other != one && test.test(other)).toList();
  }

  private static Optional<String> difference(Labelled one, Labelled other) {
    List<String> labels = new ArrayList<>(names(List.of(one.labels(), other.labels())));
    labels.removeIf(label -> one.label(label).equals(other.label(label)));
    return labels.stream()
        .filter(label -> !label.equals("table"))
        .findFirst()
        .or(() -> labels.stream().findFirst());
  }

  static Set<String> names(List<Map<String, String>> series) {
    Set<String> names = new LinkedHashSet<>();
    series.forEach(labels -> names.addAll(labels.keySet()));
    return names;
  }

  private boolean addsAnything() {
    return reading.options().repeats().equals(Optional.of(Repeats.ADD));
  }

  private boolean isSettled(String label) {
    return addsAnything()
        || reading.filters().stream()
            .anyMatch(
                filter ->
                    filter.keeps() && Spelling.fold(filter.column()).equals(Spelling.fold(label)));
  }

  private InputException refusal(String problem) {
    return new InputException(
        origin
            + ": '"
            + className
            + "' would be the sum of "
            + problem
            + ". If the sum is meant, give --repeats add.");
  }
}
