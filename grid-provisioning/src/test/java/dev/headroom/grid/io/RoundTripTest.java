package dev.headroom.grid.io;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.ProvisioningController;
import dev.headroom.grid.RandomProblems;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.model.Adjustment;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
  private static final ProvisioningOptions OPTIONS = ProvisioningOptions.defaults();

  @TempDir Path folder;

  private Scenario store(String name, List<OutputTable> tables) {
    OutputFolder output = OutputFolder.forScenario(folder.resolve(name));
    tables.forEach(output::add);
    output.commit(Set.of());
    return Scenario.open(folder.resolve(name));
  }

  @Test
  void problemsAndPlansReadBackUnchanged() {
    for (int seed = 0; seed < trials(3, 12); seed++) {
      ProvisioningProblem problem = RandomProblems.mixed(seed, 25);
      assertThat(
              ProvisioningTables.readProblem(
                  store("problem" + seed, ProvisioningTables.problemTables(problem))))
          .isEqualTo(problem);
      ProvisioningPlan plan = GridProvisioning.solve(problem, OPTIONS);
      Optional<ZoneId> zone =
          Optional.of(ZoneId.of("Europe/Berlin")).filter(any -> problem.prices().isEmpty());
      ProvisioningPlan read =
          ProvisioningTables.readPlan(
              store(
                  "plan" + seed,
                  zone.map(its -> ProvisioningTables.planTables(plan, its))
                      .orElse(ProvisioningTables.planTables(plan))),
              plan.outcome());
      assertThat(read.allocations()).isEqualTo(plan.allocations());
      assertThat(ProvisioningChecker.check(problem, OPTIONS, read).violations()).isEmpty();
    }
  }

  @Test
  void statesReadBackUnchanged() {
    for (int seed = 0; seed < trials(3, 12); seed++) {
      ProvisioningProblem problem = RandomProblems.mixed(seed, 25);
      ProvisioningController controller =
          ProvisioningController.of(problem.resources(), OPTIONS.withSeed(Long.MAX_VALUE - seed));
      double now = 10;
      for (Request request : problem.requests()) {
        now += 1.0 / 3;
        controller.request(
            now,
            request,
            problem.prices().stream()
                .filter(price -> price.request().equals(request.name()))
                .toList());
      }
      controller.degrade(now, "r1", Amount.of(0));
      ControllerStates.save(controller.snapshot(), folder.resolve("state.json"));
      assertThat(ControllerStates.load(folder.resolve("state.json")))
          .isEqualTo(controller.snapshot());
    }
  }

  @Test
  void statesOfFormat2Resume() {
    Path stored = Path.of("src/test/resources/format-2");
    ProvisioningController gpus =
        ProvisioningController.resume(ControllerStates.load(stored.resolve("devices.json")));
    assertThat(gpus.advance(600).rejected()).isEmpty();
    assertThat(gpus.shares("training").get(0).devices())
        .doesNotContainAnyElementsOf(gpus.shares("notebook").get(0).devices());
    gpus.advance(900);
    assertThat(gpus.nextDue()).isEmpty();
    assertThat(gpus.shares("notebook")).hasSize(1);

    ProvisioningController jobs =
        ProvisioningController.resume(ControllerStates.load(stored.resolve("jobs.json")));
    assertThat(jobs.waiting()).containsExactly("urgent");
    assertThat(jobs.nextDue()).hasValue(120);
    jobs.finish(120, "running");
    assertThat(jobs.shares("urgent")).hasSize(1);
  }

  @Test
  void aStateOfFormat1Resumes() {
    ProvisioningController controller =
        ProvisioningController.resume(
            ControllerStates.load(Path.of("src/test/resources/format-1/state.json")));
    assertThat(controller.shares("render")).hasSize(2);
    assertThat(controller.nextDue()).hasValue(600);
    assertThat(controller.advance(600).adjustments())
        .anyMatch(step -> step.kind() == Adjustment.Kind.START && step.request().equals("exam"));
  }
}
