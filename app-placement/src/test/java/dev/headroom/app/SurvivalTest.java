package dev.headroom.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.app.check.PlacementChecker;
import dev.headroom.app.check.SurvivalChecker;
import dev.headroom.app.internal.solver.Planner;
import dev.headroom.app.model.Action;
import dev.headroom.app.model.Affinity;
import dev.headroom.app.model.AntiAffinity;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.DisruptionBudget;
import dev.headroom.app.model.Exposure;
import dev.headroom.app.model.Fence;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Loss;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineGroup;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Recovery;
import dev.headroom.app.model.Replacement;
import dev.headroom.app.model.Resident;
import dev.headroom.app.model.Rule;
import dev.headroom.app.model.Spread;
import dev.headroom.app.model.SurvivalOptions;
import dev.headroom.app.model.SurvivalPlan;
import dev.headroom.app.model.TopologyKey;
import dev.headroom.app.model.Unmodelled;
import dev.headroom.app.model.Unplaced;
import dev.headroom.common.solve.Status;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SurvivalTest {
  private static final SurvivalOptions BY_MACHINE = SurvivalOptions.defaults();
  private static final SurvivalOptions BY_ZONE = BY_MACHINE.withBy(TopologyKey.ZONE);

  private static SurvivalPlan checked(PlacementProblem problem, SurvivalOptions options) {
    SurvivalPlan plan = AppPlacement.survive(problem, options);
    assertThat(SurvivalChecker.check(problem, options, plan).violations()).isEmpty();
    return plan;
  }

  private static Loss loss(SurvivalPlan plan, String domain) {
    return plan.losses().stream()
        .filter(each -> each.domain().equals(domain))
        .findAny()
        .orElseThrow();
  }

  @Test
  void passesItsCheckWhateverRulesThePlacementBreaks() {
    for (int seed = 0; seed < Trials.trials(60, 300); seed++) {
      PlacementProblem problem = RandomProblems.withAllRules(seed, 5, 8);
      checked(
          problem.withRules(rules(new SplittableRandom(seed), 8)),
          seed % 2 == 0 ? BY_ZONE : BY_MACHINE);
    }
  }

  @Test
  void agreesWithExhaustiveSearch() {
    int[] verdicts = new int[3];
    for (int seed = 0; seed < Trials.trials(40, 120); seed++) {
      PlacementProblem problem = tight(seed);
      SurvivalOptions options = seed % 2 == 0 ? BY_ZONE : BY_MACHINE;
      for (Loss loss : checked(problem, options).losses()) {
        if (loss.instancesHit() <= 3) {
          assertThat(loss.survived())
              .as("seed %d without %s", seed, loss.domain())
              .isEqualTo(survivable(problem, options.by(), loss.domain()));
          verdicts[loss.survived() ? 0 : loss.proved() ? 1 : 2]++;
        }
      }
    }
    assertThat(verdicts[0]).isGreaterThan(Trials.trials(15, 50));
    assertThat(verdicts[1]).isGreaterThan(Trials.trials(15, 50));
    assertThat(verdicts[2]).isLessThan(5);
  }

  /** Compares with a maximum flow from scratch, in which no application gets more than it had. */
  @Test
  void keepsAsMuchWorthAsItsPlacesAllow() {
    for (int seed = 0; seed < Trials.trials(50, 150); seed++) {
      PlacementProblem problem = RandomProblems.withAllRules(seed, 4, 9);
      SurvivalPlan plan = checked(problem, BY_MACHINE);
      PlacementProblem capped =
          problem.withApplications(
              problem.applications().stream()
                  .map(app -> app.withCpuDemand(Math.rint(1000 * served(plan.loads(), app)) / 1000))
                  .toList());
      for (Loss loss : plan.losses()) {
        List<Instance> after = new ArrayList<>(problem.placement());
        after.removeIf(each -> each.machine().equals(loss.domain()));
        loss.replacements()
            .forEach(each -> after.add(Instance.of(each.lost().application(), each.machine())));
        List<Assignment> kept = new ArrayList<>(plan.loads());
        kept.removeIf(
            old ->
                old.machine().equals(loss.domain())
                    || loss.loads().stream()
                        .anyMatch(now -> now.instance().equals(old.instance())));
        kept.addAll(loss.loads());
        assertThat(worth(problem, kept))
            .as("seed %d without %s", seed, loss.domain())
            .isCloseTo(
                worth(problem, Planner.currentLoads(capped.withPlacement(after))), within(1e-6));
      }
    }
  }

  @Test
  void backtracksWhereBestFitFails() {
    List<Application> applications = new ArrayList<>();
    for (int size : new int[] {5, 4, 3, 3, 3, 2}) {
      applications.add(Application.of("a" + applications.size(), 0, size));
    }
    PlacementProblem problem =
        PlacementProblem.of(
                List.of(Machine.of("big", 1, 20), Machine.of("x", 1, 10), Machine.of("y", 1, 10)),
                applications)
            .withPlacement(
                applications.stream().map(app -> Instance.of(app.name(), "big")).toList());
    assertThat(checked(problem, BY_MACHINE).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void agreesWithPlaceOnWhatMovesCanWin() {
    Set<Recovery.Verdict> seen = EnumSet.noneOf(Recovery.Verdict.class);
    for (int seed = 0; seed < 40; seed++) {
      PlacementProblem loose = tight(seed);
      PlacementProblem problem =
          loose.withApplications(
              loose.applications().stream()
                  .map(
                      app ->
                          app.withMinInstances(
                              (int)
                                  loose.placement().stream()
                                      .filter(each -> each.application().equals(app.name()))
                                      .count()))
                  .toList());
      for (Loss loss : checked(problem, BY_MACHINE).losses()) {
        seen.add(loss.recovery().verdict());
        if (!loss.survived()) {
          PlacementPlan plan =
              AppPlacement.solve(
                  problem.withLost(loss.domain()),
                  PlacementOptions.defaults().withAlgorithm(PlacementAlgorithm.TANG));
          assertThat(loss.failed())
              .as("seed %d", seed)
              .isEqualTo(plan.status() == Status.INFEASIBLE);
        }
      }
    }
    assertThat(seen).contains(Recovery.Verdict.IMPOSSIBLE, Recovery.Verdict.NOT_FOUND);
  }

  @Test
  void movesASurvivorWhereTheFreeRoomIsSplit() {
    PlacementProblem problem =
        PlacementProblem.of(
                List.of(Machine.of("a", 1, 4), Machine.of("b", 1, 4), Machine.of("c", 1, 4)),
                List.of(
                    Application.of("db", 0, 4),
                    Application.of("web", 0, 2),
                    Application.of("job", 0, 2)))
            .withPlacement(
                List.of(Instance.of("db", "a"), Instance.of("web", "b"), Instance.of("job", "c")));
    SurvivalPlan plan = checked(problem, BY_MACHINE);
    Loss worst = plan.losses().get(0);
    assertThat(worst.survived()).isFalse();
    assertThat(worst.recovery().actions()).hasSize(3);
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);

    for (List<Action> wrong :
        List.of(List.<Action>of(), List.of(new Action(1, Action.Kind.START, "db", "b")))) {
      List<Loss> losses = new ArrayList<>(plan.losses());
      losses.set(0, worst.withRecovery(new Recovery(Recovery.Verdict.FOUND, wrong)));
      SurvivalPlan edited = new SurvivalPlan(plan.outcome(), plan.loads(), losses, plan.caveats());
      assertThat(SurvivalChecker.check(problem, BY_MACHINE, edited).brokenRules())
          .containsExactly("recovery");
    }
  }

  private static PlacementProblem shop() {
    return PlacementProblem.of(
            List.of(
                Machine.of("a", 8, 8).withZone("east"),
                Machine.of("b", 4, 4).withZone("west"),
                Machine.of("c", 4, 2).withZone("west")),
            List.of(
                Application.of("db", 3, 5).withMinInstances(1),
                Application.of("web", 4, 2),
                Application.of("agent", 0, 0)))
        .withPlacement(
            List.of(
                Instance.of("db", "a"),
                Instance.of("web", "a").withName("web-0"),
                Instance.of("agent", "a"),
                Instance.of("web", "c")))
        .withRules(
            List.of(
                new Resident("agent"),
                DisruptionBudget.keeping("front", 2, "web"),
                new Unmodelled("web", "a volume")));
  }

  @Test
  void tellsWhatGoesDownAndWhatIsMissing() {
    SurvivalPlan plan = checked(shop(), BY_MACHINE);
    Loss worst = plan.losses().get(0);
    assertThat(worst.domain()).isEqualTo("a");
    assertThat(worst.proved()).isTrue();
    assertThat(worst.demandLost()).isEqualTo(3);
    assertThat(worst.replacements())
        .containsExactly(new Replacement(new Instance("web", "a", "web-0"), "b"));
    assertThat(worst.unplaced())
        .containsExactly(new Unplaced("db", 1, "", true, "memory", Map.of("memory", 3.0)));
    assertThat(worst.exposures())
        .containsExactlyInAnyOrder(
            new Exposure(Exposure.DOWN, "db", 1, 0, 0),
            new Exposure(Exposure.MIN_INSTANCES, "db", 1, 0, 0),
            new Exposure(Exposure.DISRUPTION_BUDGET, "front", 2, 1, 2));
    assertThat(loss(plan, "c").survived()).isTrue();
    assertThat(plan.caveats()).hasSize(1);
  }

  @Test
  void checkRefusesWrongPlacesAndFigures() {
    Loss sound = loss(checked(shop(), BY_MACHINE), "a");
    Instance web = sound.replacements().get(0).lost();
    Map<String, List<Replacement>> wrong =
        Map.of(
            "room", List.of(new Replacement(Instance.of("db", "a"), "b")),
            "replacement", List.of(new Replacement(web, "a")),
            "unplaced", List.of());
    wrong.forEach(
        (rule, places) ->
            assertThat(broken(shop(), edited(sound, places, sound.unplaced(), 3))).contains(rule));
    assertThat(broken(shop(), edited(sound, sound.replacements(), sound.unplaced(), 2)))
        .containsExactly("demand-lost");
    List<Unplaced> givenUp =
        List.of(sound.unplaced().get(0), new Unplaced("web", 1, "", false, "memory", Map.of()));
    assertThat(broken(shop(), edited(sound, List.of(), givenUp, 3)))
        .contains("unplaced", "exposures");
    PlacementProblem apart =
        shop().withRules(List.of(AntiAffinity.of("web", TopologyKey.ZONE, "web")));
    assertThat(broken(apart, sound)).contains("anti-affinity", "caveats");
  }

  @Test
  void claimsNoProofWhenInterrupted() {
    Thread.currentThread().interrupt();
    SurvivalPlan plan;
    try {
      plan = checked(shop(), BY_MACHINE);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(plan.proved()).isFalse();
    assertThat(loss(plan, "c").unplaced())
        .extracting(Unplaced::reason)
        .containsExactly("search_limit");
  }

  @Test
  void refusesALabelThatNoMachineHas() {
    assertThatThrownBy(
            () -> AppPlacement.survive(shop(), BY_MACHINE.withBy(TopologyKey.of("rack"))))
        .hasMessageContaining("No machine has a 'rack'");
  }

  private static Loss edited(
      Loss loss, List<Replacement> places, List<Unplaced> unplaced, double lost) {
    return new Loss(
        loss.domain(),
        loss.machines(),
        loss.instancesHit(),
        loss.loadHit(),
        lost,
        loss.proved(),
        places,
        unplaced,
        loss.exposures(),
        loss.loads(),
        loss.recovery());
  }

  private static List<String> broken(PlacementProblem problem, Loss worst) {
    SurvivalPlan plan = AppPlacement.survive(shop(), BY_MACHINE);
    List<Loss> losses = new ArrayList<>(plan.losses());
    losses.set(0, worst);
    return SurvivalChecker.check(
            problem,
            BY_MACHINE,
            new SurvivalPlan(plan.outcome(), plan.loads(), losses, plan.caveats()))
        .brokenRules();
  }

  private static double served(List<Assignment> loads, Application app) {
    return loads.stream()
        .filter(each -> each.application().equals(app.name()))
        .mapToDouble(Assignment::load)
        .sum();
  }

  private static double worth(PlacementProblem problem, List<Assignment> loads) {
    return problem.applications().stream()
        .mapToDouble(app -> app.priority() * served(loads, app))
        .sum();
  }

  private static List<Rule> rules(SplittableRandom random, int applications) {
    List<Rule> rules = new ArrayList<>();
    for (int count = random.nextInt(4); count > 0; count--) {
      String one = "a" + random.nextInt(applications);
      String other = "a" + random.nextInt(applications);
      TopologyKey key = random.nextBoolean() ? TopologyKey.ZONE : TopologyKey.MACHINE;
      rules.add(
          switch (random.nextInt(5)) {
            case 0 -> Spread.of(one, key, random.nextInt(1, 3));
            case 1 -> Affinity.of(one, key, other);
            case 2 -> AntiAffinity.of(one, key, other);
            case 3 -> new Fence(one, MachineGroup.of("near", "m0", "m2"), "volume");
            default -> DisruptionBudget.allowing("b" + count, random.nextInt(2), one, other);
          });
    }
    return rules;
  }

  /** Returns four machines that hold their instances, with little room to spare. */
  private static PlacementProblem tight(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Application> applications = new ArrayList<>();
    for (int index = 0; index < 4; index++) {
      applications.add(
          Application.of("a" + index, 0, random.nextInt(1, 5)).withInstancesPerMachine(2));
    }
    List<Machine> machines = new ArrayList<>();
    List<Instance> placement = new ArrayList<>();
    for (int index = 0; index < 4; index++) {
      double memory = random.nextInt(6);
      for (int count = random.nextInt(1, 3); count > 0; count--) {
        Application app = applications.get(random.nextInt(4));
        placement.add(Instance.of(app.name(), "m" + index));
        memory += app.memory();
      }
      machines.add(Machine.of("m" + index, 1, memory).withZone("z" + random.nextInt(3)));
    }
    return PlacementProblem.of(machines, applications)
        .withPlacement(placement)
        .withRules(rules(random, 4));
  }

  /** Tries every order and every place, and lets the checker of ordinary plans judge each start. */
  private static boolean survivable(PlacementProblem problem, TopologyKey by, String domain) {
    Set<String> lost = new HashSet<>();
    List<Machine> machines = new ArrayList<>();
    for (Machine machine : problem.machines()) {
      boolean fails = by.domainOf(machine).orElseThrow().equals(domain);
      machines.add(fails ? machine.withState(MachineState.CORDONED) : machine);
      if (fails) {
        lost.add(machine.name());
      }
    }
    List<Instance> spared =
        problem.placement().stream().filter(each -> !lost.contains(each.machine())).toList();
    List<String> waiting =
        problem.placement().stream()
            .filter(each -> lost.contains(each.machine()))
            .map(Instance::application)
            .toList();
    return extendable(problem.withMachines(machines).withPlacement(spared), spared, waiting);
  }

  private static boolean extendable(
      PlacementProblem start, List<Instance> running, List<String> waiting) {
    for (String application : new HashSet<>(waiting)) {
      List<String> rest = new ArrayList<>(waiting);
      rest.remove(application);
      for (Machine machine : start.machines()) {
        List<Instance> more =
            Stream.concat(running.stream(), Stream.of(Instance.of(application, machine.name())))
                .toList();
        if (lawful(start.withPlacement(running), more) && extendable(start, more, rest)) {
          return true;
        }
      }
    }
    return waiting.isEmpty() && lawful(start, running);
  }

  private static boolean lawful(PlacementProblem problem, List<Instance> after) {
    List<Assignment> idle =
        after.stream().map(each -> new Assignment(each.application(), each.machine(), 0)).toList();
    return PlacementChecker.check(problem, PlacementOptions.defaults(), PlacementPlan.of(idle))
        .passed();
  }
}
