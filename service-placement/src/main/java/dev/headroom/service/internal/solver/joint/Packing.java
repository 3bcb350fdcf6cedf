package dev.headroom.service.internal.solver.joint;

import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A plan that is being built or changed: each demand's walk, if any, and the residual capacities in
 * each period. Only {@link NegotiatedCongestion} lets those fall below 0.
 */
final class Packing {
  private final Batch batch;
  private final long[][] residual;
  private final long[] leastResidual;
  private final @Nullable Walk[] walks;

  /** For each resource the demands on it, once for each time that they use it. */
  private final int[][] users;

  private final int[] userCount;
  private double value;

  Packing(Batch batch) {
    this.batch = batch;
    residual = new long[batch.periods][];
    Arrays.setAll(residual, period -> batch.topology.resources().capacities());
    leastResidual = batch.topology.resources().capacities();
    walks = new Walk[batch.size()];
    users = new int[leastResidual.length][0];
    userCount = new int[leastResidual.length];
  }

  /** Returns a packing of these walks. */
  static Packing of(Batch batch, @Nullable Walk[] walks) {
    Packing packing = new Packing(batch);
    for (int demand = 0; demand < walks.length; demand++) {
      packing.set(demand, walks[demand]);
    }
    return packing;
  }

  double value() {
    return value;
  }

  @Nullable Walk walk(int demand) {
    return walks[demand];
  }

  @Nullable Walk[] copyWalks() {
    return walks.clone();
  }

  /**
   * Returns each resource's least residual capacity over a demand's periods. The array is valid
   * only until the next call or change.
   */
  long[] residual(int demand) {
    int first = batch.first(demand);
    if (batch.end(demand) == first + 1) {
      return residual[first];
    }
    System.arraycopy(residual[first], 0, leastResidual, 0, leastResidual.length);
    for (int period = first + 1; period < batch.end(demand); period++) {
      long[] then = residual[period];
      for (int resource = 0; resource < then.length; resource++) {
        leastResidual[resource] = Math.min(leastResidual[resource], then[resource]);
      }
    }
    return leastResidual;
  }

  /** Returns the first resource in which a demand's walk would not fit, or NONE. */
  int overused(int demand, Walk walk) {
    int resource = Topology.NONE;
    for (int period = batch.first(demand);
        resource == Topology.NONE && period < batch.end(demand);
        period++) {
      resource = batch.demands.get(demand).overused(walk, residual[period]);
    }
    return resource;
  }

  /** Returns how many of a candidate's moves do not fit in its demand's first period. */
  int blockedMoves(Candidate candidate) {
    Demand demand = batch.demands.get(candidate.demand());
    int blockedMoves = 0;
    for (int move : candidate.walk().moves()) {
      blockedMoves += demand.fits(move, residual[batch.first(candidate.demand())]) ? 0 : 1;
    }
    return blockedMoves;
  }

  /** Returns a resource's residual capacity in a period. */
  long left(int resource, int period) {
    return residual[period][resource];
  }

  /** Returns the period of a demand in which a resource has least left. */
  int fullestPeriod(int demand, int resource) {
    int fullest = batch.first(demand);
    for (int period = fullest + 1; period < batch.end(demand); period++) {
      fullest = left(resource, period) < left(resource, fullest) ? period : fullest;
    }
    return fullest;
  }

  /**
   * Returns a random demand that uses a resource in a period. There must be one, or this never
   * returns.
   */
  int user(int resource, int period, SplittableRandom random) {
    while (true) {
      int user = users[resource][random.nextInt(userCount[resource])];
      if (batch.first(user) <= period && period < batch.end(user)) {
        return user;
      }
    }
  }

  /** Gives a demand a walk, or none, in place of the one that it has. */
  void set(int demand, @Nullable Walk walk) {
    Walk old = walks[demand];
    if (old != null) {
      remove(demand, old);
    }
    if (walk != null) {
      add(demand, walk);
    }
    walks[demand] = walk;
  }

  private void add(int demand, Walk walk) {
    value += batch.value(demand);
    for (int period = batch.first(demand); period < batch.end(demand); period++) {
      batch.demands.get(demand).reserve(walk, residual[period]);
    }
    for (int move : walk.moves()) {
      int resource = batch.topology.resource(move);
      if (userCount[resource] == users[resource].length) {
        users[resource] = Arrays.copyOf(users[resource], 2 * userCount[resource] + 4);
      }
      users[resource][userCount[resource]++] = demand;
    }
  }

  private void remove(int demand, Walk walk) {
    value -= batch.value(demand);
    for (int period = batch.first(demand); period < batch.end(demand); period++) {
      batch.demands.get(demand).release(walk, residual[period]);
    }
    for (int move : walk.moves()) {
      int resource = batch.topology.resource(move);
      int[] list = users[resource];
      int position = --userCount[resource];
      while (list[position] != demand) {
        position--;
      }
      list[position] = list[userCount[resource]];
    }
  }
}
