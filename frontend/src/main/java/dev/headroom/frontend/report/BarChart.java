package dev.headroom.frontend.report;

import static com.google.common.base.Preconditions.checkArgument;

import dev.headroom.frontend.internal.display.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Bars for named categories, side by side or stacked. A value of NaN draws no bar. */
public final class BarChart extends Chart {
  private static final int MOST_CATEGORIES = 1500;
  private static final int MOST_BARS = 6000;
  private static final int BYTES_PER_BAR = 40;
  private static final int NARROW_CATEGORIES = 10;
  private static final double[] NONE = {};

  private static final class Bars {
    final String name;
    final double[] values;
    final double[] low;
    final double[] high;

    Bars(String name, double[] values, double[] low, double[] high) {
      this.name = name;
      this.values = values;
      this.low = low;
      this.high = high;
    }
  }

  private final List<String> categories;
  private final Axis axis;
  private final List<Bars> series = new ArrayList<>();
  private final List<Level> levels = new ArrayList<>();
  private String categoryLabel = "";
  private boolean stacked;

  private BarChart(String title, List<String> categories, Axis axis) {
    super(title);
    this.categories = List.copyOf(categories);
    this.axis = axis;
  }

  /** Returns a chart without bars. */
  public static BarChart of(String title, List<String> categories, Axis values) {
    return new BarChart(title, categories, values);
  }

  @Override
  public BarChart caption(String caption) {
    super.caption(caption);
    return this;
  }

  /** Says what the categories are. */
  public BarChart categoryLabel(String label) {
    categoryLabel = label;
    return this;
  }

  /** Adds a bar to each category. */
  public BarChart bars(String name, double[] values) {
    series.add(new Bars(name, fitting(name, values), NONE, NONE));
    return this;
  }

  /** Adds a bar to each category, with whiskers from low to high. */
  public BarChart bars(String name, double[] values, double[] low, double[] high) {
    series.add(new Bars(name, fitting(name, values), fitting(name, low), fitting(name, high)));
    return this;
  }

  /** Piles the bars of a category on each other. */
  public BarChart stacked() {
    stacked = true;
    return this;
  }

  /** Adds a dashed line at one value. */
  public BarChart level(String label, double value) {
    levels.add(new Level(label, value));
    return this;
  }

  private double[] fitting(String name, double[] values) {
    checkArgument(
        values.length == categories.size(),
        "%s has %s values for %s categories",
        name,
        values.length,
        categories.size());
    return values;
  }

  @Override
  boolean isEmpty() {
    return series.stream().allMatch(bars -> Series.isBlank(bars.values));
  }

  @Override
  boolean isNarrow() {
    return categories.size() <= NARROW_CATEGORIES;
  }

  @Override
  long size() {
    return Math.min(MOST_BARS, (long) categories.size() * series.size());
  }

  @Override
  void write(Json json) throws IOException {
    json.put("type", "bars").put("stacked", stacked).put("categoryLabel", categoryLabel);
    axis.write(json, "y", 0, 0);
    Level.write(json, levels);
    int run = runLength(json.room());
    int[] kept = tallestOfEachRun(run);
    json.put("categories", Arrays.stream(kept).mapToObj(categories::get).toList());
    json.name("series").beginArray();
    for (Bars bars : series) {
      json.beginObject().put("name", bars.name).put("y", bars.values, kept);
      if (bars.low.length > 0) {
        json.put("low", bars.low, kept).put("high", bars.high, kept);
      }
      json.endObject();
    }
    json.endArray();
    if (run > 1) {
      json.put(
          "cut",
          "Thinned from "
              + Words.number(categories.size())
              + " to the tallest of every "
              + Words.number(run)
              + ".");
    }
  }

  private int runLength(long room) {
    int longestName = categories.stream().mapToInt(String::length).max().orElse(0);
    long fitting = room / (Json.mostBytes(longestName) + (long) BYTES_PER_BAR * series.size());
    long drawable = Math.min(MOST_CATEGORIES, MOST_BARS / Math.max(1, series.size()));
    long most = Math.max(1, Math.min(fitting, drawable));
    return (int) Math.max(1, (categories.size() + most - 1) / most);
  }

  private int[] tallestOfEachRun(int run) {
    double[] heights = new double[categories.size()];
    for (Bars bars : series) {
      for (int i = 0; i < heights.length; i++) {
        double value = Double.isNaN(bars.values[i]) ? 0 : Math.abs(bars.values[i]);
        heights[i] = stacked ? heights[i] + value : Math.max(heights[i], value);
      }
    }
    int[] kept = new int[(heights.length + run - 1) / run];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = Thinning.highest(heights, i * run, Math.min(heights.length, (i + 1) * run));
    }
    return kept;
  }
}
