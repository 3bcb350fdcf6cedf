package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.AppPlacement;
import dev.headroom.app.check.PlacementChecker;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The service's applications on its machines, placed by app-placement. One server is one core. */
record Fleet(PlacementProblem problem, PlacementPlan plan) {
  static final int CORES = 16;
  static final List<Machine> MACHINES =
      IntStream.rangeClosed(1, 8).mapToObj(number -> Machine.of("m" + number, CORES, 32)).toList();

  /** Places a quarter more than the servers needed, and a gateway core for every four of those. */
  static Fleet place(int servers, List<Machine> machines, List<Instance> running) {
    double streaming = 1.25 * servers;
    List<Application> applications =
        List.of(
            Application.of("streamer", streaming, 16).withMinInstances(2),
            Application.of("gateway", streaming / 4, 8).withMinInstances(2),
            Application.of("billing", 4, 8));
    PlacementProblem problem = PlacementProblem.of(machines, applications).withPlacement(running);
    PlacementOptions options = PlacementOptions.defaults();

    PlacementPlan plan = AppPlacement.solve(problem, options);

    assertThat(PlacementChecker.check(problem, options, plan).violations()).isEmpty();
    return new Fleet(problem, plan);
  }

  /** Places each hour, starting from the hour before. */
  static List<Fleet> placeDay(Audience audience) {
    List<Fleet> hours = new ArrayList<>();
    List<Instance> running = List.of();
    for (int hour = 0; hour < Audience.HOURS; hour++) {
      hours.add(place(audience.servers(hour), MACHINES, running));
      running = hours.get(hour).plan().instances();
    }
    return hours;
  }

  double load(String machine) {
    return load(machine, Set.of("streamer", "gateway", "billing"));
  }

  double load(String machine, Set<String> applications) {
    return plan.placement().stream()
        .filter(
            instance ->
                instance.machine().equals(machine) && applications.contains(instance.application()))
        .mapToDouble(Assignment::load)
        .sum();
  }

  /** Returns the whole cores that the applications leave. */
  double spare(String machine) {
    return Math.max(0, Math.floor(CORES - load(machine)));
  }
}
