package dev.headroom.change.internal.solver.search;

import dev.headroom.change.internal.solver.Backlog;
import dev.headroom.change.internal.solver.Board;
import dev.headroom.change.internal.solver.FirstFit;
import dev.headroom.change.internal.solver.Lane;
import dev.headroom.common.solve.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Brings the changes of a component forward without losing any, to lower the sum of their starts.
 *
 * <p>It moves each to its first fit, then lets changes overtake others in their lanes. Changes that
 * stand as in the previous plan stay, and others return to that place if they can.
 */
final class Advancer {
  private static final int MOST_SWEEPS = 20;
  private static final int OVERTAKES_A_CHANGE = 30;
  private static final int FEWEST_OVERTAKES = 300;
  private static final int MOST_OVERTAKEN = 3;

  private final Board board;
  private final Backlog backlog;
  private final SplittableRandom random;

  Advancer(Board board, SplittableRandom random) {
    this.board = board;
    this.random = random;
    backlog = board.backlog();
  }

  /** Stops overtaking when the meter expires, but still sweeps, which is quick. */
  void advance(int[] component, Meter meter) {
    settle(component, meter);
    int overtakes = FEWEST_OVERTAKES + OVERTAKES_A_CHANGE * component.length;
    for (int tried = 0; tried < overtakes && !meter.expired(); tried++) {
      overtake(component[random.nextInt(component.length)]);
    }
    if (!meter.expired()) {
      settle(component, meter);
    }
  }

  /** Sweeps until no change can move earlier by itself, and adds those that then fit. */
  private void settle(int[] component, Meter meter) {
    for (int sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
      boolean moved = sweep(component);
      new FirstFit(board).fill(component);
      board.commit();
      if (!moved || meter.expired()) {
        return;
      }
    }
  }

  private boolean sweep(int[] component) {
    List<Integer> byStart =
        Arrays.stream(component)
            .filter(this::movable)
            .boxed()
            .sorted(Comparator.comparingLong(board::start))
            .toList();
    boolean moved = false;
    for (int change : byStart) {
      long start = board.start(change);
      board.remove(change);
      if (!board.placeAsBefore(change)) {
        board.placeEarliest(change);
      }
      moved |= board.start(change) != start;
    }
    return moved;
  }

  private void overtake(int change) {
    if (!movable(change)) {
      return;
    }
    int[] skills = backlog.skills(change);
    int[] resources = backlog.estate().resourcesOf(skills[random.nextInt(skills.length)]);
    Lane lane = board.lane(resources[random.nextInt(resources.length)]);
    int ahead = lane.firstEndingAfter(board.start(change));
    if (ahead == 0) {
      return;
    }
    int first = random.nextBoolean() ? random.nextInt(ahead) : ahead - 1;
    int last = Math.min(lane.size(), first + 1 + random.nextInt(MOST_OVERTAKEN));
    List<Integer> moving = new ArrayList<>(List.of(change));
    IntStream.range(first, last)
        .map(lane::job)
        .filter(other -> other != change && movable(other))
        .forEach(moving::add);
    long gain = 0;
    for (int moved : moving) {
      gain += board.start(moved);
      board.remove(moved);
    }
    for (int moved : moving) {
      if (!board.placeEarliest(moved)) {
        board.undo(0);
        return;
      }
      gain -= board.start(moved);
    }
    if (gain > 0
        || (gain == 0 && backlog.weight(change) >= backlog.weight(moving.get(moving.size() - 1)))) {
      board.commit();
    } else {
      board.undo(0);
    }
  }

  private boolean movable(int change) {
    return board.placed(change) && !board.kept(change);
  }
}
