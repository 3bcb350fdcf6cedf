package dev.headroom.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.change.model.Slots;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlotsTest {
  private static boolean passes(
      ScheduleProblem problem, SchedulePlan plan, Change change, String executor, Instant start) {
    List<ScheduledChange> schedule = new ArrayList<>(plan.schedule());
    schedule.add(
        new ScheduledChange(
            change.name(), change.application(), executor, start, start.plus(change.duration())));
    List<Change> changes = new ArrayList<>(problem.changes());
    changes.add(change);
    return ScheduleChecker.check(
            problem.withChanges(changes), Fixtures.firstHours(48), SchedulePlan.of(schedule))
        .passed();
  }

  @Test
  void listsExactlyTheStartsThatTheCheckerAccepts() {
    for (int seed = 0; seed < 12; seed++) {
      ScheduleProblem problem = Fixtures.random(seed, 3, false);
      SchedulePlan plan = ChangeScheduler.solve(problem, Fixtures.firstHours(48));
      Change extra = Fixtures.change("extra", "a" + seed % 4, 1 + seed % 3);
      Slots slots = ChangeScheduler.slots(problem, Fixtures.firstHours(48), plan, extra);
      assertThat(slots.reason().isPresent()).isEqualTo(slots.slots().isEmpty());
      for (int hour = 0; hour < 33; hour++) {
        Instant start = Fixtures.hour(hour);
        for (String executor : List.of("e0", "e1")) {
          boolean listed =
              slots.slots().stream()
                  .anyMatch(
                      slot ->
                          slot.executor().equals(executor)
                              && !start.isBefore(slot.start())
                              && !start.isAfter(slot.latestStart()));
          assertThat(listed)
              .as("seed %d, hour %d", seed, hour)
              .isEqualTo(passes(problem, plan, extra, executor, start));
        }
      }
    }
  }
}
