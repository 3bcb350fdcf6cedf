package dev.headroom.change.internal.solver.search;

import dev.headroom.change.internal.solver.Backlog;
import dev.headroom.change.internal.solver.FirstFit;
import dev.headroom.change.internal.solver.PartialSchedule;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Meter;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * First fit and a short run of {@link EjectionChains}, with no bound: for what-if questions, of
 * which many are asked. Its steps are counted, so the clock plays no part.
 */
public final class QuickSearch {
  /** A twentieth of what {@link Search} spends. More come closer to its plan, and take longer. */
  private static final long STEPS_A_CHANGE = 2000;

  /** Caps the steps of a whole backlog, so that a large one trades weight for time. */
  private static final long MOST_STEPS = 100_000;

  private QuickSearch() {}

  /** Returns a schedule of the backlog, which keeps its previous plan where it can. */
  public static PartialSchedule of(Backlog backlog) {
    PartialSchedule schedule = new PartialSchedule(backlog);
    backlog.components().forEach(new FirstFit(schedule)::construct);
    Meter meter = Budget.defaults().start();
    EjectionChains chains = new EjectionChains(schedule, new SplittableRandom(meter.seed()));
    long steps = Math.min(STEPS_A_CHANGE, 1 + MOST_STEPS / Math.max(1, backlog.size()));
    for (int[] component : backlog.components()) {
      long everything = Arrays.stream(component).mapToLong(backlog::weight).sum();
      chains.improve(component, everything, meter, steps * component.length, spent -> {});
    }
    return schedule;
  }
}
