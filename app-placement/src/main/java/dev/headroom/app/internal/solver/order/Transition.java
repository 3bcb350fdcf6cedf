package dev.headroom.app.internal.solver.order;

import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.Host;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.app.internal.solver.layout.Obstacle;
import dev.headroom.app.internal.solver.layout.Replicas;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;

/** The placement part of the way from the problem's to the plan's. */
final class Transition {
  private final Layout layout;
  private final List<Change> changes = new ArrayList<>();
  private final int[] floor;

  Transition(Layout target) {
    layout = Layout.current(target.cluster);
    for (Host host : target.hosts) {
      for (App app : host.apps()) {
        add(true, app, host, host.surplus(app));
      }
      for (int i = 0; i < host.before.length; i++) {
        if (i == 0 || host.before[i] != host.before[i - 1]) {
          add(false, host.before[i], host, -host.surplus(host.before[i]));
        }
      }
    }
    floor = new int[layout.apps.length];
    for (App app : layout.apps) {
      int minimum = app.spec.model.minInstances();
      int kept = app.size() >= minimum ? Math.max(1, minimum) : 1;
      floor[app.index] = Math.min(kept, Math.min(app.size(), target.apps[app.index].size()));
    }
  }

  private void add(boolean start, App app, Host host, int count) {
    for (int i = 0; i < count; i++) {
      changes.add(new Change(start, layout.apps[app.index], layout.hosts[host.index]));
    }
  }

  /** Returns the changes in groups that share no machine and no application. */
  Collection<List<Change>> independentGroups() {
    UnionFind<Replicas> joined = new UnionFind<>(Set.of());
    Set<Replicas> seen = new HashSet<>();
    for (Change change : changes) {
      Stream.of(change.app, change.host).filter(seen::add).forEach(joined::addElement);
      joined.union(change.app, change.host);
    }
    return changes.stream()
        .collect(
            Collectors.groupingBy(
                change -> joined.find(change.app), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Returns the fewest instances that the application must keep throughout. */
  int floor(App app) {
    return floor[app.index];
  }

  /** Returns whether a start has room, or a stop leaves enough instances. */
  boolean safe(Change change) {
    if (!change.start) {
      return change.app.size() > floor(change.app);
    }
    Host host = change.host;
    for (int i = 0; i < host.size(); i++) {
      App tenant = host.replica(i).app;
      if (host.clashes(tenant)
          || (tenant.spec.model.avoid().contains(tenant.spec.model.name())
              && host.count(tenant) > 1)) {
        return false;
      }
    }
    return host.crowding(change.app) == Obstacle.NONE;
  }

  void apply(Change change) {
    edit(change, change.start);
  }

  void undo(Change change) {
    edit(change, !change.start);
  }

  private void edit(Change change, boolean start) {
    if (start) {
      layout.start(change.app, change.host, 0);
      return;
    }
    int place = 0;
    while (change.host.replica(place).app != change.app) {
      place++;
    }
    layout.stop(change.host.replica(place));
  }
}
