package dev.headroom.integration.together;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.grid.model.Request;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One day of a television service, through all five engines. */
class PrimeTimeTest {
  private static final int HOUR = 3600;

  private final Audience audience = Audience.sized();
  private final List<Fleet> day = Fleet.placeDay(audience);

  @Test
  void everyViewerIsServedInEveryHour() {
    for (int hour = 0; hour < Audience.HOURS; hour++) {
      int servers = audience.servers(hour);
      assertThat(day.get(hour).plan().unmet()).isEmpty();
      assertThat(Viewers.route(servers, day.get(hour), List.of()).accepted())
          .hasSize(Viewers.REQUESTS_A_SERVER * servers);
    }
  }

  @Test
  void noMachineIsSoldTwice() {
    Map<Integer, Fleet> fleets =
        IntStream.range(0, Audience.HOURS)
            .boxed()
            .collect(Collectors.toMap(hour -> hour * HOUR, day::get));
    List<Request> jobs =
        IntStream.range(0, 88)
            .mapToObj(i -> Request.of("job-" + i, 900 * i, 900 * i + 3 * HOUR, 1, 4, 8))
            .toList();

    SpareCores market = SpareCores.sell(fleets, jobs);

    for (int time = 0; time < Audience.HOURS * HOUR; time += 300) {
      for (Machine machine : Fleet.MACHINES) {
        double applications = day.get(time / HOUR).load(machine.name());
        assertThat(applications + market.soldAt(time, machine.name()))
            .isLessThanOrEqualTo(Fleet.CORES + 1e-9);
      }
    }
    assertThat(market.soldAt(audience.peakHour() * HOUR))
        .isPositive()
        .isLessThan(market.soldAt(6 * HOUR) / 2);
  }

  @Test
  void noChangeTouchesThePeakOrAnotherOnTheSameMachine() {
    Map<String, List<String>> machinesOf =
        day.stream()
            .flatMap(fleet -> fleet.plan().instances().stream())
            .distinct()
            .collect(groupingBy(Instance::application, mapping(Instance::machine, toList())));

    SchedulePlan calendar = ChangeCalendar.schedule(machinesOf, audience, 3);

    assertThat(calendar.schedule()).hasSize(3);
    assertThat(machinesOf.get("streamer")).containsAnyElementsOf(machinesOf.get("gateway"));
    for (ScheduledChange change : calendar.schedule()) {
      assertThat(ChangeCalendar.hours(change))
          .isSubsetOf(audience.quietHours())
          .doesNotContain(audience.peakHour());
      assertThat(calendar.schedule())
          .filteredOn(
              other ->
                  !other.equals(change)
                      && other.start().isBefore(change.end())
                      && change.start().isBefore(other.end()))
          .allMatch(
              other ->
                  Collections.disjoint(
                      machinesOf.get(other.application()), machinesOf.get(change.application())));
    }
  }
}
