package dev.headroom.service.internal.solver.graph;

import com.google.common.math.LongMath;
import dev.headroom.common.solve.Require;
import dev.headroom.service.model.Request;
import java.util.Set;

/**
 * A request with its nodes, services and amounts translated into the numbers of one {@link
 * Topology}. A walk for it is in <i>layer</i> k once it has run k of its services.
 */
public final class Demand {
  final int source;
  final int target;
  final int[] chain;
  final long bandwidth;
  final double delayLimit;

  private final Topology topology;
  private final Request request;
  private final boolean protect;
  private final long processingPerComplexity;

  /** Numbers a request, and refuses one between unknown nodes or with amounts that overflow. */
  public Demand(Topology topology, Request request) {
    this.topology = topology;
    this.request = request;
    protect = request.protect();
    source = known(request.source());
    target = known(request.target());
    chain = new int[request.chain().size()];
    for (int layer = 0; layer < chain.length; layer++) {
      chain[layer] = topology.service(request.chain().get(layer));
    }
    bandwidth = topology.resources().scales.bandwidth(request.bandwidth());
    processingPerComplexity =
        topology.resources().scales.processingPerComplexity(request.bandwidth());
    delayLimit =
        request.maxDelay().isPresent()
            ? topology.delayUnits(request.maxDelay().getAsDouble())
            : Double.POSITIVE_INFINITY;
    if (processingPerComplexity == Scales.INEXACT
        && !topology.resources().scales.roundsProcessing()) {
      requireCountableProcessing();
    }
  }

  /**
   * Refuses an overflow now, because a search that met it later would leave capacity partly
   * reserved.
   */
  private void requireCountableProcessing() {
    for (int service : chain) {
      for (int host : service == Topology.NONE ? new int[0] : topology.hosts(service)) {
        need(host);
      }
    }
  }

  private Demand(Demand whole, int from, int to, int[] chain, double delayLimit, boolean protect) {
    topology = whole.topology;
    request = whole.request;
    source = from;
    target = to;
    this.chain = chain;
    bandwidth = whole.bandwidth;
    processingPerComplexity = whole.processingPerComplexity;
    this.delayLimit = delayLimit;
    this.protect = protect;
  }

  private int known(String name) {
    int node = topology.node(name);
    if (node == Topology.NONE) {
      Require.known(name, Set.of(), "node", "The request '" + request.name() + "'");
    }
    return node;
  }

  /** Returns the same bandwidth between two nodes, with no services and no delay limit. */
  public Demand leg(int from, int to) {
    return new Demand(this, from, to, new int[0], Double.POSITIVE_INFINITY, false);
  }

  /** Returns the same demand for one walk, with no backup. */
  public Demand unprotected() {
    return protect ? new Demand(this, source, target, chain, delayLimit, false) : this;
  }

  /** Returns the same demand, however slow its walks are. */
  public Demand withoutDelayLimit() {
    return new Demand(this, source, target, chain, Double.POSITIVE_INFINITY, protect);
  }

  /** Returns whether its walk must have a backup. */
  public boolean protect() {
    return protect;
  }

  /** Returns the request. */
  public Request request() {
    return request;
  }

  /** Returns the node where it begins. */
  public int source() {
    return source;
  }

  /** Returns the node where it ends. */
  public int target() {
    return target;
  }

  /** Returns the number of its services, which is also its last layer. */
  public int length() {
    return chain.length;
  }

  /** Returns the service that leads out of a layer. */
  public int service(int layer) {
    return chain[layer];
  }

  /**
   * Returns the first layer whose service no node hosts, or NONE. Only a demand without such a
   * layer may be searched for.
   */
  public int unhostedLayer() {
    for (int layer = 0; layer < chain.length; layer++) {
      if (chain[layer] == Topology.NONE) {
        return layer;
      }
    }
    return Topology.NONE;
  }

  /** Returns the highest delay that it accepts, in units. */
  public double delayLimit() {
    return delayLimit;
  }

  /** Returns the units of its resource that a move takes. */
  public long need(int move) {
    if (move < topology.arcs()) {
      return bandwidth;
    }
    return processingPerComplexity == Scales.INEXACT
        ? topology.resources().scales.processing(request.bandwidth(), topology.load(move))
        : LongMath.saturatedMultiply(processingPerComplexity, topology.complexityUnits[move]);
  }

  /** Returns the units of one resource that a whole walk takes. */
  public long need(Walk walk, int resource) {
    long total = 0;
    for (int move : walk.moves()) {
      if (topology.resource[move] == resource) {
        total = LongMath.saturatedAdd(total, need(move));
      }
    }
    return total;
  }

  /** Returns whether the residual capacity suffices to make a move once. */
  public boolean fits(int move, long[] residual) {
    return need(move) <= residual[topology.resource[move]];
  }

  /**
   * Returns the first resource of which a walk needs more than the residual capacity, or NONE.
   * Repeated uses of a resource add up.
   */
  public int overused(Walk walk, long[] residual) {
    int[] moves = walk.moves();
    int taken = 0;
    while (taken < moves.length && fits(moves[taken], residual)) {
      residual[topology.resource[moves[taken]]] -= need(moves[taken]);
      taken++;
    }
    for (int index = 0; index < taken; index++) {
      residual[topology.resource[moves[index]]] += need(moves[index]);
    }
    return taken == moves.length ? Topology.NONE : topology.resource[moves[taken]];
  }

  /**
   * Returns whether a walk is valid: it has a backup if it must, keeps the delay limit and overuses
   * no resource.
   */
  public boolean allows(Walk walk, long[] residual) {
    Walk backup = walk.backup();
    return (backup == null ? !protect : backup.delay() <= delayLimit)
        && walk.delay() <= delayLimit
        && overused(walk, residual) == Topology.NONE;
  }

  /** Subtracts what a walk needs from the residual capacities. */
  public void reserve(Walk walk, long[] residual) {
    for (int move : walk.moves()) {
      residual[topology.resource[move]] -= need(move);
    }
  }

  /** Adds back what {@link #reserve} subtracted. */
  public void release(Walk walk, long[] residual) {
    for (int move : walk.moves()) {
      residual[topology.resource[move]] += need(move);
    }
  }
}
