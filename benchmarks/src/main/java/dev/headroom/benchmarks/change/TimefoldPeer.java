package dev.headroom.benchmarks.change;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.CountableValueRange;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeFactory;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.simple.SimpleScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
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
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Timefold on a backlog without dependencies, on a grid of five minutes. It anneals with the two
 * {@link TimefoldMoves}, and keeps its score incrementally, which is its fastest way. Each change
 * has just the executors and starts that its windows and deadline allow.
 */
public final class TimefoldPeer {
  private static final long TICK = 300;

  /** The score of a placed change. */
  private static final int PLACED = 1000;

  /** More keeps long changes in, so that those left out fit small gaps, but counts less truly. */
  private static final int PER_TICK = 20;

  /** Higher gives up a long change for a shorter one more readily, and settles later. */
  private static final String STARTING_TEMPERATURE = "100";

  private TimefoldPeer() {}

  /** A change. */
  @PlanningEntity
  public static final class Task {
    /** For each executor, the ticks at which it may start the change. */
    BitSet[] starts = new BitSet[0];

    int[] executors = new int[0];

    /** An executor and a start as one number, since Timefold is slow on a long list of values. */
    @PlanningVariable(allowsUnassigned = true)
    @Nullable Integer spot;

    int change;
    int ticks;
    int[] servers = new int[0];

    int score() {
      return PLACED + PER_TICK * ticks;
    }
  }

  /** All changes. */
  @PlanningSolution
  public static final class Roster {
    static final int FREE = -1;

    @PlanningEntityCollectionProperty List<Task> tasks = new ArrayList<>();
    int executors;
    @PlanningScore @Nullable SimpleScore score;
    int resources;
    int ticks;

    /** The change that holds each resource at each tick. The score keeps it for the moves. */
    int[][] holders = new int[0][];

    @ValueRangeProvider
    CountableValueRange<Integer> getSpots() {
      return ValueRangeFactory.createIntValueRange(0, executors * ticks);
    }

    int spot(int executor, int tick) {
      return executor * ticks + tick;
    }
  }

  /** Rewards each placed change, and the time that it fills. */
  public static final class Score implements IncrementalScoreCalculator<Roster, SimpleScore> {
    private int[][] holders = new int[0][];
    private int score;

    @Override
    public void resetWorkingSolution(Roster roster) {
      holders = new int[roster.resources][roster.ticks];
      Arrays.stream(holders).forEach(resource -> Arrays.fill(resource, Roster.FREE));
      roster.holders = holders;
      score = 0;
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
    public SimpleScore calculateScore() {
      return SimpleScore.of(score);
    }

    private void count(Task task, int sign) {
      Integer spot = task.spot;
      if (spot != null) {
        score += sign * task.score();
        int tick = spot % holders[0].length;
        int holder = sign > 0 ? task.change : Roster.FREE;
        Arrays.fill(holders[spot / holders[0].length], tick, tick + task.ticks, holder);
        for (int server : task.servers) {
          Arrays.fill(holders[server], tick, tick + task.ticks, holder);
        }
      }
    }
  }

  /** Improves a first plan. Listing each change's spots does not count towards the limit. */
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
            .withPhases(
                new LocalSearchPhaseConfig()
                    .withMoveSelectorConfig(
                        new MoveIteratorFactoryConfig()
                            .withMoveIteratorFactoryClass(TimefoldMoves.class))
                    .withAcceptorConfig(
                        new LocalSearchAcceptorConfig()
                            .withSimulatedAnnealingStartingTemperature(STARTING_TEMPERATURE))
                    .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1)))
            .withTerminationSpentLimit(limit);
    Roster best = SolverFactory.<Roster>create(config).buildSolver().solve(roster(backlog));
    List<ScheduledChange> schedule = new ArrayList<>();
    for (Task task : best.tasks) {
      if (task.spot != null) {
        Change change = backlog.change(task.change);
        Instant start =
            backlog.estate().span().start().plusSeconds(TICK * (task.spot % best.ticks));
        String executor = backlog.estate().resourceName(task.spot / best.ticks);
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
    int executors = 0;
    for (int change = 0; change < backlog.size(); change++) {
      for (int skill : backlog.skills(change)) {
        executors = Math.max(executors, estate.executorOf(skill) + 1);
      }
    }
    roster.executors = executors;
    for (int change = 0; change < backlog.size(); change++) {
      Task task = new Task();
      task.change = change;
      task.ticks = (int) (backlog.duration(change) / TICK);
      task.executors = Arrays.stream(backlog.skills(change)).map(estate::executorOf).toArray();
      task.starts = new BitSet[executors];
      for (int skill : backlog.skills(change)) {
        int executor = estate.executorOf(skill);
        task.servers = Arrays.stream(estate.resourcesOf(skill)).skip(1).toArray();
        task.starts[executor] = new BitSet();
        Timeline open = estate.open(skill);
        for (long start =
                open.firstFit(
                    backlog.release(change), backlog.due(change), backlog.duration(change));
            start != Timeline.NEVER;
            start = open.firstFit(start + TICK, backlog.due(change), backlog.duration(change))) {
          task.starts[executor].set((int) ((start - origin) / TICK));
        }
        if (skill == backlog.previousSkill(change)) {
          task.spot =
              roster.spot(executor, (int) ((backlog.previousStart(change) - origin) / TICK));
        }
      }
      task.executors =
          Arrays.stream(task.executors).filter(who -> !task.starts[who].isEmpty()).toArray();
      roster.tasks.add(task);
    }
    return roster;
  }
}
