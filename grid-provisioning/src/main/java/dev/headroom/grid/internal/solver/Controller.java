package dev.headroom.grid.internal.solver;

import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Require;
import dev.headroom.grid.internal.solver.cluster.Cluster;
import dev.headroom.grid.internal.solver.cluster.Host;
import dev.headroom.grid.internal.solver.cluster.Sequencer;
import dev.headroom.grid.internal.solver.cluster.Snapshots;
import dev.headroom.grid.internal.solver.cluster.Tenant;
import dev.headroom.grid.internal.solver.cluster.Units;
import dev.headroom.grid.internal.solver.policy.ClassicPolicy;
import dev.headroom.grid.internal.solver.policy.LohGohPolicy;
import dev.headroom.grid.internal.solver.policy.LohPolicy;
import dev.headroom.grid.internal.solver.policy.Policy;
import dev.headroom.grid.internal.solver.policy.adaptive.AdaptivePolicy;
import dev.headroom.grid.internal.solver.policy.exact.ExactPolicy;
import dev.headroom.grid.internal.solver.queue.JobScheduler;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.QueueOptions;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Share;
import dev.headroom.grid.model.Submission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The online controller, for one thread. It checks each call and sets the order of its work. A
 * {@link Lifecycle} does that work for requests, and a {@link JobDesk} for jobs.
 *
 * <p>Every call first ends the requests whose time is up, then applies changes of capacity, starts
 * the reservations that are due, and gives out the freed room. Jobs are scheduled last. A call with
 * bad arguments changes nothing.
 */
public final class Controller {
  private final ProvisioningOptions options;
  private final Cluster cluster;
  private final Policy policy;
  private final Lifecycle requests;
  private final QueueOptions queueOptions;
  private final JobDesk jobs;
  private final List<Rejection> rejected = new ArrayList<>();
  private List<Tenant> touched = List.of();

  /**
   * Continues from a state.
   *
   * @param meter limits the integer programs of {@code exact}; empty for a live controller
   */
  public Controller(ControllerState state, Optional<Meter> meter) {
    options = state.options();
    cluster = Snapshots.restore(state);
    policy =
        switch (options.algorithm()) {
          case ADAPTIVE -> new AdaptivePolicy(cluster, options.moveCost());
          case CLASSIC -> new ClassicPolicy(cluster);
          case LOH -> new LohPolicy(cluster);
          case LOH_GOH -> new LohGohPolicy(cluster);
          case EXACT -> new ExactPolicy(cluster, () -> meter.orElseGet(options.budget()::start));
        };
    requests = new Lifecycle(cluster, policy, options.algorithm(), rejected::add);
    queueOptions =
        new QueueOptions(state.jobs().algorithm(), state.jobs().resizeCost(), options.budget());
    jobs = new JobDesk(cluster, new JobScheduler(cluster, queueOptions, state.jobs().queue()));
    Snapshots.requireSound(cluster);
  }

  /** Decides on a request: an advance reservation if it starts after {@code now}. */
  public Decision request(double now, Request request, List<Price> prices) {
    requireFreeName(now, request.name());
    Tenant tenant = cluster.newTenant(request, prices);
    begin(now);
    requests.catchUp();
    requests.arrive(tenant);
    return close();
  }

  /** Puts a job in line, or refuses it. */
  public Decision submit(double now, Submission job) {
    requireFreeName(now, job.name());
    jobs.scheduler().validate(job);
    begin(now);
    requests.catchUp();
    jobs.unfenced(scheduler -> scheduler.submit(job)).ifPresent(rejected::add);
    return close();
  }

  /** Ends a job that has done its work, if it is known. */
  public Decision finish(double now, String job) {
    begin(now);
    return endJob(scheduler -> scheduler.finish(job));
  }

  /** Ends a request, or cancels a reservation or a job, if it is known. */
  public Decision release(double now, String request) {
    begin(now);
    if (jobs.scheduler().has(request)) {
      return endJob(scheduler -> scheduler.cancel(request));
    }
    Tenant tenant = cluster.tenant(request);
    if (tenant != null) {
      requests.dismiss(tenant);
      requests.reserveDisplaced();
    }
    requests.catchUp();
    return close();
  }

  /** Gives an admitted request a later end, or refuses that and leaves it as it was. */
  public Decision extend(double now, String request, double end) {
    Tenant tenant = cluster.tenant(request);
    Require.that(
        end >= (tenant == null ? -Double.MAX_VALUE : tenant.end()),
        "The request '%s' cannot be extended to %s. Give a later end than it has, or release it.",
        request,
        end);
    begin(now);
    if (tenant == null || !cluster.register().has(tenant)) {
      rejected.add(
          Rejection.of(request, cluster.now(), "Not extended: it is not admitted, or has ended."));
    } else if (end > tenant.end()) {
      requests.extend(tenant, end);
    }
    requests.catchUp();
    return close();
  }

  /** Takes all capacity from a resource for good, so that nobody can wait for it either. */
  public Decision vacate(double now, String resource) {
    Host host = cluster.host(resource);
    String cause = "Lost with the removed resource";
    begin(now);
    changeCapacities(Map.of(host, new long[cluster.typeCount()]), cause);
    for (Tenant tenant : List.copyOf(cluster.tenants())) {
      if (tenant.allowed().equals(List.of(host))) {
        requests.lose(tenant, cause);
      }
    }
    requests.catchUp();
    return close();
  }

  /** Gives resources new capacities, all at once. */
  public Decision resize(double now, Map<String, Amount> capacities) {
    Map<Host, long[]> units = new TreeMap<>(Host.BY_NUMBER);
    capacities.forEach(
        (name, amount) ->
            units.put(cluster.host(name), cluster.scales().newCapacity(name, amount)));
    cluster.requireRoomFor(units);
    units.entrySet().removeIf(entry -> Arrays.equals(entry.getValue(), entry.getKey().capacity()));
    if (units.isEmpty()) {
      return advance(now);
    }
    begin(now);
    changeCapacities(units, Lifecycle.FAILURE);
    requests.catchUp();
    return close();
  }

  private void changeCapacities(Map<Host, long[]> units, String causeOfLoss) {
    List<Host> degraded = new ArrayList<>();
    jobs.liftFences();
    units.forEach(
        (host, capacity) -> {
          if (!host.hasCapacity(capacity)) {
            requests.noteFreed(List.of(host));
          }
          if (!Units.fits(host.capacity(), capacity)) {
            degraded.add(host);
          }
          cluster.resize(host, capacity);
        });
    if (!degraded.isEmpty()) {
      rejected.addAll(jobs.scheduler().recover());
    }
    jobs.fence();
    requests.recover(degraded, causeOfLoss);
  }

  /** Lets time pass. */
  public Decision advance(double now) {
    begin(now);
    requests.catchUp();
    return close();
  }

  /** Looks for gains across all resources. */
  public Decision reoptimize(double now) {
    begin(now);
    requests.catchUp();
    policy.reoptimize();
    requests.reserveDisplaced();
    return close();
  }

  /**
   * Returns the next time at which a request ends, or a reservation or booked job starts; or
   * infinity.
   */
  public double nextDue() {
    return Math.min(requests.nextDue(), jobs.scheduler().nextDue());
  }

  /** Returns what a request or job holds now. */
  public List<Share> shares(String request) {
    Tenant tenant = cluster.tenant(request);
    return tenant == null
        ? jobs.scheduler().shares(request)
        : List.copyOf(Sequencer.shares(tenant.origin(), cluster.scales()));
  }

  /** Returns whether a request runs or is reserved. */
  public boolean has(String request) {
    return cluster.tenant(request) != null;
  }

  /** Returns the jobs that wait, in the order of submission. */
  public List<String> waiting() {
    return jobs.scheduler().waiting();
  }

  /** Returns how many integer programs were left without proof of the optimum. */
  public long unproved() {
    return policy instanceof ExactPolicy exact ? exact.unproved() : 0;
  }

  /** Returns all that the controller knows. */
  public ControllerState snapshot() {
    return Snapshots.capture(
        cluster,
        options,
        new ControllerState.Jobs(
            queueOptions.algorithm(), queueOptions.resizeCost(), jobs.scheduler().state()));
  }

  /** Returns what the last call, which was about this name, may have changed in the snapshot. */
  public Aftermath aftermath(String subject) {
    return Aftermath.of(cluster, touched, subject, jobs.scheduler().state());
  }

  private void requireFreeName(double now, String name) {
    Tenant namesake = cluster.tenant(name);
    Require.that(
        (namesake == null || namesake.end() <= now) && !jobs.scheduler().has(name),
        "The %s '%s' is admitted already. Release it first, or use another name.",
        namesake == null ? "job" : "request",
        name);
  }

  /** Ends a job. Other jobs get its room first, or elastic requests would keep them waiting. */
  private Decision endJob(Function<JobScheduler, List<Host>> ending) {
    requests.catchUp();
    List<Host> left = jobs.unfenced(ending);
    if (!cluster.tenants().isEmpty()) {
      requests.reserveDisplaced();
      jobs.schedule();
      jobs.fence();
      requests.noteFreed(left);
      requests.catchUp();
    }
    return close();
  }

  private void begin(double now) {
    Require.that(Double.isFinite(now), "The time is %s. Give a finite number of seconds.", now);
    cluster.beginCall(now);
    requests.endExpired();
    jobs.fence();
  }

  private Decision close() {
    jobs.schedule();
    touched = cluster.changes().lastTouched(Integer.MAX_VALUE);
    Decision decision = new Decision(cluster.calls(), cluster.now(), cluster.endCall(), rejected);
    rejected.clear();
    return decision;
  }
}
