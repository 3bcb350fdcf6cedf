package dev.headroom.grid.internal.solver;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every host as full as its tenants' levels allow, and moves a tenant only where it pays.
 *
 * <p>A newcomer goes to the host of a {@link Shortlist} that gains most once {@link LevelPacker}
 * has chosen all its levels anew. If no host can guarantee its minimum, it is spread if it allows
 * that, or {@link RoomMaker} moves others. After a departure the host is repacked, and {@link
 * Mover} pulls in a tenant from a crowded host. Each event looks at a fixed number of hosts, found
 * in O(log n).
 */
final class AdaptivePolicy implements Policy {
  /** Bounds the work that one event may cause on one host. */
  private static final int MOST_MOVES = 256;

  private static final int GROWTHS_TRIED = 16;

  /** A split tenant grows on no host that has less free than this share of its step or capacity. */
  private static final double SMALLEST_PIECE = 1.0 / 16;

  /** With fewer tenants, the recent past says little about who comes next. */
  private static final int CROWD = 16;

  private static final double TOLERANCE = 1e-9;

  private final Cluster cluster;
  private final LevelPacker packer;
  private final Shortlist shortlist;
  private final Spreader spreader;
  private final RoomMaker roomMaker;
  private final Mover mover;

  AdaptivePolicy(Cluster cluster, double moveCost) {
    this.cluster = cluster;
    packer = new LevelPacker(cluster.weights);
    shortlist = new Shortlist(cluster);
    spreader = new Spreader(cluster);
    roomMaker = new RoomMaker(cluster);
    mover = new Mover(cluster, packer, shortlist, moveCost);
  }

  @Override
  public boolean admit(Tenant tenant) {
    Host best = cluster.forecast.isHeavilyOverloaded() ? slackestHost(tenant) : bestHost(tenant);
    Collection<Host> changed;
    if (best != null) {
      cluster.assign(tenant, tenant.on(best, 0));
      changed = List.of(best);
    } else {
      changed = guarantee(tenant);
      if (changed.isEmpty()) {
        return false;
      }
    }
    changed.forEach(this::makeFit);
    changed.forEach(this::relieve);
    grow(tenant);
    growSplittables();
    return true;
  }

  @Override
  public boolean reserve(Tenant tenant) {
    Collection<Host> changed = guarantee(tenant);
    changed.forEach(this::makeFit);
    return !changed.isEmpty();
  }

  @Override
  public void makeFit(Host host) {
    Set<Host> freed = new LinkedHashSet<>();
    while (!packer.repack(cluster, host)) {
      Tenant split =
          host.running.stream()
              .filter(
                  part ->
                      part.tenant().placement.isSplit()
                          && !Arrays.equals(part.held(), part.floor()))
              .findFirst()
              .orElseThrow()
              .tenant();
      freed.addAll(split.placement.hosts());
      cluster.assign(split, split.placement.atFloor());
    }
    freed.forEach(other -> packer.repack(cluster, other));
  }

  @Override
  public void refill(Collection<Host> hosts) {
    hosts.forEach(this::makeFit);
    for (Host host : hosts) {
      if (!cluster.growable.isEmpty()) {
        List.copyOf(host.running).forEach(part -> grow(part.tenant()));
      }
      int moves = 0;
      while (moves < MOST_MOVES && mover.pullTo(host)) {
        moves++;
      }
    }
    shortlist.someRoomyHost().ifPresent(mover::pullTo);
    growSplittables();
  }

  /**
   * Turns everyone out of the hosts whose floors no longer fit, and takes them back smallest first,
   * which saves the most. Each stays at home if it can, until a later one needs its place.
   */
  @Override
  public List<Tenant> recover(List<Host> degraded) {
    Set<Host> changed = new LinkedHashSet<>(degraded);
    List<Tenant> victims = new ArrayList<>();
    for (Host host : degraded) {
      for (Part part :
          Units.isOverdrawn(host.slack) ? List.copyOf(host.running) : List.<Part>of()) {
        changed.addAll(part.tenant().placement.hosts());
        victims.add(part.tenant());
        cluster.assign(part.tenant(), Placement.NONE);
      }
    }
    victims.sort(
        Comparator.<Tenant>comparingDouble(tenant -> cluster.size(tenant.minimum()))
            .thenComparingDouble(tenant -> -tenant.bestRate * (tenant.end - cluster.now)));
    List<Tenant> lost = new ArrayList<>();
    long[] hopeless = null;
    for (Tenant victim : victims) {
      boolean ordinary =
          victim.confinement().isEmpty()
              && cluster.reservedParts == 0
              && !victim.request.splittable();
      Collection<Host> hosts =
          ordinary && hopeless != null && Units.fits(hopeless, victim.minimum())
              ? List.of()
              : rescue(victim, lost.size());
      changed.addAll(hosts);
      if (hosts.isEmpty()) {
        lost.add(victim);
        hopeless = ordinary && hopeless == null ? victim.minimum() : hopeless;
      }
    }
    changed.forEach(this::makeFit);
    changed.forEach(this::relieve);
    growSplittables();
    return lost;
  }

  @Override
  public void reoptimize() {
    cluster.hosts.forEach(this::makeFit);
    cluster.hosts.forEach(this::relieve);
    List.copyOf(cluster.growable).forEach(this::grow);
  }

  /** Returns the host that gains most from the tenant; of equals, the fullest and least crowded. */
  private @Nullable Host bestHost(Tenant tenant) {
    Host best = null;
    double bestGain = LevelPacker.DOES_NOT_FIT;
    for (Host host : shortlist.forArrival(tenant)) {
      double gain = packer.pack(host, null, tenant) - host.rate();
      double margin = TOLERANCE * Math.abs(gain);
      if (gain == LevelPacker.DOES_NOT_FIT || gain < bestGain - margin) {
        continue;
      }
      if (best == null || gain > bestGain + margin || isBetterTie(host, best)) {
        best = host;
        bestGain = gain;
      }
    }
    return best;
  }

  /** Small gaps everywhere admit many small newcomers, where one wide gap admits a large one. */
  private @Nullable Host slackestHost(Tenant tenant) {
    return shortlist.forArrival(tenant).stream()
        .filter(host -> packer.pack(host, null, tenant) != LevelPacker.DOES_NOT_FIT)
        .max(Comparator.comparingDouble(host -> cluster.size(host.slack)))
        .orElse(null);
  }

  private boolean isBetterTie(Host host, Host other) {
    double moreFree = cluster.size(host.free) - cluster.size(other.free);
    return moreFree != 0 ? moreFree < 0 : cluster.size(host.slack) > cluster.size(other.slack);
  }

  private Collection<Host> rescue(Tenant victim, int lostSoFar) {
    for (Host home : victim.origin().hosts()) {
      if (cluster.accepts(home, victim)) {
        cluster.assign(victim, victim.on(home, 0));
        return List.of(home);
      }
    }
    Collection<Host> changed =
        placeWithoutMoves(victim) ? victim.placement.hosts() : roomMaker.rescue(victim, lostSoFar);
    victim.placement.hosts().forEach(host -> host.receivedInCall = cluster.calls);
    return changed;
  }

  /** Places a tenant at its minimum by any means. Returns the hosts to repack, or none. */
  private Collection<Host> guarantee(Tenant tenant) {
    if (placeWithoutMoves(tenant)) {
      return tenant.placement.hosts();
    }
    return crowdsOutOthers(tenant) ? List.of() : roomMaker.admit(tenant);
  }

  private boolean placeWithoutMoves(Tenant tenant) {
    Host host = cluster.firstAccepting(tenant);
    Placement placement = host != null ? tenant.on(host, 0) : spreader.spread(tenant, 0);
    if (placement != null) {
      cluster.assign(tenant, placement);
    }
    return placement != null;
  }

  /**
   * Under lasting overload, room that is scraped together for a large newcomer costs several small
   * ones. That does not count against a reservation, which has been promised.
   */
  private boolean crowdsOutOthers(Tenant tenant) {
    return cluster.tenants.size() >= CROWD
        && !cluster.isAdmitted(tenant)
        && cluster.claim(tenant) > cluster.forecast.largestWorthwhileClaim();
  }

  private void relieve(Host host) {
    int moves = 0;
    while (moves < MOST_MOVES && mover.pushFrom(host)) {
      moves++;
    }
  }

  private void growSplittables() {
    if (!cluster.growable.isEmpty()) {
      List<Tenant> tried =
          new ArrayList<>(
              cluster.touched.subList(
                  Math.max(0, cluster.touched.size() - GROWTHS_TRIED), cluster.touched.size()));
      Iterables.addAll(tried, Iterables.limit(cluster.growable.descendingSet(), GROWTHS_TRIED));
      tried.forEach(this::grow);
    }
  }

  /**
   * Raises a splittable tenant with what is free elsewhere if that pays, or else on its own hosts.
   */
  void grow(Tenant tenant) {
    if (!cluster.growable.contains(tenant)) {
      return;
    }
    double rate = tenant.rate(tenant.placement);
    Placement near = spreader.grown(tenant, tenant.placement.hosts());
    double nearRate = near == null ? rate : Math.max(rate, tenant.rate(near));
    Placement far = tenant.mayMove() ? spreader.grown(tenant, hostsToGrowOn(tenant)) : null;
    if (far != null
        && mover.profit(tenant, tenant.rate(far) - nearRate, Double.POSITIVE_INFINITY) > 0) {
      cluster.assign(tenant, far);
    } else if (near != null && nearRate > rate) {
      cluster.assign(tenant, near);
    }
  }

  private Set<Host> hostsToGrowOn(Tenant tenant) {
    int type = tenant.scarceType;
    long held = tenant.levels[tenant.level()][type];
    long step = tenant.levels[tenant.level() + 1][type] - held;
    long wanted = tenant.levels[tenant.topLevel()][type] - held;
    Set<Host> hosts = new LinkedHashSet<>(tenant.placement.hosts());
    for (Iterable<Host> band : shortlist.freest(tenant)) {
      for (Host host : band) {
        if (wanted < 0 || host.free[type] <= SMALLEST_PIECE * Math.min(step, host.capacity[type])) {
          break;
        }
        hosts.add(host);
        wanted -= Math.max(1, host.free[type]);
      }
    }
    return hosts;
  }
}
