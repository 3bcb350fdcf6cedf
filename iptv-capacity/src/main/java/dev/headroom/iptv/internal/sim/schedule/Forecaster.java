package dev.headroom.iptv.internal.sim.schedule;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;
import dev.headroom.iptv.internal.sim.fleet.FixedFleet;
import dev.headroom.iptv.internal.sim.fleet.Replay;
import dev.headroom.iptv.internal.sim.fleet.Stretch;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.ForecastOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Makes a schedule for the next horizon, and tries the same method on the horizons before it.
 *
 * <p>The servers that each period needed are forecast like the demand itself, and give a few {@link
 * Shape}s. Each is replayed on the earlier horizons, to find the least margin that would have kept
 * the late share. A schedule's {@link Sizing} comes only from the horizons before it, so no trial
 * has seen its own demand. The work is some seventy replays of the history that is tried.
 */
public final class Forecaster {
  /** The most trials that are reported: four weeks of days. */
  private static final int TRIALS = 28;

  /**
   * The horizons that set a margin and a band. More are steadier, and remember an incident longer.
   */
  private static final int MEMORY = 21;

  /** Up to so many first horizons are soon forgotten, since their forecasts knew too little. */
  private static final int UNTRAINED = 7;

  /** Bounds the size of the tables, at about two years of minutes. */
  private static final int MOST_PERIODS = 1_000_000;

  private final ForecastOptions options;
  private final Stretch history;
  private final Periods periods;
  private final Outlook outlook;
  private final int horizon;

  /** The period with which the forecast begins. */
  private final int origin;

  /** The periods that the first forecast learns from: a day, or a horizon if that is less. */
  private final int leastHistory;

  private final List<Lesson> lessons = new ArrayList<>();

  /** What an earlier horizon teaches once its {@code end} period is reached. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Lesson(int end, Map<Shape, Double> margins, double[] misses) {}

  /** What is forecast for the horizon from a {@code first} period. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Draft(
      int first, double[] requests, Map<Shape, double[]> shapes, Sizing sizing, Band band) {
    double mean() {
      return Arrays.stream(requests).average().orElseThrow();
    }
  }

  private Forecaster(CapacityProblem problem, ForecastOptions options) {
    this.options = options;
    int from = options.from().orElse(problem.slots());
    // A schedule times its own changes, so the fleet that replays it may change in any slot.
    history =
        new Stretch(
            problem.withPrices(List.of()),
            options.terms().withStep(1),
            0,
            Math.min(from, problem.slots()));
    int step = options.terms().step();
    int length = step * covering(history.slotsIn(Duration.ofMinutes(1)), step);
    Require.that(
        length <= CapacityProblem.MAX_SLOTS, "A step of %d slots is too long. Give fewer.", step);
    periods = new Periods(history, length, from);
    horizon = covering(options.horizon(), length);
    origin = periods.at(from);
    int ahead = origin - periods.count() + horizon;
    Require.that(
        ahead <= MOST_PERIODS,
        "The forecast reaches %d periods ahead. Give a shorter horizon, or a longer step.",
        ahead);
    leastHistory = Math.min(horizon, covering(history.slotsIn(Duration.ofDays(1)), length));
    long measured =
        IntStream.range(0, periods.count())
            .filter(period -> !Double.isNaN(periods.requests(period)))
            .count();
    Require.that(
        measured >= leastHistory,
        "A forecast needs a day of demand to learn from, or as much as its horizon, but has only"
            + " %.3g h. Give a longer trace, or a shorter horizon.",
        history.hours((double) measured * length));
    outlook = new Outlook(periods, history.slotLength().multipliedBy(length), ahead);
  }

  /** Returns the forecast, its schedule and their record. */
  public static Forecast run(CapacityProblem problem, ForecastOptions options) {
    return new Forecaster(problem, options).run();
  }

  private Forecast run() {
    List<Forecast.Trial> trials = new ArrayList<>();
    for (int back = TRIALS + MEMORY; back > 0; back--) {
      long shift = (long) back * horizon;
      if (periods.count() - shift >= leastHistory && origin - shift + horizon <= periods.count()) {
        Draft draft = draft((int) shift);
        double[] misses = misses(draft);
        // A horizon that was mostly not measured proves nothing, and teaches nothing.
        if (2 * Arrays.stream(misses).filter(Double::isNaN).count() < horizon) {
          if (back <= TRIALS) {
            trials.add(trial(draft, misses));
          }
          if (stretch(draft).due() > 0) {
            lessons.add(new Lesson(draft.first() + horizon, leastMargins(draft), misses));
          }
        }
      }
    }
    Draft draft = draft(0);
    Schedule schedule = schedule(draft, draft.sizing());
    return new Forecast(
        periods.length(),
        expected(draft),
        schedule.entries(),
        history.hours(schedule.paid()),
        draft.sizing().margin(),
        draft.sizing().shape().words,
        trials);
  }

  /** Forecasts as it would have been done so many periods ago. */
  private Draft draft(int shift) {
    int known = periods.count() - shift;
    int first = origin - shift;
    outlook.learnUntil(known);
    List<Lesson> past = lessons.stream().filter(lesson -> lesson.end() <= known).toList();
    int forgotten = Math.max(past.size() - MEMORY, Math.min(UNTRAINED, past.size() / 3));
    List<Lesson> recent = past.subList(forgotten, past.size());
    double[] needs = outlook.needs(first, horizon);
    int changes = options.terms().maxChanges().orElse(ForecastOptions.MAX_CHANGES);
    Map<Shape, double[]> shapes = new EnumMap<>(Shape.class);
    for (Shape shape : Shape.values()) {
      shapes.put(shape, Levels.cover(shape.of(needs, outlook, first), changes));
    }
    return new Draft(
        first,
        outlook.requests(first, horizon),
        shapes,
        Sizing.cheapest(shapes, recent.stream().map(Lesson::margins).toList()),
        recent.isEmpty()
            ? spread(known)
            : Band.of(recent.stream().flatMapToDouble(lesson -> Arrays.stream(lesson.misses()))));
  }

  /** Before any forecast was tried, the band is the history's spread about its own mean. */
  private Band spread(int known) {
    double[] seen =
        IntStream.range(0, known).mapToDouble(periods::requests).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(seen).average().orElse(0);
    return Band.of(Arrays.stream(seen).map(requests -> Band.miss(requests, mean, mean)));
  }

  private double[] misses(Draft draft) {
    double mean = draft.mean();
    return IntStream.range(0, horizon)
        .mapToDouble(
            at -> Band.miss(periods.requests(draft.first() + at), draft.requests()[at], mean))
        .toArray();
  }

  private List<Forecast.Expected> expected(Draft draft) {
    List<Forecast.Expected> expected = new ArrayList<>();
    double mean = draft.mean();
    for (double requests : draft.requests()) {
      expected.add(
          new Forecast.Expected(
              periods.slot(draft.first() + expected.size()),
              requests,
              draft.band().low(requests, mean),
              draft.band().high(requests, mean)));
    }
    return expected;
  }

  private Forecast.Trial trial(Draft draft, double[] misses) {
    Stretch stretch = stretch(draft);
    Replay.Tally tally = Replay.tally(stretch, schedule(draft, draft.sizing()), Long.MAX_VALUE);
    long fixed =
        FixedFleet.smallest(stretch, stretch.allowedLate(options.late())).orElseThrow().running();
    double error = 0;
    double requests = 0;
    for (int index = 0; index < horizon; index++) {
      double real = periods.requests(draft.first() + index);
      if (!Double.isNaN(real)) {
        error += Math.abs(real - draft.requests()[index]);
        requests += real;
      }
    }
    double[] measured = Arrays.stream(misses).filter(miss -> !Double.isNaN(miss)).toArray();
    return new Forecast.Trial(
        stretch.from(),
        stretch.requests(),
        tally.late(),
        stretch.hours(tally.paid()),
        stretch.hours((double) fixed * stretch.slots()),
        error / Math.max(1, requests),
        (double) Arrays.stream(measured).filter(draft.band()::holds).count() / measured.length,
        draft.sizing().margin());
  }

  private Map<Shape, Double> leastMargins(Draft draft) {
    Stretch stretch = stretch(draft);
    long allowed = stretch.allowedLate(options.late());
    Map<Shape, Double> margins = new EnumMap<>(Shape.class);
    for (Shape shape : Shape.values()) {
      DoublePredicate suffices =
          margin ->
              Replay.tally(stretch, schedule(draft, new Sizing(shape, margin)), allowed).late()
                  <= allowed;
      margins.put(shape, Sizing.leastMargin(suffices));
    }
    return margins;
  }

  private Schedule schedule(Draft draft, Sizing sizing) {
    return new Schedule(
        periods.slot(draft.first()),
        periods.length(),
        requireNonNull(draft.shapes().get(sizing.shape())),
        sizing.margin(),
        options.terms().startLag());
  }

  private Stretch stretch(Draft draft) {
    return new Stretch(
        history.problem(),
        history.terms(),
        periods.slot(draft.first()),
        periods.slot(draft.first() + horizon));
  }

  /** Returns how many pieces of a length it takes to cover so many slots. */
  private static int covering(int slots, int length) {
    return (slots - 1) / length + 1;
  }
}
