package dev.headroom.change.internal.solver;

import dev.headroom.change.internal.solver.search.QuickSearch;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.Freeze;
import dev.headroom.change.model.HoursLimit;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.Rule;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.WeeklyWindow;
import dev.headroom.change.model.Window;
import dev.headroom.common.solve.InvalidProblemException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Counts the changes that one concession would add to a finished plan.
 *
 * <p>A {@link QuickSearch} fills the eased calendar, starting from the plan. So every count can be
 * had, and a full search may find more. Each trial also expands the calendars again.
 */
public final class Relief {
  private static final Duration DAY = Duration.ofDays(1);

  private final ScheduleProblem problem;
  private final ScheduleOptions options;
  private final SchedulePlan plan;

  /** What the search places with no concession, which no concession may take the credit for. */
  private final long unaided;

  /** Prepares trials on a plan of this problem. */
  public Relief(ScheduleProblem problem, ScheduleOptions options, SchedulePlan plan) {
    this.problem = problem;
    this.options = options;
    this.plan = plan;
    unaided = placed(problem, options);
  }

  /** Returns the gain from a newcomer with an executor's skills, shifts and limit on hours. */
  public long ofNewcomer(Executor like) {
    Set<String> taken =
        problem.executors().stream().map(Executor::name).collect(Collectors.toSet());
    String name = like.name();
    while (taken.contains(name)) {
      name += "#";
    }
    List<Executor> executors = new ArrayList<>(problem.executors());
    executors.add(new Executor(name, like.applications(), like.shifts()));
    List<Rule> rules = new ArrayList<>(problem.rules());
    for (HoursLimit limit : problem.rules(HoursLimit.class)) {
      if (limit.executor().equals(like.name())) {
        rules.add(new HoursLimit(name, limit.most()));
      }
    }
    return gain(problem.withExecutors(executors).withRules(rules), options);
  }

  /** Returns the gain from a horizon that ends so much later. */
  public long ofLaterEnd(Duration more) {
    Interval horizon = options.horizon().orElseThrow();
    return gain(problem, options.withHorizon(horizon.start(), horizon.end().plus(more)));
  }

  /** Returns the gain from closing every weekly window so much later. */
  public long ofLongerWindows(Duration more) {
    List<Application> applications =
        problem.applications().stream()
            .map(
                each ->
                    each.withWindows(
                        each.windows().stream().map(window -> longer(window, more)).toList()))
            .toList();
    return gain(problem.withApplications(applications), options);
  }

  /** Returns the gain from lifting a freeze. */
  public long ofLifting(Freeze freeze) {
    List<Freeze> others = new ArrayList<>(problem.freezes());
    others.remove(freeze);
    return gain(problem.withFreezes(others), options);
  }

  private static Window longer(Window window, Duration more) {
    if (!(window instanceof WeeklyWindow weekly)) {
      return window;
    }
    Duration length = Duration.between(weekly.start(), weekly.end());
    length = length.compareTo(Duration.ZERO) > 0 ? length : length.plus(DAY);
    return length.plus(more).compareTo(DAY) > 0
        ? window
        : new WeeklyWindow(weekly.days(), weekly.start(), weekly.end().plus(more), weekly.zone());
  }

  private long gain(ScheduleProblem eased, ScheduleOptions easedOptions) {
    try {
      return placed(eased, easedOptions) - unaided;
    } catch (InvalidProblemException pastALimit) {
      return 0; // The engine would refuse this concession, so it is none to offer.
    }
  }

  private long placed(ScheduleProblem eased, ScheduleOptions easedOptions) {
    Backlog backlog = new Backlog(eased, easedOptions.withPrevious(plan.schedule()));
    return IntStream.range(0, backlog.size()).filter(QuickSearch.of(backlog)::placed).count();
  }
}
