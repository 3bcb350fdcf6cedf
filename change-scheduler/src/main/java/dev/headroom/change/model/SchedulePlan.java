package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Plan;
import java.util.List;

/**
 * A change calendar. Its objective is the weight scheduled. It is infeasible if a fixed change
 * cannot stay; that change is then among the unscheduled ones.
 *
 * @param outcome what the solve claims
 * @param schedule the scheduled changes, by start
 * @param unscheduled the others, each with a reason
 */
public record SchedulePlan(
    Outcome outcome, List<ScheduledChange> schedule, List<UnscheduledChange> unscheduled)
    implements Plan {

  /** Copies the lists. */
  public SchedulePlan {
    requireNonNull(outcome, "outcome");
    schedule = List.copyOf(schedule);
    unscheduled = List.copyOf(unscheduled);
  }

  /** Returns a calendar made elsewhere, which claims nothing. */
  public static SchedulePlan of(List<ScheduledChange> schedule) {
    return new SchedulePlan(Outcome.unclaimed(), schedule, List.of());
  }
}
