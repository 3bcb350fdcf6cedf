package dev.headroom.iptv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.iptv.check.BacktestChecker;
import dev.headroom.iptv.internal.sim.fleet.FixedFleet;
import dev.headroom.iptv.internal.sim.fleet.ReactiveRule;
import dev.headroom.iptv.internal.sim.fleet.Replay;
import dev.headroom.iptv.internal.sim.fleet.Stretch;
import dev.headroom.iptv.model.Backtest;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.FleetRun;
import dev.headroom.iptv.model.Gap;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacktestTest {
  private static final int CASES = System.getenv("HEADROOM_THOROUGH") == null ? 15 : 90;

  private static CapacityProblem problem(int slotSeconds, RequestClass... classes) {
    return CapacityProblem.of(List.of(classes))
        .withTimeline(
            new Timeline(0, Optional.of(Duration.ofSeconds(slotSeconds)), Optional.empty()));
  }

  private static Stretch whole(CapacityProblem problem, ServerTerms terms) {
    return new Stretch(problem, terms, 0, problem.slots());
  }

  @Test
  void lateWorkStaysQueuedAndDelaysTheNext() {
    // At half a request a slot, the three end in slots 1, 3 and 5, and are due in 1, 1 and 3.
    CapacityProblem problem = problem(3600, RequestClass.of("a", 1, Counts.of(2, 0, 1, 0, 0)));
    FleetRun run =
        Replay.record(
            whole(problem, ServerTerms.defaults().withRate(new ServerRate(1, 2))),
            new FixedFleet(1));
    assertThat(run.late()).isEqualTo(Counts.of(0, 1, 0, 1, 0));
    assertThat(run.waiting()).isEqualTo(1);
    assertThat(run.serverHours()).isEqualTo(5);
  }

  @Test
  void theReactiveRuleFollowsKubernetesDocumentation() {
    // In slots of 15 s: 5% more load is tolerated, growth is by 4 or twofold, and a fall waits 5
    // min.
    Counts load =
        Counts.generate(60, slot -> slot < 4 ? 100 : slot < 10 ? 105 : slot < 20 ? 9000 : 100);
    Stretch stretch =
        new Stretch(
            problem(15, RequestClass.of("a", 0, load)),
            ServerTerms.defaults().withRate(new ServerRate(100, 1)),
            4,
            60);
    Counts servers =
        Replay.record(
                stretch,
                new ReactiveRule(stretch, new ReactiveRule.Setting(50, Duration.ofMinutes(5), 90)))
            .servers();
    assertThat(Stream.of(10, 11, 12, 13, 14, 15, 39, 43).map(slot -> servers.get(slot - 4)))
        .containsExactly(2L, 6L, 12L, 24L, 48L, 90L, 90L, 2L);
  }

  @Test
  void everyFleetPassesTheCheckAndNoneBeatsTheBound() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      CapacityProblem problem = randomProblem(random);
      BacktestOptions options = randomOptions(random);
      Backtest backtest = IptvCapacity.backtest(problem, options);
      assertThat(BacktestChecker.check(problem, options, backtest).violations())
          .as("seed %d", seed)
          .isEmpty();
      List<FleetRun> others = new ArrayList<>();
      backtest.fixed().ifPresent(others::add);
      backtest.reactive().ifPresent(rule -> others.add(rule.run()));
      BacktestOptions warm =
          BacktestOptions.from(options.from()).withTerms(options.terms().withRunning(0));
      for (FleetRun other : others) {
        assertThat(
                broken(
                    problem,
                    warm,
                    other.servers(),
                    other.starting(),
                    OptionalLong.of(other.late().sum())))
            .as("seed %d", seed)
            .isEmpty();
        assertThat(other.serverHours()).isGreaterThanOrEqualTo(backtest.bound());
        assertThat(other.lateShare())
            .isLessThanOrEqualTo(Math.max(options.late(), backtest.controller().lateShare()));
      }
    }
  }

  @Test
  void laterDemandChangesNoEarlierDecision() {
    for (int seed = 0; seed < CASES / 3; seed++) {
      Random random = new Random(seed);
      CapacityProblem problem = randomProblem(random);
      BacktestOptions options = randomOptions(random);
      int cut = options.from() + random.nextInt(60);
      List<RequestClass> changed = new ArrayList<>();
      for (RequestClass each : problem.classes()) {
        Counts arrivals =
            Counts.generate(problem.slots(), slot -> slot < cut ? each.arrivals().get(slot) : 500);
        changed.add(RequestClass.of(each.name(), each.deadline(), arrivals).withGaps(each.gaps()));
      }
      FleetRun one = IptvCapacity.backtest(problem, options).controller();
      FleetRun other = IptvCapacity.backtest(problem.withClasses(changed), options).controller();
      for (int index = 0; index <= cut - options.from(); index++) {
        assertThat(other.servers().get(index)).isEqualTo(one.servers().get(index));
        assertThat(other.starting().get(index)).isEqualTo(one.starting().get(index));
      }
    }
  }

  @Test
  void theFixedFleetIsTheOptimalPeakWhenNothingMayBeLate() {
    Random random = new Random(1);
    for (int trial = 0; trial < CASES; trial++) {
      CapacityProblem problem =
          problem(
              1,
              RequestClass.of("a", 0, Counts.generate(30, slot -> random.nextInt(9))),
              RequestClass.of(
                  "b", 4, Counts.generate(30, slot -> slot < 26 ? random.nextInt(30) : 0)));
      assertThat(
              FixedFleet.smallest(whole(problem, ServerTerms.defaults()), 0)
                  .orElseThrow()
                  .running())
          .isEqualTo(IptvCapacity.solve(problem, CapacityOptions.defaults()).peak());
    }
  }

  @Test
  void theCheckerNamesEachBrokenRule() {
    CapacityProblem problem = problem(3600, RequestClass.of("a", 0, Counts.of(1, 1, 3, 3)));
    BacktestOptions options =
        BacktestOptions.from(0).withTerms(ServerTerms.defaults().withStartLag(2).withStep(2));
    Counts servers = Counts.of(1, 1, 3, 3);
    Counts starting = Counts.of(2, 2, 0, 0);
    OptionalLong none = OptionalLong.empty();
    assertThat(broken(problem, options, servers, starting, none)).isEmpty();
    assertThat(broken(problem, options, servers, Counts.of(1, 2, 0, 0), none))
        .containsExactly("lag");
    assertThat(broken(problem, options, Counts.of(1, 1, 2, 2), starting, none))
        .containsExactly("late");
    assertThat(broken(problem, options, servers, starting, OptionalLong.of(1)))
        .containsExactly("late");
    assertThat(broken(problem, options, Counts.of(3, 3, 4, 3), starting, none))
        .containsExactly("step");
    assertThat(broken(problem, options.withRunning(0), servers, starting, none))
        .containsExactly("running");
    assertThat(broken(problem, options, Counts.of(1), starting, none)).containsExactly("slots");
    assertThat(broken(problem, options, servers, Counts.of(2, 2, 0, -1), none))
        .containsExactly("servers");
    CapacityProblem limited = problem.withPrices(List.of(Price.of(0, 1).withMaxServers(2)));
    assertThat(broken(limited, options, servers, starting, none)).containsExactly("limit");
    Outcome boast = new Outcome("any", Status.FEASIBLE, 11, 9, Duration.ZERO);
    assertThat(
            BacktestChecker.check(problem, options, servers, starting, boast, none).brokenRules())
        .containsExactlyInAnyOrder("objective", "bound");
  }

  @Test
  void termsThatItCannotKeepAreRefusedByName() {
    assertThatThrownBy(
            () -> BacktestOptions.from(0).withTerms(ServerTerms.defaults().withStartCost(1)))
        .hasMessageContaining("start cost");
  }

  private static Collection<String> broken(
      CapacityProblem problem,
      BacktestOptions options,
      Counts servers,
      Counts starting,
      OptionalLong late) {
    return BacktestChecker.check(problem, options, servers, starting, Outcome.unclaimed(), late)
        .brokenRules();
  }

  private static CapacityProblem randomProblem(Random random) {
    RequestClass[] classes = new RequestClass[1 + random.nextInt(3)];
    for (int each = 0; each < classes.length; each++) {
      Counts arrivals =
          Counts.generate(150, slot -> random.nextInt(random.nextInt(15) == 0 ? 90 : 12));
      classes[each] =
          RequestClass.of("c" + each, random.nextInt(8), arrivals)
              .withGaps(random.nextInt(3) == 0 ? List.of(new Gap(85, 95)) : List.of());
    }
    CapacityProblem problem = problem(random.nextBoolean() ? 5 : 600, classes);
    return random.nextInt(3) > 0
        ? problem
        : problem.withPrices(
            List.of(
                Price.of(0, 1).withMaxServers(60),
                Price.of(101, 1).withMaxServers(9),
                Price.of(120, 1)));
  }

  private static BacktestOptions randomOptions(Random random) {
    BacktestOptions options =
        BacktestOptions.from(random.nextInt(80))
            .withLate(random.nextInt(10) / 100.0)
            .withTerms(
                ServerTerms.defaults()
                    .withRate(new ServerRate(1 + random.nextInt(5), 1 + random.nextInt(3)))
                    .withStartLag(random.nextInt(6))
                    .withStep(1 + random.nextInt(4)));
    return random.nextBoolean() ? options : options.withRunning(random.nextInt(20));
  }
}
