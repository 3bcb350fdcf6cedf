package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.iptv.internal.solver.CostCurve;
import dev.headroom.iptv.internal.solver.Demand;
import dev.headroom.iptv.model.ServerTerms;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the levels of steps cost. A start lag is folded into the start cost: a server that is ready
 * from some step on has paid the prices of the slots before it.
 */
final class Tariff {
  private final Steps steps;
  private final CostCurve curve;
  private final ServerTerms terms;
  private final double[] prices;
  private final double[] startCosts;

  /** For a cost that is not convex, each step's line below it: where it begins, and its slope. */
  private final long[] lineStarts;

  private final double[] lineSlopes;

  /** Under the peak, every slot has price 1, so that the fewest server slots break its ties. */
  Tariff(Steps steps, Demand demand, CostCurve curve, ServerTerms terms) {
    this.steps = steps;
    this.curve = curve;
    this.terms = terms;
    prices = new double[steps.count()];
    double[] paidBefore = new double[steps.slots() + 1];
    for (int slot = 0; slot < steps.slots(); slot++) {
      double price = curve.isPeak() ? 1 : demand.price(slot);
      prices[slot / steps.length()] += price;
      paidBefore[slot + 1] = paidBefore[slot] + price;
    }
    startCosts = new double[steps.count()];
    for (int step = 0; step < startCosts.length; step++) {
      int from = steps.first(step) - terms.startLag();
      double paid = from < 0 ? from * paidBefore[1] : paidBefore[from];
      startCosts[step] =
          terms.startCost() + curve.ofFirstServer() * (paidBefore[steps.first(step)] - paid);
    }
    lineStarts = new long[curve.isConvex() ? 0 : steps.count()];
    Arrays.setAll(lineStarts, step -> reserves() ? 0 : steps.floor(step));
    lineSlopes = new double[lineStarts.length];
    Arrays.setAll(lineSlopes, step -> curve.slopeBelow(lineStarts[step], steps.cap(step)));
  }

  boolean isConvex() {
    return curve.isConvex();
  }

  boolean reserves() {
    return terms.reservedPrice().isPresent();
  }

  /** Returns the most servers that could be worth reserving. */
  long mostReserved() {
    return reserves() ? steps.top() : 0;
  }

  long running() {
    return terms.running();
  }

  int maxChanges() {
    return terms.maxChanges().orElse(Integer.MAX_VALUE);
  }

  /** Returns whether some plan would have too many changes. */
  boolean limitsChanges() {
    return maxChanges() < steps.count() - 1;
  }

  /** Returns what a reservation costs over the whole horizon. */
  double ofReservation(long reserved) {
    return terms.reservedPrice().orElse(0) * steps.slots() * reserved;
  }

  /** Returns what a step pays for its ready servers. */
  double ofLevel(int step, long level, long reserved) {
    return prices[step] * curve.of(Math.max(0, level - reserved));
  }

  /** Returns what it costs to have one more server ready in a step than in the step before. */
  double ofStart(int step) {
    return startCosts[step];
  }

  /** Returns what it costs to go from one level to another at the beginning of a step. */
  double ofChange(int step, long from, long to) {
    return to > from ? startCosts[step] * (to - from) : 0;
  }

  /** Returns a convex lower estimate of {@link #ofLevel}, which is exact if the cost is convex. */
  double convexBelow(int step, long level, long reserved) {
    if (curve.isConvex()) {
      return ofLevel(step, level, reserved);
    }
    long start = lineStarts[step];
    return prices[step]
        * (curve.of(start) + lineSlopes[step] * (Math.max(0, level - reserved) - start));
  }

  /** Returns what a step's nth server adds to {@link #convexBelow}. */
  double marginal(int step, long server, long reserved) {
    if (server <= reserved || prices[step] == 0) {
      return 0;
    }
    return prices[step] * (curve.isConvex() ? curve.marginal(server - reserved) : lineSlopes[step]);
  }

  /** Returns the least that servers above a level cost on average. */
  double cheapestAbove(int step, long level, long reserved) {
    return level < reserved || level >= steps.cap(step)
        ? 0
        : prices[step]
            * (curve.isConvex()
                ? curve.marginal(level - reserved + 1)
                : curve.slopeBelow(level - reserved, steps.cap(step) - reserved));
  }

  /** Returns the whole bill. */
  double total(long[] levels, long reserved) {
    return ofReservation(reserved)
        + IntStream.range(0, levels.length)
            .mapToDouble(
                step ->
                    ofLevel(step, levels[step], reserved)
                        + ofChange(step, step == 0 ? running() : levels[step - 1], levels[step]))
            .sum();
  }

  /** Returns the reservation that suits these levels. It is the best if the cost is convex. */
  long reservationFor(long[] levels) {
    return Steps.lowest(
        0,
        reserves() ? Demand.largest(levels) : 0,
        reserved -> total(levels, reserved + 1) >= total(levels, reserved));
  }
}
