package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Ranking.Entry;
import dev.headroom.frontend.internal.display.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes a ranking's first lines with a bar each, and sums up the rest. */
final class RankedList {
  /** More lines show more of a long tail, and push the pictures off the first screen. */
  private static final int MOST_SHOWN = 6;

  private RankedList() {}

  static void write(Ranking ranking, Writer out) throws IOException {
    List<Entry> ranked = ranking.ranked();
    int shown = ranked.size() == MOST_SHOWN + 1 ? ranked.size() : MOST_SHOWN;
    out.write("<section><h3>" + Text.escape(ranking.title()) + "</h3>\n");
    if (!ranking.captionText().isEmpty()) {
      out.write("<p class=\"caption\">" + Text.escape(ranking.captionText()) + "</p>\n");
    }
    out.write("<ol class=\"ranking\">\n");
    for (Entry entry : ranked.subList(0, Math.min(shown, ranked.size()))) {
      out.write("<li><b>" + Text.escape(ranking.text(entry.amount())) + "</b><i style=\"--share:");
      out.write(percentOf(entry.amount(), ranked.get(0).amount()) + "%\"></i><p><span>");
      out.write(Text.escape(entry.label()) + "</span>");
      if (!entry.detail().isEmpty()) {
        out.write("<small>" + Text.escape(Text.readable(entry.detail())) + "</small>");
      }
      out.write("</p></li>\n");
    }
    if (ranked.size() > shown) {
      double rest = ranked.stream().skip(shown).mapToDouble(Entry::amount).sum();
      out.write("<li class=\"rest\"><b>");
      out.write(ranking.addsUp() ? Text.escape(ranking.text(rest)) : "");
      out.write("</b><i></i><p>" + Words.count(ranked.size() - shown, "other") + "</p></li>\n");
    }
    out.write("</ol></section>\n");
  }

  /** An infinite amount gets the whole bar. */
  private static long percentOf(double amount, double most) {
    return amount == most ? 100 : Math.round(100 * amount / most);
  }
}
