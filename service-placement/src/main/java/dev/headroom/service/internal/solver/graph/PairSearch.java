package dev.headroom.service.internal.solver.graph;

import static java.util.Objects.requireNonNull;

import dev.headroom.service.internal.solver.graph.ExactSearch.Result;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds one protected demand's walk and backup of least total weight, or proves that there are
 * none.
 *
 * <p>{@link PairFlow} gives a lower bound, and often the answer. Otherwise this is conflict-based
 * search (Sharon, Stern, Felner and Sturtevant, 2015), a best-first branch and bound. Each of the
 * two walks is the lightest under its own limits, by {@link ExactSearch}. Where they share a
 * hazard, one or the other must avoid it. Where together they overuse a node, one or the other must
 * take less. Of all conflicts, it branches on the one that raises the two bounds most.
 *
 * <p>The problem is NP-complete, so past a limit on steps the best pair is returned without a
 * proof.
 */
final class PairSearch {

  /**
   * The steps charged for seeking one walk. Fewer would let a limit prove more pairs, but take
   * longer to reach than it does for an unprotected request.
   */
  private static final int STEPS_PER_WALK = 100;

  /**
   * How much more the lower of a branching's two bounds counts than the higher. More favours the
   * overall bound, and less favours branchings of which one side is soon closed.
   */
  private static final double LOWER_BOUND_WEIGHT = 2;

  private sealed interface Limit {}

  private record Avoid(int hazard) implements Limit {}

  private record AtMost(int resource, long units) implements Limit {}

  /** Two limits, one for each walk, of which every valid pair keeps at least one. */
  private record Conflict(Limit onOne, Limit onOther) {}

  /** The lightest walk under some limits. Without a walk, its weight is infinite. */
  private static final class Side {
    final int number;
    final Set<Limit> limits;
    final Map<Limit, Side> narrower = new HashMap<>();
    @Nullable Walk walk;
    BitSet exposed = new BitSet();
    double weight = Double.POSITIVE_INFINITY;
    boolean completed;

    Side(int number, Set<Limit> limits) {
      this.number = number;
      this.limits = limits;
    }
  }

  private record Branch(Side one, Side other) {
    double bound() {
      return one.weight + other.weight;
    }

    /** Is the same for a branch and its mirror image. */
    List<Integer> key() {
      return List.of(Math.min(one.number, other.number), Math.max(one.number, other.number));
    }
  }

  private final Topology topology;
  private final ExactSearch search;
  private final Hazards hazards;
  private final Demand single;
  private final long[] residual;
  private final long[] limited;
  private final Metric metric;
  private final Map<Set<Limit>, Side> sides = new HashMap<>();
  private final Set<List<Integer>> seen = new HashSet<>();
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));
  private @Nullable Walk best;

  /** The highest total weight that is still of interest. */
  private double ceiling;

  /** The weight of the lightest single walk, once it is known. */
  private double lightest;

  private long steps;

  /** Whether the search for some single walk gave up, so that later bounds prove nothing. */
  private boolean gaveUp;

  PairSearch(Topology topology, ExactSearch search, Demand demand, long[] residual, Metric metric) {
    this.topology = topology;
    this.search = search;
    this.residual = residual;
    this.metric = metric;
    hazards = search.hazards();
    single = demand.unprotected();
    limited = residual.clone();
  }

  /** Seeks the lightest valid pair among those that weigh at most {@code maxWeight} together. */
  Result lightest(double maxWeight, long mostSteps, BooleanSupplier stopped) {
    ceiling = Math.min(maxWeight, Double.MAX_VALUE);
    List<Walk> flow = new PairFlow(topology, single, residual, metric.weights).walks();
    if (flow.isEmpty()) {
      return proved(maxWeight);
    }
    double bound = metric.of(flow.get(0)) + metric.of(flow.get(1));
    offer(flow.get(0), flow.get(1));
    if (bound > ceiling) {
      return proved(maxWeight);
    }
    flow.forEach(this::complete);
    Side free = side(Set.of());
    lightest = free.weight;
    complete(free);
    enqueue(new Branch(free, free));
    while (!gaveUp) {
      Branch branch = open.poll();
      if (branch == null || Math.max(bound, branch.bound()) > ceiling) {
        return proved(maxWeight);
      }
      bound = Math.max(bound, branch.bound());
      if (steps > mostSteps || stopped.getAsBoolean()) {
        break;
      }
      split(branch);
    }
    return new Result(best, bound, false);
  }

  private Result proved(double maxWeight) {
    return new Result(best, best == null ? maxWeight : metric.of(best), true);
  }

  private void split(Branch branch) {
    complete(branch.one());
    complete(branch.other());
    List<Conflict> conflicts = conflicts(branch);
    if (conflicts.isEmpty()) {
      offer(requireNonNull(branch.one().walk), requireNonNull(branch.other().walk));
    }
    List<Branch> chosen = List.of();
    double highest = Double.NEGATIVE_INFINITY;
    for (Conflict conflict : conflicts) {
      Branch left = new Branch(narrow(branch.one(), conflict.onOne()), branch.other());
      Branch right = new Branch(branch.one(), narrow(branch.other(), conflict.onOther()));
      double lower = Math.min(left.bound(), right.bound());
      double higher = Math.max(left.bound(), right.bound());
      if (gaveUp || lower > ceiling) {
        return;
      }
      // A conflict that leaves one branch only does not widen the tree, so it goes first.
      double score = higher > ceiling ? Double.MAX_VALUE : LOWER_BOUND_WEIGHT * lower + higher;
      if (score > highest) {
        highest = score;
        chosen = List.of(left, right);
      }
    }
    chosen.forEach(this::enqueue);
  }

  private void enqueue(Branch branch) {
    if (branch.bound() <= ceiling && seen.add(branch.key())) {
      open.add(branch);
    }
  }

  private List<Conflict> conflicts(Branch branch) {
    List<Conflict> conflicts = new ArrayList<>();
    branch.one().exposed.stream()
        .filter(branch.other().exposed::get)
        .forEach(hazard -> conflicts.add(new Conflict(new Avoid(hazard), new Avoid(hazard))));
    Walk one = requireNonNull(branch.one().walk);
    Walk other = requireNonNull(branch.other().walk);
    for (int move : one.moves()) {
      int resource = topology.resource(move);
      if (topology.resources().isNode(resource)) {
        long taken = single.need(one, resource);
        long left = residual[resource] - taken;
        if (single.need(other, resource) > left) {
          conflicts.add(new Conflict(new AtMost(resource, taken - 1), new AtMost(resource, left)));
        }
      }
    }
    return conflicts;
  }

  private Side narrow(Side side, Limit limit) {
    return side.narrower.computeIfAbsent(
        limit,
        added -> {
          Set<Limit> limits = new HashSet<>(side.limits);
          limits.add(added);
          return sides.computeIfAbsent(limits, this::side);
        });
  }

  private Side side(Set<Limit> limits) {
    System.arraycopy(residual, 0, limited, 0, residual.length);
    for (Limit limit : limits) {
      if (limit instanceof Avoid avoid) {
        hazards.close(avoid.hazard(), limited);
      } else if (limit instanceof AtMost most) {
        limited[most.resource()] = Math.min(limited[most.resource()], most.units());
      }
    }
    Result result = search.lightest(single, limited, metric, ceiling - lightest);
    gaveUp |= !result.proved();
    steps += STEPS_PER_WALK;
    Side side = new Side(limits.isEmpty() ? 0 : sides.size() + 1, limits);
    Walk walk = result.walk();
    if (walk != null) {
      side.walk = walk;
      side.exposed = hazards.of(walk);
      side.weight = metric.of(walk);
    }
    return side;
  }

  private void complete(Side side) {
    if (side.walk != null && !side.completed) {
      side.completed = true;
      complete(side.walk);
    }
  }

  /** Offers a walk with the lightest backup that it leaves, which may lower the ceiling. */
  private void complete(Walk walk) {
    double weight = metric.of(walk);
    if (weight <= ceiling && single.allows(walk, residual)) {
      steps += STEPS_PER_WALK;
      Walk backup = search.backup(single, walk, residual, metric, ceiling - weight);
      if (backup != null) {
        offer(walk, backup);
      }
    }
  }

  /** Keeps two walks if they are valid together and the lightest so far. The faster one works. */
  private void offer(Walk one, Walk other) {
    double weight = metric.of(one) + metric.of(other);
    Walk pair = one.delay() <= other.delay() ? one.withBackup(other) : other.withBackup(one);
    if (weight <= ceiling
        && !hazards.of(one).intersects(hazards.of(other))
        && single.allows(pair, residual)) {
      best = pair;
      ceiling = Math.nextDown(weight);
    }
  }
}
