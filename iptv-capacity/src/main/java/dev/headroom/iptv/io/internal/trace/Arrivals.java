package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.value.Cells;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.io.TraceOptions.Gaps;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import java.util.List;

/**
 * Turns the series of one class into whole arrivals in slots, and warns of each rule that it
 * applies.
 *
 * <p>A sample stands for the time until the next, and is spread evenly over it. A request of a log
 * goes to the slot of its time. Fractions are carried forward, so that the running total is the
 * true one rounded up.
 */
final class Arrivals {
  /**
   * A fraction of a request below this is a floating-point error. Less would invent requests, and
   * more would lose real ones.
   */
  private static final double ROUNDING = 1e-6;

  /**
   * A counter may gain this many times its fastest rise in the step of a reset. More believes a
   * larger burst, but turns more restarts within a sum into false peaks.
   */
  private static final double SURGE = 5;

  private final List<Series> series;
  private final SlotGrid grid;
  private final TraceOptions options;
  private final Clock clock;
  private final Inputs inputs;
  private final double[] requests;
  private final Coverage coverage = new Coverage();
  private long missing;
  private long firstGap = Long.MAX_VALUE;
  private int resets;

  Arrivals(List<Series> series, SlotGrid grid, TraceOptions options, Clock clock, Inputs inputs) {
    this.series = series;
    this.grid = grid;
    this.options = options;
    this.clock = clock;
    this.inputs = inputs;
    requests = new double[grid.slots()];
  }

  /** Returns the class with its arrivals and gaps and a deadline of 0, and gives the warnings. */
  RequestClass count() {
    for (Series each : series) {
      if (each.meaning() == Values.COUNTER) {
        addIncreases(each);
      } else {
        addSamples(each);
      }
    }
    boolean marked = options.marksGaps() && options.gaps() == Gaps.ZERO;
    series.forEach(this::explain);
    if (missing > 0) {
      warn(
          String.format(
              "has gaps: %d %s missing, the first at %s. %s",
              missing,
              missing == 1 ? "sample is" : "samples are",
              clock.name(firstGap),
              options.gaps() == Gaps.HOLD
                  ? "Each repeats the sample before it, if there is one."
                  : marked
                      ? "A gap has no requests, and no forecast learns from it. --gaps zero says that there were none, and --gaps hold repeats the sample before."
                      : "A gap has no requests."));
    }
    return RequestClass.of(series.get(0).samples().className(), 0, whole())
        .withGaps(marked ? coverage.gaps(grid) : List.of());
  }

  /** Adds a series of counts, rates or single requests to the slots, and handles its gaps. */
  private void addSamples(Series each) {
    Samples samples = each.samples();
    // The parts of a sum come and go, as pods do, so only a lone series must span the horizon.
    boolean lone = series.size() == 1;
    long covered = lone ? grid.origin() : each.first();
    double held = 0;
    for (int index = 0; index < samples.size(); index++) {
      long tick = each.tick(index);
      long length = each.length(index);
      if (!Double.isNaN(samples.value(index))) {
        fillGap(each, covered, tick, held);
        held =
            each.meaning() == Values.RATE
                ? samples.value(index) * seconds(length) / samples.meaning().period()
                : samples.value(index);
        spread(held, tick, tick + length);
        covered = tick + length;
        coverage.add(tick, covered);
      } else if (!each.isEven()) {
        noteGap(1, tick);
      }
    }
    fillGap(each, covered, lone ? grid.begin(grid.slots()) : each.end(), held);
    if (!each.isEven() && each.meaning() != Values.RATE) {
      // Requests and counts that belong to moments cannot show that any is missing.
      coverage.add(grid.origin(), grid.begin(grid.slots()));
    }
  }

  private double seconds(long ticks) {
    long length = clock.countsSlots() ? Clock.ticks(options.slot().orElseThrow()) : ticks;
    return (double) length / Clock.SECOND;
  }

  private void fillGap(Series each, long from, long until, double held) {
    long skipped = each.isEven() ? (until - from) / each.step() : 0;
    if (skipped > 0) {
      noteGap(skipped, from);
      if (options.gaps() == Gaps.HOLD) {
        spread(held * skipped, from, from + skipped * each.step());
      }
    }
  }

  private void noteGap(long samples, long tick) {
    missing += samples;
    firstGap = Math.min(firstGap, tick);
  }

  /**
   * Adds the increases of a counter to the slots. After a reset, the new value is the increase. A
   * fall to more than could have come since is the restart of one part of a sum, and hides the
   * increase.
   */
  private void addIncreases(Series each) {
    Samples samples = each.samples();
    double fastest = fastestRise(each);
    double held = 0;
    int before = -1;
    for (int index = 0; index < samples.size(); index++) {
      double value = samples.value(index);
      if (!Double.isNaN(value)) {
        if (before >= 0) {
          long from = each.tick(before);
          long until = Math.max(from + 1, each.tick(index));
          boolean fell = value < samples.value(before);
          if (fell && fastest > 0 && value > SURGE * fastest * (until - from)) {
            noteGap(1, from);
            warn(
                "falls, but not to near 0, as a sum of counters does when one restarts. Such a step is a gap; query sum(rate(...)) to avoid it.");
            spread(options.gaps() == Gaps.HOLD ? held * (until - from) : 0, from, until);
          } else {
            double increase = fell ? value : value - samples.value(before);
            resets += fell ? 1 : 0;
            held = increase / (until - from);
            spread(increase, from, until);
            coverage.add(from, until);
          }
        }
        before = index;
      }
    }
  }

  /** Returns the most that a counter rises in a tick, between neighbouring samples. */
  private static double fastestRise(Series each) {
    double fastest = 0;
    for (int index = 1; index < each.samples().size(); index++) {
      double rise = each.samples().value(index) - each.samples().value(index - 1);
      if (rise > 0) {
        fastest = Math.max(fastest, rise / Math.max(1, each.tick(index) - each.tick(index - 1)));
      }
    }
    return fastest;
  }

  /**
   * Shares an amount among the slots that {@code [from, until)} overlaps, in proportion to the
   * overlap.
   */
  private void spread(double amount, long from, long until) {
    int first = (int) grid.slotOf(from);
    int last = (int) grid.slotOf(until - 1);
    for (int slot = first; slot <= last; slot++) {
      long overlap = Math.min(until, grid.begin(slot + 1L)) - Math.max(from, grid.begin(slot));
      requests[slot] += first == last ? amount : amount * overlap / (until - from);
    }
  }

  /** Warns of how the series was interpreted, and names the option that changes it. */
  private void explain(Series each) {
    Values meaning = each.meaning();
    if (meaning == Values.LOG) {
      inputs.warn(each.samples().origin() + ": each row is one request" + inSlots());
      return;
    } else if (meaning == Values.COUNTER) {
      warn(
          "is read as a counter: each increase is spread over the time since the sample before,"
              + " gaps included"
              + (resets == 0 ? "" : ", and each fall is a reset to 0 (" + resets + " in all)")
              + ". --values count or rate changes that.");
      return;
    } else if (meaning == Values.RATE) {
      double period = each.samples().meaning().period();
      warn(
          "is read as requests "
              + (period == 1 ? "a second" : "in " + Cells.text(period) + " s, which is a rate")
              + ". --values count or counter changes that.");
    } else if (options.values().isEmpty()
        && (each.samples().form() == Samples.Form.QUERY
            || each.samples().meaning().values() != meaning)) {
      warn("is read as the requests of each step. --values rate or counter changes that.");
    }
    if (!each.isEven()) {
      warn(
          meaning == Values.RATE
              ? "has uneven times. Each rate holds until the next."
              : "has uneven times. Each count goes to the slot of its time" + inSlots());
    } else if (each.step() > grid.length()) {
      warn("has a sample every " + Clock.length(each.step()) + ", spread evenly" + inSlots());
    }
  }

  /** Rounds the slots to whole requests, carrying each rounding error on to the next slot. */
  private Counts whole() {
    long[] counts = new long[requests.length];
    double carry = 0;
    double total = 0;
    boolean fractional = false;
    for (int slot = 0; slot < counts.length; slot++) {
      double full = Math.floor(requests[slot]);
      carry += requests[slot] - full;
      double extra = carry > ROUNDING ? 1 : 0;
      counts[slot] = (long) (full + extra);
      carry -= extra;
      total += full + extra;
      fractional |= Math.abs(carry) > ROUNDING;
    }
    if (!(total <= CapacityProblem.MAX_REQUESTS)) {
      throw new InputException(
          about(
              "has more than 10^15 requests. Count in a larger unit; for data, name one with --unit."));
    } else if (fractional) {
      boolean mayBeRates = options.values().isEmpty() && series.get(0).meaning() == Values.COUNT;
      warn(
          String.format(
              "has fractional requests%s Its running total is rounded up, to %s in all.%s",
              inSlots(),
              Cells.text(total),
              mayBeRates ? " If the numbers are rates a second, give --values rate." : ""));
    }
    return Counts.of(counts);
  }

  private String inSlots() {
    return clock.countsSlots() ? "." : ", in slots of " + Clock.length(grid.length()) + ".";
  }

  private void warn(String rule) {
    inputs.warn(about(rule));
  }

  private String about(String rest) {
    Samples samples = series.get(0).samples();
    return samples.origin() + ": '" + samples.className() + "' " + rest;
  }
}
