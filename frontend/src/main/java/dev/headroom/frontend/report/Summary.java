package dev.headroom.frontend.report;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.internal.Certainty;
import dev.headroom.frontend.internal.display.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;

/** The top of the page, which reads without any script. */
final class Summary {
  private static final int MOST_NOTES = 50;
  private static final int MOST_FIGURES = 100;
  private static final int LONGEST_TILE = 28;
  private static final Pattern WHOLE_NUMBER = Pattern.compile("[1-9]\\d{3,14}");

  private final Writer out;

  Summary(Writer out) {
    this.out = out;
  }

  void verdict(String title, String verdict, Outcome outcome, String objectiveName, Report report)
      throws IOException {
    String status = outcome.status().label();
    out.write("<header class=\"" + status + "\">\n<p class=\"title\"><b>Headroom</b> ");
    out.write(Text.escape(title) + "</p>\n<h1>" + Text.escape(Text.readable(verdict)) + "</h1>\n");
    out.write(
        "<p class=\"run\"><span id=\"status\">" + status + "</span> " + Certainty.of(outcome));
    out.write(" Algorithm <b id=\"algorithm\">" + Text.escape(outcome.algorithm()) + "</b>, ");
    out.write(Words.duration((double) outcome.elapsed().toMillis() / 1000) + ".</p>\n");
    if (Double.isFinite(outcome.objective())) {
      out.write("<dl class=\"claims\">\n");
      DoubleFunction<String> format = report.objectiveIsShare() ? Words::percent : Words::number;
      claim("objective", objectiveName, format.apply(outcome.objective()));
      if (Double.isFinite(outcome.bound())) {
        claim("bound", "bound that no plan can beat", format.apply(outcome.bound()));
        claim("gap", "gap to the bound", Words.percent(outcome.gap()));
      }
      out.write("</dl>\n");
    }
    about(report.facts());
    out.write("</header>\n");
  }

  private void about(Map<String, String> facts) throws IOException {
    if (facts.isEmpty()) {
      return;
    }
    out.write("<dl class=\"about\">\n");
    for (Map.Entry<String, String> fact : facts.entrySet()) {
      out.write("<div><dt>" + Text.escape(fact.getKey()) + "</dt>");
      out.write("<dd>" + Text.escape(fact.getValue()) + "</dd></div>\n");
    }
    out.write("</dl>\n");
  }

  private void claim(String id, String name, String value) throws IOException {
    out.write("<div><dt>" + Text.escape(name) + "</dt><dd id=\"" + id + "\">");
    out.write(value + "</dd></div>\n");
  }

  void figures(Map<String, String> figures) throws IOException {
    if (figures.isEmpty()) {
      return;
    }
    out.write("<dl class=\"figures\">\n");
    for (Map.Entry<String, String> figure :
        figures.entrySet().stream().limit(MOST_FIGURES).toList()) {
      out.write(figure.getValue().length() > LONGEST_TILE ? "<div class=\"long\">" : "<div>");
      out.write("<dt>" + Text.escape(figure.getKey()) + "</dt>");
      out.write("<dd>" + Text.escape(Text.readable(grouped(figure.getValue()))) + "</dd></div>\n");
    }
    out.write("</dl>\n");
    cut(MOST_FIGURES, figures.size(), "figures");
  }

  private static String grouped(String figure) {
    return WHOLE_NUMBER.matcher(figure).matches()
        ? Words.number(Double.parseDouble(figure))
        : figure;
  }

  void notes(List<String> notes) throws IOException {
    if (notes.isEmpty()) {
      return;
    }
    out.write("<ul class=\"notes\">\n");
    for (String note : notes.subList(0, Math.min(notes.size(), MOST_NOTES))) {
      out.write("<li>" + Text.escape(Text.readable(note)) + "</li>\n");
    }
    out.write("</ul>\n");
    cut(MOST_NOTES, notes.size(), "notes");
  }

  private void cut(int most, int count, String items) throws IOException {
    if (count > most) {
      out.write("<p class=\"cut\">" + Text.firstOf(most, count, items) + "</p>\n");
    }
  }
}
