package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.display.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Lines, steps and stacked areas over numbers or time. Long series are thinned and can zoom, and
 * jagged ones show their means by period until then.
 */
public final class LineChart extends Chart {
  private static final int MOST_POINTS_PER_SERIES = 12_000;
  private static final int MOST_POINTS = 48_000;
  private static final int BYTES_PER_POINT = 40;
  private static final int MOST_SERIES = 100;
  private static final int MOST_MARKS = 200;
  private static final int NARROW_POINTS = 40;

  private record Band(Series low, Series high) {}

  private record Curve(String style, Series series, @Nullable Band band) {}

  private record Mark(String label, double from, double to) {}

  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Series> areas = new ArrayList<>();
  private final List<Curve> curves = new ArrayList<>();
  private final List<Level> levels = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private boolean peaks;

  private LineChart(String title, Axis xAxis, Axis yAxis) {
    super(title);
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  /** Returns an empty chart. */
  public static LineChart of(String title, Axis xAxis, Axis yAxis) {
    return new LineChart(title, xAxis, yAxis);
  }

  @Override
  public LineChart caption(String caption) {
    super.caption(caption);
    return this;
  }

  /** Adds filled steps on top of the areas so far. Areas need not share their x. */
  public LineChart area(Series series) {
    areas.add(series.ordered());
    return this;
  }

  /** Adds steps: each value holds until the next x. */
  public LineChart steps(Series series) {
    return add("steps", series, null);
  }

  /** Adds joined points. */
  public LineChart line(Series series) {
    return add("line", series, null);
  }

  /** Adds joined points in a band, such as a confidence interval, given for each point. */
  public LineChart line(Series series, double[] low, double[] high) {
    Series lows = Series.of(series.name, series.x, low).ordered();
    Series highs = Series.of(series.name, series.x, high).ordered();
    return add("line", series, new Band(lows, highs));
  }

  /** Adds points that are not joined. */
  public LineChart points(Series series) {
    return add("points", series, null);
  }

  /** Adds dashed steps for a limit that varies. */
  public LineChart limit(Series series) {
    return add("limit", series, null);
  }

  /** Adds a dashed line for a bound on the other series. */
  public LineChart bound(Series series) {
    return add("bound", series, null);
  }

  /** Adds a dashed line at one height. */
  public LineChart level(String label, double y) {
    levels.add(new Level(label, y));
    return this;
  }

  /** Shades a range of x, and keeps more detail around the first few such ranges. */
  public LineChart mark(String label, double from, double to) {
    if (Double.isFinite(from) && Double.isFinite(to)) {
      marks.add(new Mark(label, from, to));
    }
    return this;
  }

  /** Sums up long lines and steps by each period's highest value, where a mean would mislead. */
  LineChart peaks() {
    peaks = true;
    return this;
  }

  private LineChart add(String style, Series series, @Nullable Band band) {
    curves.add(new Curve(style, series.ordered(), band));
    return this;
  }

  private List<Series> allSeries() {
    List<Series> all = new ArrayList<>(areas);
    curves.forEach(curve -> all.add(curve.series));
    return all;
  }

  @Override
  boolean isEmpty() {
    return allSeries().stream().allMatch(series -> Series.isBlank(series.y));
  }

  @Override
  boolean isNarrow() {
    return areas.isEmpty()
        && curves.stream().allMatch(curve -> curve.series.x.length <= NARROW_POINTS);
  }

  @Override
  long size() {
    return Math.min(MOST_POINTS, allSeries().stream().mapToLong(series -> series.x.length).sum());
  }

  @Override
  void write(Json json) throws IOException {
    json.put("type", "lines");
    xAxis.write(json, "x", firstX(), lastX());
    yAxis.write(json, "y", 0, 0);
    Level.write(json, levels);
    List<String> cuts = new ArrayList<>();
    writeMarks(json, cuts);
    writeSeries(json, cuts);
    json.put("cut", String.join(" ", cuts));
  }

  private double firstX() {
    return ends().min().orElse(Double.NaN);
  }

  private double lastX() {
    return ends().max().orElse(Double.NEGATIVE_INFINITY);
  }

  private DoubleStream ends() {
    return allSeries().stream()
        .filter(series -> series.x.length > 0)
        .flatMapToDouble(series -> DoubleStream.of(series.x[0], series.x[series.x.length - 1]));
  }

  private void writeMarks(Json json, List<String> cuts) throws IOException {
    json.name("marks").beginArray();
    for (Mark mark : marks.subList(0, Math.min(marks.size(), MOST_MARKS))) {
      json.beginObject().put("label", mark.label).put("from", mark.from).put("to", mark.to);
      json.endObject();
    }
    json.endArray();
    if (marks.size() > MOST_MARKS) {
      cuts.add(Text.firstOf(MOST_MARKS, marks.size(), "marked ranges"));
    }
  }

  private void writeSeries(Json json, List<String> cuts) throws IOException {
    List<Series> layers = layers(cuts);
    List<Curve> shown = curves.subList(0, Math.min(curves.size(), MOST_SERIES));
    if (shown.size() < curves.size()) {
      cuts.add(Text.firstOf(shown.size(), curves.size(), "series"));
    }
    AreaStack stack = layers.isEmpty() ? null : new AreaStack(layers);
    if (!xAxis.isLogarithmic()
        && shown.stream().noneMatch(curve -> curve.band != null || curve.style.equals("points"))) {
      new Overview(stack, shown.stream().map(Curve::series).toList(), peaks)
          .write(json, xAxis, firstX(), lastX());
    }
    long points = Math.min(MOST_POINTS, json.room() / BYTES_PER_POINT);
    long share = points / Math.max(1, layers.size() + shown.size());
    int mostPoints = (int) Math.max(0, Math.min(MOST_POINTS_PER_SERIES, share));
    Thinning thinning =
        new Thinning(
            mostPoints,
            marks.stream().map(mark -> new Thinning.Focus(mark.from, mark.to)).toList());
    int longest = 0;
    json.name("series").beginArray();
    if (stack != null) {
      longest = stack.length();
      for (Series layer : stack.thin(thinning)) {
        writeCurve(json, new Curve("area", layer, null), new Thinning(longest, List.of()));
      }
    }
    for (Curve curve : shown) {
      longest = Math.max(longest, curve.series.x.length);
      writeCurve(json, curve, thinning);
    }
    json.endArray();
    if (longest > mostPoints) {
      json.put(
          "thinned",
          "Thinned from "
              + Words.number(longest)
              + " points a series. Each short stretch keeps its highest and lowest.");
    }
  }

  /** Returns the areas, with those past the most that can be drawn added up as one. */
  private List<Series> layers(List<String> cuts) {
    if (areas.size() <= MOST_SERIES) {
      return areas;
    }
    List<Series> layers = new ArrayList<>(areas.subList(0, MOST_SERIES));
    List<Series> rest = areas.subList(MOST_SERIES, areas.size());
    layers.add(new AreaStack(rest).sum(Words.number(rest.size()) + " others"));
    cuts.add("Areas past the first " + MOST_SERIES + " are added up.");
    return layers;
  }

  private static void writeCurve(Json json, Curve curve, Thinning thinning) throws IOException {
    Series series = curve.series;
    int[] kept = thinning.keep(series.x, series.y).stream().toArray();
    json.beginObject().put("name", series.name).put("style", curve.style);
    json.put("x", series.x, kept).put("y", series.y, kept);
    if (curve.band != null) {
      json.put("low", curve.band.low.y, kept).put("high", curve.band.high.y, kept);
    }
    json.endObject();
  }
}
