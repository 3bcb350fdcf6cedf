package dev.headroom.iptv.internal.solver;

import dev.headroom.common.flow.MaxFlow;
import dev.headroom.common.solve.Meter;
import java.util.BitSet;

/**
 * Steepest descent for L-convex functions (Murota, <i>Discrete Convex Analysis</i>, 2003). It finds
 * the whole servers that minimise a convex cost when each serves several requests.
 *
 * <p>Take the running total of servers at each border between slots. Every window asks for a least
 * difference between two totals, and every slot's cost is convex in one such difference. That makes
 * the cost L-convex: a plan is optimal unless raising some set of totals by one improves it, and
 * the best such set is a minimum cut. A round lists the tight windows in O(T²).
 */
final class SteepestDescent {
  /**
   * The longest horizon that is attempted. A higher limit proves more plans optimal, but a round
   * takes quadratic time and memory and cannot be interrupted.
   */
  private static final int MOST_SLOTS = 10_000;

  /**
   * The work allowed without a time limit, in windows times classes summed over the rounds. More
   * lets long horizons reach their optimum, and takes longer.
   */
  private static final long UNTIMED_STEPS = 500_000_000;

  /**
   * The minimum cut needs whole capacities, so costs are scaled until the dearest server in use
   * costs this much. A larger scale tells closer costs apart, but the sum over all slots must fit
   * in a long.
   */
  private static final double DEAREST_UNITS = 0x1p46;

  /**
   * Ties are broken up to this many slots. A higher limit smooths longer plans fully, and delays
   * plans that are already the cheapest.
   */
  private static final int MOST_SMOOTHED_SLOTS = 2_000;

  /** The work allowed for breaking ties, counted like {@link #UNTIMED_STEPS}. */
  private static final long SMOOTHING_STEPS = 100_000_000;

  /**
   * When ties are broken, what a unit of the sum of squares costs on the cut's scale. It must
   * outweigh rounding, and stay below any real difference in cost.
   */
  private static final long SQUARE_UNITS = 1 << 10;

  /** The capacity of an arc that no cut may cross. */
  private static final long FORBIDDEN = Long.MAX_VALUE;

  private final Demand demand;
  private final CostCurve curve;
  private final long[] servers;
  private final int slots;

  /** The most servers in any slot, and the weight of their squares, which only break ties. */
  private final long peak;

  private final long squareUnits;

  private SteepestDescent(Demand demand, CostCurve curve, long[] servers, boolean breaksTies) {
    peak = breaksTies ? Demand.largest(servers) : Long.MAX_VALUE;
    squareUnits = breaksTies ? SQUARE_UNITS : 0;
    this.demand = demand;
    this.curve = curve;
    this.servers = servers;
    this.slots = servers.length;
  }

  /** Improves feasible servers in place, and returns whether they end up optimal. */
  static boolean improve(Demand demand, CostCurve curve, long[] servers, Meter meter) {
    int slots = demand.slots();
    if (slots > MOST_SLOTS) {
      return false;
    }
    SteepestDescent descent = new SteepestDescent(demand, curve, servers, false);
    long roundSteps = (long) slots * slots / 2 * demand.classes();
    for (long steps = 0; meter.spent(steps, UNTIMED_STEPS) < 1; steps += roundSteps) {
      long[] moved = descent.moved();
      // Written so that a cost that is not a number ends the descent too.
      if (!(curve.total(moved) < curve.total(servers))) {
        return true;
      }
      System.arraycopy(moved, 0, servers, 0, slots);
      meter.report(meter.spent(steps, UNTIMED_STEPS), curve.total(servers), Double.NaN);
    }
    return false;
  }

  /** Lowers the sum of squares of the cheapest servers in place, raising neither cost nor peak. */
  static void smooth(Demand demand, CostCurve curve, long[] servers, Meter meter) {
    int slots = demand.slots();
    if (slots > MOST_SMOOTHED_SLOTS) {
      return;
    }
    SteepestDescent descent = new SteepestDescent(demand, curve, servers, true);
    double cheapest = curve.total(servers);
    long roundSteps = (long) slots * slots / 2 * demand.classes() + slots;
    for (long steps = 0; steps < SMOOTHING_STEPS && !meter.expired(); steps += roundSteps) {
      long[] moved = descent.moved();
      double squaresAdded = 0;
      for (int slot = 0; slot < slots; slot++) {
        squaresAdded += (double) (moved[slot] - servers[slot]) * (moved[slot] + servers[slot]);
      }
      if (squaresAdded >= 0 || !Sizing.meets(curve.total(moved), cheapest)) {
        return;
      }
      System.arraycopy(moved, 0, servers, 0, slots);
    }
  }

  private long[] moved() {
    BitSet raised = bestMove();
    long[] moved = servers.clone();
    for (int slot = 0; slot < slots; slot++) {
      moved[slot] += (raised.get(slot + 1) ? 1 : 0) - (raised.get(slot) ? 1 : 0);
    }
    return moved;
  }

  /** Returns the borders whose totals to raise. Slot t lies between borders t and t + 1. */
  private BitSet bestMove() {
    int source = slots + 1;
    int sink = slots + 2;
    MaxFlow network = new MaxFlow(slots + 3, source, sink);
    double dearest = -Double.MAX_VALUE;
    for (int slot = 0; slot < slots; slot++) {
      dearest = servers[slot] > 0 ? Math.max(dearest, logCost(slot, servers[slot])) : dearest;
    }
    long[] costOfRaising = new long[slots + 1];
    for (int slot = 0; slot < slots; slot++) {
      long saved = servers[slot] == 0 ? 0 : units(slot, servers[slot], dearest);
      costOfRaising[slot + 1] += saved;
      costOfRaising[slot] -= saved;
      boolean full = servers[slot] >= Math.min(peak, demand.mostServers(slot));
      long extra = full ? FORBIDDEN : Math.max(0, units(slot, servers[slot] + 1, dearest) - saved);
      network.addArc(slot + 1, slot, extra);
    }
    for (int border = 0; border <= slots; border++) {
      if (costOfRaising[border] < 0) {
        network.addArc(source, border, -costOfRaising[border]);
      } else {
        network.addArc(border, sink, costOfRaising[border]);
      }
    }
    addTightWindows(network);
    return network.sourceSide();
  }

  /**
   * Adds an uncuttable arc for each window that has no server to spare, since raising the total at
   * its start without that at its end would take a server from it. Arcs that others imply are left
   * out.
   */
  private void addTightWindows(MaxFlow network) {
    BitSet[] tied = new BitSet[slots + 1];
    tied[slots] = new BitSet();
    for (int first = slots - 1; first >= 0; first--) {
      tied[first] = new BitSet();
      long given = 0;
      for (int last = first; last < slots; last++) {
        given += servers[last];
        if (!tied[first].get(last + 1)
            && (given - 1) * demand.perServer() < demand.within(first, last)) {
          network.addArc(first, last + 1, FORBIDDEN);
          tied[first].set(last + 1);
          tied[first].or(tied[last + 1]);
        }
      }
    }
  }

  private double logCost(int slot, long server) {
    return Math.log(demand.price(slot)) + curve.logMarginal(server);
  }

  /** Returns the marginal cost of a slot's nth server on the cut's scale. */
  private long units(int slot, long server, double dearest) {
    return Math.round(
        Math.exp(logCost(slot, server) - dearest) * DEAREST_UNITS + 2.0 * squareUnits * server);
  }
}
