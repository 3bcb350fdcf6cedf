package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.model.Instance;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Every rack is drained and patched in the quiet hours, while the live channels stay on air. */
class MaintenanceNightTest {
  private final Day day = Day.TOMORROW;
  private final Estate estate = day.estate();

  @Test
  void everyMachineIsEmptyForItsPatchAndNoZoneLacksTwoRacks() {
    Set<String> patched = new HashSet<>();
    int mostRacksDown = 0;

    for (int hour = 0; hour < Audience.HOURS; hour++) {
      List<String> racks = day.calendar().racksDown(hour);
      List<String> down = day.machinesDown(hour);
      PlacementPlan plan = day.hours().get(hour).plan();
      assertThat(racks.isEmpty() || day.audience().quietHours().contains(hour)).isTrue();
      assertThat(racks.stream().map(estate::zoneOf)).doesNotHaveDuplicates();
      assertThat(plan.instances()).noneMatch(instance -> down.contains(instance.machine()));
      assertThat(plan.brokenRules()).isEmpty();
      assertThat(plan.interruptions()).isEmpty();
      patched.addAll(down);
      mostRacksDown = Math.max(mostRacksDown, racks.size());
    }

    assertThat(patched).hasSameSizeAs(estate.machines());
    assertThat(mostRacksDown).as("the night is too short for one rack at a time").isGreaterThan(1);
  }

  @Test
  void theDrainsMoveEveryEncoderWithinTheBudget() {
    int all = Estate.CHAIN.size() * estate.encoders();
    List<Day.Event> events = day.encoderEvents(Audience.HOURS);
    List<Day.Event> stops = events.stream().filter(event -> !event.starts()).toList();
    int running = 0;

    for (Day.Event event : events) {
      running += event.starts() ? 1 : -1;
      if (!event.starts()) {
        assertThat(running).as("encoders after %s", event).isGreaterThanOrEqualTo(all - 1);
      }
    }

    assertThat(stops).hasSizeGreaterThanOrEqualTo(all);
    assertThat(stops).extracting(Day.Event::time).doesNotHaveDuplicates();
  }

  /** The budget stops one encoder at a time, so no step can hit both walks of a channel. */
  @Test
  void aChannelWhoseEncoderStopsAlwaysHasItsBackupToSwitchTo() {
    Channels channels = Channels.route(estate, day.encoderEvents(Audience.HOURS), List.of());

    assertThat(channels.plan().rejected()).isEmpty();
    assertThat(channels.plan().routes()).isNotEmpty();
    for (Route route : channels.plan().routes()) {
      assertThat(route.reroutes()).isNotEmpty();
      for (Reroute reroute : route.reroutes()) {
        assertThat(reroute.steps()).isEqualTo(Channels.backupBefore(route, reroute.time()));
      }
      for (int hour = 0; hour < Audience.HOURS; hour++) {
        int settled = hour * Day.HOUR + Day.SETTLING;
        List<Instance> working = channels.encoders(Channels.walkAt(route, settled));
        List<Instance> backup = channels.encoders(Channels.backupBefore(route, settled));
        assertThat(day.hours().get(hour).plan().instances())
            .containsAll(working)
            .containsAll(backup);
        assertThat(racks(working)).doesNotContainAnyElementsOf(racks(backup));
      }
    }
  }

  private List<String> racks(List<Instance> instances) {
    return instances.stream().map(instance -> estate.rackOf(instance.machine())).toList();
  }
}
