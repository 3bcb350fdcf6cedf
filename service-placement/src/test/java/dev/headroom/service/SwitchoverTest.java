package dev.headroom.service;

import static dev.headroom.service.ProtectedRoutesTest.guarded;
import static dev.headroom.service.ProtectedRoutesTest.links;
import static dev.headroom.service.ProtectedRoutesTest.trap;
import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.internal.solver.BackupSpans;
import dev.headroom.service.internal.solver.Loads;
import dev.headroom.service.model.Backup;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Step;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class SwitchoverTest {
  private static final RoutingOptions OPTIONS = RoutingOptions.defaults();
  private static final List<Step> BY_A = List.of(Step.cross("s-a", "a"), Step.cross("a-t", "t"));
  private static final List<Step> BY_B = List.of(Step.cross("s-b", "b"), Step.cross("b-t", "t"));
  private static final List<Step> DIRECT = List.of(Step.cross("s-t", "t"));

  @Test
  void switchesOverAndSeeksANewBackup() {
    LiveNetwork live = LiveNetwork.of(trap(Link.of("s", "t", 20, 10)), OPTIONS);
    live.admit(guarded("r", 10));
    live = LiveNetwork.resume(live.snapshot());
    Route switched = live.fail(Element.link("b-t")).get(0);
    assertThat(switched.steps()).isEqualTo(BY_A);
    assertThat(switched.backup()).contains(Backup.of(DIRECT));

    assertThat(live.fail(Element.link("s-t"))).isEmpty();
    live = LiveNetwork.resume(live.snapshot());
    assertThat(live.route("r").orElseThrow().backup()).isEmpty();

    live.restore(Element.link("b-t"));
    assertThat(live.route("r").orElseThrow().steps()).isEqualTo(BY_A);
    assertThat(live.route("r").orElseThrow().backup()).contains(Backup.of(BY_B));
    assertThat(live.admit(request("other", "s", "t", 1)).accepted()).isFalse();
    live.release("r");
    assertThat(live.admit(guarded("next", 10)).accepted()).isTrue();
  }

  @Test
  void savesConnectionsBeforeItReservesNewBackups() {
    LiveNetwork live = LiveNetwork.of(trap(Link.of("s", "t", 20, 5)), OPTIONS);
    live.admit(guarded("dear", 5).withValue(9));
    live.admit(request("one", "s", "t", 5));
    live.admit(request("two", "s", "t", 5));
    assertThat(live.fail(Element.link("b-t"))).isNotEmpty().allMatch(Route::accepted);
    assertThat(links(live.route("one").orElseThrow().steps())).contains("s-t");
    assertThat(live.route("dear").orElseThrow().backup()).isEmpty();
  }

  @Test
  void tellsWhetherAConnectionWentWithoutABackup() {
    List<Failure> cut = List.of(Failure.of(5, Element.link("b-t")).withUntil(7));
    for (boolean thirdWay : List.of(true, false)) {
      RoutingProblem problem =
          on(thirdWay ? trap(Link.of("s", "t", 20, 10)) : trap(), guarded("r", 1))
              .withFailures(cut);
      Route route = ServicePlacement.solve(problem, OPTIONS).routes().get(0);
      assertThat(route.backups().get(1).time()).hasValue(thirdWay ? 5 : 7);
      assertThat(BackupSpans.exposed(cut, guarded("r", 1), route)).isEqualTo(!thirdWay);
    }
  }

  @Test
  void refusesASavedBackupThatSharesALink() {
    var twice = new NetworkState.Connection(guarded("r", 1), BY_A, Optional.of(BY_A));
    NetworkState state =
        new NetworkState(trap(), OPTIONS, List.of(twice), List.of(), NetworkState.History.NONE);
    assertThatThrownBy(() -> LiveNetwork.resume(state)).hasMessageContaining("shares a link");
  }

  @Test
  void keepsEveryRuleThroughRandomFailures() {
    long renewed = 0;
    for (int seed = 0; seed < Samples.cases(100, 250); seed++) {
      RoutingProblem problem =
          Samples.failing(Samples.timed(ProtectedRoutesTest.risky(seed, 8), seed), seed);
      RoutingOptions options =
          OPTIONS.withAlgorithm(seed % 2 == 0 ? RoutingAlgorithm.EXACT : RoutingAlgorithm.PRICED);
      RoutingPlan plan = ServicePlacement.solve(problem, options);
      assertThat(faults(problem, plan)).as("seed %d", seed).isEmpty();
      assertThat(Loads.of(problem, options.links(), plan.routes()))
          .allMatch(load -> load.utilisation() <= 1);
      renewed += plan.routes().stream().filter(route -> route.backups().size() > 1).count();
      if (seed < Samples.cases(4, 20)) {
        RoutingPlan joint = ServicePlacement.plan(problem, options);
        assertThat(faults(problem, joint)).as("seed %d", seed).isEmpty();
        assertThat(joint.bound()).isGreaterThanOrEqualTo(plan.objective());
      }
    }
    assertThat(renewed).isGreaterThan(Samples.cases(3, 10));
  }

  private static String faults(RoutingProblem problem, RoutingPlan plan) {
    var report = RoutingChecker.check(problem, OPTIONS, plan);
    return report.passed() ? "" : report.toString();
  }

  private static String faults(RoutingProblem problem, Route... routes) {
    return faults(problem, RoutingPlan.of(List.of(routes)));
  }

  @Test
  void theCheckerFindsEachFaultOfABackup() {
    RoutingProblem problem =
        on(
            trap(
                Link.of("s", "t", 20, 10).withRisks("duct"),
                Link.of("t", "s", 20, 10).withRisks("duct")),
            guarded("r", 6));
    Route bare = Route.of("r", BY_B, 4);
    Route sound = bare.withBackup(Backup.of(BY_A));
    assertThat(faults(problem, sound)).isEmpty();
    assertThat(faults(problem, bare)).contains("without a backup");
    assertThat(faults(problem, bare.withBackup(Backup.of(BY_B)))).contains("shares link 's-b'");
    assertThat(faults(problem, bare.withBackup(Backup.of(BY_A.subList(0, 1)))))
        .contains("The backup of request 'r' ends at 'a'");
    assertThat(
            faults(
                problem,
                Route.of("r", DIRECT, 20).withBackup(Backup.of(List.of(Step.cross("t-s", "t"))))))
        .contains("shares risk 'duct'");
    assertThat(faults(problem, sound.withBackup(new Backup(OptionalDouble.of(1), DIRECT))))
        .contains("when it has one");
    assertThat(faults(on(trap(), guarded("r", 6).withMaxDelay(4)), sound))
        .contains("above its limit");
    assertThat(faults(on(trap(), request("r", "s", "t", 6)), sound)).contains("is not protected");
    assertThat(
            faults(
                on(trap(), guarded("r", 6), request("other", "s", "t", 6)),
                sound,
                Route.of("other", BY_A, 5)))
        .contains("carries 12");

    RoutingProblem cut = problem.withFailures(List.of(Failure.of(5, Element.link("b-t"))));
    assertThat(faults(cut, sound.withReroute(new Reroute(5, BY_A, 5)))).isEmpty();
    assertThat(faults(cut, sound.withReroute(new Reroute(5, DIRECT, 20))))
        .contains("does not switch");
    assertThat(
            faults(
                cut,
                sound
                    .withReroute(new Reroute(5, BY_A, 5))
                    .withBackup(new Backup(OptionalDouble.of(6), BY_B))))
        .contains("while it is down");
  }
}
