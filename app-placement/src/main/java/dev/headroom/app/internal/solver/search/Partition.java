package dev.headroom.app.internal.solver.search;

import static java.util.Objects.requireNonNull;

import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.AppSpec;
import dev.headroom.app.internal.solver.layout.Host;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.app.internal.solver.layout.Loads;
import dev.headroom.app.internal.solver.layout.MachineSpec;
import dev.headroom.app.internal.solver.layout.Obstacle;
import dev.headroom.app.internal.solver.layout.Quota;
import dev.headroom.app.internal.solver.layout.Replica;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a layout into parts that can be annealed side by side. Each gets a like mix of machines, and
 * shares of demand, minimums and maximums such that any outcomes fit together again.
 */
final class Partition {
  private final Layout whole;
  private final int count;
  private final boolean keepRunning;
  private final int[] partOf;
  private final List<List<MachineSpec>> machines = new ArrayList<>();
  private final List<List<Quota>> quotas = new ArrayList<>();
  private final List<List<Replica>> replicas = new ArrayList<>();
  private final int[] changes;
  private final double[] need;
  private int nextPart;

  /**
   * Deals out the machines and applications.
   *
   * @param keepRunning whether each application with load must keep an instance
   */
  Partition(Layout whole, int count, boolean keepRunning, SplittableRandom random) {
    this.whole = whole;
    this.count = count;
    this.keepRunning = keepRunning;
    partOf = new int[whole.hosts.length];
    changes = new int[count];
    need = new double[count];
    for (int part = 0; part < count; part++) {
      machines.add(new ArrayList<>());
      quotas.add(new ArrayList<>());
      replicas.add(new ArrayList<>());
    }
    dealMachines(new Dice(random));
    App[] apps = whole.apps.clone();
    Arrays.sort(apps, Comparator.comparingLong(App::unmet));
    Arrays.stream(apps).forEach(this::divide);
  }

  /** Builds one part. Parts may be built by several threads at once. */
  Layout part(int part) {
    Layout layout = new Layout(whole.cluster, machines.get(part), quotas.get(part));
    Map<AppSpec, App> apps =
        Arrays.stream(layout.apps).collect(Collectors.toMap(app -> app.spec, app -> app));
    Map<MachineSpec, Host> hosts =
        Arrays.stream(layout.hosts).collect(Collectors.toMap(host -> host.spec, host -> host));
    for (Replica replica : replicas.get(part)) {
      layout.start(
          requireNonNull(apps.get(replica.app.spec)),
          requireNonNull(hosts.get(replica.host.spec)),
          replica.load());
    }
    return layout;
  }

  /** Returns a part's limit on changes: those that it has, and a share of the rest by its need. */
  int maxChanges(int part, int ofWhole) {
    double total = Arrays.stream(need).sum();
    double share = total == 0 ? 1.0 / count : need[part] / total;
    return changes[part] + (int) ((ofWhole - whole.changes()) * share);
  }

  /** Returns the placement of all parts together, with its best loads. */
  Layout join(List<Layout> parts) {
    Layout joined = whole.empty();
    for (Layout part : parts) {
      for (Replica replica : part.replicas()) {
        joined.start(joined.apps[replica.app.spec.id], joined.hosts[replica.host.spec.id], 0);
      }
    }
    Loads.maximise(joined);
    return joined;
  }

  /** Deals each run of alike machines to all parts, in a random order. */
  private void dealMachines(Dice dice) {
    Host[] hosts = whole.hosts.clone();
    Arrays.sort(
        hosts,
        Comparator.<Host>comparingLong(host -> host.spec.cpu)
            .thenComparingLong(host -> host.spec.memory)
            .thenComparingLong(Host::idle));
    int[] order = IntStream.range(0, count).toArray();
    for (int place = 0; place < hosts.length; place++) {
      int turn = place % count;
      int pick = turn + dice.below(count - turn);
      int part = order[pick];
      order[pick] = order[turn];
      order[turn] = part;

      Host host = hosts[place];
      partOf[host.index] = part;
      machines.get(part).add(host.spec);
      replicas.get(part).addAll(host.replicas());
      changes[part] += host.changes();
      need[part] += (double) Math.max(0, -host.idle());
    }
  }

  private void divide(App app) {
    Map<Integer, List<Replica>> shares = new TreeMap<>();
    app.homes.forEach(home -> shares.putIfAbsent(partOf[home.index], new ArrayList<>()));
    for (Replica replica : app.replicas()) {
      shares.computeIfAbsent(partOf[replica.host.index], part -> new ArrayList<>()).add(replica);
    }
    List<Integer> takers = takersOfUnmet(app, shares);
    takers.forEach(part -> shares.putIfAbsent(part, new ArrayList<>()));

    Quota quota = app.quota;
    int fewest =
        Math.max(quota.fewest(), keepRunning && app.size() > 0 && quota.demand() > 0 ? 1 : 0);
    int mayStop = app.size() - fewest;
    int mayStart = quota.most() - app.size();
    int partsLeft = shares.size();
    for (Map.Entry<Integer, List<Replica>> share : shares.entrySet()) {
      List<Replica> own = share.getValue();
      int taker = takers.indexOf(share.getKey());
      long unmet = taker < 0 ? 0 : (app.unmet() + taker) / takers.size();
      int starts = taker < 0 ? 0 : (int) (((long) mayStart + taker) / takers.size());
      int stops = Math.min(own.size(), mayStop / partsLeft--);
      mayStop -= stops;
      // A part cannot know which zones the others give up, so each keeps to its own.
      boolean keepsZones = quota.fewestZones() > 0 && shares.size() > 1;
      Set<Integer> zones =
          keepsZones
              ? own.stream().map(replica -> replica.host.spec.zone).collect(Collectors.toSet())
              : Set.of();
      long demand = unmet + own.stream().mapToLong(Replica::load).sum();
      int most =
          app.spec.model.maxInstances().isPresent() ? own.size() + starts : Integer.MAX_VALUE;
      quotas
          .get(share.getKey())
          .add(
              new Quota(
                  app.spec,
                  demand,
                  own.size() - stops,
                  most,
                  keepsZones ? zones.size() : quota.fewestZones(),
                  zones));
      need[share.getKey()] += (double) unmet;
    }
  }

  /** Returns the parts that are to serve an application's unmet demand: one for each instance. */
  private List<Integer> takersOfUnmet(App app, Map<Integer, List<Replica>> shares) {
    Set<Integer> takers = new LinkedHashSet<>();
    long wanted = Math.min(count, 1 + app.unmet() / Math.max(1, app.spec.mostLoad));
    nextPart = (nextPart + 1) % count;
    if (wanted == 1 && !shares.isEmpty()) {
      return List.of(
          app.size() > 0 ? partOf[app.replica(0).host.index] : partOf[app.homes.get(0).index]);
    }
    for (int turn = 0; turn < count && takers.size() < wanted; turn++) {
      int part = (nextPart + turn) % count;
      if (machines.get(part).stream()
          .anyMatch(machine -> app.spec.barredFrom(machine) == Obstacle.NONE)) {
        takers.add(part);
      }
    }
    return takers.isEmpty() ? List.of(nextPart) : List.copyOf(takers);
  }
}
