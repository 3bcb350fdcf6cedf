package dev.headroom.app;

import dev.headroom.app.model.Application;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Restriction;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small seeded problems that use every rule, with placements that may break them. */
final class RandomProblems {
  private RandomProblems() {}

  static PlacementProblem withAllRules(long seed, int machineCount, int applicationCount) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Machine> machines =
        IntStream.range(0, machineCount).mapToObj(index -> machine(index, random)).toList();
    List<Application> applications =
        IntStream.range(0, applicationCount)
            .mapToObj(index -> application(index, applicationCount, random))
            .toList();
    List<Instance> placement = new ArrayList<>();
    List<Restriction> restrictions = new ArrayList<>();
    for (Application application : applications) {
      for (int count = random.nextInt(3); count > 0; count--) {
        placement.add(Instance.of(application.name(), "m" + random.nextInt(machineCount + 1)));
      }
      if (random.nextInt(6) == 0) {
        restrictions.add(
            Restriction.of(
                application.name(), "m" + random.nextInt(machineCount), random.nextInt(3) == 0));
      }
    }
    return new PlacementProblem(machines, applications, placement, restrictions);
  }

  private static Machine machine(int index, SplittableRandom random) {
    Machine machine =
        Machine.of("m" + index, random.nextInt(4, 13), random.nextInt(4, 11) / 10.0)
            .withZone("z" + random.nextInt(3))
            .withResource("gpu", random.nextInt(3));
    return switch (random.nextInt(12)) {
      case 0 -> machine.withState(MachineState.CORDONED);
      case 1 -> machine.withState(MachineState.DRAINING);
      case 2, 3, 4, 5, 6 -> machine.withLabels("ssd");
      default -> machine;
    };
  }

  private static Application application(int index, int count, SplittableRandom random) {
    Application application =
        Application.of("a" + index, random.nextInt(11), random.nextInt(1, 5) / 10.0);
    for (int rules = random.nextInt(4); rules > 0; rules--) {
      application =
          switch (random.nextInt(12)) {
            case 0 ->
                application.withMinInstances(
                    random.nextInt(1, 3) == 1 || application.maxInstances().isPresent() ? 1 : 2);
            case 1 ->
                application.withMaxInstances(
                    Math.max(
                        random.nextInt(1, 3),
                        Math.max(application.minInstances(), application.minZones())));
            case 2 -> application.withInstancesPerMachine(2).withCpuPerInstance(3);
            case 3 -> application.withCpuPerInstance(random.nextInt(2, 7));
            case 4 -> application.withCpuReserved(random.nextInt(1, 4));
            case 5, 6 -> application.withPriority(random.nextInt(2, 6));
            case 7 -> application.withRequires("ssd");
            case 8 -> application.withMinZones(Math.min(2, application.maxInstances().orElse(2)));
            case 9 -> application.withAvoid("a" + random.nextInt(count));
            case 10 -> application.withResource("gpu", 1);
            default -> application.withPinned(random.nextInt(3) == 0);
          };
    }
    return application;
  }
}
