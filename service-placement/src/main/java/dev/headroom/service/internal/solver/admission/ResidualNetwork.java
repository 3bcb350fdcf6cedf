package dev.headroom.service.internal.solver.admission;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;

/**
 * The residual capacity of each resource as connections come and go, and the links and nodes that
 * are down.
 */
public final class ResidualNetwork {

  /** The residual capacity of a resource that is down. Not even a bandwidth of 0 fits in it. */
  public static final long DOWN = -1;

  private final Topology topology;

  /** The capacity that no connection holds, whether or not the resource is down. */
  private final long[] free;

  private final long[] residual;
  private final Set<Element> down = new LinkedHashSet<>();
  private final Map<Element, List<Integer>> dependents = new HashMap<>();

  /**
   * For each resource, how many failed elements keep it down: a link also fails with either end.
   */
  private final int[] failuresOn;

  private int carried;
  private IntConsumer listener = resource -> {};

  /** Starts with an idle network in which nothing is down. */
  public ResidualNetwork(Topology topology) {
    this.topology = topology;
    free = topology.resources().capacities();
    residual = topology.resources().capacities();
    failuresOn = new int[residual.length];
  }

  /** Tells a listener of each resource whose load changes. */
  public void onChange(IntConsumer newListener) {
    listener = newListener;
  }

  /**
   * Returns the residual capacity of each resource. This is no copy, so a caller must undo any
   * change that it makes.
   */
  public long[] residual() {
    return residual;
  }

  /** Returns the number of connections being carried. */
  public int carried() {
    return carried;
  }

  /** Returns the share of a resource's capacity that is reserved, or 0 if it has no capacity. */
  public double utilisation(int resource) {
    long capacity = topology.resources().capacity(resource);
    return capacity == 0 ? 0 : (double) (capacity - free[resource]) / capacity;
  }

  /** Reserves what a demand needs along a walk. */
  public void reserve(Demand demand, Walk walk) {
    demand.reserve(walk, free);
    carried++;
    changed(walk);
  }

  /** Releases what {@link #reserve} reserved. */
  public void release(Demand demand, Walk walk) {
    demand.release(walk, free);
    carried--;
    changed(walk);
  }

  private void changed(Walk walk) {
    for (int move : walk.moves()) {
      int resource = topology.resource(move);
      refresh(resource);
      listener.accept(resource);
    }
  }

  /** Returns the links and nodes that are down, in the order in which they failed. */
  public List<Element> down() {
    return List.copyOf(down);
  }

  /** Marks an element as down or up, and refuses one that the network does not have. */
  public void setDown(Element element, boolean isDown) {
    List<Integer> resources = dependents(element);
    if (isDown ? down.add(element) : down.remove(element)) {
      for (int resource : resources) {
        failuresOn[resource] += isDown ? 1 : -1;
        refresh(resource);
      }
    }
  }

  /** Returns a resource that is down, of a walk or of the node where it begins, or else NONE. */
  public int brokenAt(Demand demand, Walk walk) {
    for (int move : walk.moves()) {
      if (residual[topology.resource(move)] == DOWN) {
        return topology.resource(move);
      }
    }
    int source = topology.resources().ofNode(demand.source());
    return residual[source] == DOWN ? source : Topology.NONE;
  }

  private void refresh(int resource) {
    residual[resource] = failuresOn[resource] > 0 ? DOWN : free[resource];
  }

  /** Returns the resources that go down with an element. */
  private List<Integer> dependents(Element element) {
    if (dependents.isEmpty()) {
      for (int resource = 0; resource < residual.length; resource++) {
        depend(topology.resources().element(resource), resource);
        if (!topology.resources().isNode(resource)) {
          depend(Element.node(topology.resources().link(resource).from()), resource);
          depend(Element.node(topology.resources().link(resource).to()), resource);
        }
      }
    }
    List<Integer> resources = dependents.get(element);
    Require.that(resources != null, "The network has no %s. Correct the name.", element);
    return requireNonNull(resources);
  }

  private void depend(Element element, int resource) {
    dependents.computeIfAbsent(element, unused -> new ArrayList<>()).add(resource);
  }
}
