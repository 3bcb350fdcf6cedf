package dev.headroom.change.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.change.ChangeScheduler;
import dev.headroom.change.Fixtures;
import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.internal.solver.Demand;
import dev.headroom.change.internal.solver.Estate;
import dev.headroom.change.internal.solver.queueing.Job;
import dev.headroom.change.internal.solver.queueing.JobSource;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.Policy;
import dev.headroom.change.model.PolicyCurves;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.change.model.Simulation;
import dev.headroom.change.model.SimulationOptions;
import dev.headroom.common.solve.Budget;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  private static final SimulationOptions AS_GIVEN =
      SimulationOptions.defaults().withWindowsAsGiven(true).withLength(Duration.ofHours(40_000));

  private static Simulation figureOne(Policy policy, double scale) {
    return ChangeScheduler.simulate(
        Fixtures.figureOne(), AS_GIVEN.withPolicy(policy).withScale(scale));
  }

  @ParameterizedTest
  @EnumSource(Policy.class)
  void matchesPollaczekKhinchineOnOneQueue(Policy policy) {
    // M/D/1 at half load: a wait of half a service time, then the service.
    Application alone = Fixtures.application("a").withRate(12).withDuration(Duration.ofHours(1));
    ScheduleProblem problem =
        ScheduleProblem.of(List.of(alone), List.of(Fixtures.executor("e", "a")), List.of());
    Simulation run = ChangeScheduler.simulate(problem, AS_GIVEN.withPolicy(policy));
    assertThat(run.delayHours().mean()).isCloseTo(1.5, within(0.05));
    assertThat(run.delayHours().margin()).isBetween(0.005, 0.06);
    assertThat(run.stable()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"FRAME, true", "CFS, true", "I_CFS, true", "A_CFS, false", "RAND, false"})
  void onlyScrapsAtWindowEndsCostStabilityAt95Percent(Policy policy, boolean stable) {
    assertThat(figureOne(policy, 1.9).stable()).isEqualTo(stable);
  }

  @ParameterizedTest
  @EnumSource(Policy.class)
  void nothingBeatsTheFluidCapacity(Policy policy) {
    assertThat(figureOne(policy, 2.2).growing()).containsAnyOf("a2", "a3");
  }

  @ParameterizedTest
  @EnumSource(names = {"FRAME", "A_CFS", "RAND"})
  void wholeChangePoliciesKeepEveryRule(Policy policy) {
    for (int seed = 0; seed < 6; seed++) {
      ScheduleProblem drawn = Fixtures.random(seed, 0, false);
      ScheduleProblem estate = seed == 0 ? drawn.withoutWindows() : drawn;
      ScheduleProblem problem =
          estate.withApplications(
              estate.applications().stream()
                  .map(
                      app ->
                          app.withRate(2)
                              .withDuration(Duration.ofMinutes(50L + 20L * app.servers().size())))
                  .toList());
      Estate indexed =
          new Estate(problem, new Interval(Fixtures.MONDAY, Fixtures.hour(500)), false);
      List<Change> changes = new ArrayList<>();
      List<ScheduledChange> schedule = new ArrayList<>();
      JobSource recording =
          new PoissonArrivals(indexed, new Demand(problem), 1, seed) {
            @Override
            public boolean tryStart(Job job, int skill, long time) {
              Change change =
                  Change.of(
                          "c" + changes.size(),
                          indexed.applicationName(job.id()),
                          Duration.ofSeconds(job.duration()))
                      .withEarliest(Instant.ofEpochSecond(job.arrival()));
              Instant start = Instant.ofEpochSecond(time);
              changes.add(change);
              return schedule.add(
                  new ScheduledChange(
                      change.name(),
                      change.application(),
                      indexed.resourceName(indexed.executorOf(skill)),
                      start,
                      start.plus(change.duration())));
            }
          };
      Simulator.policy(indexed, AS_GIVEN.withPolicy(policy), recording, Budget.defaults().start())
          .runUntil(Fixtures.hour(500).getEpochSecond());
      assertThat(schedule).isNotEmpty();
      assertThat(
              ScheduleChecker.check(
                      problem.withChanges(changes),
                      ScheduleOptions.defaults(),
                      SchedulePlan.of(schedule))
                  .violations())
          .isEmpty();
    }
  }

  @Test
  void namesAnApplicationThatNobodyCanChange() {
    ScheduleProblem problem =
        Fixtures.figureOne().withExecutors(List.of(Fixtures.executor("e", "a1", "a2", "a3")));
    assertThat(ChangeScheduler.simulate(problem, AS_GIVEN.withScale(0.5)).growing())
        .containsExactly("a4");
  }

  @Test
  void crossTrainingRaisesCapacityTowardsTheFluidLimit() {
    PolicyCurves curves =
        ChangeScheduler.curves(
            Fixtures.figureOne(),
            AS_GIVEN.withLength(Duration.ofHours(5_000)),
            List.of(Policy.CFS));
    assertThat(curves.delays()).extracting(PolicyCurves.DelayPoint::windows).contains(true, false);
    assertThat(curves.capacities())
        .extracting(PolicyCurves.TrainingPoint::degree)
        .containsExactly(0.5, 0.625, 0.75, 0.875, 1.0);
    assertThat(curves.capacities()).extracting(point -> (float) point.fluid()).isSorted();
    assertThat(curves.capacities())
        .allSatisfy(
            point ->
                assertThat(point.capacity().mean()).isBetween(0.85 * point.fluid(), point.fluid()));
  }
}
