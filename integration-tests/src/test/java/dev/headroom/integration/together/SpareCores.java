package dev.headroom.integration.together;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.Job;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.QueueOptions;
import dev.headroom.grid.model.QueuePlan;
import dev.headroom.grid.model.QueueProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Batch work on the cores that the applications leave, placed by grid-provisioning. */
record SpareCores(List<Allocation> allocations, List<Rejection> rejected) {
  /**
   * Queues jobs through the day. A queue's resources cannot change, so each hour has its own, whose
   * jobs must end within it. Those that it refuses are submitted again in the next, and only the
   * last hour's stay rejected.
   */
  static SpareCores queue(Day day, List<Job> jobs) {
    List<Allocation> allocations = new ArrayList<>();
    List<Rejection> rejected = List.of();
    for (int hour = 0; hour < Audience.HOURS; hour++) {
      int from = hour * Day.HOUR;
      int until = from + Day.HOUR;
      Set<String> waiting = rejected.stream().map(Rejection::request).collect(toSet());
      List<Job> due =
          jobs.stream()
              .filter(
                  job ->
                      waiting.contains(job.name())
                          || (from <= job.submit() && job.submit() < until))
              .map(
                  job ->
                      new Job(
                          job.submission().withDeadline(until),
                          Math.max(job.submit(), from + Day.SETTLING),
                          job.runTime()))
              .toList();
      QueueProblem problem = new QueueProblem(resources(day.hours().get(hour)), due);
      QueueOptions options = QueueOptions.defaults();

      QueuePlan plan = GridProvisioning.queue(problem, options);

      assertThat(ProvisioningChecker.check(problem, options, plan).violations()).isEmpty();
      allocations.addAll(plan.allocations());
      rejected = plan.rejected();
    }
    return new SpareCores(allocations, rejected);
  }

  /** Sells what one fleet leaves to elastic requests, and from a time on what another leaves. */
  static SpareCores sell(Fleet before, int time, Fleet after, List<Request> requests) {
    List<Resource> resources = resources(before);
    Map<String, Double> left = after.spare();
    List<Failure> changes =
        resources.stream()
            .map(
                machine -> Failure.of(time, machine.name(), left.getOrDefault(machine.name(), 0.0)))
            .toList();
    ProvisioningProblem problem = ProvisioningProblem.of(resources, requests).withFailures(changes);
    ProvisioningOptions options = ProvisioningOptions.defaults();

    ProvisioningPlan plan = GridProvisioning.solve(problem, options);

    assertThat(ProvisioningChecker.check(problem, options, plan).violations()).isEmpty();
    return new SpareCores(plan.allocations(), plan.rejected());
  }

  private static List<Resource> resources(Fleet fleet) {
    return fleet.spare().entrySet().stream()
        .map(machine -> Resource.of(machine.getKey(), machine.getValue()))
        .toList();
  }

  Stream<Allocation> heldAt(double time) {
    return allocations.stream().filter(held -> held.from() <= time && time < held.to());
  }

  /** Returns the cores that are held at a time, on each machine that has any held. */
  Map<String, Double> coresAt(double time) {
    Map<String, Double> cores = new HashMap<>();
    heldAt(time).forEach(held -> cores.merge(held.resource(), held.amount().total(), Double::sum));
    return cores;
  }

  double totalAt(double time) {
    return heldAt(time).mapToDouble(held -> held.amount().total()).sum();
  }

  /** Asserts that work and applications together fit each machine at a time. */
  void assertFitsBeside(Fleet fleet, double time) {
    coresAt(time)
        .forEach(
            (machine, cores) ->
                assertThat(cores + fleet.taken(machine))
                    .as("cores of %s at %s", machine, time)
                    .isLessThanOrEqualTo(Estate.CORES + 1e-9));
  }
}
