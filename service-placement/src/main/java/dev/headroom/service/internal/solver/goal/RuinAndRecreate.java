package dev.headroom.service.internal.solver.goal;

import dev.headroom.service.internal.solver.admission.ResidualNetwork;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Improves an allocation by taking a few legs out and putting them back (Schrimpf and others,
 * 2000).
 *
 * <p>A move picks a leg that is on a detour, on one of the fullest resources, or refused. It forces
 * that leg onto the walk that it would like, and routes again those in its way. The move stands if
 * it gains value, or keeps the value and costs no more. The peak is flat under nearly all moves, so
 * its cost is a sum of penalties that grow exponentially with each resource's utilisation. They get
 * steeper from sweep to sweep, and then begin again, which shakes the plan out of a local optimum.
 */
final class RuinAndRecreate {
  /**
   * The powers of e by which a penalty grows from an empty resource to the peak, in each sweep. A
   * gentle one makes room near the fullest resources, and a steep one sees only the peak.
   */
  private static final double[] STEEPNESS = {100, 400, 1600, 20};

  /** A penalty below this power of e counts as 0, which saves computing it. */
  private static final double FAINT = -15;

  /** The power of e beyond which a penalty grows in a straight line. */
  private static final double STRAIGHT = 10;

  /** Resources whose penalty is within this power of e of the peak's are the ones to relieve. */
  private static final double HOT = 1.5;

  /** The weight of filling a whole cold resource, so that of cold walks the lightest wins. */
  private static final double BASE_WEIGHT = 1e-6;

  /** More legs in a move reach further, but such a move seldom pays. */
  private static final int MOST_REMOVED = 6;

  /** One move in so many takes legs at random, and one in so many tries a refused request. */
  private static final int RARELY = 4;

  /** The most random draws in search of a leg that suits. More find rarer ones, and take longer. */
  private static final int MOST_DRAWS = 3000;

  /**
   * The moves of a run for each leg and steepness, if the effort allows them. More find better
   * plans.
   */
  private static final int MOVES_PER_LEG = 40;

  /** The moves of one sweep at most. Longer sweeps settle further at each steepness. */
  private static final int LONGEST_SWEEP = 1500;

  /** The search ends this near the bound. */
  private static final double TOLERANCE = 2e-4;

  private record Cell(int period, int resource) {}

  private final Traffic traffic;
  private final Topology topology;
  private final Allocation allocation;
  private final SplittableRandom random;
  private final double[] weights;
  private final Metric metric;
  private final List<Cell> hot = new ArrayList<>();
  private final List<Integer> removed = new ArrayList<>();
  private final List<@Nullable Walk> oldWalks = new ArrayList<>();
  private final int legs;
  private double peak;
  private double steepness;

  /** What the present move has added to the cost so far. */
  private double added;

  RuinAndRecreate(Traffic traffic, Allocation allocation, long seed) {
    this.traffic = traffic;
    this.allocation = allocation;
    topology = traffic.topology;
    random = new SplittableRandom(seed);
    weights = new double[topology.moves()];
    metric = Metric.unguided(weights);
    legs = traffic.legs.size();
  }

  /** Leaves the allocation at the best plan seen, and ends early if its cost nears the target. */
  void improve(double target, Effort effort) {
    @Nullable Walk[] best = allocation.copyWalks();
    long bestValue = allocation.value();
    double bestCost = allocation.cost();
    long moves = (long) MOVES_PER_LEG * legs * (traffic.lowersDelay() ? 1 : STEEPNESS.length);
    int sweep = Math.min(LONGEST_SWEEP, 10 * legs);
    for (long move = 0;
        move < moves && bestCost > target * (1 + TOLERANCE) && !effort.exhausted();
        move++) {
      if (move % sweep == 0) {
        steepness = STEEPNESS[(int) (move / sweep % STEEPNESS.length)];
        survey();
      }
      if (move()) {
        double cost = survey();
        if (allocation.value() > bestValue || cost < bestCost) {
          best = allocation.copyWalks();
          bestValue = allocation.value();
          bestCost = cost;
          traffic.steps += legs / 32;
        }
      }
    }
    allocation.setAll(best);
  }

  /** Returns the goal's figure, and finds the fullest resources if that is the peak. */
  private double survey() {
    if (traffic.lowersDelay()) {
      return allocation.delay();
    }
    double highest = allocation.peak();
    peak = Math.max(highest, Double.MIN_NORMAL);
    hot.clear();
    for (int period = 0; period < traffic.timetable.periods(); period++) {
      for (int resource = 0; resource < topology.resources().count(); resource++) {
        if (allocation.utilisation(period, resource) >= highest * (1 - HOT / steepness)) {
          hot.add(new Cell(period, resource));
        }
      }
    }
    return highest;
  }

  /** Makes one move, and returns whether it changed the plan. */
  private boolean move() {
    removed.clear();
    oldWalks.clear();
    added = 0;
    long value = allocation.value();
    int size = random.nextInt(1, MOST_REMOVED + 1);
    int kind = random.nextInt(RARELY);
    if (kind == 0) {
      random.ints(size, 0, legs).forEach(this::remove);
    } else if (kind > 1
        || !force(draw(leg -> allocation.walk(leg) == null), Topology.NONE, MOST_REMOVED)) {
      relieve(size);
    }
    boolean complete = true;
    boolean changed = false;
    for (int index = 0; index < removed.size() && complete; index++) {
      int leg = removed.get(index);
      if (allocation.walk(leg) == null) {
        set(leg, best(leg, allocation.room(leg)));
      }
      complete = allocation.walk(leg) != null || oldWalks.get(index) == null || mayBeRefused(leg);
      changed |= !Objects.equals(allocation.walk(leg), oldWalks.get(index));
    }
    if (complete && (allocation.value() > value || (allocation.value() == value && added <= 0))) {
      return changed;
    }
    removed.forEach(leg -> allocation.set(leg, null));
    for (int index = 0; index < removed.size(); index++) {
      allocation.set(removed.get(index), oldWalks.get(index));
    }
    return false;
  }

  /** A request is given up only for others of as much value, and never halfway through its life. */
  private boolean mayBeRefused(int leg) {
    int request = traffic.legs.get(leg).request();
    return traffic.value(request) > 0 && traffic.routes.get(request).reroutes().isEmpty();
  }

  private void relieve(int size) {
    if (traffic.lowersDelay()) {
      force(draw(this::onDetour), Topology.NONE, size + 1);
    } else {
      Cell cell = hot.get(random.nextInt(hot.size()));
      force(user(cell.resource(), cell.period(), cell.period() + 1), cell.resource(), size);
    }
  }

  private boolean onDetour(int leg) {
    Walk walk = allocation.walk(leg);
    return walk != null && traffic.detour(traffic.legs.get(leg), walk);
  }

  /**
   * Puts a leg on the walk that it would like, which avoids a resource, and takes out legs in its
   * way until so many are out. Returns false if the leg is NONE.
   */
  private boolean force(int index, int avoided, int size) {
    if (index == Topology.NONE) {
      return false;
    }
    remove(index);
    Leg leg = traffic.legs.get(index);
    Walk wanted = traffic.ideal(leg).walk();
    if (avoided != Topology.NONE) {
      long[] room = allocation.room(index);
      room[avoided] = ResidualNetwork.DOWN;
      wanted = best(index, room);
    }
    if (wanted == null) {
      return true;
    }
    while (removed.size() < size) {
      long[] room = allocation.room(index);
      int obstacle =
          avoided == Topology.NONE
              ? leg.demand().overused(wanted, room)
              : fullest(leg, wanted, room);
      int other =
          obstacle == Topology.NONE ? Topology.NONE : user(obstacle, leg.first(), leg.end());
      if (other == Topology.NONE) {
        break;
      }
      remove(other);
    }
    if (allocation.fits(index, wanted)) {
      set(index, wanted);
    }
    return true;
  }

  /** Returns the resource that a walk would leave fullest, or NONE if it has no moves. */
  private int fullest(Leg leg, Walk walk, long[] room) {
    int fullest = Topology.NONE;
    double highest = 0;
    for (int move : walk.moves()) {
      double after = utilisationAfter(leg, move, room);
      if (after > highest) {
        highest = after;
        fullest = topology.resource(move);
      }
    }
    return fullest;
  }

  private double utilisationAfter(Leg leg, int move, long[] room) {
    int resource = topology.resource(move);
    return allocation.utilisationAt(resource, room[resource])
        + leg.bandwidth() * traffic.share[move];
  }

  /** Returns a random leg that uses a resource in some of these periods, or NONE. */
  private int user(int resource, int first, int end) {
    return draw(
        index -> {
          Walk walk = allocation.walk(index);
          Leg leg = traffic.legs.get(index);
          if (walk != null && leg.first() < end && first < leg.end()) {
            for (int move : walk.moves()) {
              if (topology.resource(move) == resource) {
                return true;
              }
            }
          }
          return false;
        });
  }

  private int draw(IntPredicate suits) {
    for (int draws = Math.min(MOST_DRAWS, 3 * legs); draws > 0; draws--) {
      int leg = random.nextInt(legs);
      traffic.steps += 2;
      if (suits.test(leg)) {
        return leg;
      }
    }
    return Topology.NONE;
  }

  private void remove(int leg) {
    if (!removed.contains(leg)) {
      removed.add(leg);
      oldWalks.add(allocation.walk(leg));
      set(leg, null);
    }
  }

  /**
   * Searches for the walk that adds least to the cost, judged by each resource's fullest period.
   */
  private @Nullable Walk best(int index, long[] room) {
    Leg leg = traffic.legs.get(index);
    if (traffic.lowersDelay()) {
      return traffic.fastest(leg, room);
    }
    for (int move = 0; move < weights.length; move++) {
      double share = leg.bandwidth() * traffic.share[move];
      double after = utilisationAfter(leg, move, room);
      weights[move] = BASE_WEIGHT * share + Math.max(0, penalty(after) - penalty(after - share));
    }
    traffic.steps += weights.length;
    traffic.countSearch(leg, false);
    return traffic.search.lightest(leg.demand(), room, metric, Double.POSITIVE_INFINITY).walk();
  }

  /** Gives a walk to a leg that has none, or takes its walk away, and counts the cost. */
  private void set(int index, @Nullable Walk walk) {
    Walk touched = walk == null ? allocation.walk(index) : walk;
    if (touched != null) {
      added -= cost(index, touched);
      allocation.set(index, walk);
      added += cost(index, touched);
    }
  }

  /** Returns the part of the cost that changes when a leg takes or leaves a walk. */
  private double cost(int index, Walk walk) {
    if (traffic.lowersDelay()) {
      return allocation.delay();
    }
    Leg leg = traffic.legs.get(index);
    double sum = 0;
    for (int resource : Arrays.stream(walk.moves()).map(topology::resource).distinct().toArray()) {
      for (int period = leg.first(); period < leg.end(); period++) {
        sum += penalty(allocation.utilisation(period, resource));
      }
    }
    traffic.steps += (leg.end() - leg.first() + 2L) * walk.moves().length;
    return sum;
  }

  /** Far above the peak it grows in a straight line, so that rounding cannot swallow the rest. */
  private double penalty(double utilisation) {
    double power = steepness * (utilisation / peak - 1);
    if (power < FAINT) {
      return 0;
    }
    return power < STRAIGHT
        ? StrictMath.exp(power)
        : StrictMath.exp(STRAIGHT) * (1 + power - STRAIGHT);
  }
}
