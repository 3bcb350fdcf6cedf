package dev.headroom.app.check;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Restriction;
import dev.headroom.common.solve.Findings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A problem's machines, applications and rules, looked up by name. */
final class Catalogue {
  private final Map<String, Machine> machines = new HashMap<>();
  private final Map<String, Application> applications = new HashMap<>();
  private final Set<Restriction> restrictions;
  private final Set<String> confined = new HashSet<>();
  private final Multiset<Instance> before = LinkedHashMultiset.create();

  Catalogue(PlacementProblem problem) {
    problem.machines().forEach(machine -> machines.put(machine.name(), machine));
    problem
        .applications()
        .forEach(application -> applications.put(application.name(), application));
    restrictions = new HashSet<>(problem.restrictions());
    restrictions.stream()
        .filter(Restriction::allowed)
        .forEach(row -> confined.add(row.application()));
    problem.placement().stream()
        .filter(instance -> machines.containsKey(instance.machine()))
        .forEach(before::add);
  }

  /** Returns the instances that run before the plan, without those on lost machines. */
  Multiset<Instance> before() {
    return before;
  }

  Machine machine(String name) {
    return requireNonNull(machines.get(name));
  }

  Application application(String name) {
    return requireNonNull(applications.get(name));
  }

  /** Returns whether the application exists, and reports it if not. */
  boolean knows(String application, Findings findings) {
    if (!applications.containsKey(application)) {
      findings.add(
          "unknown-application", "The plan names the unknown application '%s'.", application);
    }
    return applications.containsKey(application);
  }

  /** Returns whether both exist, and reports any that does not. */
  boolean knows(String application, String machine, Findings findings) {
    if (!machines.containsKey(machine)) {
      findings.add("unknown-machine", "The plan names the unknown machine '%s'.", machine);
    }
    return knows(application, findings) && machines.containsKey(machine);
  }

  boolean restricted(Instance instance) {
    return confined.contains(instance.application())
        ? !restrictions.contains(Restriction.of(instance.application(), instance.machine(), true))
        : restrictions.contains(Restriction.of(instance.application(), instance.machine(), false));
  }

  Set<String> missingLabels(Instance instance) {
    return Sets.difference(
        application(instance.application()).requires(), machine(instance.machine()).labels());
  }
}
