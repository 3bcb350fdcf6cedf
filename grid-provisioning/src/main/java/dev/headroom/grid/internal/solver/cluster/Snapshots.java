package dev.headroom.grid.internal.solver.cluster;

import com.google.common.primitives.Ints;
import dev.headroom.common.solve.Require;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.Share;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Turns a cluster into a state that can be saved, and back. */
public final class Snapshots {
  private Snapshots() {}

  public static ControllerState capture(
      Cluster cluster, ProvisioningOptions options, ControllerState.Jobs jobs) {
    Scales scales = cluster.scales();
    Map<String, Amount> capacities = new LinkedHashMap<>();
    for (Host host : cluster.hosts()) {
      if (!Arrays.equals(host.capacity(), scales.capacity(host.resource().capacity()))) {
        capacities.put(host.resource().name(), scales.amount(host.capacity()));
      }
    }
    return new ControllerState(
        cluster.hosts().stream().map(host -> host.resource()).toList(),
        capacities,
        options,
        cluster.calls() == 0 ? OptionalDouble.empty() : OptionalDouble.of(cluster.now()),
        cluster.calls(),
        cluster.forecast().traffic(),
        cluster.tenants().stream().map(tenant -> capture(tenant, scales)).toList(),
        cluster.learnt().series(),
        scales.devices(),
        jobs);
  }

  public static ControllerState.Admitted capture(Tenant tenant, Scales scales) {
    return new ControllerState.Admitted(
        tenant.request(),
        tenant.tariff().prices(),
        tenant.isRunning(),
        tenant.moves(),
        Sequencer.shares(tenant.placement(), scales),
        tenant.placement().parts().stream().map(part -> scales.amount(part.floor())).toList());
  }

  /**
   * Rebuilds a cluster, without its jobs, and refuses a request that no controller could have
   * placed so.
   */
  public static Cluster restore(ControllerState state) {
    Cluster cluster =
        new Cluster(state.resources(), state.options().budget().seed(), state.devices());
    cluster.resume(
        state.time().orElse(Double.NEGATIVE_INFINITY),
        state.decisions(),
        state.traffic(),
        new Memory(state.learnt()));
    state
        .capacities()
        .forEach(
            (name, amount) ->
                cluster.resize(cluster.host(name), cluster.scales().newCapacity(name, amount)));
    Require.that(
        state.devices().isEmpty() || state.options().algorithm() != ProvisioningAlgorithm.EXACT,
        "The algorithm exact does not keep to devices. Use another, such as adaptive, or leave the devices out.");
    boolean rigid = state.options().algorithm() == ProvisioningAlgorithm.CLASSIC;
    for (ControllerState.Admitted entry : state.admitted()) {
      Tenant tenant = cluster.newTenant(entry.request(), entry.prices());
      Placement placement = placement(cluster, tenant, entry, rigid);
      tenant.resume(entry.running(), entry.moves());
      cluster.assign(tenant, placement);
      cluster.register().enrol(tenant);
    }
    cluster.changes().forget();
    return cluster;
  }

  /** Refuses a restored cluster on which more is held or promised than fits. */
  public static void requireSound(Cluster cluster) {
    for (Host host : cluster.hosts()) {
      Require.that(
          !host.isOverloaded() && cluster.keepsPromises(host),
          "The state puts more on '%s' than its capacity. Use a state as the controller saved it.",
          host.resource().name());
    }
  }

  private static Placement placement(
      Cluster cluster, Tenant tenant, ControllerState.Admitted entry, boolean rigid) {
    List<Part> parts = new ArrayList<>();
    Set<Host> hosts = new HashSet<>();
    long[] held = new long[cluster.typeCount()];
    long[] floor = held.clone();
    boolean sound = entry.running() == (entry.request().start() <= cluster.now());
    for (int i = 0; i < entry.shares().size(); i++) {
      Share share = entry.shares().get(i);
      Part part =
          new Part(
              tenant,
              cluster.host(share.resource()),
              cluster.scales().capacity(share.amount()),
              cluster.scales().capacity(entry.guaranteed().get(i)),
              Ints.toArray(share.devices()));
      sound &=
          hosts.add(part.host())
              && tenant.mayUse(part.host())
              && hasItsDevices(part)
              && Units.fits(part.floor(), part.held());
      parts.add(part);
      Units.add(held, part.held());
      Units.add(floor, part.floor());
    }
    int level = Math.max(0, tenant.highestLevelIn(held));
    sound &=
        parts.isEmpty()
            || (Arrays.equals(held, tenant.amount(level))
                && Arrays.equals(floor, rigid ? held : tenant.minimum())
                && (parts.size() == 1 || entry.request().splittable()));
    Require.that(
        sound,
        "What the request '%s' holds in the state does not match its levels, times, resources, devices or the algorithm. Use a state as the controller saved it.",
        entry.request().name());
    return new Placement(level, parts);
  }

  private static boolean hasItsDevices(Part part) {
    Devices devices = part.host().devices();
    int needed = devices == null ? 0 : devices.countFor(part.held());
    return part.devices().length == needed
        && Arrays.stream(part.devices())
                .filter(device -> device >= 0 && device < part.host().deviceCount())
                .distinct()
                .count()
            == needed;
  }
}
