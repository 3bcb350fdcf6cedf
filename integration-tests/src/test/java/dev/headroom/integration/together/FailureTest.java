package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.app.model.Machine;
import dev.headroom.app.model.Shortfall;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.Step;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The busiest machine and a trunk link are lost at the peak. */
class FailureTest {
  private static final int FAILS_AT = 600;
  private static final String TRUNK = "northern-trunk";

  private final Audience audience = Audience.sized();
  private final int servers = audience.servers(audience.peakHour());
  private final Fleet before = Fleet.placeDay(audience).get(audience.peakHour());
  private final String lost =
      Collections.max(
              Fleet.MACHINES,
              Comparator.comparing(machine -> before.load(machine.name(), Set.of("streamer"))))
          .name();
  private final List<Machine> left =
      Fleet.MACHINES.stream().filter(machine -> !machine.name().equals(lost)).toList();
  private final Fleet after = Fleet.place(servers, left, before.plan().instances());

  @Test
  void applicationsArePlacedAgainAndAnyShortfallIsNamed() {
    assertThat(after.plan().repairs()).anyMatch(repair -> repair.message().contains(lost));
    assertThat(after.plan().unmet()).isEmpty();

    Fleet crowded = Fleet.place(servers, left.subList(0, 5), after.plan().instances());
    double demand =
        crowded.problem().applications().stream()
            .mapToDouble(application -> application.cpuDemand())
            .sum();
    assertThat(crowded.plan().unmet())
        .isNotEmpty()
        .noneMatch(shortfall -> shortfall.reason().isBlank());
    assertThat(crowded.plan().unmet().stream().mapToDouble(Shortfall::amount).sum())
        .isCloseTo(demand - 5 * Fleet.CORES, within(1e-6));
  }

  @Test
  void eachChainThatWasHitIsReroutedOrReportedLost() {
    RoutingPlan plan =
        Viewers.route(
            servers,
            before,
            List.of(
                Failure.of(FAILS_AT, Element.node(lost)),
                Failure.of(FAILS_AT, Element.link(TRUNK))));

    assertThat(plan.routes()).anyMatch(route -> !route.reroutes().isEmpty());
    for (Route route : plan.routes()) {
      if (route.lostAt().isPresent()) {
        assertThat(route.rejection().orElseThrow().reason()).isNotBlank();
      } else if (isHit(route.steps())) {
        assertThat(isHit(route.reroutes().get(route.reroutes().size() - 1).steps())).isFalse();
      } else {
        assertThat(route.reroutes()).isEmpty();
      }
    }
    RoutingPlan recovered =
        Viewers.route(servers, after, List.of(Failure.of(0, Element.link(TRUNK))));
    assertThat(recovered.accepted())
        .hasSize(Viewers.REQUESTS_A_SERVER * servers)
        .noneMatch(route -> isHit(route.steps()));
  }

  private boolean isHit(List<Step> steps) {
    return steps.stream()
        .anyMatch(step -> step.node().equals(lost) || step.link().equals(Optional.of(TRUNK)));
  }

  @Test
  void elasticJobsAreLoweredToMakeRoomAndTheRestAreNamed() {
    List<Request> jobs =
        IntStream.range(0, 6).mapToObj(i -> Request.of("job-" + i, i, 3600, 1, 2, 4)).toList();

    SpareCores market = SpareCores.sell(Map.of(0, before, FAILS_AT, after), jobs);

    assertThat(market.soldAt(FAILS_AT)).isPositive().isLessThan(market.soldAt(FAILS_AT - 1));
    assertThat(market.soldAt(FAILS_AT, lost)).isZero();
    for (Machine machine : left) {
      assertThat(after.load(machine.name()) + market.soldAt(FAILS_AT, machine.name()))
          .isLessThanOrEqualTo(Fleet.CORES + 1e-9);
    }
    Stream<String> running = market.heldAt(FAILS_AT).map(Allocation::request);
    Stream<String> named = market.plan().rejected().stream().map(Rejection::request);
    assertThat(Stream.concat(running, named))
        .containsExactlyInAnyOrderElementsOf(jobs.stream().map(Request::name).toList());
  }
}
