package dev.headroom.grid;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.common.solve.Status;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.internal.sim.Span;
import dev.headroom.grid.model.Adjustment;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What every algorithm must do. */
abstract class PolicyContract {
  private static final List<Resource> TWO = List.of(Resource.of("a", 10), Resource.of("b", 10));

  final ProvisioningOptions options;
  private final int seeds;
  private final int requests;

  PolicyContract(ProvisioningAlgorithm algorithm, int seeds, int requests) {
    this.options = ProvisioningOptions.defaults().withAlgorithm(algorithm).withPeriod(4);
    this.seeds = trials((seeds + 7) / 8, seeds);
    this.requests = requests;
  }

  ProvisioningPlan replay(ProvisioningProblem problem) {
    ProvisioningPlan plan = GridProvisioning.solve(problem, options);
    assertThat(ProvisioningChecker.check(problem, options, plan).violations())
        .as("%s", problem)
        .isEmpty();
    return plan;
  }

  ProvisioningPlan replay(List<Resource> resources, Request... all) {
    return replay(ProvisioningProblem.of(resources, List.of(all)));
  }

  @Test
  void randomPlansPassTheCheckAndRepeat() {
    for (int seed = 0; seed < seeds; seed++) {
      ProvisioningProblem problem = RandomProblems.mixed(seed, requests);
      ProvisioningPlan plan = replay(problem);
      assertThat(GridProvisioning.solve(problem, options).allocations())
          .isEqualTo(plan.allocations());
      assertThat(plan.rejected())
          .allMatch(
              rejection ->
                  rejection
                      .reason()
                      .contains(
                          rejection
                              .missing()
                              .map(amount -> amount + " missing")
                              .orElse("would have been admitted")));
      List<Span> spans = Span.of(problem, plan);
      assertThat(spans.stream().filter(Span::moved).count())
          .isEqualTo(plan.metrics().orElseThrow().moves());
      assertThat(spans.stream().mapToDouble(span -> span.rate() * (span.to() - span.from())).sum())
          .isCloseTo(plan.objective(), within(1e-6));
    }
  }

  @Test
  void adjustmentsCanBeCarriedOutInOrderAndAResumedControllerAgrees() {
    for (int seed = 0; seed < seeds; seed++) {
      carryOut(RandomProblems.mixed(1000 + seed, requests), seed);
    }
  }

  @Test
  void keepsToDevicesLabelsAndWorkersOrRefusesThem() {
    if (options.algorithm() == ProvisioningAlgorithm.EXACT) {
      ProvisioningProblem problem = RandomProblems.withDevices(1, requests);
      replay(ProvisioningProblem.of(problem.resources(), problem.requests()));
      assertThatThrownBy(() -> replay(problem))
          .hasMessageContaining("exact does not keep to devices");
      return;
    }
    for (int seed = 0; seed < seeds; seed++) {
      ProvisioningProblem problem = RandomProblems.withDevices(seed, requests);
      replay(problem);
      carryOut(problem, seed);
    }
  }

  private void carryOut(ProvisioningProblem problem, int seed) {
    ProvisioningController controller =
        ProvisioningController.resume(
            ControllerState.of(problem.resources(), options, problem.devices()));
    Site site = new Site(problem.resources(), problem.devices());
    for (int second = -15; second <= 55; second += 1 + seed % 3) {
      ProvisioningController resumed = ProvisioningController.resume(controller.snapshot());
      for (Function<ProvisioningController, Decision> call : callsAt(second, problem, site)) {
        Decision decision = call.apply(controller);
        assertThat(call.apply(resumed)).isEqualTo(decision);
        site.carryOut(decision);
        if (options.algorithm() == ProvisioningAlgorithm.ADAPTIVE && problem.failures().isEmpty()) {
          assertThat(decision.adjustments())
              .noneMatch(step -> step.kind() == Adjustment.Kind.PAUSE);
        }
      }
      site.holdings.forEach(
          (name, shares) ->
              assertThat(controller.shares(name)).containsExactlyInAnyOrderElementsOf(shares));
    }
    assertThat(site.holdings).isEmpty();
    for (Request request : problem.requests()) {
      assertThat(site.moves.count(request.name()))
          .as("the moves of %s with seed %d", request, seed)
          .isLessThanOrEqualTo(request.maxMoves().orElse(Integer.MAX_VALUE));
    }
  }

  private static List<Function<ProvisioningController, Decision>> callsAt(
      int now, ProvisioningProblem problem, Site site) {
    List<Function<ProvisioningController, Decision>> calls = new ArrayList<>();
    Map<String, Amount> failed =
        problem.failures().stream()
            .filter(failure -> failure.time() == now)
            .collect(Collectors.toMap(Failure::resource, Failure::capacity));
    site.capacities.putAll(failed);
    if (!failed.isEmpty()) {
      calls.add(controller -> controller.resize(now, failed));
    }
    for (Request request : problem.requests()) {
      if (request.booked() == now) {
        List<Price> prices =
            problem.prices().stream()
                .filter(price -> price.request().equals(request.name()))
                .toList();
        calls.add(controller -> controller.request(now, request, prices));
      }
    }
    calls.add(
        controller ->
            now % 7 == 0
                ? controller.reoptimize(now)
                : now % 5 == 0 ? controller.release(now, "q" + now / 5) : controller.advance(now));
    return calls;
  }

  @Test
  void departuresComeBeforeArrivals() {
    ProvisioningPlan plan =
        replay(TWO.subList(0, 1), Request.of("late", 5, 9, 10), Request.of("early", 0, 5, 10));
    assertThat(plan.objective()).isEqualTo(90);
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void decimalsAddExactly() {
    assertThat(
            replay(
                    List.of(Resource.of("a", 0.3)),
                    Request.of("x", 0, 1, 0.1),
                    Request.of("y", 0, 1, 0.2))
                .rejected())
        .isEmpty();
  }

  @Test
  void spreadsOnlySplittableRequests() {
    assertThat(replay(TWO, Request.of("x", 0, 1, 14)).rejected().get(0).missing())
        .contains(Amount.of(4));
    assertThat(replay(TWO, Request.of("x", 0, 1, 14).withSplittable(true)).allocations())
        .hasSize(2);
    assertThat(replay(TWO, Request.of("x", 0, 1, 1e30).withSplittable(true)).rejected()).hasSize(1);
  }

  @Test
  void keepsAReservationsMinimum() {
    ProvisioningPlan plan =
        replay(
            TWO.subList(0, 1),
            Request.of("booked", 50, 60, 8).withBooked(0),
            Request.of("long", 10, 55, 5),
            Request.of("short", 10, 50, 5));
    assertThat(plan.rejected())
        .extracting(Rejection::request, Rejection::missing)
        .containsExactly(tuple("long", Optional.of(Amount.of(3))));
  }

  @Test
  void aReservationOutlivesAFailureThatIsRepairedInTime() {
    ProvisioningProblem problem =
        ProvisioningProblem.of(
            TWO.subList(0, 1), List.of(Request.of("x", 50, 60, 8).withBooked(0)));
    assertThat(
            replay(problem.withFailures(List.of(Failure.of(10, "a", 0), Failure.of(20, "a", 10))))
                .rejected())
        .isEmpty();
    assertThat(replay(problem.withFailures(List.of(Failure.of(10, "a", 0)))).rejected())
        .extracting(Rejection::time)
        .containsExactly(50.0);
  }

  @Test
  void movesAFailedRequestUnlessItMayNotMove() {
    for (int moves = 0; moves <= 1; moves++) {
      ProvisioningProblem problem =
          ProvisioningProblem.of(TWO, List.of(Request.of("x", 1, 9, 6).withMaxMoves(moves)))
              .withFailures(
                  List.of(Failure.of(0, "b", 0), Failure.of(5, "b", 10), Failure.of(5, "a", 2)));
      assertThat(replay(problem).objective()).isEqualTo(moves == 0 ? 24 : 48);
    }
  }

  @Test
  void needsRoomOfEveryType() {
    Amount heavy = Amount.of(Map.of("cpu", 1.0, "net", 70.0));
    ProvisioningPlan plan =
        replay(
            List.of(Resource.of("a", Amount.of(Map.of("cpu", 8.0, "net", 100.0)))),
            Request.of("x", 0, 1, List.of(heavy)),
            Request.of("y", 0, 1, List.of(heavy)));
    assertThat(plan.rejected().get(0).missing()).contains(Amount.of(Map.of("net", 40.0)));
  }

  @Test
  void anInterruptedReplayIsSound() {
    Thread.currentThread().interrupt();
    try {
      assertThat(replay(RandomProblems.mixed(1, requests)).rejected()).hasSize(requests);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
