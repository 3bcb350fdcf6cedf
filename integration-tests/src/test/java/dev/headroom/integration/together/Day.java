package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.model.Action;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.PlacementProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Tomorrow at a television service, planned once for all scenarios. The forecast sizes the estate
 * and opens the windows for patches. Each hour is then placed from the hour before, with the racks
 * of the calendar drained. Times are seconds from {@link Audience#START}.
 */
record Day(Audience audience, Estate estate, ChangeCalendar calendar, List<Fleet> hours) {
  static final int HOUR = 3600;

  /** The first seconds of each hour, in which the steps of its placement are carried out. */
  static final int SETTLING = 300;

  static final boolean THOROUGH = System.getenv("HEADROOM_THOROUGH") != null;

  /** About 300 machines in a thorough run, and otherwise about 30. */
  static final Day TOMORROW = THOROUGH ? plan(36, 24) : plan(3, 6);

  /** An instance that starts or stops at a time. */
  record Event(int time, Instance instance, boolean starts) {}

  private static Day plan(int audienceSize, int encoders) {
    Audience audience = Audience.forecast(audienceSize);
    Estate estate = Estate.sizedFor(audience.servers(audience.peakHour()), encoders);
    ChangeCalendar calendar = ChangeCalendar.schedule(estate, audience);
    List<Fleet> hours = new ArrayList<>();
    List<Instance> running = List.of();
    for (int hour = 0; hour < Audience.HOURS; hour++) {
      PlacementProblem problem = estate.problem(audience.servers(hour), running);
      for (String rack : calendar.racksDown(hour)) {
        problem = problem.withDrained("rack=" + rack);
      }
      hours.add(Fleet.place(problem));
      running = hours.get(hour).plan().instances();
    }
    return new Day(audience, estate, calendar, List.copyOf(hours));
  }

  Fleet peak() {
    return hours.get(audience.peakHour());
  }

  /** Returns the machines that the calendar has out of service in an hour. */
  List<String> machinesDown(int hour) {
    return calendar.racksDown(hour).stream()
        .flatMap(rack -> estate.machinesIn(rack).stream())
        .toList();
  }

  /** Returns what the encoders do before an hour, in order. A step's stops precede its starts. */
  List<Event> encoderEvents(int untilHour) {
    List<Event> events = new ArrayList<>();
    for (int hour = 0; hour < untilHour; hour++) {
      for (Action action : hours.get(hour).plan().actions()) {
        boolean starts = action.kind() == Action.Kind.START;
        int second = 2 * action.step() + (starts ? 1 : 0);
        assertThat(second).isLessThan(SETTLING);
        if (Estate.CHAIN.contains(action.application())) {
          Instance instance = Instance.of(action.application(), action.machine());
          events.add(new Event(hour * HOUR + second, instance, starts));
        }
      }
    }
    events.sort(Comparator.comparingInt(Event::time));
    return events;
  }
}
