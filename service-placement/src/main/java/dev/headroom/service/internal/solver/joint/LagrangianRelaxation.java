package dev.headroom.service.internal.solver.joint;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian relaxation of the capacity constraints (see Fisher, 1981), and the best bound that
 * it has given.
 *
 * <p>With a price on each resource in place of its capacity, the problem falls apart into one
 * cheapest-walk search for each demand. At any prices, no plan's value exceeds the price of all
 * capacity plus the sum of the requests' positive profits, a profit being value less the cost of
 * the cheapest walk for each leg. At the linear program's duals this bound equals that program's
 * optimum. One evaluation costs a search for each demand.
 */
final class LagrangianRelaxation {
  private final Batch batch;
  private double bound;
  private Prices best;

  /** Starts from prices of 0, under which the bound is the value of all requests. */
  LagrangianRelaxation(Batch batch) {
    this.batch = batch;
    for (int demand = 0; demand < batch.size(); demand = batch.nextRequest(demand)) {
      bound += batch.value(demand);
    }
    best = new Prices(batch, new double[batch.periods][batch.topology.resources().count()], 0);
  }

  double bound() {
    return bound;
  }

  /** Returns the prices that gave the bound. */
  Prices best() {
    return best;
  }

  /** Returns each demand's cheapest walk, or null where its request makes no profit. */
  @Nullable Walk[] cheapestWalks(Prices prices, Meter meter) {
    @Nullable Walk[] walks = new Walk[batch.size()];
    profits(prices, walks, meter);
    return walks;
  }

  /**
   * Returns what {@link #cheapestWalks} does, and lowers the bound if it can. The prices must have
   * no surcharge.
   */
  @Nullable Walk[] solveSubproblems(Prices prices, Meter meter) {
    @Nullable Walk[] walks = new Walk[batch.size()];
    double total = prices.total() + profits(prices, walks, meter);
    if (total <= bound) {
      bound = total;
      best = prices;
    }
    return walks;
  }

  /** Sums the profits. Requests that the meter leaves no time for count at their full value. */
  private double profits(Prices prices, @Nullable Walk[] walks, Meter meter) {
    double total = 0;
    for (int first = 0; first < walks.length; first = batch.nextRequest(first)) {
      total += meter.expired() ? batch.value(first) : profit(first, prices, walks);
    }
    return total;
  }

  /** Returns the most that a request can gain, and notes its walks if each of its legs has one. */
  private double profit(int first, Prices prices, @Nullable Walk[] walks) {
    double profit = batch.value(first);
    for (int leg = first; leg < batch.nextRequest(first); leg++) {
      ExactSearch.Result result = prices.cheapest(leg, batch.idle, profit);
      walks[leg] = result.walk();
      boolean hopeless = result.walk() == null && result.proved();
      profit = hopeless ? 0 : Math.max(0, profit - batch.bandwidth(leg) * result.lowerBound());
      if (result.walk() == null) {
        Arrays.fill(walks, first, leg, null);
        break;
      }
    }
    return profit;
  }
}
