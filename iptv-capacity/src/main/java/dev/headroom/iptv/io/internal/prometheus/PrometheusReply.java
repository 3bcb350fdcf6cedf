package dev.headroom.iptv.io.internal.prometheus;

import com.google.common.collect.Iterables;
import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.io.internal.trace.Clock;
import dev.headroom.iptv.io.internal.trace.Meaning;
import dev.headroom.iptv.io.internal.trace.Reading;
import dev.headroom.iptv.io.internal.trace.Samples;
import dev.headroom.iptv.io.internal.trace.SeriesChoice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the reply to a Prometheus range query, or what {@code promtool query range -o json} prints.
 */
public final class PrometheusReply {
  private static final Pattern MARKS =
      Pattern.compile("\"(resultType|errorType)\"\\s*:|\"metric\"\\s*:\\s*\\{");
  private static final Pattern COUNTER_NAMES = Pattern.compile(".*_(total|count|sum|bucket)");
  private static final Set<String> NO_VALUES = Set.of("NaN", "+Inf", "-Inf");

  /** A larger time is probably in milliseconds, and is refused. */
  private static final double LATEST_SECOND = 1e11;

  private PrometheusReply() {}

  /** Returns whether a JSON file that begins so is a reply of Prometheus, and not a table. */
  public static boolean holds(String head) {
    return MARKS.matcher(head).find();
  }

  /** Returns the series of the classes. */
  public static List<Samples> read(InputFile file, Reading reading) {
    Node root = Json.read(file);
    List<Node> series = List.copyOf((root.isList() ? root : results(root)).items());
    for (Node warning : root.isList() ? List.<Node>of() : root.items("warnings")) {
      reading.inputs().warn(file.path() + ": the reply warns: " + warning.text());
    }
    return new SeriesChoice(file, series.stream().map(PrometheusReply::labels).toList(), reading)
        .read((index, name) -> samples(file, series.get(index), name, reading));
  }

  private static Node results(Node root) {
    Optional<Node> failure = root.find("error");
    if (failure.isPresent()) {
      throw failure.get().error("the query failed: " + failure.get().text() + ". Run it again.");
    }
    Node data = root.find("data").orElse(root);
    Node type = data.get("resultType");
    if (!type.text().equals("matrix")) {
      throw type.error("this is no reply to a range query. Ask /api/v1/query_range.");
    }
    Node results = data.get("result");
    if (results.items().isEmpty()) {
      throw results.error("the reply has no series. Check the query and its time range.");
    }
    return results;
  }

  /** A series has plain samples, native histograms, or both. A histogram counts by its count. */
  private static Samples samples(InputFile file, Node series, String className, Reading reading) {
    Samples samples =
        reading.samples(file.path().toString(), className, meaning(series), Samples.Form.QUERY);
    if (series
        .find("metric", "__name__")
        .filter(name -> name.text().endsWith("_sum"))
        .isPresent()) {
      reading
          .inputs()
          .warn(
              file.path()
                  + ": a metric that ends in _sum adds up sizes or times. The one that ends in _count counts requests.");
    }
    List<Node> histograms = series.items("histograms");
    List<Node> plain = histograms.isEmpty() ? series.get("values").items() : series.items("values");
    for (Node pair : Iterables.concat(plain, histograms)) {
      if (pair.items().size() != 2) {
        throw pair.error("a sample is not a pair. Give [time, \"value\"].");
      }
      double second = pair.items().get(0).number();
      Node sample = pair.items().get(1);
      Node cell = sample.isMapping() ? sample.get("count") : sample;
      double value = NO_VALUES.contains(cell.text()) ? Double.NaN : cell.number();
      if (value < 0 || second < 0 || second > LATEST_SECOND) {
        throw pair.error("a sample is out of range. Give seconds since 1970, and 0 or more.");
      }
      samples.add(Math.round(second * 1000) * (Clock.SECOND / 1000), value);
    }
    return samples;
  }

  private static Meaning meaning(Node series) {
    Optional<String> metric = series.find("metric", "__name__").map(Node::text);
    if (metric.isEmpty()) {
      // A series with no name has been through a function, and for requests that is mostly rate().
      return Meaning.assumed(Values.RATE);
    }
    Meaning named = Meaning.of(metric.get());
    boolean counts =
        COUNTER_NAMES.matcher(metric.get()).matches() || series.find("histograms").isPresent();
    return named.isGuess() && counts ? Meaning.COUNTER : named;
  }

  private static Map<String, String> labels(Node series) {
    Map<String, String> labels = new LinkedHashMap<>();
    series
        .find("metric")
        .ifPresent(
            metric -> metric.values().forEach(label -> labels.put(label.key(), label.text())));
    labels.values().removeIf(String::isEmpty);
    return labels;
  }
}
