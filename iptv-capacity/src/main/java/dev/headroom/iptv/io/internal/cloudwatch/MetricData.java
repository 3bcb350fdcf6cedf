package dev.headroom.iptv.io.internal.cloudwatch;

import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Timestamp;
import dev.headroom.iptv.io.internal.trace.Clock;
import dev.headroom.iptv.io.internal.trace.Meaning;
import dev.headroom.iptv.io.internal.trace.Reading;
import dev.headroom.iptv.io.internal.trace.Samples;
import dev.headroom.iptv.io.internal.trace.SeriesChoice;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what {@code aws cloudwatch get-metric-data} prints. A series has the labels {@code label}
 * and {@code query_id}, and {@code metric} if its label ends in a metric's name.
 */
public final class MetricData {
  private static final Pattern MARK = Pattern.compile("\"MetricDataResults\"\\s*:");
  private static final Pattern METRIC =
      Pattern.compile(
          "(?:^| )([A-Z][a-z]+[A-Z]\\w+|Requests|Invocations|Errors|Count|Latency|Duration)(?: \\w+)?$");
  private static final Pattern NO_SUM =
      Pattern.compile(".*\\b(Average|Maximum|Minimum|p\\d\\d(\\.\\d+)?)");

  /** A larger time is probably in milliseconds, and is refused. */
  private static final double LATEST_SECOND = 1e11;

  private MetricData() {}

  /** Returns whether a file that begins so is such a reply. */
  public static boolean holds(String head) {
    return MARK.matcher(head).find();
  }

  /** Returns the series of the classes. */
  public static List<Samples> read(InputFile file, Reading reading) {
    Node root = Json.read(file);
    Node results = root.get("MetricDataResults");
    if (results.items().isEmpty()) {
      throw results.error("the reply has no series. Check the query and its time range.");
    }
    warnOfMessages(file, root, reading);
    // The command line joins the pages of a long reply, so a series may come in several pieces.
    Map<Map<String, String>, List<Node>> pieces = new LinkedHashMap<>();
    for (Node result : results.items()) {
      pieces.computeIfAbsent(labels(result), key -> new ArrayList<>()).add(result);
    }
    if (root.find("NextToken").isPresent()) {
      Ledger.of(file)
          .warnOfLoss(
              file.path()
                  + ": this is one page of a longer reply. Fetch it whole, without --max-items or --no-paginate.");
    }
    List<List<Node>> series = List.copyOf(pieces.values());
    return new SeriesChoice(file, List.copyOf(pieces.keySet()), reading)
        .read((index, name) -> samples(file, series.get(index), name, reading));
  }

  private static Map<String, String> labels(Node result) {
    Map<String, String> labels = new LinkedHashMap<>();
    String label = result.find("Label").map(Node::text).orElse("");
    Matcher metric = METRIC.matcher(label);
    // A label that is only a metric and its statistic is kept whole, so that statistics differ.
    labels.put("metric", !metric.find() ? "" : metric.start() > 0 ? metric.group(1) : label);
    labels.put("query_id", result.get("Id").text());
    labels.put("label", label);
    labels.values().removeIf(String::isEmpty);
    return labels;
  }

  private static Samples samples(
      InputFile file, List<Node> pieces, String className, Reading reading) {
    String label = pieces.get(0).find("Label").map(Node::text).orElse("");
    if (NO_SUM.matcher(label).matches() && reading.options().values().isEmpty()) {
      throw pieces
          .get(0)
          .error(
              "'"
                  + label
                  + "' is no sum, so it may not count requests. Ask for the statistic Sum, or give --values.");
    }
    Samples samples =
        reading.samples(file.path().toString(), className, Meaning.of(label), Samples.Form.QUERY);
    String status = "";
    for (Node piece : pieces) {
      status = piece.find("StatusCode").map(Node::text).orElse("Complete");
      if (!status.equals("Complete") && !status.equals("PartialData")) {
        throw piece.error(
            "the query ended with "
                + status
                + ". Run it again, with the right to read the metric.");
      }
      warnOfMessages(file, piece, reading);
      List<Node> times = piece.items("Timestamps");
      List<Node> values = piece.items("Values");
      if (times.size() != values.size()) {
        throw piece.error(
            "there are "
                + times.size()
                + " Timestamps and "
                + values.size()
                + " Values. Give one of each for a sample.");
      }
      for (int index = 0; index < times.size(); index++) {
        if (values.get(index).number() < 0) {
          throw values.get(index).error("a value is negative. Give 0 or more.");
        }
        samples.add(tick(times.get(index), reading), values.get(index).number());
      }
    }
    if (status.equals("PartialData")) {
      Ledger.of(file)
          .warnOfLoss(
              file.path()
                  + ": CloudWatch marks '"
                  + className
                  + "' as PartialData, so samples are missing. Fetch all pages.");
    }
    return samples;
  }

  /** Times are ISO 8601, or seconds since 1970 as the service itself sends them. */
  private static long tick(Node time, Reading reading) {
    if (time.text().matches("[\\d.]+([eE]\\+?\\d+)?")) {
      if (time.number() > LATEST_SECOND) {
        throw time.error("a time is out of range. Give seconds since 1970.");
      }
      return Math.round(time.number() * Clock.SECOND);
    }
    try {
      Timestamp stamp = Timestamp.parse(time.text(), reading.inputs().dateOrder());
      return stamp.orIn(Optional.of(ZoneOffset.UTC)).moment().toInstant().toEpochMilli()
          * (Clock.SECOND / 1000);
    } catch (BadValue e) {
      throw time.error(e.about(time.text()));
    }
  }

  private static void warnOfMessages(InputFile file, Node holder, Reading reading) {
    for (Node message : holder.items("Messages")) {
      String text = message.find("Value").or(() -> message.find("Code")).map(Node::text).orElse("");
      reading.inputs().warn(file.path() + ": the reply warns: " + text);
    }
  }
}
