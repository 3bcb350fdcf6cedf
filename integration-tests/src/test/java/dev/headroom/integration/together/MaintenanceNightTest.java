package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduledChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Racks are patched in the quiet hours. Each change drains its machines in turn. */
class MaintenanceNightTest {
  private static final Map<String, List<String>> RACKS =
      Map.of(
          "rack-a",
          List.of("m1", "m2", "m3"),
          "rack-b",
          List.of("m4", "m5", "m6"),
          "rack-c",
          List.of("m7", "m8"));

  @Test
  void serviceHoldsWhileEveryMachineIsDrained() {
    Audience audience = Audience.sized();
    SchedulePlan calendar = ChangeCalendar.schedule(RACKS, audience, 1);
    Fleet fleet = Fleet.placeDay(audience).get(Audience.HOURS - 1);
    List<String> drained = new ArrayList<>();
    int moved = 0;

    for (ScheduledChange change :
        calendar.schedule().stream()
            .sorted(Comparator.comparing(ScheduledChange::start))
            .toList()) {
      int servers = ChangeCalendar.hours(change).map(audience::servers).max().orElseThrow();
      for (String machine : RACKS.get(change.application())) {
        fleet = Fleet.place(servers, draining(machine), fleet.plan().instances());

        assertThat(fleet.plan().instances())
            .noneMatch(instance -> instance.machine().equals(machine));
        assertThat(fleet.plan().unmet()).isEmpty();
        assertThat(fleet.plan().interruptions()).isEmpty();
        assertThat(Viewers.route(servers, fleet, List.of()).accepted())
            .hasSize(Viewers.REQUESTS_A_SERVER * servers);
        drained.add(machine);
        moved += fleet.plan().changes();
      }
    }

    assertThat(drained)
        .containsExactlyInAnyOrderElementsOf(Fleet.MACHINES.stream().map(Machine::name).toList());
    assertThat(moved).isPositive();
  }

  private static List<Machine> draining(String name) {
    return Fleet.MACHINES.stream()
        .map(
            machine ->
                machine.name().equals(name) ? machine.withState(MachineState.DRAINING) : machine)
        .toList();
  }
}
