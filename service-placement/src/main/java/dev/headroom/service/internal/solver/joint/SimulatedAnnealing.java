package dev.headroom.service.internal.solver.joint;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Improves a plan by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) with ejection
 * moves.
 *
 * <p>A move forces a demand onto a walk from the {@link WalkPool} that nearly fits, ejects the
 * demands in its way, searches new walks for those, and offers the freed capacity to rejected
 * demands. It costs about one search for each demand ejected, and is scored as a {@link Trial}.
 * When nearly all demands are carried, such moves seldom meet the few that are not, so most of the
 * work then goes into {@link EjectionChain}s from those.
 */
final class SimulatedAnnealing {

  /**
   * The part of the price of used capacity that the score subtracts at the start. More steers
   * towards the relaxation's solution, but rejects demands that would fit.
   */
  private static final double INITIAL_PRICE_WEIGHT = 0.8;

  /**
   * The same part at the end. It is lower, because by then accepted value matters more than saved
   * capacity.
   */
  private static final double FINAL_PRICE_WEIGHT = 0.5;

  /**
   * The first temperature, as a share of the mean value of a demand. A higher one escapes deeper
   * local optima, but destroys more of the starting plan.
   */
  private static final double INITIAL_TEMPERATURE = 0.03;

  /**
   * The temperature falls geometrically to this share. A lower one polishes the last plan more, and
   * explores less.
   */
  private static final double FINAL_TEMPERATURE = 0.005;

  /**
   * A move samples up to this many walks, and takes the one with the fewest blocked moves. More
   * samples make moves succeed more often, but vary them less.
   */
  private static final int CANDIDATE_SAMPLES = 16;

  /**
   * The walks sampled to fill each freed resource. More find more demands to accept, but slow every
   * move.
   */
  private static final int REFILL_SAMPLES = 12;

  /**
   * Up to this many competitors are sampled for each ejection. More pick a better one, but make
   * moves slower and less varied.
   */
  private static final int EJECTION_SAMPLES = 12;

  /**
   * The moves between two updates of the temperature and the pool. Fewer grow the pool faster, at
   * one search each time.
   */
  private static final int MOVES_PER_ROUND = 16;

  /**
   * Ejection chains run while at most this share of the value is rejected. With more, the best plan
   * rejects many demands anyway, and forcing those in is mostly wasted.
   */
  private static final double CHAINS_BELOW = 0.05;

  /** The steps of ejection chains in a round. More leave less time for the other moves. */
  private static final int CHAIN_STEPS_PER_ROUND = 32;

  private final Batch batch;
  private final Prices prices;
  private final WalkPool pool;
  private final Packing packing;
  private final SplittableRandom random;
  private final Trial trial;
  private final EjectionChain chain;

  /** The demands that have a walk on the idle network. */
  private final int[] routable;

  private final double routableValue;
  private final double meanValue;
  private @Nullable Walk[] bestWalks;
  private double bestValue;

  /** Prepares to work on a packing, which it changes. */
  SimulatedAnnealing(Batch batch, Prices prices, WalkPool pool, Packing packing, long seed) {
    this.batch = batch;
    this.prices = prices;
    this.pool = pool;
    this.packing = packing;
    random = new SplittableRandom(seed);
    trial = new Trial(batch, prices, packing);
    chain = new EjectionChain(batch, packing, trial, random);
    routable = pool.ranking();
    routableValue = Arrays.stream(routable).mapToDouble(batch::value).sum();
    meanValue =
        pool.all().stream().mapToDouble(each -> batch.value(each.demand())).average().orElse(0);
    bestWalks = packing.copyWalks();
    bestValue = packing.value();
  }

  /** Returns the best plan found, and stops early at one whose value reaches {@code target}. */
  Packing improve(double target, long moves, Meter meter, DoubleConsumer progress) {
    long made = 0;
    for (double done = meter.spent(0, moves);
        done < 1 && bestValue < target && !pool.all().isEmpty();
        done = meter.spent(made, moves)) {
      made += round(done);
      progress.accept(bestValue);
    }
    return Packing.of(batch, bestWalks);
  }

  /** Returns the best plan found in at most so many moves at the final temperature. */
  Packing polish(long moves, Meter meter) {
    long made = 0;
    while (made < moves && !pool.all().isEmpty() && !meter.expired()) {
      made += round(1);
    }
    return Packing.of(batch, bestWalks);
  }

  /** Makes some moves at the temperature for this share of the run, and returns their number. */
  private int round(double done) {
    double priceWeight = INITIAL_PRICE_WEIGHT + (FINAL_PRICE_WEIGHT - INITIAL_PRICE_WEIGHT) * done;
    double temperature =
        meanValue * INITIAL_TEMPERATURE * Math.pow(FINAL_TEMPERATURE / INITIAL_TEMPERATURE, done);
    extendPool();
    for (int count = 0; count < MOVES_PER_ROUND; count++) {
      trial.begin(priceWeight);
      move(threshold(temperature));
      keepIfBest();
    }
    int steps = 0;
    while (steps < CHAIN_STEPS_PER_ROUND && packing.value() >= (1 - CHAINS_BELOW) * routableValue) {
      int rejected = anyRejected();
      if (rejected == Topology.NONE) {
        break;
      }
      trial.begin(priceWeight);
      steps += chain.run(rejected, threshold(temperature));
      keepIfBest();
    }
    return MOVES_PER_ROUND + steps;
  }

  /** Draws the least gain at which a move is kept. */
  private double threshold(double temperature) {
    return temperature * Math.log(1 - random.nextDouble());
  }

  private void keepIfBest() {
    if (packing.value() > bestValue) {
      bestValue = packing.value();
      bestWalks = packing.copyWalks();
    }
  }

  /** Returns a random routable demand that has no walk, or NONE. */
  private int anyRejected() {
    int chosen = Topology.NONE;
    int seen = 0;
    for (int demand : routable) {
      if (packing.walk(demand) == null && random.nextInt(++seen) == 0) {
        chosen = demand;
      }
    }
    return chosen;
  }

  /**
   * Offers the pool a new walk: the cheapest that avoids a random resource of a random known walk.
   */
  private void extendPool() {
    Candidate known = anyOf(pool.all());
    int[] moves = known.walk().moves();
    if (moves.length > 0) {
      int avoided = batch.topology.resource(moves[random.nextInt(moves.length)]);
      batch.idle[avoided] = 0;
      Walk walk = prices.cheapest(known.demand(), batch.idle, pool.maxCost(known.demand())).walk();
      batch.idle[avoided] = batch.topology.resources().capacity(avoided);
      if (walk != null) {
        pool.add(known.demand(), walk);
      }
    }
  }

  /** Tries one move, and keeps it if it gains at least {@code threshold}. */
  private void move(double threshold) {
    Candidate candidate = nearlyFitting();
    if (candidate == null) {
      return;
    }
    trial.change(candidate.demand(), null);
    for (int resource = packing.overused(candidate.demand(), candidate.walk());
        resource != Topology.NONE;
        resource = packing.overused(candidate.demand(), candidate.walk())) {
      trial.change(chooseEjected(candidate, resource), null);
    }
    int vacated = trial.changes();
    trial.change(candidate.demand(), candidate.walk());
    for (int index = vacated - 1; index > 0; index--) {
      trial.reinsert(trial.undo(index).demand());
    }
    for (int index = 0; index < vacated; index++) {
      refill(trial.undo(index).walk());
    }
    if (trial.gain() < threshold) {
      trial.keepFirst(0);
    }
  }

  private @Nullable Candidate nearlyFitting() {
    Candidate best = null;
    int fewest = Integer.MAX_VALUE;
    for (int draw = random.nextInt(CANDIDATE_SAMPLES); draw >= 0; draw--) {
      Candidate candidate = anyOf(pool.all());
      if (!candidate.walk().equals(packing.walk(candidate.demand()))) {
        int blockedMoves = packing.blockedMoves(candidate);
        if (blockedMoves < fewest) {
          best = candidate;
          fewest = blockedMoves;
        }
      }
    }
    return best;
  }

  /**
   * Picks a demand to eject from a resource. It prefers one whose bandwidth is like the
   * candidate's, and whose walk shares many resources with it.
   */
  private int chooseEjected(Candidate candidate, int resource) {
    int period = packing.fullestPeriod(candidate.demand(), resource);
    int best = Topology.NONE;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int draw = random.nextInt(EJECTION_SAMPLES); draw >= 0; draw--) {
      int competitor = packing.user(resource, period, random);
      double wanted = batch.bandwidth(candidate.demand());
      double freed = batch.bandwidth(competitor);
      double likeness = wanted == freed ? 1 : Math.min(wanted, freed) / Math.max(wanted, freed);
      double score =
          likeness * sharedResources(candidate.walk(), requireNonNull(packing.walk(competitor)));
      if (score > bestScore) {
        best = competitor;
        bestScore = score;
      }
    }
    return best;
  }

  private int sharedResources(Walk one, Walk other) {
    int shared = 0;
    for (int move : one.moves()) {
      for (int otherMove : other.moves()) {
        shared += batch.topology.resource(move) == batch.topology.resource(otherMove) ? 1 : 0;
      }
    }
    return shared;
  }

  /** Tries to accept rejected demands whose pooled walks use a resource of a vacated walk. */
  private void refill(@Nullable Walk vacated) {
    if (vacated == null) {
      return;
    }
    for (int move : vacated.moves()) {
      List<Candidate> users = pool.using(batch.topology.resource(move));
      for (int offer = 0; offer < Math.min(REFILL_SAMPLES, users.size()); offer++) {
        Candidate user = anyOf(users);
        if (packing.walk(user.demand()) == null
            && packing.overused(user.demand(), user.walk()) == Topology.NONE
            && trial.score(user.demand(), user.walk()) > 0) {
          trial.change(user.demand(), user.walk());
        }
      }
    }
  }

  private Candidate anyOf(List<Candidate> candidates) {
    return candidates.get(random.nextInt(candidates.size()));
  }
}
