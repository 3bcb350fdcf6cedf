package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.app.model.Shortfall;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.Step;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** At the peak, the rack that transcodes the first channel is lost without warning. */
class FailureTest {
  private static final Day DAY = Day.TOMORROW;
  private static final Estate ESTATE = DAY.estate();
  private static final int PEAK = DAY.audience().peakHour();
  private static final int FAILS_AT = PEAK * Day.HOUR + 2 * Day.SETTLING;
  private static final List<Day.Event> EVENTS = DAY.encoderEvents(PEAK + 1);
  private static final String RACK = rackOfFirstChannel();
  private static final List<String> LOST = ESTATE.machinesIn(RACK);
  private static final Fleet BEFORE = DAY.peak();
  private static final Fleet AFTER =
      Fleet.place(
          BEFORE.problem().withPlacement(BEFORE.plan().instances()).withLost("rack=" + RACK));

  private static String rackOfFirstChannel() {
    Channels channels = Channels.route(ESTATE, EVENTS, List.of());
    List<Step> walk = Channels.walkAt(channels.plan().routes().get(0), FAILS_AT);
    return ESTATE.rackOf(channels.encoders(walk).get(0).machine());
  }

  @Test
  void theSpareThatWasBoughtServesTheViewersWithoutTheRack() {
    double[] cores = DAY.hours().stream().mapToDouble(Fleet::streamingCores).toArray();
    cores[PEAK] = AFTER.streamingCores();

    assertThat(AFTER.plan().repairs()).isNotEmpty();
    assertThat(AFTER.plan().instances()).noneMatch(instance -> LOST.contains(instance.machine()));
    assertThat(AFTER.plan().brokenRules()).isEmpty();
    assertThat(AFTER.plan().unmet()).isEmpty();
    assertThat(DAY.audience().servedBy(cores).violations()).isEmpty();
  }

  @Test
  void theLossOfAWholeZoneIsTooMuchAndTheShortfallIsNamed() {
    Fleet crowded =
        Fleet.place(
            BEFORE.problem().withPlacement(BEFORE.plan().instances()).withLost("zone=zone-0"));
    double needed =
        ESTATE.machines().stream().mapToDouble(machine -> BEFORE.taken(machine.name())).sum();

    assertThat(crowded.plan().unmet())
        .isNotEmpty()
        .noneMatch(shortfall -> shortfall.reason().isBlank());
    assertThat(crowded.plan().unmet().stream().mapToDouble(Shortfall::amount).sum())
        .isCloseTo(needed - crowded.problem().machines().size() * Estate.CORES, within(1e-6));
  }

  @Test
  void eachChannelThatWasHitSwitchesToItsBackupAndTheOthersStay() {
    Channels channels =
        Channels.route(ESTATE, EVENTS, List.of(Failure.of(FAILS_AT, Element.node(RACK))));

    assertThat(channels.plan().rejected()).isEmpty();
    assertThat(channels.plan().routes())
        .anyMatch(route -> isHit(channels, Channels.walkAt(route, FAILS_AT - 1)));
    for (Route route : channels.plan().routes()) {
      List<Step> before = Channels.walkAt(route, FAILS_AT - 1);
      List<Step> after = Channels.walkAt(route, FAILS_AT);
      assertThat(after)
          .isEqualTo(isHit(channels, before) ? Channels.backupBefore(route, FAILS_AT) : before);
      assertThat(isHit(channels, after)).isFalse();
    }
  }

  private static boolean isHit(Channels channels, List<Step> walk) {
    return channels.encoders(walk).stream().anyMatch(encoder -> LOST.contains(encoder.machine()));
  }

  @Test
  void elasticRequestsAreLoweredToMakeRoomAndTheRestAreNamed() {
    List<Request> requests =
        IntStream.range(0, ESTATE.machines().size())
            .mapToObj(i -> Request.of("render-" + i, FAILS_AT - 60, FAILS_AT + 600, 1, 2, 4))
            .toList();

    SpareCores market = SpareCores.sell(BEFORE, FAILS_AT, AFTER, requests);

    assertThat(market.totalAt(FAILS_AT)).isPositive().isLessThan(market.totalAt(FAILS_AT - 1));
    assertThat(market.coresAt(FAILS_AT).keySet()).doesNotContainAnyElementsOf(LOST);
    market.assertFitsBeside(BEFORE, FAILS_AT - 1);
    market.assertFitsBeside(AFTER, FAILS_AT);
    Stream<String> running = market.heldAt(FAILS_AT).map(Allocation::request);
    Stream<String> named = market.rejected().stream().map(Rejection::request);
    assertThat(Stream.concat(running, named))
        .containsExactlyInAnyOrderElementsOf(requests.stream().map(Request::name).toList());
  }
}
