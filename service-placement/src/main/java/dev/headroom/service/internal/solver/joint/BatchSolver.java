package dev.headroom.service.internal.solver.joint;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Route;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves a batch as an unsplittable multicommodity flow problem, by rounding its linear relaxation
 * and improving the result.
 *
 * <p>{@link AugmentedLagrangian}, and then {@link ColumnGeneration} if the batch is small enough,
 * give prices, a bound and a fractional plan. That is rounded greedily, and then by {@link Diving},
 * or by {@link NegotiatedCongestion} if it carries everything. {@link SimulatedAnnealing} improves
 * the best of these plans and the given one. Last, rejected demands are added where they fit, and
 * accepted ones move to faster walks. Nearly all the time goes into searches for walks, whose
 * number the constants below limit.
 */
final class BatchSolver {

  /**
   * Column generation runs only if its master problem has at most this many rows. It solves the
   * relaxation exactly, but its simplex solves grow slow with size.
   */
  private static final int MOST_MASTER_ROWS = 15_000;

  /**
   * Column generation runs only up to this many periods, since each period makes the columns denser
   * and the master slower.
   */
  private static final int MOST_MASTER_PERIODS = 20;

  /**
   * The rounds of the method of multipliers before column generation. More give it better first
   * columns, at one search for each demand in each round.
   */
  private static final int ROUNDS_BEFORE_MASTER = 100;

  /**
   * The annealing moves for each demand when there is no time limit. More find better plans and
   * take longer.
   */
  private static final int MOVES_PER_DEMAND = 100;

  /**
   * Caps those moves, in units of {@link Batch#searchEffort}, so that a large batch gives up some
   * quality to end soon.
   */
  private static final double MOST_MOVES = 200_000;

  /**
   * A rounded plan this near its bound has little left to gain, so the cap on moves is halved. A
   * wider gap saves time on more batches, and leaves them further from the bound.
   */
  private static final double NEAR_THE_BOUND = 0.01;

  /** The moves for each demand in solving again. More find more of a gain, and take longer. */
  private static final int RESUMED_MOVES_PER_DEMAND = 20;

  /** Caps those moves, as {@link #MOST_MOVES} does the others. */
  private static final double MOST_RESUMED_MOVES = 2_000;

  /** The most of the remaining time for diving. What it uses, annealing lacks. */
  private static final double DIVING_SHARE = 0.6;

  /** The most of the remaining time for negotiation. What it uses, annealing lacks. */
  private static final double NEGOTIATION_SHARE = 0.5;

  /** The most of the remaining time for the rounds before column generation. */
  private static final double FIRST_ROUNDS_SHARE = 0.25;

  /**
   * The most of the remaining time that goes into solving the relaxation. More favours the bound
   * and the prices, and less the annealing.
   */
  private static final double MASTER_SHARE = 0.45;

  /**
   * The share of the remaining time for annealing. The rest is kept for adding demands and
   * shortening walks.
   */
  private static final double SEARCH_SHARE = 0.98;

  /**
   * A flat price is added to every resource, in all this share of the bound, so that walks do not
   * waste resources whose price is 0. More favours short walks, but blurs the true prices.
   */
  private static final double SURCHARGE = 0.01;

  private final Batch batch;
  private final Meter meter;
  private final Meter progress;
  private final LagrangianRelaxation relaxation;
  private Packing packing;

  /** Whether a fractional plan carries all that can be routed. */
  private boolean allFit;

  /** Works until {@code meter} expires, and tells {@code progress} how it goes. */
  BatchSolver(Batch batch, Meter meter, Meter progress) {
    this.progress = progress;
    this.batch = batch;
    this.meter = meter;
    relaxation = new LagrangianRelaxation(batch);
    packing = new Packing(batch);
  }

  Batch batch() {
    return batch;
  }

  /** Returns the best plan. */
  Packing packing() {
    return packing;
  }

  /** Returns the prices that gave the bound. */
  Prices prices() {
    return relaxation.best();
  }

  /** Returns a value that no choice of one walk for each demand can beat. */
  double bound() {
    return relaxation.bound();
  }

  /**
   * Seeks the most valuable plan.
   *
   * @param start each demand's route in another plan
   * @param attainable rounds a bound down to a value that a plan can have
   */
  void solve(List<Route> start, DoubleUnaryOperator attainable) {
    adopt(start);
    progress.report(meter.spent(0, 1), packing.value(), bound());
    AugmentedLagrangian fractional = new AugmentedLagrangian(batch, relaxation, meter.seed());
    List<Column> columns = relax(fractional);
    Prices prices = searchPrices(this);
    WalkPool pool = new WalkPool(batch, prices, meter);
    int[] ranking = pool.ranking();
    double target = attainable.applyAsDouble(bound());

    consider(round(columns, pool), ranking, prices);
    meter.logPhase("rounding", packing.value());
    boolean near = !allFit && packing.value() >= (1 - NEAR_THE_BOUND) * target;
    double mostMoves = (near ? MOST_MOVES / 2 : MOST_MOVES) / batch.searchEffort();
    long moves = (long) Math.min(MOVES_PER_DEMAND * batch.size(), mostMoves);
    if (allFit && batch.periods == 1 && packing.value() < target) {
      NegotiatedCongestion negotiation = new NegotiatedCongestion(batch, packing.copyWalks());
      consider(negotiation.run(meter.phase(NEGOTIATION_SHARE)), ranking, prices);
      meter.logPhase("negotiated congestion", packing.value());
    } else if (!small() && packing.value() < target && !meter.expired()) {
      consider(Diving.round(batch, fractional, meter.phase(DIVING_SHARE)), ranking, prices);
      meter.logPhase("diving", packing.value());
    }
    packing =
        new SimulatedAnnealing(batch, prices, pool, packing, meter.seed())
            .improve(
                target,
                moves,
                meter.phase(SEARCH_SHARE),
                value -> progress.report(meter.spent(1, 2), value, target));
    meter.logPhase("simulated annealing", packing.value());
    fill(packing, ranking, prices);
    shorten();
    fill(packing, ranking, prices);
    meter.logPhase("filling and shortening", packing.value());
  }

  /**
   * Solves again, briefly, from the plan and prices of a batch that differs only in having less
   * capacity.
   */
  void resume(BatchSolver earlier) {
    for (int demand = 0; demand < batch.size(); demand++) {
      offer(demand, earlier.packing.walk(demand));
    }
    Prices prices = searchPrices(earlier);
    WalkPool pool = new WalkPool(batch, prices, meter);
    int[] ranking = pool.ranking();
    double moves =
        Math.min(
            RESUMED_MOVES_PER_DEMAND * batch.size(), MOST_RESUMED_MOVES / batch.searchEffort());
    fill(packing, ranking, prices);
    packing =
        new SimulatedAnnealing(batch, prices, pool, packing, meter.seed())
            .polish((long) moves, meter);
    fill(packing, ranking, prices);
  }

  private Prices searchPrices(BatchSolver solved) {
    double surcharge = SURCHARGE * solved.bound() / batch.topology.resources().count();
    return new Prices(batch, solved.prices().byPeriod(), surcharge);
  }

  /** Takes over the walks of accepted routes, as far as they avoid the failures. */
  private void adopt(List<Route> routes) {
    for (int demand = 0; demand < batch.size(); demand++) {
      Route route = routes.get(demand);
      if (route.accepted()) {
        offer(demand, Walk.of(batch.topology, batch.demands.get(demand).source(), route));
      }
    }
  }

  private void offer(int demand, @Nullable Walk walk) {
    if (walk != null
        && batch.open(demand, walk)
        && packing.overused(demand, walk) == Topology.NONE) {
      packing.set(demand, walk);
    }
  }

  /** Fills another plan, and keeps it unless it is worse. */
  private void consider(Packing other, int[] ranking, Prices prices) {
    fill(other, ranking, prices);
    packing = other.value() >= packing.value() ? other : packing;
  }

  /**
   * Rounds the fractional solution: goes through the columns in order, and takes each one that fits
   * if its demand has no walk yet.
   */
  private Packing round(List<Column> columns, WalkPool pool) {
    Packing rounded = new Packing(batch);
    for (Column column : columns) {
      int demand = column.demand();
      pool.add(demand, column.walk());
      if (rounded.walk(demand) == null
          && rounded.overused(demand, column.walk()) == Topology.NONE) {
        rounded.set(demand, column.walk());
      }
    }
    return rounded;
  }

  /** Adds each of these demands that still fits, on its cheapest walk. */
  private void fill(Packing plan, int[] demands, Prices prices) {
    for (int demand : demands) {
      if (plan.walk(demand) == null && !meter.expired()) {
        plan.set(
            demand,
            prices.cheapest(demand, plan.residual(demand), Double.POSITIVE_INFINITY).walk());
      }
    }
  }

  /** Returns whether column generation can run. Its basic solutions round well without diving. */
  private boolean small() {
    return batch.periods <= MOST_MASTER_PERIODS && batch.cells() + batch.size() <= MOST_MASTER_ROWS;
  }

  /** Solves the linear relaxation, and returns its walks, the largest share first. */
  private List<Column> relax(AugmentedLagrangian fractional) {
    if (small()) {
      fractional.run(ROUNDS_BEFORE_MASTER, meter.phase(FIRST_ROUNDS_SHARE));
    } else {
      fractional.run(meter.phase(MASTER_SHARE));
    }
    meter.logPhase("method of multipliers", Double.NaN);
    allFit = fractional.allFit();
    if (!small() || allFit || meter.expired()) {
      return fractional.columns();
    }
    try (ColumnGeneration generation = new ColumnGeneration(batch, relaxation)) {
      generation.offer(packing.copyWalks());
      generation.offer(fractional.columns());
      List<Column> columns = generation.solve(meter.phase(MASTER_SHARE));
      meter.logPhase("column generation", Double.NaN);
      allFit = fractional.uncontested();
      return columns.isEmpty() ? fractional.columns() : columns;
    }
  }

  /** Moves each accepted demand to its fastest walk in the capacity that the others leave. */
  private void shorten() {
    for (int demand = 0; demand < batch.size() && !meter.expired(); demand++) {
      Walk walk = packing.walk(demand);
      if (walk != null) {
        packing.set(demand, null);
        Walk fastest = batch.decide(demand, packing.residual(demand)).walk();
        packing.set(demand, fastest != null && fastest.delay() < walk.delay() ? fastest : walk);
      }
    }
  }

  /** Returns a decision on each demand, by name. One that is rejected but still fits is added. */
  Map<String, Decision> decisions() {
    Map<String, Decision> decisions = new HashMap<>();
    for (int demand = 0; demand < batch.size(); demand++) {
      Rejection why = null;
      if (packing.walk(demand) == null) {
        Decision decision = batch.decide(demand, packing.residual(demand));
        packing.set(demand, decision.walk());
        why = decision.rejection();
      }
      String name = batch.demands.get(demand).request().name();
      decisions.put(name, new Decision(packing.walk(demand), why, false));
    }
    return decisions;
  }
}
