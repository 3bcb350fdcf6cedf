package dev.headroom.app;

import static dev.headroom.app.AlgorithmContract.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.check.PlacementChecker;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Desired;
import dev.headroom.app.model.DisruptionBudget;
import dev.headroom.app.model.Immovable;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.NonPreempting;
import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Rule;
import dev.headroom.app.model.Unmodelled;
import dev.headroom.app.model.Unplaced;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Required instances are placed if they can be, and nothing is harmed if they cannot. */
class PackingTest {
  private static final PlacementOptions DEFAULTS = PlacementOptions.defaults();

  private static Application single(String name, double memory) {
    return Application.of(name, 1, memory).withMinInstances(1).withMaxInstances(1);
  }

  /** Returns a crowded cluster in which machines drain, are lost or are overfull. */
  private static PlacementProblem crowded(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Machine> machines = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      machines.add(
          Machine.of("m" + i, 10, random.nextInt(6, 11))
              .withResource("disk", random.nextInt(6, 11))
              .withState(i == 0 && seed % 2 == 0 ? MachineState.DRAINING : MachineState.ACTIVE));
    }
    List<Application> applications = new ArrayList<>();
    List<Instance> placement = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      Application app =
          single("a" + i, random.nextInt(1, 7))
              .withResource("disk", random.nextInt(1, 7))
              .withPriority(seed % 3 == 0 ? random.nextInt(1, 4) : 1);
      applications.add(i > 0 && random.nextInt(5) == 0 ? app.withAvoid("a0") : app);
      placement.add(Instance.of(app.name(), "m" + random.nextInt(4)));
    }
    return PlacementProblem.of(machines, applications).withPlacement(placement);
  }

  /** Tries every machine for each instance, and returns whether the checker passes some choice. */
  private static boolean fits(PlacementProblem problem, PlacementOptions options) {
    for (int code = 0; code < 243; code++) {
      List<Assignment> chosen = new ArrayList<>();
      for (int i = 0, rest = code; i < 5; i++, rest /= 3) {
        chosen.add(new Assignment("a" + i, "m" + rest % 3, 0));
      }
      if (PlacementChecker.check(problem, options, PlacementPlan.of(chosen)).passed()) {
        return true;
      }
    }
    return false;
  }

  @Test
  void placesEverythingExactlyWhenExhaustiveSearchCan() {
    for (int seed = 0; seed < Trials.trials(15, 60); seed++) {
      PlacementProblem problem = crowded(seed);
      PlacementOptions options = seed % 4 == 1 ? DEFAULTS.withMaxChanges(3 + seed % 5) : DEFAULTS;
      PlacementPlan plan = solve(problem, options.withAlgorithm(PlacementAlgorithm.TANG));
      assertThat(plan.unplaced().isEmpty()).as("seed %d", seed).isEqualTo(fits(problem, options));
    }
  }

  @Test
  void losesNoRunningInstanceToTheSameOrALowerPriority() {
    for (int seed = 0; seed < Trials.trials(30, 90); seed++) {
      PlacementProblem problem = crowded(seed);
      PlacementAlgorithm algorithm =
          seed % 7 == 0
              ? PlacementAlgorithm.EXACT
              : seed % 7 == 1 ? PlacementAlgorithm.SEARCH : PlacementAlgorithm.TANG;
      PlacementPlan plan = solve(problem, DEFAULTS.withAlgorithm(algorithm));
      double highest =
          problem.applications().stream().mapToDouble(Application::priority).max().orElseThrow();
      for (int i = 0; i < 5; i++) {
        if (problem.applications().get(i).priority() == highest
            && !problem.placement().get(i).machine().equals("m3")) {
          assertThat(plan.placement())
              .as("seed %d", seed)
              .extracting(Assignment::application)
              .contains("a" + i);
        }
      }
    }
  }

  private static PlacementProblem drain(Application leaving, Application staying) {
    return PlacementProblem.of(
            List.of(
                Machine.of("old", 10, 8).withState(MachineState.DRAINING),
                Machine.of("new", 10, 8)),
            List.of(leaving, staying))
        .withPlacement(
            List.of(Instance.of(leaving.name(), "old"), Instance.of(staying.name(), "new")));
  }

  @Test
  void leavesRunningWhatCannotMoveAndSaysHowMuchRoomIsMissing() {
    for (PlacementAlgorithm algorithm : PlacementAlgorithm.values()) {
      PlacementPlan plan =
          solve(drain(single("job", 4.1), single("db", 6)), DEFAULTS.withAlgorithm(algorithm));
      assertThat(plan.actions()).isEmpty();
      assertThat(plan.unplaced())
          .containsExactly(new Unplaced("job", 1, "old", true, "memory", Map.of("memory", 2.1)));
      assertThat(plan.outcome().proved()).isTrue();
    }
  }

  @Test
  void displacesALowerPriorityUnlessARuleForbidsIt() {
    PlacementProblem problem = drain(single("db", 6).withPriority(9), single("job", 4));
    assertThat(solve(problem, DEFAULTS).instances()).containsExactly(Instance.of("db", "new"));
    for (Rule rule :
        List.of(
            new NonPreempting("db"),
            new Immovable("job", "no controller"),
            DisruptionBudget.keeping("jobs", 1, "job"))) {
      assertThat(solve(problem.withRules(List.of(rule)), DEFAULTS).actions()).isEmpty();
    }
  }

  @Test
  void movesAnInstanceForADesiredOneAndListsThoseThatDoNotFit() {
    PlacementProblem problem =
        PlacementProblem.of(
                List.of(Machine.of("a", 10, 8), Machine.of("b", 10, 8)),
                List.of(single("x", 3), single("y", 3), Application.of("big", 0, 7)))
            .withPlacement(List.of(Instance.of("x", "a"), Instance.of("y", "b")))
            .withRules(List.of(new Desired("big", 2), new Unmodelled("big", "prefers ssd")));
    for (PlacementAlgorithm algorithm : PlacementAlgorithm.values()) {
      PlacementPlan plan = solve(problem, DEFAULTS.withAlgorithm(algorithm));
      assertThat(plan.changes()).isEqualTo(3);
      assertThat(plan.unplaced())
          .containsExactly(new Unplaced("big", 1, "", false, "memory", Map.of("memory", 5.0)));
      assertThat(plan.caveats()).hasSize(1);
    }
  }

  @Test
  void reassemblesMachinesThatWereCutIntoThreeInstancesEach() {
    SplittableRandom random = new SplittableRandom(1);
    List<Machine> machines = new ArrayList<>();
    List<Application> pieces = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      machines.add(Machine.of("m" + i, 10, 100).withResource("disk", 100));
      int[] memory = {random.nextInt(25, 38), random.nextInt(25, 38), 100};
      int[] disk = {random.nextInt(25, 38), random.nextInt(25, 38), 100};
      memory[2] -= memory[0] + memory[1];
      disk[2] -= disk[0] + disk[1];
      for (int piece = 0; piece < 3; piece++) {
        pieces.add(single("a" + pieces.size(), memory[piece]).withResource("disk", disk[piece]));
      }
    }
    assertThat(solve(PlacementProblem.of(machines, pieces), DEFAULTS).unplaced()).isEmpty();
  }
}
