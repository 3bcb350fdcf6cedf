package dev.headroom.app.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.app.model.Action;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Interruption;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Restriction;
import dev.headroom.app.model.Shortfall;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Breaks each rule in a sound plan: web moves from a to b, where db stops to make room. */
class PlacementCheckerTest {
  private static final Machine A = Machine.of("a", 10, 4);
  private static final Machine B = Machine.of("b", 10, 4);
  private static final Application WEB = Application.of("web", 8, 3);
  private static final Application DB = Application.of("db", 1, 2);
  private static final Application LOG = Application.of("log", 4, 1);
  private static final PlacementProblem PROBLEM =
      PlacementProblem.of(List.of(A, B), List.of(WEB, DB, LOG))
          .withPlacement(
              List.of(Instance.of("web", "a"), Instance.of("db", "b"), Instance.of("log", "b")));
  private static final List<Assignment> LOADS =
      List.of(new Assignment("web", "b", 8), new Assignment("log", "b", 2));
  private static final List<Shortfall> UNMET =
      List.of(new Shortfall("db", 1, "memory"), new Shortfall("log", 2, "cpu"));
  private static final Outcome OUTCOME =
      new Outcome("test", Status.FEASIBLE, 10 / 13.0, 1, Duration.ZERO);

  private static List<Action> steps(int stopDb, int startWeb, int stopWeb) {
    return List.of(
        new Action(stopDb, Action.Kind.STOP, "db", "b"),
        new Action(startWeb, Action.Kind.START, "web", "b"),
        new Action(stopWeb, Action.Kind.STOP, "web", "a"));
  }

  private static PlacementPlan plan(
      Outcome outcome, List<Shortfall> unmet, List<Action> actions, Interruption... interruptions) {
    return new PlacementPlan(
        outcome, LOADS, actions, unmet, List.of(interruptions), List.of(), List.of());
  }

  private static PlacementPlan sound() {
    return plan(OUTCOME, UNMET, steps(1, 2, 3));
  }

  private static List<String> broken(PlacementProblem problem, PlacementPlan plan) {
    return PlacementChecker.check(problem, PlacementOptions.defaults(), plan).brokenRules();
  }

  private static List<String> brokenWith(Application web, Application db, Application log) {
    return broken(PROBLEM.withApplications(List.of(web, db, log)), sound());
  }

  private static List<String> brokenBy(Assignment... loads) {
    return broken(PROBLEM, PlacementPlan.of(List.of(loads)));
  }

  @Test
  void passesTheSoundPlanWithAndWithoutItsClaims() {
    assertThat(broken(PROBLEM, sound())).isEmpty();
    assertThat(
            PlacementChecker.check(PROBLEM, PlacementOptions.defaults(), PlacementPlan.of(LOADS))
                .objective())
        .isCloseTo(10 / 13.0, within(1e-12));
  }

  @Test
  void reportsLoadsAndNames() {
    assertThat(brokenBy(new Assignment("web", "b", 8), new Assignment("log", "b", 2.001)))
        .containsExactly("cpu");
    assertThat(brokenBy(new Assignment("web", "b", 1), new Assignment("db", "b", 1)))
        .containsExactly("memory");
    assertThat(brokenBy(new Assignment("web", "b", 9))).containsExactly("demand");
    assertThat(brokenBy(new Assignment("web", "b", -1))).containsExactly("load");
    assertThat(brokenBy(new Assignment("web", "b", Double.NaN))).containsExactly("load");
    assertThat(brokenBy(new Assignment("log", "b", 1), new Assignment("log", "b", 1)))
        .containsExactly("instances-per-machine");
    assertThat(brokenBy(new Assignment("wbe", "b", 1))).containsExactly("unknown-application");
    assertThat(brokenBy(new Assignment("web", "c", 1))).containsExactly("unknown-machine");
  }

  @Test
  void reportsEachRuleOfAnApplication() {
    assertThat(brokenWith(WEB.withMinInstances(2), DB, LOG)).containsExactly("min-instances");
    assertThat(brokenWith(WEB.withMaxInstances(0), DB, LOG)).containsExactly("max-instances");
    assertThat(brokenWith(WEB.withCpuPerInstance(7), DB, LOG)).containsExactly("cpu-per-instance");
    assertThat(brokenWith(WEB, DB, LOG.withCpuReserved(3))).containsExactly("cpu");
    assertThat(brokenWith(WEB.withCpuReserved(11), DB, LOG))
        .contains("cpu-reserved", "step-cpu-reserved");
    assertThat(brokenWith(WEB, DB, LOG.withRequires("ssd"))).containsExactly("requires");
    assertThat(brokenWith(WEB.withMinZones(2), DB, LOG)).containsExactly("min-zones");
    assertThat(brokenWith(WEB, DB, LOG.withAvoid("web"))).containsExactly("avoid", "step-avoid");
    assertThat(brokenWith(WEB.withResource("gpu", 1), DB, LOG))
        .containsExactly("resource", "step-resource");
    assertThat(brokenWith(WEB, DB.withPinned(true), LOG)).containsExactly("pinned");
    assertThat(brokenWith(WEB.withPinned(true), DB, LOG)).containsExactly("pinned", "step-start");
  }

  @Test
  void reportsMachineStatesAndRestrictions() {
    assertThat(
            broken(PROBLEM.withMachines(List.of(A, B.withState(MachineState.CORDONED))), sound()))
        .containsExactly("cordoned", "step-start");
    assertThat(
            broken(PROBLEM.withMachines(List.of(A, B.withState(MachineState.DRAINING))), sound()))
        .contains("draining");
    assertThat(
            broken(PROBLEM.withRestrictions(List.of(Restriction.of("log", "b", false))), sound()))
        .containsExactly("restrictions");
    assertThat(broken(PROBLEM.withRestrictions(List.of(Restriction.of("log", "a", true))), sound()))
        .containsExactly("restrictions");
  }

  @Test
  void replaysTheSteps() {
    assertThat(broken(PROBLEM, sound().withActions(steps(1, 1, 2)))).containsExactly("step-memory");
    assertThat(broken(PROBLEM, sound().withActions(steps(1, 2, 2))))
        .containsExactly("step-availability");
    assertThat(broken(PROBLEM, plan(OUTCOME, UNMET, steps(1, 2, 1), new Interruption("web", 1, 2))))
        .isEmpty();
    assertThat(broken(PROBLEM, plan(OUTCOME, UNMET, steps(1, 2, 1), new Interruption("web", 2, 2))))
        .containsExactly("step-availability");
    assertThat(broken(PROBLEM, sound().withActions(steps(1, 2, 3).subList(0, 2))))
        .containsExactly("actions");
    assertThat(broken(PROBLEM, sound().withActions(List.of()))).containsExactly("actions");
    assertThat(
            broken(
                PROBLEM,
                sound()
                    .withActions(
                        Stream.concat(
                                steps(1, 2, 3).stream(),
                                Stream.of(new Action(4, Action.Kind.STOP, "db", "a")))
                            .toList())))
        .containsExactly("actions");
  }

  @Test
  void holdsADeclaredInterruptionToTheSteps() {
    assertThat(broken(PROBLEM, plan(OUTCOME, UNMET, steps(1, 5, 1), new Interruption("web", 1, 4))))
        .containsExactly("step-availability");
    assertThat(broken(PROBLEM, plan(OUTCOME, UNMET, steps(1, 2, 3), new Interruption("web", 1, 2))))
        .containsExactly("interruptions");
  }

  @Test
  void countsInstancesOnAMachineBetweenSteps() {
    List<Action> restart =
        List.of(
            new Action(2, Action.Kind.START, "log", "b"),
            new Action(3, Action.Kind.STOP, "log", "b"));
    assertThat(
            broken(
                PROBLEM,
                sound()
                    .withActions(
                        Stream.concat(steps(1, 4, 5).stream(), restart.stream()).toList())))
        .containsExactly("step-instances-per-machine");
  }

  @Test
  void keepsTheMinimumThatAnApplicationHad() {
    PlacementProblem problem =
        PlacementProblem.of(List.of(A, B, Machine.of("c", 10, 4)), List.of(WEB.withMinInstances(2)))
            .withPlacement(List.of(Instance.of("web", "a"), Instance.of("web", "b")));
    PlacementPlan plan =
        PlacementPlan.of(List.of(new Assignment("web", "b", 4), new Assignment("web", "c", 4)))
            .withActions(
                List.of(
                    new Action(1, Action.Kind.STOP, "web", "a"),
                    new Action(2, Action.Kind.START, "web", "c")));
    assertThat(broken(problem, plan)).containsExactly("step-availability");
  }

  @Test
  void reportsFalseClaims() {
    assertThat(
            PlacementChecker.check(PROBLEM, PlacementOptions.defaults().withMaxChanges(2), sound())
                .brokenRules())
        .containsExactly("max-changes");
    assertThat(broken(PROBLEM, plan(OUTCOME, UNMET.subList(0, 1), steps(1, 2, 3))))
        .containsExactly("unmet");
    assertThat(
            broken(
                PROBLEM,
                plan(OUTCOME, List.of(UNMET.get(0), new Shortfall("log", 2, "")), steps(1, 2, 3))))
        .containsExactly("unmet");
    assertThat(claiming(Status.FEASIBLE, 0.9, 1)).containsExactly("objective");
    assertThat(claiming(Status.FEASIBLE, 10 / 13.0, 0.5)).containsExactly("bound");
    assertThat(claiming(Status.OPTIMAL, 10 / 13.0, 1)).containsExactly("status");
  }

  private static List<String> claiming(Status status, double objective, double bound) {
    return broken(
        PROBLEM,
        plan(new Outcome("test", status, objective, bound, Duration.ZERO), UNMET, steps(1, 2, 3)));
  }
}
