package dev.headroom.iptv.io.internal.prometheus;

import static java.util.stream.Collectors.joining;

import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.io.internal.trace.Clock;
import dev.headroom.iptv.io.internal.trace.Samples;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the reply to a Prometheus range query. A class takes the sum of the series that have its
 * name as the value of a label. A lone class that no label names takes all series.
 */
public final class PrometheusReply {
  private static final Logger LOG = LoggerFactory.getLogger(PrometheusReply.class);

  /**
   * A reply is recognised within this many characters. More finds the keys behind a long preamble,
   * and reads more of every other JSON file.
   */
  private static final int HEAD_CHARACTERS = 4096;

  private static final Pattern MARKS = Pattern.compile("\"(resultType|errorType|metric)\"\\s*:");
  private static final Pattern COUNTER_NAMES = Pattern.compile(".*_(total|count|sum|bucket)");
  private static final Pattern RATE_NAMES = Pattern.compile(".*(:i?rate|per_second).*");
  private static final Set<String> NO_VALUES = Set.of("NaN", "+Inf", "-Inf");

  /** A larger time is probably in milliseconds, and is refused. */
  private static final double LATEST_SECOND = 1e11;

  private PrometheusReply() {}

  /** Returns whether the file looks like a reply of Prometheus, and not like a table in JSON. */
  public static boolean holds(InputFile file) {
    return file.extension().equals("json") && MARKS.matcher(file.head(HEAD_CHARACTERS)).find();
  }

  /** Returns the series of these classes. {@code --column TABLE.CLASS=LABEL=VALUE} picks others. */
  public static List<Samples> read(
      InputFile file, String table, List<String> classes, Clock clock, Inputs inputs) {
    Node root = Json.read(file);
    Node results = results(root);
    for (Node warning : root.find("warnings").map(Node::items).orElse(List.of())) {
      inputs.warn(file.path() + ": the reply warns: " + warning.text());
    }
    List<Node> all = List.copyOf(results.items());
    List<Node> whole = all.stream().filter(each -> !isPartOfHistogram(each)).toList();
    clock.use(Clock.Scale.ZONED, file.path().toString());
    IdentityHashMap<Node, String> classOfSeries = new IdentityHashMap<>();
    List<Samples> series = new ArrayList<>();
    for (String name : classes) {
      Optional<String> selector = inputs.overrides().column(table, name);
      List<Node> chosen =
          (selector.isPresent() ? all : whole)
              .stream().filter(each -> hasLabel(each, selector.orElse(name))).toList();
      if (chosen.isEmpty() && classes.size() == 1 && selector.isEmpty()) {
        chosen = whole;
      }
      if (chosen.isEmpty()) {
        throw results.error(
            String.format(
                "no series has a label '%s'. The reply has %s. Give --column %s.%s=LABEL=VALUE.",
                selector.orElse(name), describe(all), table, name));
      } else if (chosen.size() > 1) {
        inputs.warn(file.path() + ": '" + name + "' is the sum of " + chosen.size() + " series.");
      }
      for (Node each : chosen) {
        String other = classOfSeries.put(each, name);
        if (other != null) {
          throw each.error(
              String.format(
                  "the series %s belongs to both '%s' and '%s'. Give --column %s.CLASS=LABEL=VALUE for each.",
                  describe(List.of(each)), other, name, table));
        }
        series.add(samples(file, each, name));
      }
    }
    List<Node> unread = all.stream().filter(each -> !classOfSeries.containsKey(each)).toList();
    if (!unread.isEmpty()) {
      inputs.warn(file.path() + ": not read, as they name no class: " + describe(unread) + ".");
    }
    Ledger.of(file).read(table, file.path(), series.stream().mapToLong(Samples::size).sum());
    LOG.debug("read {} series of {} from {}", series.size(), table, file.path());
    return series;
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

  private static Samples samples(InputFile file, Node series, String className) {
    Optional<String> metric = series.find("metric", "__name__").map(Node::text);
    // A series with no name has been through a function, and for requests that is rate().
    Values meaning =
        metric.isEmpty() || RATE_NAMES.matcher(metric.get()).matches()
            ? Values.RATE
            : COUNTER_NAMES.matcher(metric.get()).matches() ? Values.COUNTER : Values.COUNT;
    Samples samples = new Samples(file.path().toString(), className, meaning, Samples.Form.QUERY);
    for (Node pair : series.get("values").items()) {
      if (pair.items().size() != 2) {
        throw pair.error("a sample is not a pair. Give [time, \"value\"].");
      }
      double second = pair.items().get(0).number();
      Node cell = pair.items().get(1);
      double value = NO_VALUES.contains(cell.text()) ? Double.NaN : cell.number();
      if (value < 0 || second < 0 || second > LATEST_SECOND) {
        throw pair.error("a sample is out of range. Give seconds since 1970, and 0 or more.");
      }
      samples.add(Math.round(second * 1000) * (Clock.SECOND / 1000), value);
    }
    return samples;
  }

  /**
   * Returns whether a series is a histogram bucket other than {@code +Inf}. That last bucket counts
   * all requests, so adding the others would count them again.
   */
  private static boolean isPartOfHistogram(Node series) {
    return series.find("metric", "le").filter(bound -> !bound.text().equals("+Inf")).isPresent();
  }

  private static boolean hasLabel(Node series, String selector) {
    return labels(series).entrySet().stream()
        .anyMatch(
            label ->
                selector.equals(label.getValue().text())
                    || selector.equals(label.getKey() + "=" + label.getValue().text()));
  }

  private static Map<String, Node> labels(Node series) {
    return series.find("metric").map(Node::fields).orElse(Map.of());
  }

  private static String describe(List<Node> series) {
    int shown = 3;
    return series.stream()
            .limit(shown)
            .map(
                each ->
                    labels(each).entrySet().stream()
                        .map(label -> label.getKey() + "=" + label.getValue().text())
                        .collect(joining(", ", "{", "}")))
            .collect(joining(" "))
        + (series.size() > shown ? " and " + (series.size() - shown) + " more" : "");
  }
}
