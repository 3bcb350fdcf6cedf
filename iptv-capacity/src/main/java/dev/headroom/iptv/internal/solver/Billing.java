package dev.headroom.iptv.internal.solver;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.decomposition.Decomposition;
import dev.headroom.iptv.internal.solver.decomposition.Smoothest;
import dev.headroom.iptv.internal.solver.rightsizing.RightSizing;
import dev.headroom.iptv.internal.solver.rightsizing.RightSizing.Possibility;
import dev.headroom.iptv.internal.solver.rightsizing.RightSizing.Schedule;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.ServerTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Leads a demand with real servers' terms to {@link RightSizing}. The methods for free servers give
 * it its first plans, and where they are exact for the terms too, the proof.
 */
final class Billing {
  /**
   * A reservation is sized by the exact convex method up to this many servers. A higher limit
   * proves larger pools, whose cost must first be evaluated on each number of servers.
   */
  private static final long MOST_TRIED = 1_000_000;

  private final Demand demand;
  private final CostCurve curve;
  private final ServerTerms terms;
  private final Meter meter;
  private final RightSizing sizing;

  /** The server limits must be enough for the demand, unless only {@link #covering} is used. */
  Billing(Demand demand, CostCurve curve, ServerTerms terms, Meter meter) {
    this.demand = demand;
    this.curve = curve;
    this.terms = terms;
    this.meter = meter;
    sizing = new RightSizing(demand, curve, terms, Long.MAX_VALUE, meter);
  }

  Possibility possibility() {
    return sizing.possibility();
  }

  /** Returns servers that cover these in whole steps, with their objective. */
  Schedule covering(long[] servers) {
    Schedule schedule = sizing.covering(servers);
    return curve.isPeak() ? byPeak(schedule, Double.NaN) : schedule;
  }

  /**
   * Returns the best plan found.
   *
   * @param possible servers that keep every rule
   * @param leastPeak the least peak of free servers
   * @param free gives the cheapest plan of free servers
   */
  Schedule solve(long[] possible, long leastPeak, Supplier<Sizing> free, double effort) {
    long[] flat = new long[demand.slots()];
    Arrays.fill(flat, leastPeak);
    long[] smooth =
        Decomposition.solve(demand, demand.mostServers(), List.of(new Smoothest()), meter).loads();
    List<long[]> seeds =
        new ArrayList<>(List.of(TopUp.roundToServers(demand, smooth), flat, possible));
    if (curve.isPeak()) {
      return leastPeak(seeds, possible, leastPeak, effort);
    }
    seeds.add(Planner.onArrival(demand));
    double bound = Double.NEGATIVE_INFINITY;
    if (!curve.isConvex()) {
      Sizing plain = free.get();
      seeds.add(plain.servers());
      bound = terms.reservedPrice().isPresent() ? bound : plain.bound();
    } else if (onlyReserves() && demand.perServer() == 1 && demand.mostLoad() <= MOST_TRIED) {
      bound = reserveExactly(seeds);
    }
    return sizing.solve(seeds, bound, effort);
  }

  /** Bisects for the least peak that keeps the limit on changes, then saves servers under it. */
  private Schedule leastPeak(List<long[]> seeds, long[] possible, long bound, double effort) {
    long proved = bound;
    long low = bound;
    long[] lowest = possible;
    for (long trial = low; low < Demand.largest(lowest); ) {
      Possibility found = new RightSizing(demand, curve, terms, trial, meter).possibility();
      if (found.servers().isPresent()) {
        lowest = found.servers().get();
      } else {
        low = trial + 1;
        proved = found.settled() ? low : proved;
      }
      trial = (low + Demand.largest(lowest)) >>> 1;
    }
    seeds.add(lowest);
    Schedule fewest =
        new RightSizing(demand, curve, terms, Demand.largest(lowest), meter)
            .solve(seeds, Double.NEGATIVE_INFINITY, effort);
    return byPeak(fewest, (double) proved);
  }

  private static Schedule byPeak(Schedule schedule, double bound) {
    double peak = (double) Demand.largest(schedule.servers());
    return new Schedule(schedule.servers(), 0, peak, bound, peak <= bound);
  }

  private boolean onlyReserves() {
    return terms.startCost() == 0
        && terms.startLag() == 0
        && terms.step() == 1
        && terms.maxChanges().isEmpty();
  }

  /**
   * A reservation only shifts a convex cost, and the least bill is convex in the reservation. So
   * bisection over exact plans finds the optimum, which is added to the seeds.
   *
   * @return its bill, or minus infinity if time ran out
   */
  private double reserveExactly(List<long[]> seeds) {
    long low = 0;
    long high = demand.mostServersOfAnySlot();
    boolean exact = true;
    while (low < high && exact) {
      long middle = (low + high) >>> 1;
      Sizing fewer = withReserved(middle);
      Sizing more = withReserved(middle + 1);
      exact = fewer.optimal() && more.optimal();
      if (more.bound() < fewer.bound()) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    Sizing best = withReserved(low);
    seeds.add(best.servers());
    meter.logPhase("reservation", best.bound());
    return exact && best.optimal() ? best.bound() : Double.NEGATIVE_INFINITY;
  }

  private Sizing withReserved(long reserved) {
    CostCurve shifted =
        new CostCurve(Cost.custom(servers -> curve.of(Math.max(0, servers - reserved))), demand);
    Sizing plan = ConvexSizing.solve(demand, shifted, meter);
    double fee = terms.reservedPrice().orElseThrow() * demand.slots() * reserved;
    return new Sizing(plan.servers(), plan.optimal(), plan.bound() + fee);
  }
}
