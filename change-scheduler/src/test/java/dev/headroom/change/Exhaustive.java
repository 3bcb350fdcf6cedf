package dev.headroom.change;

import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The best weight of a problem on whole hours, by trying every start and asking the checker. */
final class Exhaustive {
  private final List<Change> changes;
  private final ScheduleProblem problem;
  private final List<List<ScheduledChange>> entries = new ArrayList<>();
  private final List<ScheduledChange> chosen = new ArrayList<>();
  private double best = Double.NEGATIVE_INFINITY;

  private Exhaustive(ScheduleProblem problem, int hours) {
    this.problem = problem;
    changes = problem.changes();
    for (Change change : changes) {
      ScheduleProblem alone = problem.withChanges(List.of(change.withAfter(List.of())));
      List<ScheduledChange> allowed = new ArrayList<>();
      for (int hour = 0; hour < hours; hour += hour % 24 == 7 ? 17 : 1) {
        for (Executor executor : problem.executors()) {
          Instant start = Fixtures.hour(hour);
          ScheduledChange entry =
              new ScheduledChange(
                  change.name(),
                  change.application(),
                  executor.name(),
                  start,
                  start.plus(change.duration()));
          if (ScheduleChecker.check(
                  alone, Fixtures.firstHours(hours), SchedulePlan.of(List.of(entry)))
              .passed()) {
            allowed.add(entry);
          }
        }
      }
      entries.add(allowed);
    }
  }

  /** Returns minus infinity if the fixed changes cannot stay. Windows must lie within 0 to 8 h. */
  static double bestWeight(ScheduleProblem problem, int hours) {
    Exhaustive search = new Exhaustive(problem, hours);
    search.extend(0, 0);
    return search.best;
  }

  private void extend(int next, double weight) {
    double rest = 0;
    for (int later = next; later < changes.size(); later++) {
      rest += entries.get(later).isEmpty() ? 0 : changes.get(later).weight();
    }
    if (weight + rest <= best + 1e-9) {
      return;
    }
    if (next == changes.size()) {
      best = weight;
      return;
    }
    Change change = changes.get(next);
    for (ScheduledChange entry : entries.get(next)) {
      if (agrees(change, entry)) {
        chosen.add(entry);
        extend(next + 1, weight + change.weight());
        chosen.remove(entry);
      }
    }
    if (change.start().isEmpty()) {
      extend(next + 1, weight);
    }
  }

  private boolean agrees(Change change, ScheduledChange entry) {
    int predecessors = 0;
    for (ScheduledChange other : chosen) {
      boolean before = !other.end().isAfter(entry.start());
      predecessors += before && change.after().contains(other.change()) ? 1 : 0;
      if (!before
          && other.start().isBefore(entry.end())
          && (other.executor().equals(entry.executor())
              || !Collections.disjoint(servers(other), servers(entry)))) {
        return false;
      }
    }
    return predecessors == change.after().size();
  }

  private List<String> servers(ScheduledChange entry) {
    return problem.applications().get(entry.application().charAt(1) - '0').servers();
  }
}
