package dev.headroom.integration.together;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.change.ChangeScheduler;
import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.RedundancyGroup;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.change.model.WeeklyWindow;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeMap;

/** A patch for each rack, which change-scheduler puts into the forecast's quiet hours. */
record ChangeCalendar(SchedulePlan plan) {
  private static final Duration PATCH = Duration.ofHours(2);

  /** Each zone is a redundancy group with one rack down at most. Every rack has an operator. */
  static ChangeCalendar schedule(Estate estate, Audience audience) {
    List<WeeklyWindow> quiet =
        audience.quietHours().stream()
            .map(hour -> LocalTime.ofInstant(Audience.START, ZoneOffset.UTC).plusHours(hour))
            .map(start -> WeeklyWindow.daily(start, start.plusHours(1), ZoneOffset.UTC))
            .toList();
    List<String> racks = List.copyOf(estate.racks().keySet());
    List<RedundancyGroup> zones =
        new TreeMap<>(racks.stream().collect(groupingBy(estate::zoneOf)))
            .entrySet().stream()
                .map(zone -> new RedundancyGroup(zone.getKey(), zone.getValue(), 1))
                .toList();
    ScheduleProblem problem =
        ScheduleProblem.of(
                racks.stream()
                    .map(rack -> Application.of(rack, estate.machinesIn(rack)).withWindows(quiet))
                    .toList(),
                racks.stream().map(rack -> Executor.of("operator-" + rack, List.of(rack))).toList(),
                racks.stream().map(rack -> Change.of("patch-" + rack, rack, PATCH)).toList())
            .withRules(zones);
    ScheduleOptions options =
        ScheduleOptions.defaults().withHorizon(startOf(0), startOf(Audience.HOURS));

    SchedulePlan plan = ChangeScheduler.solve(problem, options);

    assertThat(ScheduleChecker.check(problem, options, plan).violations()).isEmpty();
    return new ChangeCalendar(plan);
  }

  /** Returns the racks whose patch touches an hour. They are out of service for all of it. */
  List<String> racksDown(int hour) {
    return plan.schedule().stream()
        .filter(
            patch ->
                patch.start().isBefore(startOf(hour + 1)) && patch.end().isAfter(startOf(hour)))
        .map(ScheduledChange::application)
        .toList();
  }

  private static Instant startOf(int hour) {
    return Audience.START.plus(Duration.ofHours(hour));
  }
}
