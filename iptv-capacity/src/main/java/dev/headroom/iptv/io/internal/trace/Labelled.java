package dev.headroom.iptv.io.internal.trace;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;

/** A series with the labels that tell it from the others of its file. No label is empty. */
record Labelled(Map<String, String> labels, Samples samples) {
  /** More series in a message are more help in choosing, and harder to read. */
  private static final int SHOWN = 3;

  /** Returns the labels of the first few series, for a message. */
  static String describe(List<Map<String, String>> series) {
    return series.stream().limit(SHOWN).map(Labelled::describe).collect(joining(" "))
        + (series.size() > SHOWN ? " and " + (series.size() - SHOWN) + " more" : "");
  }

  static String describe(Map<String, String> labels) {
    return labels.entrySet().stream()
        .map(label -> label.getKey() + "=" + label.getValue())
        .collect(joining(", ", "{", "}"));
  }

  String label(String name) {
    return labels.getOrDefault(name, "");
  }
}
