package dev.headroom.change.internal.solver;

import dev.headroom.change.model.Change;
import dev.headroom.change.model.ScheduleAlgorithm;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.change.model.UnscheduledChange;
import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads the plan off a finished board. */
public final class Plans {
  private Plans() {}

  /** Returns the board's plan, with a reason for each change that is not on it. */
  public static SchedulePlan of(Board board, long bound, ScheduleAlgorithm algorithm, Meter meter) {
    Backlog backlog = board.backlog();
    Reasons reasons = new Reasons(board);
    List<ScheduledChange> schedule = new ArrayList<>();
    List<UnscheduledChange> unscheduled = new ArrayList<>();
    Status status = board.weight() == bound ? Status.OPTIMAL : Status.FEASIBLE;
    for (int number = 0; number < backlog.size(); number++) {
      Change change = backlog.change(number);
      if (board.placed(number)) {
        schedule.add(
            new ScheduledChange(
                change.name(),
                change.application(),
                backlog.executorName(board.skill(number)),
                Instant.ofEpochSecond(board.start(number)),
                Instant.ofEpochSecond(board.end(number))));
      } else {
        unscheduled.add(new UnscheduledChange(change.name(), reasons.of(number)));
        status = backlog.required(number) ? Status.INFEASIBLE : status;
      }
    }
    schedule.sort(Comparator.comparing(ScheduledChange::start));
    return new SchedulePlan(
        meter.outcome(
            algorithm.label(), status, backlog.amount(board.weight()), backlog.amount(bound)),
        schedule,
        unscheduled);
  }
}
