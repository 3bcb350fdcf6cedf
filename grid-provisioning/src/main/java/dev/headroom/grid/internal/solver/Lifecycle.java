package dev.headroom.grid.internal.solver;

import com.google.common.collect.Lists;
import dev.headroom.grid.internal.solver.cluster.Cluster;
import dev.headroom.grid.internal.solver.cluster.Host;
import dev.headroom.grid.internal.solver.cluster.Part;
import dev.headroom.grid.internal.solver.cluster.Placement;
import dev.headroom.grid.internal.solver.cluster.Shortage;
import dev.headroom.grid.internal.solver.cluster.Tenant;
import dev.headroom.grid.internal.solver.cluster.Units;
import dev.headroom.grid.internal.solver.policy.Policy;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.Rejection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Takes each request from its arrival, through its reservation and start, to its end or loss. It
 * keeps the calendar and the hosts on which room has come free, and leaves the choices to a {@link
 * Policy}.
 */
final class Lifecycle {
  static final String FAILURE = "Lost to a failure";

  private final Cluster cluster;
  private final Policy policy;
  private final Extension extension;
  private final Consumer<Rejection> rejections;
  private final Calendar calendar = new Calendar();
  private final Set<Host> freed = new LinkedHashSet<>();

  /** Takes over the cluster's tenants, and reports each refusal and loss to the consumer. */
  Lifecycle(
      Cluster cluster,
      Policy policy,
      ProvisioningAlgorithm algorithm,
      Consumer<Rejection> rejections) {
    this.cluster = cluster;
    this.policy = policy;
    this.rejections = rejections;
    extension = new Extension(cluster, policy, algorithm != ProvisioningAlgorithm.CLASSIC);
    cluster.tenants().forEach(calendar::add);
  }

  /** Starts a newcomer, reserves for it, or refuses it. */
  void arrive(Tenant tenant) {
    if (tenant.request().start() <= cluster.now()) {
      tenant.start();
    }
    Optional<Rejection> declined =
        tenant.end() > cluster.now() ? policy.decline(tenant) : Optional.empty();
    if (declined.isPresent()) {
      // The forecast is not told, as it follows the requests that compete for room.
      rejections.accept(declined.get());
      return;
    }
    if (tenant.end() <= cluster.now()) {
      rejections.accept(
          Rejection.of(tenant.request().name(), cluster.now(), "Too late: its end has passed."));
    } else if (tenant.isRunning() ? policy.admit(tenant) : policy.reserve(tenant)) {
      cluster.register().enrol(tenant);
      calendar.add(tenant);
    } else {
      rejections.accept(
          Shortage.explain(cluster, tenant, tenant.isRunning() ? "No room" : "No room to reserve"));
    }
    cluster.recordArrival(tenant);
  }

  /** Gives an admitted tenant a later end, or refuses that and leaves it as it was. */
  void extend(Tenant tenant, double end) {
    Placement former = tenant.placement();
    calendar.remove(tenant);
    extension.extend(tenant, end).ifPresent(rejections);
    calendar.add(tenant);
    if (tenant.isRunning() && tenant.placement().isMoveFrom(former)) {
      freed.addAll(former.hosts());
      freed.addAll(tenant.placement().hosts());
    }
  }

  /** Ends the tenants whose time is up. */
  void endExpired() {
    for (Tenant ended; (ended = calendar.firstEnded(cluster.now())) != null; ) {
      dismiss(ended);
    }
  }

  /** Starts the reservations that are due, and gives out the room that has come free. */
  void catchUp() {
    for (Tenant due; (due = calendar.takeDue(cluster.now())) != null; ) {
      start(due);
    }
    if (!freed.isEmpty()) {
      policy.refill(freed);
      freed.clear();
    }
  }

  /** Notes hosts whose room the next {@link #catchUp} is to give out. */
  void noteFreed(Collection<Host> hosts) {
    freed.addAll(hosts);
  }

  /** Relieves hosts that have lost capacity, and drops those for whom no place is found. */
  void recover(List<Host> degraded, String causeOfLoss) {
    degraded.forEach(this::displaceReservations);
    if (!degraded.isEmpty()) {
      policy.recover(degraded).forEach(tenant -> lose(tenant, causeOfLoss));
    }
    reserveDisplaced();
  }

  /** Seeks a place for displaced reservations. One that finds none waits until its start. */
  void reserveDisplaced() {
    calendar.placeDisplaced(policy::worth, policy::reserve);
  }

  void lose(Tenant tenant, String cause) {
    rejections.accept(Shortage.explain(cluster, tenant, cause));
    dismiss(tenant);
  }

  void dismiss(Tenant tenant) {
    freed.addAll(tenant.origin().hosts());
    cluster.dismiss(tenant);
    calendar.remove(tenant);
  }

  /** Returns the next time at which a tenant ends or a reservation starts, or infinity. */
  double nextDue() {
    return calendar.nextDue();
  }

  /** Starts a reservation in the best place there is now, which is at worst the reserved one. */
  private void start(Tenant tenant) {
    Placement reserved = tenant.placement();
    cluster.assign(tenant, Placement.NONE);
    tenant.start();
    if (policy.admit(tenant)) {
      return;
    }
    if (reserved.isEmpty()) {
      lose(tenant, FAILURE);
    } else {
      cluster.assign(tenant, reserved);
      reserved.hosts().forEach(policy::makeFit);
    }
  }

  /**
   * Takes reservations off a host until the others are guaranteed again: those worth least, and of
   * equals the latest.
   */
  private void displaceReservations(Host host) {
    List<Part> parts = new ArrayList<>(Lists.reverse(host.reserved()));
    parts.sort(Comparator.comparingDouble(part -> policy.worth(part.tenant())));
    for (Part part : parts) {
      if (Units.isOverdrawn(cluster.room(host, part.tenant()))) {
        cluster.assign(part.tenant(), Placement.NONE);
        calendar.displace(part.tenant());
      }
    }
  }
}
