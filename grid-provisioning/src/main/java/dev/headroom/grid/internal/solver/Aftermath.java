package dev.headroom.grid.internal.solver;

import dev.headroom.grid.internal.solver.cluster.Cluster;
import dev.headroom.grid.internal.solver.cluster.Snapshots;
import dev.headroom.grid.internal.solver.cluster.Tenant;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.QueueState;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The parts of a snapshot that one call may have changed, other than capacities and what is learnt.
 * It takes time in proportion to the jobs and to the requests that the call touched.
 *
 * @param gone the requests that are no longer admitted. A namesake may have been admitted since
 * @param admitted the present entries of the others that were touched
 * @param requests how many are admitted in all
 * @param traffic what has been seen of the arrivals
 * @param queue all jobs
 */
public record Aftermath(
    List<String> gone,
    List<ControllerState.Admitted> admitted,
    int requests,
    ControllerState.Traffic traffic,
    QueueState queue) {

  /** The subject counts as touched, since a new end changes no placement. */
  static Aftermath of(Cluster cluster, List<Tenant> touched, String subject, QueueState queue) {
    Set<String> names = new LinkedHashSet<>(List.of(subject));
    touched.forEach(tenant -> names.add(tenant.request().name()));
    return new Aftermath(
        touched.stream()
            .filter(tenant -> !tenant.isJob() && !cluster.register().has(tenant))
            .map(tenant -> tenant.request().name())
            .toList(),
        names.stream()
            .map(cluster::tenant)
            .filter(Objects::nonNull)
            .map(tenant -> Snapshots.capture(tenant, cluster.scales()))
            .toList(),
        cluster.tenants().size(),
        cluster.forecast().traffic(),
        queue);
  }
}
