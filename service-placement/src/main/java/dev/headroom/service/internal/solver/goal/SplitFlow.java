package dev.headroom.service.internal.solver.goal;

import dev.headroom.service.internal.solver.graph.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the linear program in which each leg may split over several walks, and rounds the result.
 *
 * <p>This is the exponential method of multipliers (Tseng and Bertsekas, 1993). A toll grows
 * exponentially with its resource's load. A round moves flow from each leg's dearer walks to its
 * cheapest by a Newton step, as in gradient projection for traffic assignment (Jayakrishnan and
 * others, 1994). Then the tolls of resources above the limit rise and the others fall, so they
 * approach the program's duals. A round costs one search for each leg, or for each source.
 *
 * <p>Rounding fixes the widest legs first, and lets the narrower ones make up for the error.
 */
final class SplitFlow {
  /**
   * A toll grows by this power of e between an empty resource and one at the limit. Steeper tolls
   * keep the load nearer the limit, but allow only small steps.
   */
  private static final double STEEPNESS = 30;

  /** How strongly a round corrects the tolls. More is faster, until they begin to swing. */
  private static final double GAIN = 0.5;

  /**
   * All tolls together stay above this share of their scale. A lower floor costs the bound less,
   * but a toll takes longer to come back from it.
   */
  private static final double FLOOR = 1e-5;

  /** No toll rises above the floor times this. A wider range would drown delays in rounding. */
  private static final double RANGE = 1e15;

  /** The first toll of a full resource, as a share of the total delay for each resource. */
  private static final double FIRST_TOLL = 0.1;

  /** Keeps a single change of a toll, as a power of e, from overflowing. */
  private static final double MOST_GROWTH = 30;

  /** More rounds tighten the bound on a hard network, if the effort allows them. */
  private static final int MOST_ROUNDS = 400;

  /** A bound costs as much as a round, so it is taken only once in so many. */
  private static final int ROUNDS_PER_BOUND = 4;

  /** The flow is solved when it is this near the bound. Less takes more rounds. */
  private static final double TOLERANCE = 5e-4;

  /** Each stage of rounding fixes this share of the split legs. Less is slower and more exact. */
  private static final double FIXED_PER_STAGE = 0.25;

  private static final int MOST_STAGES = 24;
  private static final int ROUNDS_PER_STAGE = 2;

  private static final class Branch {
    final Walk walk;
    double fraction;

    Branch(Walk walk, double fraction) {
      this.walk = walk;
      this.fraction = fraction;
    }
  }

  private record Flow(int index, Leg leg, List<Branch> branches) {}

  private final Traffic traffic;
  private final Allocation allocation;
  private final Tolls tolls;
  private final List<Flow> flows = new ArrayList<>();
  private final double[][] load;

  /** What a shift of a whole leg adds to each resource. It is 0 between shifts. */
  private final double[] change;

  private final double floor;
  private long[] capacities;
  private double limit;
  private double delay;

  SplitFlow(Traffic traffic, Allocation allocation, Tolls tolls) {
    this.traffic = traffic;
    this.allocation = allocation;
    this.tolls = tolls;
    for (int index = 0; index < traffic.legs.size(); index++) {
      Walk walk = allocation.walk(index);
      if (walk != null) {
        flows.add(
            new Flow(
                index, traffic.legs.get(index), new ArrayList<>(List.of(new Branch(walk, 1)))));
      }
    }
    flows.sort(Comparator.comparingInt(flow -> flow.leg().demand().source()));
    change = new double[traffic.topology.resources().count()];
    load = new double[tolls.toll.length][change.length];
    delay = allocation.delay();
    capacities = traffic.topology.resources().capacities();
    limit = traffic.lowersDelay() ? traffic.options.maxUtilisation() : allocation.peak();
    double scale = (traffic.lowersDelay() ? delay : 1) / load.length / change.length;
    floor = FLOOR * scale;
    for (int period = 0; period < load.length; period++) {
      for (int resource = 0; resource < change.length; resource++) {
        load[period][resource] = allocation.utilisation(period, resource);
        tolls.toll[period][resource] = FIRST_TOLL * scale;
      }
    }
    correctTolls(1);
  }

  /** Improves flow and tolls until they agree or the effort is spent, and raises the bound. */
  void solve(GoalBound bound, Effort effort) {
    for (int round = 1; round <= MOST_ROUNDS && !effort.exhausted(); round++) {
      balance(flows, effort);
      if (round % ROUNDS_PER_BOUND == 0) {
        bound.update();
        if (solved(bound.value())) {
          return;
        }
      }
      correctTolls(GAIN);
    }
  }

  private boolean solved(double bound) {
    return traffic.lowersDelay()
        ? delay <= bound * (1 + TOLERANCE) && peak() <= limit * (1 + TOLERANCE)
        : peak() <= bound * (1 + TOLERANCE);
  }

  /** Returns one walk for each leg that has any. Together they may overfill a resource. */
  @Nullable Walk[] round(Effort effort) {
    List<Flow> free = new ArrayList<>(flows);
    for (int stage = 0; stage < MOST_STAGES && !effort.exhausted(); stage++) {
      double[] split =
          free.stream()
              .filter(flow -> flow.branches().size() > 1)
              .mapToDouble(flow -> flow.leg().bandwidth())
              .sorted()
              .toArray();
      if (split.length == 0) {
        break;
      }
      double narrowest = split[(int) (split.length * (1 - FIXED_PER_STAGE))];
      fix(free, narrowest, (int) Math.ceil(split.length * FIXED_PER_STAGE));
      for (int round = 0; round < ROUNDS_PER_STAGE; round++) {
        balance(free, effort);
        correctTolls(GAIN);
      }
    }
    @Nullable Walk[] walks = new Walk[traffic.legs.size()];
    flows.forEach(flow -> walks[flow.index()] = merge(flow));
    return walks;
  }

  /** Takes from the free flows all that are wider than a bandwidth, and so many that equal it. */
  private void fix(List<Flow> free, double bandwidth, int equals) {
    List<Flow> rest = new ArrayList<>();
    int left = equals;
    for (Flow flow : free) {
      double width = flow.leg().bandwidth();
      if (width > bandwidth || (width == bandwidth && flow.branches().size() > 1 && left-- > 0)) {
        merge(flow);
      } else {
        rest.add(flow);
      }
    }
    free.clear();
    free.addAll(rest);
  }

  /** Puts all of a flow on the walk that has most of it, and returns that walk. */
  private Walk merge(Flow flow) {
    Branch main =
        Collections.max(flow.branches(), Comparator.comparingDouble(each -> each.fraction));
    for (Branch branch : flow.branches()) {
      if (!branch.walk.equals(main.walk)) {
        compare(flow.leg(), branch, main);
        shift(flow.leg(), branch, main, branch.fraction);
      }
    }
    flow.branches().retainAll(List.of(main));
    return main.walk;
  }

  private void balance(List<Flow> free, Effort effort) {
    tolls.changed();
    for (int index = 0; index < free.size() && (index % 64 > 0 || !effort.exhausted()); index++) {
      Flow flow = free.get(index);
      Walk cheapest = tolls.cheapest(flow.leg(), capacities).walk();
      if (cheapest != null) {
        shiftTo(flow, cheapest);
      }
    }
  }

  private void shiftTo(Flow flow, Walk cheapest) {
    List<Branch> branches = flow.branches();
    int position = 0;
    while (position < branches.size() && !branches.get(position).walk.equals(cheapest)) {
      position++;
    }
    if (position == branches.size()) {
      branches.add(new Branch(cheapest, 0));
    }
    Branch to = branches.get(position);
    for (Branch from : branches) {
      if (!from.walk.equals(cheapest)) {
        compare(flow.leg(), from, to);
        shift(flow.leg(), from, to, newtonStep(flow.leg(), from, to));
      }
    }
    branches.removeIf(branch -> branch.fraction <= 0);
  }

  /** Fills {@link #change} for a shift between two branches. */
  private void compare(Leg leg, Branch from, Branch to) {
    for (int move : from.walk.moves()) {
      change[traffic.topology.resource(move)] -= leg.bandwidth() * traffic.share[move];
    }
    for (int move : to.walk.moves()) {
      change[traffic.topology.resource(move)] += leg.bandwidth() * traffic.share[move];
    }
  }

  /** Returns the fraction to shift that evens the two costs. It is negative for a shift back. */
  private double newtonStep(Leg leg, Branch from, Branch to) {
    double saving = traffic.lowersDelay() ? from.walk.delay() - to.walk.delay() : 0;
    double curvature = 0;
    double widest = 0;
    for (int side = -1; side <= 1; side += 2) {
      for (int move : (side < 0 ? from : to).walk.moves()) {
        int resource = traffic.topology.resource(move);
        if (change[resource] != 0) {
          double added = side * tolls.of(leg, resource) * leg.bandwidth() * traffic.share[move];
          saving -= added;
          curvature += added * change[resource];
          widest = Math.max(widest, Math.abs(change[resource]));
        }
      }
    }
    if (saving == 0) {
      return 0;
    }
    // The tangent holds only while no toll changes by much more than a factor of e.
    double step = Math.min(Math.abs(saving / curvature), 1 / widest) * limit / STEEPNESS;
    return saving > 0 ? Math.min(step, from.fraction) : -Math.min(step, to.fraction);
  }

  private void shift(Leg leg, Branch from, Branch to, double fraction) {
    from.fraction -= fraction;
    to.fraction += fraction;
    delay += fraction * (to.walk.delay() - from.walk.delay());
    apply(leg, from.walk, fraction);
    apply(leg, to.walk, fraction);
  }

  private void apply(Leg leg, Walk walk, double fraction) {
    for (int move : walk.moves()) {
      int resource = traffic.topology.resource(move);
      double added = change[resource] * fraction;
      change[resource] = 0;
      if (added != 0) {
        double factor = growth(added);
        for (int period = leg.first(); period < leg.end(); period++) {
          load[period][resource] += added;
          tolls.toll[period][resource] *= factor;
        }
      }
    }
    traffic.steps += walk.moves().length;
    traffic.countPeriods(leg, 2 * walk.moves().length);
  }

  private double growth(double addedLoad) {
    return StrictMath.exp(Math.min(MOST_GROWTH, STEEPNESS * addedLoad / limit));
  }

  /** Updates the multipliers. For the peak only their ratios matter, so they are scaled to 1. */
  private void correctTolls(double gain) {
    if (!traffic.lowersDelay()) {
      limit = Math.max(peak(), Double.MIN_NORMAL);
      capacities = allocation.capacitiesUpTo(limit);
    }
    for (int period = 0; period < load.length; period++) {
      for (int resource = 0; resource < change.length; resource++) {
        tolls.toll[period][resource] *= growth(gain * (load[period][resource] - limit));
      }
    }
    double divisor = traffic.lowersDelay() ? 1 : Math.max(tolls.total(), Double.MIN_NORMAL);
    double ceiling = floor * RANGE;
    for (double[] row : tolls.toll) {
      Arrays.setAll(row, resource -> Math.max(floor, Math.min(ceiling, row[resource] / divisor)));
    }
    traffic.steps += 2L * load.length * change.length;
  }

  private double peak() {
    return Arrays.stream(load).flatMapToDouble(Arrays::stream).max().orElse(0);
  }
}
