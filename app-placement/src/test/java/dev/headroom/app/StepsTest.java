package dev.headroom.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.check.PlacementChecker;
import dev.headroom.app.model.Action;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Restriction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepsTest {
  private static final List<Application> TWO =
      List.of(Application.of("x", 1, 1), Application.of("y", 1, 1));

  /** Returns a problem whose only solution has x and y trade places. */
  private static PlacementProblem swap(double memoryOfB) {
    return new PlacementProblem(
        List.of(Machine.of("a", 1, 1), Machine.of("b", 1, memoryOfB)),
        TWO,
        List.of(Instance.of("x", "a"), Instance.of("y", "b")),
        List.of(Restriction.of("x", "b", true), Restriction.of("y", "a", true)));
  }

  @Test
  void startsBeforeItStopsWhereThereIsRoom() {
    PlacementPlan plan = AlgorithmContract.solve(swap(2), PlacementOptions.defaults());
    assertThat(plan.actions())
        .containsExactly(
            new Action(1, Action.Kind.START, "x", "b"), new Action(2, Action.Kind.STOP, "x", "a"),
            new Action(3, Action.Kind.START, "y", "a"), new Action(4, Action.Kind.STOP, "y", "b"));
    assertThat(plan.interruptions()).isEmpty();
  }

  @Test
  void saysSoWhenNoOrderKeepsBothRunning() {
    PlacementPlan plan = AlgorithmContract.solve(swap(1), PlacementOptions.defaults());
    assertThat(plan.objective()).isEqualTo(1);
    assertThat(plan.interruptions()).hasSize(1);
  }

  @Test
  void interruptsOnlyWhereEveryOrderWould() {
    int interrupted = 0;
    for (int seed = 0; seed < 150; seed++) {
      PlacementProblem problem = forcedShuffle(new Random(seed));
      PlacementPlan plan =
          AlgorithmContract.solve(
              problem, PlacementOptions.defaults().withAlgorithm(PlacementAlgorithm.TANG));
      if (!plan.interruptions().isEmpty()) {
        interrupted++;
        assertThat(canFinish(problem, new HashSet<>(plan.actions()))).as("seed %d", seed).isFalse();
      }
    }
    assertThat(interrupted).isBetween(10, 140);
  }

  /** Six applications must go from one random machine to another, with little memory to spare. */
  private static PlacementProblem forcedShuffle(Random random) {
    List<Application> applications = new ArrayList<>();
    List<Instance> before = new ArrayList<>();
    List<Restriction> after = new ArrayList<>();
    int[][] memory = new int[3][2];
    for (int app = 0; app < 6; app++) {
      int size = 1 + random.nextInt(3);
      int from = random.nextInt(3);
      int to = random.nextInt(3);
      memory[from][0] += size;
      memory[to][1] += size;
      applications.add(Application.of("a" + app, 1, size).withMinInstances(1));
      before.add(Instance.of("a" + app, "m" + from));
      after.add(Restriction.of("a" + app, "m" + to, true));
    }
    List<Machine> machines =
        IntStream.range(0, 3)
            .mapToObj(
                m ->
                    Machine.of(
                        "m" + m, 10, Math.max(memory[m][0], memory[m][1]) + random.nextInt(2)))
            .toList();
    return new PlacementProblem(machines, applications, before, after);
  }

  /** Tries every order of the moves, each a start followed at once by its stop. */
  private static boolean canFinish(PlacementProblem problem, Set<Action> actions) {
    for (Action start : actions) {
      if (start.kind() == Action.Kind.START) {
        List<Instance> next = new ArrayList<>(problem.placement());
        next.removeIf(instance -> instance.application().equals(start.application()));
        next.add(Instance.of(start.application(), start.machine()));
        PlacementProblem moved = problem.withPlacement(next).withRestrictions(List.of());
        PlacementPlan plan =
            PlacementPlan.of(
                next.stream()
                    .map(item -> new Assignment(item.application(), item.machine(), 0))
                    .toList());
        Set<Action> rest =
            actions.stream()
                .filter(action -> !action.application().equals(start.application()))
                .collect(Collectors.toSet());
        if (PlacementChecker.check(moved, PlacementOptions.defaults(), plan).passed()
            && canFinish(problem.withPlacement(next), rest)) {
          return true;
        }
      }
    }
    return actions.isEmpty();
  }
}
