package dev.headroom.grid;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.JobLog;
import dev.headroom.grid.io.OrLibrary;
import dev.headroom.grid.io.ProvisioningTables;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.GapProblem;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Workload;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorkloadsTest {
  private static final ProvisioningOptions OPTIONS = ProvisioningOptions.defaults();
  private static final Workload TENTH =
      Workload.defaults().withResources(100).withRequests(600).withArrivalRate(0.1);

  @Test
  void generatesTable1() {
    ProvisioningProblem problem = GridProvisioning.generate(Workload.defaults());
    assertThat(problem.resources())
        .hasSize(1000)
        .allMatch(resource -> resource.capacity().total() == 15 && resource.price().total() == 5);
    assertThat(problem.requests())
        .hasSize(6000)
        .allMatch(
            request ->
                request.levels().size() == 4
                    && request.top().total() <= 9
                    && Math.abs(request.end() - request.start() - 2250) <= 1350.001);
    assertThat(problem.requests().get(5999).start()).isCloseTo(6000, withinPercentage(3));
  }

  @Test
  void theSchemesComeInThePapersOrderAndAdaptiveLeads() {
    for (boolean fractional : new boolean[] {false, true}) {
      Map<ProvisioningAlgorithm, ProvisioningPlan> plans =
          GridProvisioning.compare(
              GridProvisioning.generate(TENTH.withFractional(fractional)), OPTIONS);
      assertThat(plans).doesNotContainKey(ProvisioningAlgorithm.EXACT);
      assertThat(
              Stream.of(
                      ProvisioningAlgorithm.CLASSIC,
                      ProvisioningAlgorithm.LOH,
                      ProvisioningAlgorithm.LOH_GOH,
                      ProvisioningAlgorithm.ADAPTIVE)
                  .map(each -> plans.get(each).objective())
                  .toList())
          .isSorted();
    }
  }

  @Test
  void aShorterPeriodEarnsMore() {
    Map<Double, ProvisioningPlan> plans =
        GridProvisioning.sweep(GridProvisioning.generate(TENTH), OPTIONS, List.of(30.0, 1800.0));
    assertThat(plans.get(30.0).objective()).isGreaterThan(plans.get(1800.0).objective());
  }

  @Test
  void theBoundFillsTheDearestCapacityFirst() {
    ProvisioningProblem problem =
        ProvisioningProblem.of(
                List.of(Resource.of("cheap", 10), Resource.of("dear", 4).withPrice(3)),
                List.of(
                    Request.of("x", 0, 10, 1, 6),
                    Request.of("y", 5, 10, 10, 20),
                    Request.of("too large", 0, 10, 11)))
            .withFailures(List.of(Failure.of(8, "dear", 0)));
    assertThat(GridProvisioning.solve(problem, OPTIONS).bound())
        .isEqualTo(5 * (12 + 2) + 3 * (12 + 10) + 2 * 10);
  }

  @Test
  void adaptiveBeatsLohGohOnTheNasaLog() {
    ProvisioningProblem whole =
        ProvisioningTables.readProblem(Scenario.open(data("scenarios/grid-nasa")));
    ProvisioningProblem problem =
        ProvisioningProblem.of(
            whole.resources(),
            whole.requests().subList(0, whole.requests().size() / trials(10, 1)));
    ProvisioningPlan paper =
        GridProvisioning.solve(problem, OPTIONS.withAlgorithm(ProvisioningAlgorithm.LOH_GOH));
    ProvisioningPlan ours = GridProvisioning.solve(problem, OPTIONS);
    assertThat(ProvisioningChecker.check(problem, OPTIONS, ours).violations()).isEmpty();
    assertThat(paper.rejected().size())
        .isBetween(ours.rejected().size(), problem.requests().size() / 50);
    assertThat(ours.objective()).isGreaterThan(paper.objective());
    assertThat(
            JobLog.read(
                    data("swf/NASA-iPSC-1993-3.1-cln.swf"), List.of(0.25, 0.5, 1.0), new Inputs())
                .requests()
                .equals(whole.requests()))
        .isTrue();
  }

  @Test
  void adaptiveBeatsLohGohWhenMostRequestsMustBeRejected() {
    ProvisioningProblem problem =
        GridProvisioning.generate(
            Workload.defaults()
                .withResources(100)
                .withRequests(trials(2000, 6000))
                .withFractional(true));
    ProvisioningPlan paper =
        GridProvisioning.solve(problem, OPTIONS.withAlgorithm(ProvisioningAlgorithm.LOH_GOH));
    ProvisioningPlan ours = GridProvisioning.solve(problem, OPTIONS);
    assertThat(ProvisioningChecker.check(problem, OPTIONS, ours).violations()).isEmpty();
    // It rejects fewer only in the long run, and up to 3% more in a short one.
    assertThat(ours.rejected().size())
        .isBetween(problem.requests().size() / 2, paper.rejected().size() * trials(104, 100) / 100);
    assertThat(ours.objective()).isGreaterThan(paper.objective());
  }

  @Test
  void reachesPublishedOptima() {
    Map.of("gap1-0", 261.0, "gap7-0", 646.0, "c05100", 1931.0)
        .forEach(
            (name, optimum) -> {
              GapProblem problem =
                  OrLibrary.read(data("gap/" + name + ".txt"), new Inputs()).get(0);
              assertThat(
                      GridProvisioning.optimize(problem, AssignmentOptions.defaults()).objective())
                  .isEqualTo(optimum);
            });
  }

  private static Path data(String path) {
    String folder = System.getenv("HEADROOM_DATA");
    assumeTrue(folder != null, "HEADROOM_DATA is not set");
    return Path.of(folder, path);
  }
}
