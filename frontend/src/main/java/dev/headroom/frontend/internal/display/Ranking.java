package dev.headroom.frontend.internal.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Causes or remedies, which a report lists below its verdict with the largest first. Equal ones
 * keep the order in which they were added.
 */
public final class Ranking {
  /** A line: what it is about, how much it counts, and a detail that may be empty. */
  public record Entry(String label, double amount, String detail) {}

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

  /** Returns what the amounts count. */
  public String title() {
    return title;
  }

  /** Returns the sentence on where the amounts come from, which may be empty. */
  public String captionText() {
    return caption;
  }

  /** Returns whether a sum of the amounts means something. */
  public boolean addsUp() {
    return addsUp;
  }

  /** Returns an amount as it is written. */
  public String text(double amount) {
    return format.apply(amount);
  }

  /** Returns the lines, the largest first. */
  public List<Entry> ranked() {
    return entries.stream().sorted(Comparator.comparingDouble(Entry::amount).reversed()).toList();
  }
}
