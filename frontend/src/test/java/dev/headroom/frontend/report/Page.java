package dev.headroom.frontend.report;

import dev.headroom.common.solve.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A written page, with its panels' data read back by an independent parser. */
record Page(String html) {
  static Page of(Report report) {
    return of(Outcome.unclaimed(), "text", report);
  }

  /** Uses the text as title, verdict, objective's name, figure and note. */
  static Page of(Outcome outcome, String text, Report report) {
    StringWriter out = new StringWriter();
    try {
      ReportPage.write(out, text, text, outcome, text, Map.of(text, text), List.of(text), report);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Page(out.toString());
  }

  static JsonNode dataOf(Chart chart) {
    return of(new Report().chart(chart)).data(0);
  }

  static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(n -> n.isNull() ? Double.NaN : n.asDouble()).toArray();
  }

  /** Returns the page without its megabyte of scripts, which AssertJ searches slowly. */
  String markup() {
    return html.replaceAll("(?s)<script>.*?</script>", "");
  }

  JsonNode data(int panel) {
    return JsonMapper.shared().readTree(between("id=\"data-" + panel + "\">", "</script>"));
  }

  String between(String before, String after) {
    int start = html.indexOf(before);
    return start < 0
        ? ""
        : html.substring(start + before.length(), html.indexOf(after, start + before.length()));
  }
}
