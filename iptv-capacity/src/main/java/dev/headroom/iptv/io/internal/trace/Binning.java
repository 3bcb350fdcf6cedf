package dev.headroom.iptv.io.internal.trace;

import com.google.common.math.LongMath;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.io.internal.trace.Samples.Form;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** Settles what each series of a trace means, and finds the slots that hold them all. */
public final class Binning {
  private final TraceOptions options;
  private final Clock clock;
  private final Inputs inputs;
  private final List<Series> series = new ArrayList<>();
  private final SlotGrid grid;

  public Binning(
      List<Samples> trace, int classes, TraceOptions options, Clock clock, Inputs inputs) {
    this.options = options;
    this.clock = clock;
    this.inputs = inputs;
    List<Samples> filled = trace.stream().filter(samples -> samples.size() > 0).toList();
    if (filled.isEmpty()) {
      throw new InputException(trace.get(0).origin() + ": there is no demand. Add a row or more.");
    }
    requireOneQuantity(filled);
    Map<String, Spacing> spacingOfFile = new HashMap<>();
    for (Samples samples : filled) {
      checkRepeats(samples.sorted());
      if (samples.size() > 1 && samples.meaning().values() != Values.LOG && !clock.countsSlots()) {
        spacingOfFile.merge(samples.origin(), samples.spacing(), Binning::together);
      }
    }
    filled.forEach(samples -> series.add(classify(samples, spacingOfFile)));
    requireNumbers(trace);
    grid = grid(classes);
  }

  private static void requireOneQuantity(List<Samples> trace) {
    List<Samples> stated = trace.stream().filter(each -> !each.quantity().isEmpty()).toList();
    for (Samples each : stated) {
      Samples first = stated.get(0);
      if (!each.quantity().equals(first.quantity())) {
        throw new InputException(
            String.format(
                "%s: '%s' counts %s, but '%s' counts %s, and one pool adds them. Export both in one unit.",
                each.origin(),
                each.className(),
                each.quantity(),
                first.className(),
                first.quantity()));
      }
    }
  }

  /**
   * Refuses a class whose samples are all missing, as a broken query is no evidence of no demand. A
   * rule for gaps excuses one class, but not all.
   */
  private void requireNumbers(List<Samples> trace) {
    Set<String> recorded = new HashSet<>();
    for (Series each : series) {
      int needed = each.meaning() == Values.COUNTER ? 2 : 1;
      if (each.samples().numbers().limit(needed).count() == needed) {
        recorded.add(each.samples().className());
      }
    }
    for (Samples each : trace) {
      boolean expected = each.size() > 0 || each.form() == Form.QUERY;
      if (expected
          && !recorded.contains(each.className())
          && (recorded.isEmpty() || options.marksGaps())) {
        throw new InputException(
            String.format(
                "%s: '%s' has %s. Check the query and its time range%s.",
                each.origin(),
                each.className(),
                each.numbers().findAny().isPresent()
                    ? "one sample of a counter, which shows no increase"
                    : "no sample that is a number",
                recorded.isEmpty() ? "" : ", or give --gaps zero if it had no requests"));
      }
    }
  }

  /**
   * Returns the step that two series of one file share. A series with gaps may not show that step
   * by itself.
   */
  private static Spacing together(Spacing one, Spacing other) {
    if (one.step().isEmpty() || other.step().isEmpty()) {
      return one.step().isPresent() ? one : other;
    }
    long step = LongMath.gcd(one.step().getAsLong(), other.step().getAsLong());
    return new Spacing(
        OptionalLong.of(step),
        (one.dense() && one.step().getAsLong() == step)
            || (other.dense() && other.step().getAsLong() == step));
  }

  /**
   * Refuses a time that occurs twice, unless such rows may be added up, which draws a warning
   * outside a log.
   */
  private void checkRepeats(Samples samples) {
    if (samples.repeats() == 0 || samples.meaning().values() == Values.LOG) {
      return;
    }
    String time = clock.name(samples.firstRepeat());
    if (options.repeats().isPresent()) {
      inputs.warn(
          String.format(
              "%s: samples of '%s' that have the same time are merged by --repeats, the first at %s.",
              samples.origin(), samples.className(), time));
      return;
    } else if (samples.holdsEachTimeOnce()
        || samples.repeatsAreCopies()
        || options.values().orElse(samples.meaning().values()) == Values.COUNTER) {
      throw new InputException(
          samples.origin() + ": " + time + " is a duplicate. " + clock.repeatRemedy());
    }
    inputs.warn(
        String.format(
            "%s: rows of '%s' that have the same time are added up, the first at %s.%s",
            samples.origin(),
            samples.className(),
            time,
            clock.lacksZone() ? " If summer time ended then, give --zone." : ""));
  }

  /** Decides what a series' numbers are, and whether its samples are evenly spaced. */
  private Series classify(Samples samples, Map<String, Spacing> spacingOfFile) {
    Values meaning = Interpretation.of(samples, options, inputs);
    if (meaning == Values.LOG) {
      return new Series(samples, meaning, Series.UNEVEN);
    } else if (clock.countsSlots()) {
      if (meaning == Values.RATE && options.slot().isEmpty()) {
        throw new InputException(
            samples.origin() + ": rates need the length of a slot. Give it, as in --slot 1s.");
      }
      return new Series(samples, meaning, 1);
    }
    long slot = options.slot().map(Clock::ticks).orElse(clock.unit().orElse(Clock.SECOND));
    Spacing spacing =
        spacingOfFile.getOrDefault(samples.origin(), new Spacing(OptionalLong.of(slot), true));
    if (spacing.step().isPresent() && Spacing.liesOnGrid(samples, spacing.step().getAsLong())) {
      boolean sparseCounts =
          !spacing.dense() && meaning == Values.COUNT && options.slot().isPresent();
      long step = spacing.step().getAsLong();
      return new Series(samples, meaning, sparseCounts && step > slot ? Series.UNEVEN : step);
    } else if (samples.size() == 1) {
      return new Series(samples, meaning, slot);
    } else if (options.slot().isEmpty() && (samples.form() != Form.ROWS || spacing.dense())) {
      throw new InputException(
          samples.origin()
              + ": the times are not evenly spaced. Export them with one step, or give the length"
              + " of a slot, as in --slot 1s.");
    }
    return new Series(samples, meaning, Series.UNEVEN);
  }

  private SlotGrid grid(int classes) {
    long length = clock.countsSlots() ? 1 : options.slot().map(Clock::ticks).orElseGet(this::step);
    long first = series.stream().mapToLong(Series::first).min().orElseThrow();
    // Slots begin with the first even series, or else at round times.
    long anchor = series.stream().filter(Series::isEven).mapToLong(Series::first).min().orElse(0);
    long origin = first - Math.floorMod(first - anchor, length);
    long end = series.stream().mapToLong(Series::end).max().orElseThrow();
    long count = Math.max(1, (end - origin + length - 1) / length);
    if (count > CapacityProblem.MAX_SLOTS || count * classes > CapacityProblem.MAX_CELLS) {
      throw new InputException(
          String.format(
              "%s: from %s to %s there are %d slots. The limit on the horizon is %d slots, and %d"
                  + " slots times classes. Check the first and last rows, or use longer slots.",
              series.get(0).samples().origin(),
              clock.name(origin),
              clock.name(end - 1),
              count,
              CapacityProblem.MAX_SLOTS,
              CapacityProblem.MAX_CELLS));
    }
    return new SlotGrid(origin, length, (int) count);
  }

  /** Returns the default length of a slot, which is the shortest step of any series. */
  private long step() {
    return series.stream()
        .mapToLong(each -> each.isEven() ? each.step() : clock.unit().orElse(Clock.SECOND))
        .min()
        .orElseThrow();
  }

  public SlotGrid grid() {
    return grid;
  }

  /** Returns a class with the sum of its series as arrivals, and a deadline of 0. */
  public RequestClass arrivals(String className) {
    List<Series> own =
        series.stream().filter(each -> each.samples().className().equals(className)).toList();
    if (own.isEmpty()) {
      inputs.warn("The class '" + className + "' has no requests.");
      return RequestClass.of(className, 0, Counts.of(new long[grid.slots()]));
    }
    return new Arrivals(own, grid, options, clock, inputs).count();
  }
}
