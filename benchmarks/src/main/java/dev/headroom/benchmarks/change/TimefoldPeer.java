package dev.headroom.benchmarks.change;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import dev.headroom.change.internal.solver.Backlog;
import dev.headroom.change.internal.solver.Estate;
import dev.headroom.change.internal.solver.Timeline;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Timefold's default local search on a backlog without dependencies, on a grid of five minutes.
 * Each change chooses among just the executors and starts that its windows and deadline allow, and
 * the score is kept incrementally in arrays, which is Timefold's fastest way.
 */
public final class TimefoldPeer {
  private static final long TICK = 300;

  private TimefoldPeer() {}

  /** An executor and a start. Equal spots are one object, so that changes can swap them. */
  public record Spot(int executor, int tick) {}

  /** A change. */
  @PlanningEntity
  public static final class Task {
    @ValueRangeProvider List<Spot> spots = new ArrayList<>();

    @PlanningVariable(allowsUnassigned = true)
    @Nullable Spot spot;

    int change;
    int ticks;
    int[] servers = new int[0];
  }

  /** All changes. */
  @PlanningSolution
  public static final class Roster {
    @PlanningEntityCollectionProperty List<Task> tasks = new ArrayList<>();
    @PlanningScore @Nullable HardSoftScore score;
    int resources;
    int ticks;
  }

  /** Hard: ticks booked twice. Soft: changes placed. */
  public static final class Score implements IncrementalScoreCalculator<Roster, HardSoftScore> {
    private int[][] bookings = new int[0][];
    private int overlaps;
    private int placed;

    @Override
    public void resetWorkingSolution(Roster roster) {
      bookings = new int[roster.resources][roster.ticks];
      overlaps = 0;
      placed = 0;
      roster.tasks.forEach(task -> count(task, 1));
    }

    @Override
    public void beforeVariableChanged(Object task, String variable) {
      count((Task) task, -1);
    }

    @Override
    public void afterVariableChanged(Object task, String variable) {
      count((Task) task, 1);
    }

    @Override
    public void beforeEntityAdded(Object task) {}

    @Override
    public void afterEntityAdded(Object task) {
      count((Task) task, 1);
    }

    @Override
    public void beforeEntityRemoved(Object task) {
      count((Task) task, -1);
    }

    @Override
    public void afterEntityRemoved(Object task) {}

    @Override
    public HardSoftScore calculateScore() {
      return HardSoftScore.of(-overlaps, placed);
    }

    private void count(Task task, int sign) {
      Spot spot = task.spot;
      if (spot != null) {
        placed += sign;
        book(bookings[spot.executor()], spot.tick(), task.ticks, sign);
        for (int server : task.servers) {
          book(bookings[server], spot.tick(), task.ticks, sign);
        }
      }
    }

    private void book(int[] resource, int first, int ticks, int sign) {
      for (int tick = first; tick < first + ticks; tick++) {
        overlaps -= Math.max(0, resource[tick] - 1);
        resource[tick] += sign;
        overlaps += Math.max(0, resource[tick] - 1);
      }
    }
  }

  static SchedulePlan solve(
      ScheduleProblem problem, ScheduleOptions options, SchedulePlan first, Duration limit) {
    Backlog backlog = new Backlog(problem, options.withPrevious(first.schedule()));
    SolverConfig config =
        new SolverConfig()
            .withSolutionClass(Roster.class)
            .withEntityClasses(Task.class)
            .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
            .withScoreDirectorFactory(
                new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(Score.class))
            .withPhases(new LocalSearchPhaseConfig())
            .withTerminationSpentLimit(limit);
    Roster best = SolverFactory.<Roster>create(config).buildSolver().solve(roster(backlog));
    List<ScheduledChange> schedule = new ArrayList<>();
    for (Task task : best.tasks) {
      if (task.spot != null) {
        Change change = backlog.change(task.change);
        Instant start = backlog.estate().span().start().plusSeconds(TICK * task.spot.tick());
        String executor = backlog.estate().resourceName(task.spot.executor());
        schedule.add(
            new ScheduledChange(
                change.name(),
                change.application(),
                executor,
                start,
                start.plus(change.duration())));
      }
    }
    return SchedulePlan.of(schedule);
  }

  private static Roster roster(Backlog backlog) {
    Estate estate = backlog.estate();
    long origin = estate.span().start().getEpochSecond();
    Roster roster = new Roster();
    roster.resources = estate.resources();
    roster.ticks = (int) (estate.span().length().toSeconds() / TICK);
    Map<Spot, Spot> spots = new HashMap<>();
    for (int change = 0; change < backlog.size(); change++) {
      Task task = new Task();
      task.change = change;
      task.ticks = (int) (backlog.duration(change) / TICK);
      for (int skill : backlog.skills(change)) {
        task.servers = Arrays.stream(estate.resourcesOf(skill)).skip(1).toArray();
        Timeline open = estate.open(skill);
        for (long start =
                open.firstFit(
                    backlog.release(change), backlog.due(change), backlog.duration(change));
            start != Timeline.NEVER;
            start = open.firstFit(start + TICK, backlog.due(change), backlog.duration(change))) {
          Spot spot =
              spots.computeIfAbsent(
                  new Spot(estate.executorOf(skill), (int) ((start - origin) / TICK)),
                  same -> same);
          task.spots.add(spot);
          task.spot =
              skill == backlog.previousSkill(change) && start == backlog.previousStart(change)
                  ? spot
                  : task.spot;
        }
      }
      roster.tasks.add(task);
    }
    return roster;
  }
}
