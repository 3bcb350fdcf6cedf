package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Finds first plans that keep the limit on changes. */
final class FewChanges {
  /** The work allowed to the search of {@link #any}. More settles more cases, and takes longer. */
  private static final long SEARCH_WORK = 200_000_000;

  /** A run of steps at one level, in a linked list of such runs. */
  private static final class Run {
    int first;
    long level;
    long cap;

    /** What one more server costs over the whole run. */
    double weight;

    int previous;
    int next;

    /** Counts the merges that changed this run or the next, to spot outdated offers. */
    int version;
  }

  private record Offer(double cost, int run, int version) {}

  private FewChanges() {}

  /**
   * Raises runs of steps to the level of a neighbour, the cheapest first, until few enough changes
   * are left. Only server limits can make that fail. O(T log T).
   */
  static Optional<long[]> merged(Steps steps, Tariff tariff, long[] levels) {
    int count = levels.length;
    Run[] runs = new Run[count];
    for (int step = 0; step < count; step++) {
      Run run = new Run();
      run.first = step;
      run.level = levels[step];
      run.cap = steps.cap(step);
      run.weight = tariff.marginal(step, Math.max(1, levels[step]), 0);
      run.previous = step - 1;
      run.next = step + 1;
      runs[step] = run;
    }
    PriorityQueue<Offer> offers =
        new PriorityQueue<>(Comparator.comparingDouble(Offer::cost).thenComparingInt(Offer::run));
    IntStream.range(0, count).forEach(run -> offer(runs, run, offers));
    for (int changes = count - 1; changes > tariff.maxChanges(); ) {
      Offer offer = offers.poll();
      if (offer == null) {
        return Optional.empty();
      } else if (offer.version() == runs[offer.run()].version) {
        absorbNext(runs, runs[offer.run()]);
        offer(runs, offer.run(), offers);
        offer(runs, runs[offer.run()].previous, offers);
        changes--;
      }
    }
    long[] merged = new long[count];
    for (int run = 0; run < count; run = runs[run].next) {
      Arrays.fill(merged, run, runs[run].next, runs[run].level);
    }
    return Optional.of(merged);
  }

  private static void absorbNext(Run[] runs, Run run) {
    Run next = runs[run.next];
    next.version++;
    run.level = Math.max(run.level, next.level);
    run.cap = Math.min(run.cap, next.cap);
    run.weight += next.weight;
    run.next = next.next;
    if (run.next < runs.length) {
      runs[run.next].previous = run.first;
    }
  }

  /** Offers to merge a run with the next, in place of any earlier offer. */
  private static void offer(Run[] runs, int index, PriorityQueue<Offer> offers) {
    if (index < 0) {
      return;
    }
    Run run = runs[index];
    run.version++;
    if (run.next < runs.length) {
      Run next = runs[run.next];
      long level = Math.max(run.level, next.level);
      if (level <= Math.min(run.cap, next.cap)) {
        double cost = run.weight * (level - run.level) + next.weight * (level - next.level);
        offers.add(new Offer(run.level == next.level ? -1 : cost, index, run.version));
      }
    }
  }

  /**
   * Seeks any plan at all. Each run of steps may as well have the lowest of its limits, so only the
   * limits are tried as levels, and a complete search without a plan proves that there is none.
   */
  static LabelSearch.Found any(Steps steps, Tariff tariff, Meter meter) {
    long[] limits = IntStream.range(0, steps.count()).mapToLong(steps::cap).distinct().toArray();
    LabelSearch.Objective free =
        new LabelSearch.Objective() {
          @Override
          public double of(int step, long before, long level) {
            return 0;
          }

          @Override
          public double rest(int step, long before, int changes, long[] done) {
            return 0;
          }
        };
    return new LabelSearch(steps, tariff, SEARCH_WORK, meter)
        .below(
            1,
            step ->
                Arrays.stream(limits)
                    .filter(level -> steps.floor(step) <= level && level <= steps.cap(step))
                    .toArray(),
            free);
  }
}
