package dev.headroom.app.internal.solver.layout;

import dev.headroom.app.model.MachineState;
import dev.headroom.common.flow.MaxFlow;
import dev.headroom.common.flow.MinCostFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;

/**
 * Divides demand among a layout's instances by maximum flows.
 *
 * <p>Load inside a reservation competes with nothing, so it is given out first, and the flow
 * carries the rest. Filling the arcs into the sink one by one is the greedy algorithm on a
 * polymatroid, and so is optimal for any weights that fall in that order.
 */
public final class Loads {
  /** Machines of one size rise together in this many stages, so that they end up alike. */
  private static final int STAGES = 8;

  private static final int SOURCE = 0;
  private static final int SINK = 1;

  /** Where the arcs of a flow go. */
  private interface Network {
    void addArc(int from, int to, long capacity);
  }

  private final Layout layout;

  /** Each application's unmet demand before its loads were taken away. */
  private final long[] unmetBefore;

  /** Takes away all load that is not inside a reservation. */
  private Loads(Layout layout) {
    this.layout = layout;
    unmetBefore = Arrays.stream(layout.apps).mapToLong(App::unmet).toArray();
    for (App app : layout.apps) {
      long left = app.quota.demand();
      for (int i = 0; i < app.size(); i++) {
        long inside = Math.min(app.spec.reservedLoad(), left / (app.size() - i));
        layout.addLoad(app.replica(i), inside - app.replica(i).load());
        left -= inside;
      }
    }
  }

  /** Serves the most worth that the instances can. At equal priority small demands go first. */
  public static void maximise(Layout layout) {
    maximise(layout, Comparator.comparingLong(app -> app.quota.demand()));
  }

  /** Serves the most worth that the instances can; at equal priority, in the given order. */
  public static void maximise(Layout layout, Comparator<App> order) {
    Loads loads = new Loads(layout);
    MaxFlow flow = new MaxFlow(loads.nodes(), SOURCE, SINK);
    loads.addInstances(flow::addArc, true);
    for (Host host : layout.hosts) {
      flow.addArc(SOURCE, loads.node(host), Math.max(0, host.idle()));
    }
    App[] apps = layout.apps.clone();
    Arrays.sort(apps, Comparator.<App>comparingDouble(app -> -app.spec.worth).thenComparing(order));
    for (App app : apps) {
      flow.addArc(loads.node(app), SINK, app.unmet());
    }
    flow.augment();
    loads.giveOut(flow::flow);
  }

  /** Serves each application as much as now, by a flow whose cost is the machines' rank. */
  public static void shift(Layout layout, ToLongFunction<Host> rank) {
    long[] ranks = Arrays.stream(layout.hosts).mapToLong(rank).toArray();
    Host[] hosts = layout.hosts.clone();
    Arrays.sort(hosts, Comparator.comparingLong(host -> ranks[host.index]));
    Loads loads = new Loads(layout);
    MinCostFlow flow = new MinCostFlow(loads.nodes(), SOURCE, SINK);
    loads.supplyWhatWasServed((from, to, capacity) -> flow.addArc(from, to, capacity, 0));
    for (int cost = 0; cost < hosts.length; cost++) {
      flow.addArc(loads.node(hosts[cost]), SINK, Math.max(0, hosts[cost].idle()), cost);
    }
    flow.solve();
    loads.giveOut(flow::flow);
  }

  /**
   * Serves each application as much as now, with the least sum of the machines' distances from the
   * system's utilisation. A unit of load moves a small machine furthest, so small machines are
   * raised to that utilisation first, and what is left over goes to the large ones.
   */
  public static void balance(Layout layout) {
    double utilisation = utilisation(layout);
    Loads loads = new Loads(layout);
    MaxFlow flow = new MaxFlow(loads.nodes(), SOURCE, SINK);
    loads.supplyWhatWasServed(flow::addArc);
    int[] arcs = new int[layout.hosts.length];
    long[] even = new long[layout.hosts.length];
    TreeMap<Long, List<Host>> bySize = new TreeMap<>();
    for (Host host : layout.hosts) {
      arcs[host.index] = flow.addArc(loads.node(host), SINK, 0);
      even[host.index] =
          Math.max(0, Math.min(host.idle(), Math.round(utilisation * host.spec.cpu) - host.load()));
      bySize.computeIfAbsent(host.spec.cpu, cpu -> new ArrayList<>()).add(host);
    }
    for (List<Host> alike : bySize.values()) {
      raise(flow, alike, arcs, host -> 0, host -> even[host.index]);
    }
    for (List<Host> alike : bySize.descendingMap().values()) {
      raise(flow, alike, arcs, host -> even[host.index], host -> Math.max(0, host.idle()));
    }
    flow.augment();
    loads.giveOut(flow::flow);
  }

  /** Returns the share of CPU that is loaded, on the machines that are not draining. */
  public static double utilisation(Layout layout) {
    long load = 0;
    long cpu = 0;
    for (Host host : layout.hosts) {
      if (host.spec.model.state() != MachineState.DRAINING) {
        load += host.load();
        cpu += host.spec.cpu;
      }
    }
    return cpu == 0 ? 0 : (double) load / cpu;
  }

  /** Adds an arc for each instance. These must be the first arcs of the flow. */
  private void addInstances(Network flow, boolean fromMachines) {
    for (int i = 0; i < layout.size(); i++) {
      Replica replica = layout.replica(i);
      int app = node(replica.app);
      int host = node(replica.host);
      long room = replica.app.spec.mostLoad - replica.app.spec.reservedLoad();
      flow.addArc(fromMachines ? host : app, fromMachines ? app : host, room);
    }
  }

  private void supplyWhatWasServed(Network flow) {
    addInstances(flow, false);
    for (App app : layout.apps) {
      flow.addArc(SOURCE, node(app), Math.max(0, app.unmet() - unmetBefore[app.index]));
    }
  }

  private int nodes() {
    return 2 + layout.apps.length + layout.hosts.length;
  }

  private static void raise(
      MaxFlow flow,
      List<Host> hosts,
      int[] arcs,
      ToLongFunction<Host> from,
      ToLongFunction<Host> to) {
    int stages = hosts.size() == 1 ? 1 : STAGES;
    for (int stage = 1; stage <= stages; stage++) {
      for (Host host : hosts) {
        long start = from.applyAsLong(host);
        flow.setCapacity(arcs[host.index], start + (to.applyAsLong(host) - start) * stage / stages);
      }
      flow.augment();
    }
  }

  private void giveOut(IntToLongFunction flow) {
    for (int i = 0; i < layout.size(); i++) {
      layout.addLoad(layout.replica(i), flow.applyAsLong(i));
    }
  }

  private int node(App app) {
    return 2 + app.index;
  }

  private int node(Host host) {
    return 2 + layout.apps.length + host.index;
  }
}
