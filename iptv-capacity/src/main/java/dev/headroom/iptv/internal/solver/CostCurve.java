package dev.headroom.iptv.internal.solver;

import dev.headroom.common.solve.Require;
import dev.headroom.iptv.model.Cost;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A cost function over the numbers of servers that a demand could use. It knows whether the
 * function is convex or concave in that range, and gives its slopes and a plan's total.
 */
public final class CostCurve {
  /**
   * The most servers on which a cost supplied in code is evaluated to learn its shape. A higher
   * limit admits larger pools, at one call of the function for each server.
   */
  private static final long MOST_TRIED = 100_000_000;

  /**
   * Costs are cached up to this many servers. A larger cache saves evaluations, and takes longer to
   * set up.
   */
  private static final int MOST_CACHED = 1 << 16;

  /**
   * A change of slope within this many units in the last place counts as a rounding error. Too few
   * would make a straight line look curved, and too many would hide a real bend.
   */
  private static final int ROUNDING_ULPS = 8;

  /**
   * Stands for the logarithm of an infinite marginal cost. It exceeds that of any finite double.
   */
  private static final double LOG_OF_OVERFLOW = 1000;

  private final Cost cost;
  private final Demand demand;
  private final long mostServers;
  private final double[] cachedCosts;
  private final double[] cachedLogMarginals;

  /** The numbers of servers after which the slope rises, for a cost that is not convex. */
  private long[] kinks = {};

  /** Whether the slope rises somewhere, so that the cost is not concave. */
  private boolean steepens;

  /** Whether the slope falls somewhere, so that the cost is not convex. */
  private boolean flattens;

  public CostCurve(Cost cost, Demand demand) {
    this.cost = cost;
    this.demand = demand;
    long most = demand.mostServersOfAnySlot();
    mostServers = most;
    cachedCosts = new double[cost instanceof Cost.Peak ? 0 : (int) Math.min(most, MOST_CACHED)];
    Arrays.fill(cachedCosts, Double.NaN);
    cachedLogMarginals = cachedCosts.clone();
    if (cost instanceof Cost.Tiers list) {
      classifyTiers(list.tiers(), most);
    } else if (cost instanceof Cost.Custom) {
      classifyByEvaluation(most);
    } else if (cost instanceof Cost.Power power) {
      steepens = power.exponent() > 1;
      flattens = power.exponent() < 1;
    } else {
      steepens = !(cost instanceof Cost.Linear);
    }
  }

  private void classifyTiers(List<Cost.Tier> tiers, long most) {
    LongStream.Builder found = LongStream.builder();
    for (int i = 1; i < tiers.size() && tiers.get(i).above() < most; i++) {
      flattens |= tiers.get(i).price() < tiers.get(i - 1).price();
      if (tiers.get(i).price() > tiers.get(i - 1).price()) {
        steepens = true;
        found.add(tiers.get(i).above());
      }
    }
    kinks = found.build().toArray();
  }

  /** Learns the shape of a cost supplied in code by evaluating it, and refuses one that falls. */
  private void classifyByEvaluation(long most) {
    Require.that(
        most <= MOST_TRIED,
        "A slot could use %d servers, and a cost supplied in code is tried on at most %d."
            + " Limit the servers, or raise the requests per server.",
        most,
        MOST_TRIED);
    double steepest = Double.NEGATIVE_INFINITY;
    double flattest = Double.POSITIVE_INFINITY;
    for (long servers = 1; servers <= most; servers++) {
      double before = of(servers - 1);
      double value = of(servers);
      if (!(value >= before) || before == Double.NEGATIVE_INFINITY) {
        Require.that(
            false,
            "The cost goes from %s for %d servers to %s for %d. Give a cost that never falls.",
            before,
            servers - 1,
            value,
            servers);
      }
      if (value == Double.POSITIVE_INFINITY) {
        steepens = true;
        continue;
      }
      double rounding = ROUNDING_ULPS * Math.ulp(Math.max(Math.abs(value), Math.abs(of(0))));
      steepens |= value - before > flattest + rounding;
      flattens |= value - before < steepest - rounding;
      steepest = Math.max(steepest, value - before);
      flattest = Math.min(flattest, value - before);
    }
    if (steepens && flattens) {
      kinks = LongStream.range(1, most).filter(n -> marginal(n + 1) > marginal(n)).toArray();
    }
  }

  public boolean isPeak() {
    return cost instanceof Cost.Peak;
  }

  public boolean isConvex() {
    return !flattens;
  }

  boolean isConcave() {
    return !steepens;
  }

  /**
   * Returns the cost of one slot at price 1. Past the limits, where its shape was not classified,
   * the curve goes straight on. So a method that sets the limits aside still finds the same shape.
   */
  public double of(long servers) {
    if (servers > mostServers && !(cost instanceof Cost.Power)) {
      return of(mostServers)
          + (mostServers == 0 ? 0 : marginal(mostServers) * (servers - mostServers));
    } else if (servers >= cachedCosts.length) {
      return cost.of(servers);
    }
    double value = cachedCosts[(int) servers];
    if (Double.isNaN(value)) {
      value = cost.of(servers);
      cachedCosts[(int) servers] = value;
    }
    return value;
  }

  /**
   * Returns the cost of a load if servers could be divided, by interpolating between whole numbers
   * of servers.
   */
  public double ofLoad(long load) {
    int perServer = demand.perServer();
    if (perServer == 1) {
      return of(load);
    }
    long whole = load / perServer;
    long rest = load % perServer;
    return rest == 0 ? of(whole) : of(whole) + marginal(whole + 1) * rest / perServer;
  }

  /** Returns what a lone server adds to an empty slot, at price 1. */
  public double ofFirstServer() {
    return cost.of(1) - cost.of(0);
  }

  /** Returns the marginal cost of the nth server, at price 1. */
  public double marginal(long server) {
    // The difference of two large costs has too few digits left to keep the rises in order.
    if (cost instanceof Cost.Linear || cost instanceof Cost.Peak) {
      return 1;
    } else if (cost instanceof Cost.Piecewise piecewise) {
      return server > piecewise.threshold() ? 1 + piecewise.surcharge() : 1;
    } else if (cost instanceof Cost.Tiers list) {
      int tier = list.tiers().size() - 1;
      while (tier > 0 && list.tiers().get(tier).above() >= Math.min(server, mostServers)) {
        tier--;
      }
      return list.tiers().get(tier).price();
    } else if (cost instanceof Cost.Power power && server > MOST_CACHED) {
      return of(server) * -Math.expm1(power.exponent() * Math.log1p(-1.0 / server));
    }
    double value = of(server);
    return value == Double.POSITIVE_INFINITY ? value : Math.max(0, value - of(server - 1));
  }

  /**
   * Returns the logarithm of the nth server's marginal cost, up to an additive constant. It cannot
   * overflow.
   */
  double logMarginal(long server) {
    if (cost instanceof Cost.Exponential) {
      return (double) server;
    } else if (cost instanceof Cost.Linear) {
      return 0;
    }
    boolean kept = server < cachedLogMarginals.length;
    if (kept && !Double.isNaN(cachedLogMarginals[(int) server])) {
      return cachedLogMarginals[(int) server];
    }
    double value = Math.min(Math.log(marginal(server)), LOG_OF_OVERFLOW);
    if (kept) {
      cachedLogMarginals[(int) server] = value;
    }
    return value;
  }

  /** Returns the slope of the steepest line from {@code least} that stays under the curve. */
  public double slopeBelow(long least, long most) {
    if (least == most) {
      return 0;
    }
    double slope = (of(most) - of(least)) / (most - least);
    int found = Arrays.binarySearch(kinks, least + 1);
    for (int i = found < 0 ? -found - 1 : found; i < kinks.length && kinks[i] < most; i++) {
      slope = Math.min(slope, (of(kinks[i]) - of(least)) / (kinks[i] - least));
    }
    return Math.min(slope, Double.MAX_VALUE);
  }

  /** Returns the objective of a plan. */
  double total(long[] servers) {
    if (isPeak()) {
      return (double) Demand.largest(servers);
    } else if (cost instanceof Cost.Exponential) {
      return logOfSum(slots().mapToDouble(slot -> logPrice(slot) + servers[slot]));
    }
    return pricedSum(slot -> of(servers[slot]));
  }

  /** Returns the objective of these loads if servers could be divided. */
  double totalOfLoads(long[] loads) {
    int perServer = demand.perServer();
    if (isPeak()) {
      return (double) demand.serversFor(Demand.largest(loads));
    } else if (cost instanceof Cost.Exponential) {
      return logOfSum(
          slots()
              .mapToDouble(
                  slot -> {
                    long whole = loads[slot] / perServer;
                    double share = (double) (loads[slot] % perServer) / perServer;
                    return logPrice(slot) + whole + Math.log1p(share * (Math.E - 1));
                  }));
    }
    return pricedSum(slot -> ofLoad(loads[slot]));
  }

  /** Returns the logarithm of a sum, from the logarithms of its terms. */
  static double logOfSum(DoubleStream logarithms) {
    double[] terms = logarithms.toArray();
    double largest = Arrays.stream(terms).max().orElseThrow();
    return largest + Math.log(Arrays.stream(terms).map(term -> Math.exp(term - largest)).sum());
  }

  /** Adds with Kahan's compensation, as a month has millions of terms. */
  private double pricedSum(IntToDoubleFunction costOfSlot) {
    double sum = 0;
    double lost = 0;
    for (int slot = 0; slot < demand.slots() && Double.isFinite(sum); slot++) {
      double term = demand.price(slot) * costOfSlot.applyAsDouble(slot) - lost;
      double next = sum + term;
      lost = next - sum - term;
      sum = next;
    }
    return sum;
  }

  private double logPrice(int slot) {
    return Math.log(demand.price(slot));
  }

  private IntStream slots() {
    return IntStream.range(0, demand.slots());
  }
}
