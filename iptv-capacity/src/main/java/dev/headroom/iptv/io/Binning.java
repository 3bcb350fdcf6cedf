package dev.headroom.iptv.io;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.value.Cells;
import dev.headroom.iptv.io.TraceOptions.Gaps;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Turns the series of a trace into whole arrivals in slots, and warns of each rule that it applies.
 *
 * <p>A sample stands for the time until the next, and is spread evenly over it. A request of a log
 * goes to the slot of its time. Fractions are carried forward, so that the running total is the
 * true one rounded up.
 */
final class Binning {
  static final String REPEAT_REMEDY =
      "Keep one row, or give --zone, such as --zone Europe/Berlin, if summer time ended.";

  private static final double ROUNDING = 1e-6;

  /** The step of a series whose numbers belong to moments, not to spans of time. */
  private static final long MOMENTS = 0;

  private record Series(Samples samples, Values meaning, long step) {
    long first() {
      return samples.tick(0);
    }

    /** Returns when a sample begins, without the jitter of its clock. */
    long tick(int index) {
      long elapsed = samples.tick(index) - first();
      return first() + (step == MOMENTS ? elapsed : Samples.nearestMultiple(elapsed, step));
    }

    long end() {
      return tick(samples.size() - 1) + (meaning == Values.COUNTER ? 0 : Math.max(1, step));
    }
  }

  private final TraceOptions options;
  private final Clock clock;
  private final Inputs inputs;
  private final List<Series> series = new ArrayList<>();
  private final long slotTicks;
  private final long origin;
  private final int slots;

  Binning(List<Samples> trace, int classes, TraceOptions options, Clock clock, Inputs inputs) {
    this.options = options;
    this.clock = clock;
    this.inputs = inputs;
    List<Samples> filled = trace.stream().filter(samples -> samples.size() > 0).toList();
    if (filled.isEmpty()) {
      throw new InputException(trace.get(0).origin() + ": there is no demand. Add a row or more.");
    }
    Map<String, Long> stepOfFile = new HashMap<>();
    for (Samples samples : filled) {
      requireDistinctTimes(samples);
      samples.step().ifPresent(step -> stepOfFile.merge(samples.origin(), step, Math::min));
    }
    filled.forEach(samples -> series.add(classify(samples, stepOfFile)));
    slotTicks = clock.countsSlots() ? 1 : options.slot().map(Clock::ticks).orElseGet(this::ownStep);
    origin = series.stream().mapToLong(this::start).min().orElseThrow();
    long end = series.stream().mapToLong(Series::end).max().orElseThrow();
    long count = Math.max(1, (end - origin + slotTicks - 1) / slotTicks);
    if (count > CapacityProblem.MAX_SLOTS || count * classes > CapacityProblem.MAX_CELLS) {
      throw new InputException(
          String.format(
              "%s: from %s to %s there are %d slots. The limit on the horizon is %d slots, and %d"
                  + " slots times classes. Check the first and last rows, or use longer slots.",
              filled.get(0).origin(),
              clock.name(origin),
              clock.name(end - 1),
              count,
              CapacityProblem.MAX_SLOTS,
              CapacityProblem.MAX_CELLS));
    }
    slots = (int) count;
  }

  private void requireDistinctTimes(Samples samples) {
    OptionalLong repeated = samples.sort();
    if (repeated.isPresent() && !samples.mayRepeat()) {
      throw new InputException(
          samples.origin()
              + ": "
              + clock.name(repeated.getAsLong())
              + " is a duplicate. "
              + REPEAT_REMEDY);
    }
  }

  private Series classify(Samples samples, Map<String, Long> stepOfFile) {
    Values meaning = samples.isLog() ? Values.COUNT : options.values().orElse(samples.meaning());
    if (samples.isLog()) {
      return new Series(samples, meaning, MOMENTS);
    } else if (clock.countsSlots()) {
      if (meaning == Values.RATE && options.slot().isEmpty()) {
        throw new InputException(
            samples.origin() + ": rates need the length of a slot. Give it, as in --slot 1s.");
      }
      return new Series(samples, meaning, 1);
    } else if (samples.size() == 1 || samples.step().isPresent()) {
      long step = options.slot().map(Clock::ticks).orElse(Clock.SECOND);
      return new Series(samples, meaning, stepOfFile.getOrDefault(samples.origin(), step));
    } else if (meaning == Values.RATE || (options.slot().isEmpty() && !samples.mayRepeat())) {
      throw new InputException(
          samples.origin()
              + ": the times are not evenly spaced. Export them with one step"
              + (meaning == Values.RATE
                  ? "."
                  : ", or give the length of a slot, as in --slot 1s."));
    }
    return new Series(samples, meaning, MOMENTS);
  }

  private long ownStep() {
    return series.stream()
        .mapToLong(each -> each.step() == MOMENTS ? Clock.SECOND : each.step())
        .min()
        .orElseThrow();
  }

  private long start(Series each) {
    return each.first() - (each.step() == MOMENTS ? Math.floorMod(each.first(), slotTicks) : 0);
  }

  Timeline timeline() {
    return clock.countsSlots()
        ? new Timeline(origin, options.slot(), Optional.empty())
        : new Timeline(
            0, Optional.of(Duration.of(slotTicks, ChronoUnit.MICROS)), clock.moment(origin));
  }

  /** Returns the first slot that begins at or after a tick. It may lie outside the horizon. */
  long slotFrom(long tick) {
    return -Math.floorDiv(origin - tick, slotTicks);
  }

  Counts arrivals(String className) {
    double[] requests = new double[slots];
    String source = "";
    for (Series each : series) {
      if (each.samples().className().equals(className)) {
        source = each.samples().origin();
        if (each.meaning() == Values.COUNTER) {
          addIncreases(each, requests);
        } else {
          addSamples(each, requests);
        }
      }
    }
    if (source.isEmpty()) {
      inputs.warn("The class '" + className + "' has no requests.");
    }
    return whole(requests, source, className);
  }

  private void addSamples(Series each, double[] requests) {
    Samples samples = each.samples();
    long step = Math.max(1, each.step());
    double factor = 1;
    if (each.meaning() == Values.RATE) {
      long length = clock.countsSlots() ? Clock.ticks(options.slot().orElseThrow()) : step;
      factor = (double) length / Clock.SECOND;
      warn(samples, "is read as requests a second. --values count or counter changes that.");
    } else if (samples.isLog()) {
      inputs.warn(samples.origin() + ": each row is one request" + inSlots());
    }
    long covered = origin;
    long missing = 0;
    long firstGap = 0;
    double held = 0;
    long end = origin + slots * slotTicks;
    for (int index = 0; index <= samples.size(); index++) {
      boolean past = index == samples.size();
      if (!past && Double.isNaN(samples.value(index))) {
        continue;
      }
      long tick = past ? end : each.tick(index);
      long skipped = each.step() == MOMENTS ? 0 : (tick - covered) / step;
      if (skipped > 0) {
        firstGap = missing == 0 ? covered : firstGap;
        missing += skipped;
        spread(held * skipped, covered, covered + skipped * step, requests);
      }
      if (!past) {
        spread(samples.value(index) * factor, tick, tick + step, requests);
        held = options.gaps() == Gaps.HOLD ? samples.value(index) * factor : 0;
        covered = tick + step;
      }
    }
    if (missing > 0) {
      warn(
          samples,
          String.format(
              "has gaps: %d samples are missing, the first at %s. %s",
              missing,
              clock.name(firstGap),
              options.gaps() == Gaps.HOLD
                  ? "Each repeats the sample before it."
                  : "They count as no requests; --gaps hold repeats the sample before."));
    }
  }

  private void addIncreases(Series each, double[] requests) {
    Samples samples = each.samples();
    int resets = 0;
    int before = -1;
    for (int index = 0; index < samples.size(); index++) {
      if (!Double.isNaN(samples.value(index))) {
        if (before >= 0) {
          double increase = samples.value(index) - samples.value(before);
          resets += increase < 0 ? 1 : 0;
          spread(
              increase < 0 ? samples.value(index) : increase,
              each.tick(before),
              each.tick(index),
              requests);
        }
        before = index;
      }
    }
    warn(
        samples,
        "is read as a counter: each increase is spread over the time since the sample before, gaps"
            + " included"
            + (resets == 0 ? "" : ", and " + resets + " falls are resets to 0")
            + ". --values count or rate changes that.");
  }

  private void spread(double amount, long from, long until, double[] requests) {
    int first = (int) ((from - origin) / slotTicks);
    int last = (int) ((until - 1 - origin) / slotTicks);
    for (int slot = first; slot <= last; slot++) {
      long begin = origin + slot * slotTicks;
      long overlap = Math.min(until, begin + slotTicks) - Math.max(from, begin);
      requests[slot] += first == last ? amount : amount * overlap / (until - from);
    }
  }

  private Counts whole(double[] requests, String source, String className) {
    long[] counts = new long[slots];
    double owed = 0;
    double total = 0;
    boolean fractional = false;
    for (int slot = 0; slot < slots; slot++) {
      counts[slot] = (long) Math.max(0, Math.ceil(requests[slot] + owed - ROUNDING));
      owed += requests[slot] - counts[slot];
      total += requests[slot];
      fractional |= Math.abs(owed) > ROUNDING;
    }
    if (total > CapacityProblem.MAX_REQUESTS) {
      throw new InputException(
          source + ": '" + className + "' has more than 10^15 requests. Count in a larger unit.");
    } else if (fractional) {
      inputs.warn(
          String.format(
              "%s: '%s' has fractional requests%s Its running total is rounded up, to %s in all."
                  + " If the numbers are rates a second, give --values rate.",
              source, className, inSlots(), Cells.text(Math.rint(total - owed))));
    }
    return Counts.of(counts);
  }

  private String inSlots() {
    return clock.countsSlots() ? "." : ", in slots of " + Clock.length(slotTicks) + ".";
  }

  private void warn(Samples samples, String rule) {
    inputs.warn(samples.origin() + ": '" + samples.className() + "' " + rule);
  }
}
