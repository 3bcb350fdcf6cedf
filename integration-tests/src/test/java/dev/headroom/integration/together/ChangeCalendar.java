package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.change.ChangeScheduler;
import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.change.model.WeeklyWindow;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts a change for each system into the audience's quiet hours, with change-scheduler. */
final class ChangeCalendar {
  private ChangeCalendar() {}

  /** Takes each system's machines. Systems that share a machine conflict. */
  static SchedulePlan schedule(
      Map<String, List<String>> machinesOf, Audience audience, int people) {
    List<WeeklyWindow> quiet =
        audience.quietHours().stream()
            .map(hour -> LocalTime.of(hour, 0))
            .map(start -> WeeklyWindow.daily(start, start.plusHours(1), ZoneOffset.UTC))
            .toList();
    List<String> systems = machinesOf.keySet().stream().sorted().toList();
    ScheduleProblem problem =
        ScheduleProblem.of(
            systems.stream()
                .map(name -> Application.of(name, machinesOf.get(name)).withWindows(quiet))
                .toList(),
            IntStream.range(0, people)
                .mapToObj(i -> Executor.of("operator-" + i, systems))
                .toList(),
            systems.stream()
                .map(name -> Change.of("patch-" + name, name, Duration.ofMinutes(90)))
                .toList());
    ScheduleOptions options =
        ScheduleOptions.defaults()
            .withHorizon(Audience.MIDNIGHT, Audience.MIDNIGHT.plus(Duration.ofDays(1)));

    SchedulePlan plan = ChangeScheduler.solve(problem, options);

    assertThat(ScheduleChecker.check(problem, options, plan).violations()).isEmpty();
    return plan;
  }

  /** Returns the hours of the day that a change touches. */
  static IntStream hours(ScheduledChange change) {
    return IntStream.rangeClosed(
        (int) Duration.between(Audience.MIDNIGHT, change.start()).toHours(),
        (int) Duration.between(Audience.MIDNIGHT, change.end().minusSeconds(1)).toHours());
  }
}
