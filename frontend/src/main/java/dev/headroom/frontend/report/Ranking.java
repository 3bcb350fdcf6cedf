package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.display.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Causes or remedies, which a {@link Report} lists below its verdict with the largest first. Equal
 * ones keep the order in which they were added.
 */
public final class Ranking {
  /** More lines show more of a long tail, and push the pictures off the first screen. */
  private static final int MOST_SHOWN = 6;

  private record Entry(String label, double amount, String detail) {}

  private final String title;
  private final List<Entry> entries = new ArrayList<>();
  private String caption = "";
  private DoubleFunction<String> format = Words::roughly;
  private boolean addsUp = true;

  private Ranking(String title) {
    this.title = title;
  }

  /** Returns an empty ranking, whose title says what its amounts count. */
  public static Ranking of(String title) {
    return new Ranking(title);
  }

  /** Sets a sentence on where the amounts come from. */
  public Ranking caption(String caption) {
    this.caption = caption;
    return this;
  }

  /** Sets how an amount is written. */
  public Ranking format(DoubleFunction<String> format) {
    this.format = format;
    return this;
  }

  /** Says that the amounts do not add up, so those past the first few get no sum. */
  public Ranking alternatives() {
    addsUp = false;
    return this;
  }

  /** Adds a line, unless its amount is not above zero. The detail may be empty. */
  public Ranking add(String label, double amount, String detail) {
    if (amount > 0) {
      entries.add(new Entry(label, amount, detail));
    }
    return this;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  void write(Writer out) throws IOException {
    List<Entry> ranked = new ArrayList<>(entries);
    ranked.sort(Comparator.comparingDouble(Entry::amount).reversed());
    int shown = ranked.size() == MOST_SHOWN + 1 ? ranked.size() : MOST_SHOWN;
    out.write("<section><h3>" + Text.escape(title) + "</h3>\n");
    if (!caption.isEmpty()) {
      out.write("<p class=\"caption\">" + Text.escape(caption) + "</p>\n");
    }
    out.write("<ol class=\"ranking\">\n");
    for (Entry entry : ranked.subList(0, Math.min(shown, ranked.size()))) {
      out.write("<li><b>" + Text.escape(format.apply(entry.amount)) + "</b><i style=\"--share:");
      out.write(percentOf(entry.amount, ranked.get(0).amount) + "%\"></i><p><span>");
      out.write(Text.escape(entry.label) + "</span>");
      out.write(entry.detail.isEmpty() ? "" : "<small>" + Text.escape(entry.detail) + "</small>");
      out.write("</p></li>\n");
    }
    if (ranked.size() > shown) {
      double rest = ranked.stream().skip(shown).mapToDouble(Entry::amount).sum();
      out.write("<li class=\"rest\"><b>" + (addsUp ? Text.escape(format.apply(rest)) : ""));
      out.write("</b><i></i><p>" + Words.count(ranked.size() - shown, "other") + "</p></li>\n");
    }
    out.write("</ol></section>\n");
  }

  /** An infinite amount gets the whole bar. */
  private static long percentOf(double amount, double most) {
    return amount == most ? 100 : Math.round(100 * amount / most);
  }
}
