package dev.headroom.iptv.io.internal.trace;

import dev.headroom.iptv.io.TraceOptions.Repeats;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** One series of a trace as it was read: numbers at ticks of the {@link Clock}. NaN is a gap. */
public final class Samples {
  /** Where the numbers come from, which says what to make of their times. */
  public enum Form {
    /** A column, with one row for each time. */
    COLUMN,
    /** Rows that add up if they have the same time. */
    ROWS,
    /** A query to a monitoring system, which answers at multiples of a step. */
    QUERY
  }

  /**
   * A series that falls in more than this share of its steps, and more than once, is no counter. A
   * higher share tolerates more restarts, but takes more plain counts for counters.
   */
  private static final double MOST_RESETS = 0.1;

  /** Fewer equal repeats than this may be chance. More lets a short overlap be counted twice. */
  private static final int FEW_COPIES = 3;

  private final String origin;
  private final String className;
  private final Form form;
  private final Repeats rule;
  private Meaning meaning;
  private String quantity = "";
  private boolean eachTimeOnce;
  private long[] ticks = new long[16];
  private double[] values = new double[16];
  private int size;
  private boolean ordered = true;
  private long repeats;
  private long firstRepeat;

  /** How many repeats had the very number that their time had already, and which numbers. */
  private long copies;

  private final DoubleSummaryStatistics copied = new DoubleSummaryStatistics();

  /**
   * Creates an empty series.
   *
   * @param meaning what the source suggests that its numbers are
   * @param rule what becomes of samples that have the same time
   */
  Samples(String origin, String className, Meaning meaning, Form form, Repeats rule) {
    this.rule = rule;
    eachTimeOnce = form != Form.ROWS;
    this.origin = origin;
    this.className = className;
    this.meaning = meaning;
    this.form = form;
  }

  /** Returns an empty series of requests, which add up if they have the same time. */
  public static Samples ofRows(String origin, String className) {
    return new Samples(origin, className, Meaning.LOG, Form.ROWS, Repeats.ADD);
  }

  /** Appends a sample. Sums are taken at once, so that a log needs memory only for its times. */
  public void add(long tick, double value) {
    if (rule == Repeats.ADD && size > 0 && tick == ticks[size - 1]) {
      merge(size - 1, value);
      return;
    } else if (size == ticks.length) {
      ticks = Arrays.copyOf(ticks, size + size / 2);
      values = Arrays.copyOf(values, ticks.length);
    }
    ordered &= size == 0 || tick > ticks[size - 1];
    ticks[size] = tick;
    values[size++] = value;
  }

  private void merge(int index, double value) {
    firstRepeat = repeats++ == 0 ? ticks[index] : firstRepeat;
    if (Double.compare(value, values[index]) == 0) {
      copies++;
      copied.accept(Double.isNaN(value) ? 0 : value);
    }
    if (Double.isNaN(values[index])) {
      values[index] = value;
    } else if (!Double.isNaN(value)) {
      values[index] = rule == Repeats.MAX ? Math.max(values[index], value) : values[index] + value;
    }
  }

  /** Puts the samples in order of time, and merges those of the same time. Returns this series. */
  Samples sorted() {
    if (ordered) {
      return this;
    }
    long[] oldTicks = ticks;
    double[] oldValues = values;
    int count = size;
    ticks = Arrays.copyOf(ticks, count);
    Arrays.sort(ticks);
    size = 1;
    for (int index = 1; index < count; index++) {
      if (ticks[index] != ticks[size - 1]) {
        ticks[size++] = ticks[index];
      }
    }
    values = new double[count];
    boolean[] filled = new boolean[size];
    int[] numbers = new int[rule == Repeats.MEAN ? size : 0];
    for (int index = 0; index < count; index++) {
      int place = Arrays.binarySearch(ticks, 0, size, oldTicks[index]);
      if (rule == Repeats.MEAN && !Double.isNaN(oldValues[index])) {
        numbers[place]++;
      }
      if (filled[place]) {
        merge(place, oldValues[index]);
      } else {
        filled[place] = true;
        values[place] = oldValues[index];
      }
    }
    for (int place = 0; place < numbers.length; place++) {
      values[place] /= numbers[place];
    }
    ordered = true;
    return this;
  }

  /** Returns how many samples were added to another of the same time. */
  long repeats() {
    return repeats;
  }

  /**
   * Returns whether the repeats are a stretch of varying numbers over again, as exports overlap.
   */
  boolean repeatsAreCopies() {
    return copies == repeats && copies >= FEW_COPIES && copied.getMax() > copied.getMin();
  }

  /** Returns whether the source has one number for a time, so that a repeat is a fault. */
  boolean holdsEachTimeOnce() {
    return eachTimeOnce;
  }

  void holdEachTimeOnce() {
    eachTimeOnce = true;
  }

  /** Returns the number at a tick of the sorted series, or NaN. */
  double valueAt(long tick) {
    int place = Arrays.binarySearch(ticks, 0, size, tick);
    return place < 0 ? Double.NaN : values[place];
  }

  /** Returns whether two sorted series span some time together. */
  boolean overlaps(Samples other) {
    return size > 0
        && other.size > 0
        && ticks[0] <= other.ticks[other.size - 1]
        && other.ticks[0] <= ticks[size - 1];
  }

  /** Returns the numbers that are no gaps. */
  DoubleStream numbers() {
    return Arrays.stream(values, 0, size).filter(value -> !Double.isNaN(value));
  }

  long firstRepeat() {
    return firstRepeat;
  }

  Spacing spacing() {
    return form == Form.QUERY ? Spacing.ofQuery(this) : Spacing.of(this);
  }

  /** Returns whether the sorted numbers could be a running total. */
  boolean seldomFalls() {
    int falls = 0;
    double before = 0;
    for (int index = 0; index < size; index++) {
      falls += values[index] < before ? 1 : 0;
      before = Double.isNaN(values[index]) ? before : values[index];
    }
    return falls <= Math.max(1, MOST_RESETS * size);
  }

  String origin() {
    return origin;
  }

  String className() {
    return className;
  }

  Form form() {
    return form;
  }

  Meaning meaning() {
    return meaning;
  }

  /** Returns what is counted, such as bits, or nothing if no unit says. */
  String quantity() {
    return quantity;
  }

  void setQuantity(String quantity) {
    this.quantity = quantity;
  }

  void setMeaning(Meaning meaning) {
    this.meaning = meaning;
  }

  public int size() {
    return size;
  }

  public long tick(int index) {
    return ticks[index];
  }

  public double value(int index) {
    return values[index];
  }
}
