package dev.headroom.app.internal.solver;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.Host;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.app.internal.solver.layout.Loads;
import dev.headroom.app.internal.solver.layout.Obstacle;
import dev.headroom.app.internal.solver.layout.Replica;
import dev.headroom.common.solve.Meter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Brings a placement within the hard rules: stops what may not stay, and starts what must run. */
final class Repair {
  /** Keeps what cannot move, then what serves most for its memory. */
  private static final Comparator<Replica> MOST_USEFUL =
      Comparator.<Replica, Boolean>comparing(replica -> !replica.app.spec.pinned)
          .thenComparing(replica -> replica.app.size() > replica.app.quota.fewest())
          .thenComparingDouble(
              replica -> -replica.app.spec.worth * replica.load() / Math.max(1, replica.memory));

  /** Keeps as many instances as it can. */
  private static final Comparator<Replica> SMALLEST =
      Comparator.<Replica, Boolean>comparing(replica -> !replica.app.spec.pinned)
          .thenComparingLong(replica -> replica.memory);

  /** How many machines an instance tries to make room on. */
  private static final int EVICTION_CANDIDATES = 64;

  private final Layout layout;
  private final int maxChanges;

  /** The machines that may take instances, those with the most idle CPU first. */
  private final NavigableSet<Host> open;

  private final long[] idle;

  private Repair(Layout layout, int maxChanges, Predicate<Host> usable) {
    this.layout = layout;
    this.maxChanges = maxChanges;
    idle = Arrays.stream(layout.hosts).mapToLong(Host::idle).toArray();
    open =
        new TreeSet<>(
            Comparator.<Host>comparingLong(host -> -idle[host.index])
                .thenComparingInt(host -> host.index));
    Arrays.stream(layout.hosts).filter(usable).forEach(open::add);
  }

  /** Returns a copy without the instances that may not stay, even if that takes too many stops. */
  static Layout stopOffenders(Layout current, int maxChanges) {
    Layout layout = stopOffenders(current, MOST_USEFUL);
    return layout.changes() <= maxChanges ? layout : stopOffenders(current, SMALLEST);
  }

  private static Layout stopOffenders(Layout current, Comparator<Replica> keepFirst) {
    Layout layout = current.copy();
    for (Host host : layout.hosts) {
      List<Replica> tenants = host.replicas();
      tenants.sort(keepFirst);
      tenants.forEach(layout::stop);
      for (Replica replica : tenants) {
        Obstacle obstacle = host.obstacle(replica.app);
        if (obstacle == Obstacle.NONE
            || (obstacle == Obstacle.MAX_INSTANCES
                && host.crowding(replica.app) == Obstacle.NONE)) {
          layout.start(replica.app, host, replica.load());
        }
      }
    }
    for (App app : layout.apps) {
      if (app.size() > app.quota.most()) {
        stopExtras(layout, app);
      }
    }
    return layout;
  }

  /** Stops the least loaded instances beyond the maximum, sparing those that hold a zone. */
  private static void stopExtras(Layout layout, App app) {
    for (boolean spareZones : new boolean[] {true, false}) {
      List<Replica> replicas = app.replicas();
      replicas.sort(Comparator.comparingLong(Replica::load));
      for (Replica replica : replicas) {
        if (app.size() > app.quota.most()) {
          int missingZones = app.missingZones();
          layout.begin();
          layout.stop(replica);
          layout.keepIf(!spareZones || app.missingZones() == missingZones);
        }
      }
    }
  }

  /** Starts the instances that minimums and zones call for, as far as room and changes allow. */
  static void startRequired(Layout layout, int maxChanges, Meter meter) {
    Repair repair = new Repair(layout, maxChanges, host -> !host.spec.draining);
    List<App> lacking =
        Arrays.stream(layout.apps)
            .filter(app -> app.missing() > 0)
            .sorted(
                Comparator.<App, Boolean>comparing(app -> !app.spec.confined)
                    .thenComparingLong(app -> -app.spec.memory))
            .toList();
    for (App app : lacking) {
      boolean progress = true;
      while (progress && app.missing() > 0 && !meter.interrupted()) {
        progress = repair.startOne(app);
      }
    }
    Loads.maximise(layout);
  }

  /**
   * Returns a copy that makes as many of the necessary stops as the limit on changes allows, each
   * with a replacement where one is needed and fits. The rest is left to a later cycle.
   */
  static Layout partly(Layout current, Layout repaired, int maxChanges) {
    Layout layout = current.copy();
    Repair repair =
        new Repair(layout, maxChanges, host -> repaired.hosts[host.index].size() == host.size());
    for (Replica replica : layout.replicas()) {
      App app = replica.app;
      int staying = repaired.hosts[replica.host.index].count(repaired.apps[app.index]);
      if (replica.host.count(app) > staying && layout.changes() < maxChanges) {
        int missing = app.missing();
        layout.stop(replica);
        Host refuge =
            repair.firstAdmitting(app, host -> app.missingZones() == 0 || !app.runsInZoneOf(host));
        boolean needed = app.missing() > missing || replica.load() > 0;
        if (needed && refuge != null) {
          repair.start(app, layout.changes() < maxChanges ? refuge : replica.host);
        }
      }
    }
    Loads.maximise(layout);
    return layout;
  }

  private boolean startOne(App app) {
    Predicate<Host> helps = host -> app.missingZones() == 0 || !app.runsInZoneOf(host);
    return startOne(app, helps)
        || (app.size() < app.quota.fewest()
            && app.missingZones() > 0
            && startOne(app, host -> true));
  }

  private boolean startOne(App app, Predicate<Host> helps) {
    Host free = firstAdmitting(app, helps);
    if (free != null && layout.changes() < maxChanges) {
      start(app, free);
      return true;
    }
    if (app.size() >= app.quota.most()) {
      return app.missingZones() > 0 && moveToNewZone(app);
    }
    Iterable<Host> crowded =
        Iterables.filter(
            open,
            host ->
                host.obstacle(app).yieldsToStops()
                    && host.spec.holds(app.spec)
                    && helps.test(host));
    for (Host host : Iterables.limit(crowded, EVICTION_CANDIDATES)) {
      layout.begin();
      if (layout.keepIf(makeRoom(app, host) && layout.changes() < maxChanges)) {
        start(app, host);
        return true;
      }
    }
    return false;
  }

  /** At the maximum of instances, a new zone takes one from a zone that has two. */
  private boolean moveToNewZone(App app) {
    int missingZones = app.missingZones();
    for (Replica replica : app.replicas()) {
      layout.begin();
      layout.stop(replica);
      Host refuge =
          app.missingZones() == missingZones
              ? firstAdmitting(app, host -> !app.runsInZoneOf(host))
              : null;
      if (layout.keepIf(refuge != null && layout.changes() < maxChanges)) {
        start(app, requireNonNull(refuge));
        return true;
      }
    }
    return false;
  }

  /** Stops or moves the least useful instances until the application fits. */
  private boolean makeRoom(App app, Host host) {
    long missing = layout.missing();
    List<Replica> tenants = host.replicas();
    tenants.sort(MOST_USEFUL.reversed());
    for (Replica tenant : tenants) {
      Obstacle obstacle = host.crowding(app);
      boolean inTheWay =
          obstacle == Obstacle.AVOID ? app.spec.avoids(tenant.app.spec) : obstacle != Obstacle.NONE;
      if (inTheWay && tenant.app != app) {
        layout.stop(tenant);
        if (layout.missing() > missing) {
          App moved = tenant.app;
          Host refuge =
              firstAdmitting(
                  moved,
                  other ->
                      other != host && (moved.missingZones() == 0 || !moved.runsInZoneOf(other)));
          layout.start(moved, refuge == null ? host : refuge, 0);
        }
      }
    }
    return host.admits(app) && layout.missing() <= missing;
  }

  private @Nullable Host firstAdmitting(App app, Predicate<Host> helps) {
    for (Host host : open) {
      if (host.admits(app) && helps.test(host)) {
        return host;
      }
    }
    return null;
  }

  private void start(App app, Host host) {
    layout.topUp(layout.start(app, host, 0));
    if (open.remove(host)) {
      // An instance without load still makes its machine a little less inviting.
      idle[host.index] = Math.min(idle[host.index] - 1, host.idle());
      open.add(host);
    }
  }
}
