package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.Demand;
import dev.headroom.iptv.internal.solver.Sizing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * The search for the cheapest levels and reservation. It takes each method only if those before
 * have left a gap:
 *
 * <ol>
 *   <li>{@link Relaxation} gives a bound, and levels to round. If no work is carried between steps
 *       and the cost is convex, {@link Thresholds} gives the optimum instead.
 *   <li>{@link Corridor} improves the best plan.
 *   <li>{@link LabelSearch} proves it, or finds a better one, if the problem is small.
 *   <li>{@link BacklogGrid} or {@link Runs} raises the bound.
 * </ol>
 */
final class Search {
  // The work of each method without a time limit, in its own units. Each is a second or two. More
  // narrows the gap of long horizons, and delays their plans.
  private static final double RELAXATION_WORK = 2e7;
  private static final double CORRIDOR_WORK = 8e7;
  private static final double LABEL_WORK = 4e7;
  private static final double GRID_WORK = 5e8;

  /** A time limit multiplies the work by this. More uses a long limit better, and ends later. */
  private static final double TIMED_EFFORT = 20;

  /** The most rounds of the relaxation. Small problems would take more, and gain nothing. */
  private static final int MOST_ROUNDS = 1000;

  /** The fewest rounds. Fewer would end very long horizons sooner, with a bound of little use. */
  private static final int FEWEST_ROUNDS = 50;

  /** Below this gap the dear bounds are skipped. Less buys digits that no bill would show. */
  private static final double SMALL_GAP = 0.002;

  /** Below this gap the corridor is not searched further, for the same reason. */
  private static final double TINY_GAP = 2e-4;

  /** The corridor ends after a cycle that closes less than this share of the gap. */
  private static final double SMALL_GAIN = 0.01;

  /** The most reservations that are searched one by one. Each gets less work if there are more. */
  private static final int MOST_RESERVATIONS = 64;

  private final Steps steps;
  private final Tariff tariff;
  private final Meter meter;
  private final double effort;
  private final List<ShadowPrices> prices = new ArrayList<>();
  private long[] best = {};
  private long reserved;
  private double cost = Double.POSITIVE_INFINITY;
  private double bound;

  /**
   * Prepares a search.
   *
   * @param bound a bill that is known to be unbeatable
   * @param effort the share of the usual work to spend
   */
  Search(Steps steps, Tariff tariff, double bound, double effort, Meter meter) {
    this.steps = steps;
    this.tariff = tariff;
    this.bound = bound;
    this.effort = meter.timed() ? effort * TIMED_EFFORT : effort;
    this.meter = meter;
  }

  private boolean hasPlan() {
    return best.length > 0;
  }

  /** Makes levels keep every rule, if it can, and keeps them if they are the cheapest so far. */
  void offer(long[] wished) {
    long[] levels = steps.repaired(wished);
    Optional<long[]> allowed =
        Steps.changes(levels) <= tariff.maxChanges()
            ? Optional.of(levels)
            : FewChanges.merged(steps, tariff, levels);
    allowed.ifPresent(plan -> keep(plan, reserved));
  }

  private void keep(long[] levels, long suggested) {
    for (long reservation : new long[] {tariff.reservationFor(levels), suggested}) {
      double total = tariff.total(levels, reservation);
      if (total < cost || !hasPlan()) {
        best = levels;
        reserved = reservation;
        cost = total;
      }
    }
  }

  /**
   * Improves and bounds the best plan that was offered.
   *
   * @param smooth levels from which the relaxation begins
   */
  RightSizing.Schedule run(long[] smooth) {
    if (!solved() && Double.isFinite(cost)) {
      relax(smooth);
      meter.logPhase("relaxation", cost);
      polish();
      meter.logPhase("corridor search", cost);
      closeGap();
      meter.logPhase("exact search and bounds", cost);
    }
    return new RightSizing.Schedule(
        steps.bySlot(best), reserved, cost, solved() ? cost : bound, solved());
  }

  private boolean solved() {
    return Sizing.meets(cost, bound);
  }

  /** The relaxed bill is convex in the reservation, so bisection on its slope finds the best. */
  private void relax(long[] smooth) {
    Relaxation relaxation = new Relaxation(steps, tariff, smooth);
    Meter share = meter.phase(0.5);
    double affordable = effort * RELAXATION_WORK / steps.slots() / (steps.queues().size() + 1);
    long rounds = (long) Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, affordable));
    long low = 0;
    long high = steps.queues().isEmpty() ? 0 : tariff.mostReserved();
    for (long trial = reserved; low < high && !share.expired(); trial = (low + high) >>> 1) {
      ShadowPrices found = relaxation.solve(trial, rounds / 8, share);
      prices.add(found);
      if (trial < high && found.bound(trial + 1) < found.bound(trial)) {
        low = trial + 1;
      } else {
        high = trial;
      }
    }
    prices.add(relaxation.solve(low, rounds, share));
    long cheapest = cheapestReservation();
    double relaxed = boundAt(cheapest);
    bound = Math.max(bound, relaxed);
    if (steps.queues().isEmpty()) {
      offer(Thresholds.levels(steps, tariff, cheapest, step -> 0));
      bound = tariff.isConvex() && !tariff.limitsChanges() ? cost : bound;
    } else {
      for (double offset : new double[] {0.5, 0.75, 0.98}) {
        offer(relaxation.rounded(offset));
      }
    }
  }

  private double boundAt(long reservation) {
    return prices.stream().mapToDouble(each -> each.bound(reservation)).max().orElseThrow();
  }

  private ShadowPrices tightest(long reservation) {
    return prices.stream()
        .max(Comparator.comparingDouble(each -> each.bound(reservation)))
        .orElseThrow();
  }

  private long cheapestReservation() {
    return Steps.lowest(0, tariff.mostReserved(), each -> boundAt(each + 1) >= boundAt(each));
  }

  /** Cycles through corridors from wide to narrow, for as long as a cycle gains something. */
  private void polish() {
    Corridor corridor = new Corridor(steps, tariff, effort * CORRIDOR_WORK);
    ShadowPrices latest = prices.get(prices.size() - 1);
    Meter share = meter.phase(0.6);
    // The relaxation knows neither a limit on changes nor a cost that is not convex.
    boolean far = tariff.limitsChanges() || !tariff.isConvex();
    double before;
    do {
      before = cost;
      long widest = Math.max(1, Demand.largest(best) / (far ? 4 : 200));
      for (long stride = widest; stride > 0; stride = stride == 2 ? 1 : stride / 3) {
        for (long cellWidth : new long[] {4 * stride, stride, 16 * stride}) {
          if (cost - bound <= TINY_GAP * cost || corridor.spent() >= 1 || share.expired()) {
            return;
          }
          keep(corridor.pass(best, reserved, latest, stride, cellWidth, share), reserved);
          meter.report(corridor.spent(), cost, bound);
          if (steps.queues().isEmpty() || stride > 1) {
            break;
          }
        }
      }
    } while (before - cost > SMALL_GAIN * (before - bound));
  }

  /** Searches or bounds each reservation that the shadow prices do not rule out. */
  private void closeGap() {
    if (solved() || meter.expired()) {
      return;
    }
    long cheapest = cheapestReservation();
    long first = Steps.lowest(0, cheapest, each -> boundAt(each) < cost);
    long last = Steps.lowest(cheapest, tariff.mostReserved(), each -> boundAt(each + 1) >= cost);
    long open = last - first + 1;
    if (open > MOST_RESERVATIONS) {
      return;
    }
    LabelSearch labels =
        new LabelSearch(steps, tariff, (long) (effort * LABEL_WORK), meter.phase(0.5));
    boolean searches =
        CostToGo.fits(steps) && open * CostToGo.entries(steps, tariff) <= effort * LABEL_WORK;
    double lowest = cost;
    for (long reservation = first; reservation <= last; reservation++) {
      double own = Math.max(bound, boundAt(reservation));
      if (searches && !meter.expired()) {
        own = Math.max(own, searchExactly(labels, reservation));
      }
      if (cost - own > SMALL_GAP * cost) {
        double work = effort * GRID_WORK / open;
        long peak = Demand.largest(best);
        own =
            Math.max(
                own,
                tariff.limitsChanges()
                    ? Runs.bound(steps, tariff, reservation, cost, work, meter)
                    : BacklogGrid.bound(
                        steps, tariff, tightest(reservation), reservation, peak, work, meter));
      }
      lowest = Math.min(lowest, own);
    }
    bound = Math.max(bound, lowest);
  }

  /** Returns a bound for one reservation, which is the best plan's bill if the search ends. */
  private double searchExactly(LabelSearch labels, long reservation) {
    CostToGo objective = new CostToGo(steps, tariff, tightest(reservation), reservation);
    LabelSearch.Found found =
        labels.below(
            Sizing.justBelow(cost) - tariff.ofReservation(reservation),
            step -> LongStream.rangeClosed(steps.floor(step), steps.cap(step)).toArray(),
            objective);
    found.levels().ifPresent(levels -> keep(levels, reservation));
    return found.complete() ? cost : objective.bound();
  }
}
