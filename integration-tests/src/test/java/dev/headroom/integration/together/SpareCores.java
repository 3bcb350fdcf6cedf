package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Sells what the applications leave to elastic batch jobs, with grid-provisioning. */
record SpareCores(ProvisioningPlan plan) {
  /** Takes the fleet from each time on, in seconds. A machine that a fleet lacks has no cores. */
  static SpareCores sell(Map<Integer, Fleet> fleets, List<Request> jobs) {
    List<Resource> resources =
        Fleet.MACHINES.stream().map(machine -> Resource.of(machine.name(), Fleet.CORES)).toList();
    List<Failure> whatIsLeft = new ArrayList<>();
    new TreeMap<>(fleets)
        .forEach(
            (time, fleet) -> {
              for (var machine : Fleet.MACHINES) {
                double spare =
                    fleet.problem().machines().contains(machine) ? fleet.spare(machine.name()) : 0;
                whatIsLeft.add(Failure.of(time, machine.name(), spare));
              }
            });
    ProvisioningProblem problem = ProvisioningProblem.of(resources, jobs).withFailures(whatIsLeft);
    ProvisioningOptions options = ProvisioningOptions.defaults();

    ProvisioningPlan plan = GridProvisioning.solve(problem, options);

    assertThat(ProvisioningChecker.check(problem, options, plan).violations()).isEmpty();
    return new SpareCores(plan);
  }

  Stream<Allocation> heldAt(double time) {
    return plan.allocations().stream().filter(held -> held.from() <= time && time < held.to());
  }

  double soldAt(double time) {
    return heldAt(time).mapToDouble(held -> held.amount().total()).sum();
  }

  double soldAt(double time, String machine) {
    return heldAt(time)
        .filter(held -> held.resource().equals(machine))
        .mapToDouble(held -> held.amount().total())
        .sum();
  }
}
