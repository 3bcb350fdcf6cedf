package dev.headroom.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.check.SizingChecker;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.FleetEntry;
import dev.headroom.app.model.FleetEntry.Decision;
import dev.headroom.app.model.Immovable;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineType;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.SizingOptions;
import dev.headroom.app.model.SizingPlan;
import dev.headroom.app.model.SizingProblem;
import dev.headroom.common.solve.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SizingTest {
  private static final SizingOptions DEFAULTS = SizingOptions.defaults();

  private static SizingPlan checked(SizingProblem problem, SizingOptions options) {
    SizingPlan plan = AppPlacement.size(problem, options);
    if (plan.status() != Status.INFEASIBLE) {
      assertThat(SizingChecker.check(problem, options, plan).violations()).isEmpty();
    }
    return plan;
  }

  private static Application item(String name, double cpu, double memory) {
    return Application.of(name, cpu, memory)
        .withCpuReserved(cpu)
        .withMinInstances(1)
        .withMaxInstances(1);
  }

  /** Four machines, of which the later ones run more. Two would do. */
  private static SizingProblem halfEmpty() {
    List<Application> items = new ArrayList<>();
    List<Instance> running = new ArrayList<>();
    for (int machine : new int[] {0, 1, 2, 2, 2, 3, 3, 3}) {
      running.add(Instance.of("a" + items.size(), "m" + machine));
      items.add(item("a" + items.size(), 2, 2));
    }
    return SizingProblem.of(
        PlacementProblem.of(
                IntStream.range(0, 4).mapToObj(index -> Machine.of("m" + index, 8, 8)).toList(),
                items)
            .withPlacement(running));
  }

  @Test
  void buysAsCheaplyAsAnyPartitionOfTheItems() {
    for (int seed = 0; seed < Trials.trials(6, 12); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Application> items =
          IntStream.range(0, 9)
              .mapToObj(index -> item("a" + index, random.nextInt(1, 9), random.nextInt(1, 9)))
              .toList();
      List<MachineType> types =
          IntStream.range(0, 1 + seed % 3)
              .mapToObj(
                  index ->
                      MachineType.of(
                          Machine.of("t" + index, random.nextInt(8, 17), random.nextInt(8, 17)),
                          random.nextInt(3, 9)))
              .toList();
      SizingPlan plan =
          checked(
              SizingProblem.of(PlacementProblem.of(List.of(), items)).withTypes(types), DEFAULTS);
      double cheapest = cheapestPartition(items, types);
      assertThat(plan.bound()).as("seed %d", seed).isLessThanOrEqualTo(cheapest);
      assertThat(plan.objective()).as("seed %d", seed).isEqualTo(cheapest);
    }
  }

  private static double cheapestPartition(List<Application> items, List<MachineType> types) {
    double[] best = new double[1 << items.size()];
    for (int set = 1; set < best.length; set++) {
      int members = set;
      List<Application> chosen =
          IntStream.range(0, items.size())
              .filter(index -> (members >> index & 1) == 1)
              .mapToObj(items::get)
              .toList();
      double cpu = chosen.stream().mapToDouble(Application::cpuReserved).sum();
      double memory = chosen.stream().mapToDouble(Application::memory).sum();
      best[set] =
          types.stream()
              .filter(type -> cpu <= type.machine().cpu() && memory <= type.machine().memory())
              .mapToDouble(MachineType::price)
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      for (int part = (set - 1) & set; part > 0; part = (part - 1) & set) {
        best[set] = Math.min(best[set], best[part] + best[set ^ part]);
      }
    }
    return best[best.length - 1];
  }

  @Test
  void matchesExhaustiveSearchOverFleetsAndPlacementsUnderAllRules() {
    int feasible = 0;
    for (int seed = 0; seed < Trials.trials(5, 16); seed++) {
      PlacementProblem cluster = RandomProblems.withAllRules(seed, 3, 2);
      SizingProblem problem =
          SizingProblem.of(cluster).withPrices(Map.of("m0", 2.0, "m1", 3.0, "m2", 4.0));
      double cheapest = Double.POSITIVE_INFINITY;
      for (int kept = 0; kept < 8; kept++) {
        List<FleetEntry> fleet = new ArrayList<>();
        double price = 0;
        for (int machine = 0; machine < 3; machine++) {
          boolean keep = (kept >> machine & 1) == 1;
          fleet.add(new FleetEntry("m" + machine, "", keep ? Decision.KEEP : Decision.REMOVE));
          price += keep ? problem.price("m" + machine) : 0;
        }
        if (price < cheapest
            && BruteForce.solve(problem.during(fleet), PlacementOptions.defaults())
                .filter(best -> best.served() > 1 - 1e-9)
                .isPresent()) {
          cheapest = price;
        }
      }
      SizingPlan plan = checked(problem, DEFAULTS);
      assertThat(plan.status() == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : plan.objective())
          .as("seed %d", seed)
          .isEqualTo(cheapest);
      feasible += plan.status() == Status.INFEASIBLE ? 0 : 1;
    }
    assertThat(feasible).isGreaterThan(Trials.trials(0, 3));
  }

  @Test
  void emptiesTheMachinesThatRunLeastWithinTheLimitOnChanges() {
    SizingPlan plan = checked(halfEmpty(), DEFAULTS);
    assertThat(plan.machines(Decision.REMOVE)).containsExactly("m0", "m1");
    assertThat(plan.transition().changes()).isEqualTo(4);
    SizingPlan limited = checked(halfEmpty(), DEFAULTS.withMaxChanges(3));
    assertThat(limited.objective()).isEqualTo(3);
    assertThat(limited.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void keepsTheSpareShareFreeAndTheCheckerAsksForIt() {
    SizingOptions spare = DEFAULTS.withSpare(0.25);
    assertThat(checked(halfEmpty(), spare).objective()).isEqualTo(3);
    assertThat(
            SizingChecker.check(halfEmpty(), spare, checked(halfEmpty(), DEFAULTS)).brokenRules())
        .containsExactly("spare");
    assertThat(checked(halfEmpty(), DEFAULTS.withSpare(0.6)).outcome())
        .matches(outcome -> outcome.status() == Status.INFEASIBLE && outcome.proved());
  }

  @Test
  void keepsEveryRuleOnTheWayFromWhatRuns() {
    for (int seed = 0; seed < Trials.trials(2, 6); seed++) {
      SizingProblem problem = SizingProblem.of(RandomRules.drain(seed, 4, 3, false));
      assertThat(SizingChecker.check(problem, DEFAULTS, checked(problem, DEFAULTS)).brokenRules())
          .as("seed %d", seed)
          .noneMatch(rule -> rule.startsWith("step-") || rule.equals("harm"));
    }
  }

  @Test
  void keepsTheMachineOfAnImmovableInstance() {
    PlacementProblem cluster =
        halfEmpty().cluster().withRules(List.of(new Immovable("a0", "local data")));
    SizingPlan plan = checked(SizingProblem.of(cluster), DEFAULTS);
    assertThat(plan.machines(Decision.KEEP)).hasSize(2).contains("m0");
  }

  @Test
  void theCheckerRecountsTheFleet() {
    SizingPlan plan = checked(halfEmpty(), DEFAULTS);
    SizingPlan shortened =
        new SizingPlan(plan.outcome(), plan.fleet().subList(1, 4), plan.transition());
    assertThat(SizingChecker.check(halfEmpty(), DEFAULTS, shortened).brokenRules())
        .contains("fleet", "objective");
  }
}
