package dev.headroom.service.internal.solver.priced;

import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.admission.Diagnosis;
import dev.headroom.service.internal.solver.admission.ResidualNetwork;
import dev.headroom.service.internal.solver.admission.Router;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.NetworkState.History;
import dev.headroom.service.model.PricingEvidence;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Rejection.Cause;
import org.jspecify.annotations.Nullable;

/**
 * Online admission control that decides as {@code exact} does, until there is evidence that room is
 * scarce and that prices pay.
 *
 * <p>Two {@link ShadowRun}s see every request. One follows {@code exact}, and shows whether room is
 * scarce. The other is a trial, which follows the {@link PricedPolicy} whenever it is. The {@link
 * Ledger} compares them, and says when the real network should follow that policy too and how much
 * it may refuse. A decision costs four runs of {@link ExactSearch}, up to two of them without a
 * heuristic, and a few passes over the resources.
 */
public final class PricedRouter implements Router {

  /**
   * Room is scarce if {@code exact} is heading for this utilisation of some resource. Less steers
   * round a bottleneck sooner, but takes longer walks under loads that would have fitted.
   */
  private static final double NEARLY_FULL = 0.9;

  /**
   * Prices play no part until this many requests have been seen. More avoids acting on a poor
   * sample, but gives early capacity to any request.
   */
  private static final int WARM_UP_REQUESTS = 20;

  private final Topology topology;
  private final ResidualNetwork reservations;
  private final ExactSearch search;
  private final Diagnosis diagnosis;
  private final long[] idle;
  private final Forecast forecast;
  private final Ledger ledger;
  private final ShadowRun exactRun;
  private final ShadowRun trialRun;
  private final PricedPolicy trialPolicy;
  private final PricedPolicy realPolicy;

  /** Creates a router that goes on from a saved history. */
  public PricedRouter(
      Topology topology,
      ResidualNetwork reservations,
      ExactSearch search,
      Diagnosis diagnosis,
      History history) {
    this.topology = topology;
    this.reservations = reservations;
    this.search = search;
    this.diagnosis = diagnosis;
    idle = topology.resources().capacities();
    PricingEvidence evidence = history.evidence();
    forecast = new Forecast(history);
    ledger = new Ledger(forecast, evidence.tallies());
    exactRun = new ShadowRun(topology, evidence.exactRun());
    trialRun = new ShadowRun(topology, evidence.trialRun());
    trialPolicy = new PricedPolicy(topology, search, forecast, evidence.trialOffers());
    realPolicy = new PricedPolicy(topology, search, forecast, history.recent());
  }

  @Override
  public Decision admit(Demand demand, long[] residual) {
    boolean scarce = scarce(residual);
    boolean priced = scarce && ledger.pricesPay();
    Decision found = find(demand, residual, priced);
    double allowance = priced ? ledger.realAllowance() : Double.NEGATIVE_INFINITY;
    int tooDear = realPolicy.appraise(demand, found.walk(), residual, allowance);
    Decision decision =
        tooDear == Topology.NONE ? found : Decision.reject(refusal(tooDear, residual), false);
    runShadows(demand, residual, scarce, decision.walk());
    return decision;
  }

  @Override
  public void blocked(Demand demand, long[] residual) {
    if (demand.unhostedLayer() == Topology.NONE) {
      realPolicy.appraise(demand, null, residual, Double.NEGATIVE_INFINITY);
      runShadows(demand, residual, scarce(residual), null);
    }
  }

  @Override
  public Decision reroute(Demand demand, long[] residual) {
    return find(demand, residual, scarce(residual) && ledger.pricesPay());
  }

  private Decision find(Demand demand, long[] residual, boolean priced) {
    if (!priced) {
      return diagnosis.decide(demand, residual, search.fastest(demand, residual));
    }
    ExactSearch.Result result = realPolicy.cheapest(demand, residual);
    Walk walk = result.walk();
    return walk == null
        ? diagnosis.decide(demand, residual, result)
        : Decision.reserve(walk, false);
  }

  /** Returns whether {@code exact} loses requests, or is about to fill a resource. */
  private boolean scarce(long[] residual) {
    if (forecast.arrivals() < WARM_UP_REQUESTS) {
      return false;
    }
    if (ledger.exactLoses()) {
      return true;
    }
    long[] left = exactRun.residual(residual);
    double threshold = NEARLY_FULL / forecast.growth(reservations.carried());
    for (int resource = 0; resource < left.length; resource++) {
      if (CongestionPrices.utilisation(topology, resource, left) >= threshold) {
        return true;
      }
    }
    return false;
  }

  /** Puts a demand to both shadow runs, and scores them against the walk that it really got. */
  private void runShadows(Demand demand, long[] residual, boolean scarce, @Nullable Walk real) {
    Walk exact = fastest(demand, exactRun.residual(residual));
    Walk trial = trial(demand, trialRun.residual(residual), scarce);
    exactRun.decided(demand, exact, real);
    trialRun.decided(demand, trial, real);
    // A request that not even the idle network can carry says nothing of scarcity.
    Walk ideal = search.fastest(demand, idle).walk();
    if (ideal != null) {
      boolean displaced = exact == null || exact.delay() > ideal.delay();
      ledger.record(demand.request(), displaced, exact != null, trial != null, real != null);
    }
    forecast.arrived(reservations.carried());
  }

  private @Nullable Walk trial(Demand demand, long[] left, boolean scarce) {
    Walk walk =
        scarce && !diagnosis.blocked(demand, left)
            ? trialPolicy.cheapest(demand, left).walk()
            : fastest(demand, left);
    double allowance = scarce ? ledger.trialAllowance() : Double.NEGATIVE_INFINITY;
    return trialPolicy.appraise(demand, walk, left, allowance) == Topology.NONE ? walk : null;
  }

  private @Nullable Walk fastest(Demand demand, long[] left) {
    return diagnosis.blocked(demand, left) ? null : search.fastest(demand, left).walk();
  }

  private Rejection refusal(int resource, long[] residual) {
    return new Rejection(
        Cause.PRICE,
        "price: its route takes too much scarce room for its value; "
            + diagnosis.name(resource)
            + " is "
            + Math.round(100 * CongestionPrices.utilisation(topology, resource, residual))
            + "% full");
  }

  @Override
  public void departed() {
    forecast.departed();
  }

  @Override
  public void dropped(String connection) {
    exactRun.ended(connection);
    trialRun.ended(connection);
  }

  @Override
  public History history() {
    return forecast.history(
        realPolicy.recent(),
        new PricingEvidence(
            ledger.tallies(),
            exactRun.differences(),
            trialRun.differences(),
            trialPolicy.recent()));
  }
}
