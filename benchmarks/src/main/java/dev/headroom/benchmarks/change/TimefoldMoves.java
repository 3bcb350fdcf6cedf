package dev.headroom.benchmarks.change;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.move.AbstractMove;
import ai.timefold.solver.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import dev.headroom.benchmarks.change.TimefoldPeer.Roster;
import dev.headroom.benchmarks.change.TimefoldPeer.Task;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two moves for Timefold that never book anything twice. One inserts a change that is left out and
 * ejects those in its way. The other slides a placed change up to its neighbour, which joins gaps.
 */
public final class TimefoldMoves implements MoveIteratorFactory<Roster, TimefoldMoves.Put> {
  /** The spots drawn for an insertion. More find fewer changes in the way, in fewer moves. */
  private static final int DRAWS = 10;

  /** Takes some changes out of the calendar, and then puts one at a spot. */
  public static final class Put extends AbstractMove<Roster> {
    private final Task task;
    private final int spot;
    private final List<Task> ejected;

    Put(Task task, int spot, List<Task> ejected) {
      this.task = task;
      this.spot = spot;
      this.ejected = ejected;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<Roster> director) {
      return task.spot == null || task.spot != spot;
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<Roster> director) {
      ejected.forEach(other -> assign(director, other, null));
      assign(director, task, spot);
    }

    @Override
    public Collection<?> getPlanningEntities() {
      return Stream.concat(Stream.of(task), ejected.stream()).toList();
    }

    @Override
    public Collection<?> getPlanningValues() {
      return List.of(spot);
    }

    private int loss() {
      int loss = 0;
      for (Task other : ejected) {
        loss += other.score();
      }
      return loss;
    }

    private static void assign(ScoreDirector<Roster> director, Task task, @Nullable Integer spot) {
      director.beforeVariableChanged(task, "spot");
      task.spot = spot;
      director.afterVariableChanged(task, "spot");
    }
  }

  @Override
  public long getSize(ScoreDirector<Roster> director) {
    return director.getWorkingSolution().tasks.size();
  }

  @Override
  public Iterator<Put> createOriginalMoveIterator(ScoreDirector<Roster> director) {
    throw new UnsupportedOperationException("These moves are drawn at random.");
  }

  @Override
  public Iterator<Put> createRandomMoveIterator(ScoreDirector<Roster> director, Random random) {
    Roster roster = director.getWorkingSolution();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return true;
      }

      @Override
      public Put next() {
        boolean inserting = random.nextBoolean();
        Task task = roster.tasks.get(random.nextInt(roster.tasks.size()));
        for (int tries = roster.tasks.size();
            inserting && task.spot != null && tries > 0;
            tries--) {
          task = roster.tasks.get(random.nextInt(roster.tasks.size()));
        }
        return task.spot == null
            ? insert(roster, task, random)
            : slide(roster, task, task.spot, random.nextBoolean() ? 1 : -1);
      }
    };
  }

  private static Put insert(Roster roster, Task task, Random random) {
    Put best = drawn(roster, task, random);
    for (int draw = 1; draw < DRAWS && !best.ejected.isEmpty(); draw++) {
      Put next = drawn(roster, task, random);
      best = next.loss() < best.loss() ? next : best;
    }
    return best;
  }

  /** Draws a start, and moves it back to the end of the change before, so as to leave no gap. */
  private static Put drawn(Roster roster, Task task, Random random) {
    int executor = task.executors[random.nextInt(task.executors.length)];
    BitSet starts = task.starts[executor];
    int first = starts.nextSetBit(0);
    int tick = first + random.nextInt(starts.length() - first);
    while (!starts.get(tick)) {
      tick = first + random.nextInt(starts.length() - first);
    }
    int[] holders = roster.holders[executor];
    int replaced = holders[tick];
    while (tick > 0
        && starts.get(tick - 1)
        && (holders[tick - 1] == replaced || holders[tick - 1] == Roster.FREE)) {
      tick--;
    }
    int spot = roster.spot(executor, tick);
    return new Put(task, spot, inTheWay(roster, task, spot));
  }

  private static Put slide(Roster roster, Task task, int from, int step) {
    int reached = from;
    BitSet starts = task.starts[from / roster.ticks];
    for (int tick = from % roster.ticks + step;
        tick >= 0
            && starts.get(tick)
            && inTheWay(roster, task, roster.spot(from / roster.ticks, tick)).isEmpty();
        tick += step) {
      reached = roster.spot(from / roster.ticks, tick);
    }
    return new Put(task, reached, List.of());
  }

  private static List<Task> inTheWay(Roster roster, Task task, int spot) {
    int first = spot % roster.ticks;
    List<Task> others = new ArrayList<>();
    for (int index = -1; index < task.servers.length; index++) {
      int[] holders = roster.holders[index < 0 ? spot / roster.ticks : task.servers[index]];
      int last = Roster.FREE;
      for (int tick = first; tick < first + task.ticks; tick++) {
        int holder = holders[tick];
        if (holder != last && holder != Roster.FREE && holder != task.change) {
          last = holder;
          if (!others.contains(roster.tasks.get(holder))) {
            others.add(roster.tasks.get(holder));
          }
        }
      }
    }
    return others;
  }
}
