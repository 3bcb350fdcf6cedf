package dev.headroom.iptv.io;

import dev.headroom.iptv.io.TraceOptions.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** One series of a trace as it was read: numbers at ticks of the {@link Clock}. NaN is a gap. */
final class Samples {
  /** Sample times may be off their step by this share of it. */
  private static final double JITTER = 0.1;

  private static final long MILLISECOND = Clock.SECOND / 1000;

  private final String origin;
  private final String className;
  private final Values meaning;
  private final boolean mayRepeat;
  private long[] ticks = new long[16];
  private double[] values = new double[16];
  private int size;
  private boolean log;
  private boolean ordered = true;
  private OptionalLong repeated = OptionalLong.empty();

  /**
   * Creates an empty series.
   *
   * @param meaning what the source suggests that its numbers are
   * @param mayRepeat whether numbers at the same time add up, as in a log
   */
  Samples(String origin, String className, Values meaning, boolean mayRepeat) {
    this.origin = origin;
    this.className = className;
    this.meaning = meaning;
    this.mayRepeat = mayRepeat;
  }

  /** Marks the numbers as counts of single requests, which have no step and no gaps. */
  Samples asLog() {
    log = true;
    return this;
  }

  boolean isLog() {
    return log;
  }

  void add(long tick, double value) {
    if (size > 0 && tick == ticks[size - 1]) {
      values[size - 1] += value;
      repeated = repeated.isPresent() ? repeated : OptionalLong.of(tick);
      return;
    } else if (size == ticks.length) {
      ticks = Arrays.copyOf(ticks, size + size / 2);
      values = Arrays.copyOf(values, ticks.length);
    }
    ordered &= size == 0 || tick > ticks[size - 1];
    ticks[size] = tick;
    values[size++] = value;
  }

  /** Puts the samples in order of time, and returns a time that occurs twice, if any does. */
  OptionalLong sort() {
    if (!ordered) {
      long[] oldTicks = ticks;
      double[] oldValues = values;
      int count = size;
      ticks = new long[oldTicks.length];
      values = new double[oldTicks.length];
      size = 0;
      ordered = true;
      IntStream.range(0, count)
          .boxed()
          .sorted(Comparator.comparingLong(index -> oldTicks[index]))
          .forEachOrdered(index -> add(oldTicks[index], oldValues[index]));
    }
    return repeated;
  }

  /** Returns the time between sorted samples, if there are two and all lie on one grid. */
  OptionalLong step() {
    long least = Long.MAX_VALUE;
    for (int index = 1; index < size; index++) {
      least = Math.min(least, ticks[index] - ticks[index - 1]);
    }
    if (size < 2 || least < MILLISECOND) {
      return OptionalLong.empty();
    }
    long step = nearestMultiple(least, Clock.SECOND);
    if (Math.abs(step - least) > JITTER * least) {
      step = nearestMultiple(least, MILLISECOND);
    }
    for (int index = 1; index < size; index++) {
      long elapsed = ticks[index] - ticks[0];
      if (Math.abs(elapsed - nearestMultiple(elapsed, step)) > JITTER * step) {
        return OptionalLong.empty();
      }
    }
    return OptionalLong.of(step);
  }

  static long nearestMultiple(long value, long unit) {
    return (value + unit / 2) / unit * unit;
  }

  String origin() {
    return origin;
  }

  String className() {
    return className;
  }

  Values meaning() {
    return meaning;
  }

  boolean mayRepeat() {
    return mayRepeat;
  }

  int size() {
    return size;
  }

  long tick(int index) {
    return ticks[index];
  }

  double value(int index) {
    return values[index];
  }
}
