package dev.headroom.iptv.internal.solver;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.decomposition.Decomposition;
import dev.headroom.iptv.internal.solver.decomposition.MarginalCosts;
import dev.headroom.iptv.internal.solver.decomposition.Smoothest;
import java.util.Arrays;
import java.util.List;

/**
 * Sizes for the peak or a convex cost. With one price, the smoothest plan is the optimum of them
 * all. With several, it breaks the ties among the cheapest plans.
 *
 * <p>If a server serves several requests, the best loads give a bound. They are rounded to whole
 * servers, which keeps the peak optimal; {@link SteepestDescent} takes other costs from there.
 */
final class ConvexSizing {
  private ConvexSizing() {}

  static Sizing solve(Demand demand, CostCurve curve, Meter meter) {
    boolean onePrice = curve.isPeak() || demand.hasOnePrice();
    List<MarginalCosts> stages =
        onePrice ? List.of(new Smoothest()) : List.of(priced(demand, curve), new Smoothest());
    Decomposition.Loads best = Decomposition.solve(demand, demand.mostServers(), stages, meter);
    long[] servers = TopUp.roundToServers(demand, best.loads());
    meter.logPhase("decomposition", curve.total(servers));
    double bound = curve.totalOfLoads(best.exact() ? best.loads() : best.floors());
    if (!best.exact() || demand.perServer() == 1 || curve.isPeak()) {
      return new Sizing(servers, best.exact(), bound);
    }
    if (onePrice && curve.isConcave() && !demand.limited()) {
      // The cost is linear, so only the number of servers counts. Adding each as late as possible
      // needs the fewest, as in the greedy method for piercing intervals.
      long[] fewest = TopUp.servers(demand, new long[demand.slots()], demand.mostServers());
      bound = curve.total(fewest);
      meter.logPhase("fewest whole servers", bound);
      if (!Sizing.meets(curve.total(servers), bound)) {
        servers = FewestServers.smoothed(demand, fewest, best.loads(), meter);
      }
      SteepestDescent.smooth(demand, curve, servers, meter);
      return new Sizing(servers, true, bound);
    }
    boolean optimal =
        Sizing.meets(curve.total(servers), bound)
            || SteepestDescent.improve(demand, curve, servers, meter);
    if (optimal) {
      SteepestDescent.smooth(demand, curve, servers, meter);
    }
    meter.logPhase("steepest descent", curve.total(servers));
    return new Sizing(servers, optimal, bound);
  }

  /**
   * Returns marginal costs with each slot's price. They are logarithms, which keep their order and
   * cannot overflow.
   */
  private static MarginalCosts priced(Demand demand, CostCurve curve) {
    double[] logPrices = new double[demand.slots()];
    Arrays.setAll(logPrices, slot -> Math.log(demand.price(slot)));
    return (slot, request) -> logPrices[slot] + curve.logMarginal(demand.serversFor(request));
  }
}
