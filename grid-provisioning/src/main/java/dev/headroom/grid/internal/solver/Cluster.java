package dev.headroom.grid.internal.solver;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.common.solve.Require;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The hosts, their tenants and the clock, which all policies work on.
 *
 * <p>Between calls two things hold on every host: what is held fits the capacity, and so do the
 * floors of running and reserved tenants at every time to come. The second is what guarantees a
 * reservation its minimum.
 */
final class Cluster {
  private static final long SEED_STRIDE = 0x632BE59BD9B4E019L;

  final Scales scales;
  final List<Host> hosts;

  /** The admitted tenants by name, in the order of admission. */
  final Map<String, Tenant> tenants = new LinkedHashMap<>();

  /** The tenants that the present call has touched. */
  final List<Tenant> touched = new ArrayList<>();

  /** The running tenants that may be split and are below their highest level. */
  final NavigableSet<Tenant> growable = new TreeSet<>(Tenant.BY_SERIAL);

  /** The sum of the hosts' slack. */
  final long[] totalSlack;

  /** For each type, one over the mean capacity: makes amounts of different types comparable. */
  final double[] weights;

  double now = Double.NEGATIVE_INFINITY;
  long calls;
  int reservedParts;
  SplittableRandom random;
  Forecast forecast = new Forecast(ControllerState.Traffic.NONE);

  private final long seed;
  private final Map<String, Host> hostsByName = new HashMap<>();
  private final Map<Host, Set<Tenant>> confinedTo = new HashMap<>();
  private final List<Ranking> bySlack = new ArrayList<>();
  private final long[] totalCapacity;
  private final double[] highestPrices;
  private long nextSerial;

  Cluster(List<Resource> resources, long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    scales = new Scales(resources);
    int types = scales.typeCount();
    totalCapacity = new long[types];
    highestPrices = new double[types];
    hosts = new ArrayList<>();
    for (Resource resource : resources) {
      Host host = new Host(hosts.size(), resource, scales);
      hosts.add(host);
      hostsByName.put(resource.name(), host);
      Units.add(totalCapacity, host.capacity);
      Arrays.setAll(highestPrices, type -> Math.max(highestPrices[type], host.unitPrices[type]));
    }
    totalSlack = totalCapacity.clone();

    weights = new double[types];
    Arrays.setAll(weights, type -> hosts.size() / Math.max(1.0, (double) totalCapacity[type]));
    for (int index = 0; index < types; index++) {
      int type = index;
      bySlack.add(
          new Ranking(
              hosts, host -> host.slack[type], host -> host.free[type], Double.NEGATIVE_INFINITY));
    }
  }

  /** Begins a call. Its random choices depend on the seed and the call's number alone. */
  void beginCall(double time) {
    now = Math.max(now, time);
    calls++;
    random = new SplittableRandom(seed + calls * SEED_STRIDE);
  }

  Host host(String name) {
    Require.known(name, hostsByName.keySet(), "resource", "The call");
    return requireNonNull(hostsByName.get(name));
  }

  /** Returns a tenant that is not admitted yet. */
  Tenant newTenant(Request request, List<Price> prices) {
    long[][] levels;
    try {
      levels = scales.levels(request.levels());
    } catch (InvalidProblemException e) {
      throw new InvalidProblemException("The request '" + request.name() + "': " + e.getMessage());
    }
    List<Host> allowed =
        request.resources().isEmpty()
            ? List.of()
            : request.resources().stream().map(this::host).sorted(Host.BY_NUMBER).toList();
    Tenant tenant =
        new Tenant(request, nextSerial++, levels, Tariff.of(request, prices, this), allowed);
    for (int type = 1; type < weights.length; type++) {
      if (levels[0][type] * weights[type]
          > levels[0][tenant.scarceType] * weights[tenant.scarceType]) {
        tenant.scarceType = type;
      }
    }
    for (int level = 0; level < levels.length; level++) {
      if (allowed.isEmpty()) {
        double[] elsewhere = tenant.tariff.unitPricesElsewhere(level, highestPrices);
        tenant.bestRate = Math.max(tenant.bestRate, Units.dot(levels[level], elsewhere));
      }
      for (Host host : allowed.isEmpty() ? tenant.tariff.namedHosts() : allowed) {
        tenant.bestRate = Math.max(tenant.bestRate, tenant.rate(host, level));
      }
    }
    return tenant;
  }

  void enrol(Tenant tenant) {
    tenants.put(tenant.request.name(), tenant);
    for (Host host : tenant.allowed) {
      confinedTo.computeIfAbsent(host, unused -> new LinkedHashSet<>()).add(tenant);
    }
  }

  void dismiss(Tenant tenant) {
    assign(tenant, Placement.NONE);
    tenants.remove(tenant.request.name());
    for (Host host : tenant.allowed) {
      requireNonNull(confinedTo.get(host)).remove(tenant);
    }
  }

  boolean isAdmitted(Tenant tenant) {
    return tenants.get(tenant.request.name()) == tenant;
  }

  /** Returns the admitted tenants that name this host among the few they may use. */
  Set<Tenant> confinedTo(Host host) {
    return confinedTo.getOrDefault(host, Set.of());
  }

  /** Gives a tenant another placement, without asking whether it fits. */
  void assign(Tenant tenant, Placement placement) {
    if (tenant.before == null) {
      tenant.before = tenant.origin();
      touched.add(tenant);
    }
    for (Part part : tenant.placement.parts()) {
      part.host().remove(part);
      if (tenant.running) {
        Units.add(totalSlack, part.floor());

      } else {
        reservedParts--;
      }
    }
    tenant.placement = placement;
    for (Part part : placement.parts()) {
      part.host().add(part);
      if (tenant.running) {
        Units.subtract(totalSlack, part.floor());

      } else {
        reservedParts++;
      }
    }
    if (tenant.request.splittable()) {
      if (tenant.running && !placement.isEmpty() && tenant.canRise()) {
        growable.add(tenant);
      } else {
        growable.remove(tenant);
      }
    }
  }

  /** Refuses new capacities whose sum would overflow. */
  void requireRoomFor(Map<Host, long[]> capacities) {
    long[] total = totalCapacity.clone();
    capacities.forEach(
        (host, capacity) -> {
          Units.add(total, Units.minus(capacity, host.capacity));
          Require.that(
              Arrays.stream(total).allMatch(units -> units < Scales.UNREACHABLE),
              "The capacities have grown past exact arithmetic. List the resources at their largest.");
        });
  }

  void resize(Host host, long[] capacity) {
    long[] growth = Units.minus(capacity, host.capacity);
    Units.add(totalCapacity, growth);
    Units.add(totalSlack, growth);

    host.resize(capacity);
  }

  /** Returns what a host can still guarantee for the rest of a tenant's time. */
  long[] room(Host host, Tenant tenant) {
    return host.room(now, Math.max(now, tenant.request.start()), tenant.end);
  }

  /** Returns whether a tenant that is not on the host may have its minimum guaranteed there. */
  boolean accepts(Host host, Tenant tenant) {
    return (!tenant.running || Units.fits(tenant.minimum(), host.slack))
        && tenant.mayUse(host)
        && Units.fits(tenant.minimum(), room(host, tenant));
  }

  /** Returns the hosts that a tenant may use, those with the most slack first. */
  Iterable<Host> mostSlack(Tenant tenant) {
    return bySlack.get(tenant.scarceType).descendingFor(tenant);
  }

  /** Returns the host with the most slack that accepts the tenant, or null if none does. */
  @Nullable Host firstAccepting(Tenant tenant) {
    int type = tenant.scarceType;
    for (Host host : mostSlack(tenant)) {
      if (tenant.running && host.slack[type] < tenant.minimum()[type]) {
        break;
      }
      if (accepts(host, tenant)) {
        return host;
      }
    }
    return null;
  }

  /** Returns for each type a ranking of those of the hosts that have some of it free. */
  List<Ranking> rankByFree(List<Host> some) {
    return IntStream.range(0, scales.typeCount())
        .mapToObj(type -> new Ranking(some, host -> host.free[type], host -> host.slack[type], 0))
        .toList();
  }

  /**
   * Returns how much a tenant's minimum takes, over all its time, in mean capacities and seconds.
   */
  double claim(Tenant tenant) {
    return size(tenant.minimum()) * tenant.duration();
  }

  /** Returns an amount as one number, in mean capacities. */
  double size(long[] amount) {
    return Units.dot(amount, weights);
  }
}
