package dev.headroom.change.internal.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * List scheduling: each change in turn goes to the first time at which it fits.
 *
 * <p>A pass over n changes takes O(n log n) plus a walk along the lanes of each.
 */
public final class FirstFit {
  private final Board board;
  private final Backlog backlog;

  /** Works on a board. */
  public FirstFit(Board board) {
    this.board = board;
    backlog = board.backlog();
  }

  /** Fills an empty component by deadline or by weight an hour, whichever places more. */
  public void construct(int[] component) {
    int mark = board.mark();
    build(component, byDensity());
    int required = board.required();
    long weight = board.weight();
    board.undo(mark);
    build(component, byDeadline());
    if (board.required() < required || (board.required() == required && board.weight() < weight)) {
      board.undo(mark);
      build(component, byDensity());
    }
    board.commit();
  }

  /** Places the required changes of an empty component, and those of the previous plan. */
  public void reserve(int[] component) {
    pin(component);
    removeUnsupported(component);
  }

  /** Places whatever still fits, the most weight an hour first. */
  public void fill(int[] component) {
    fill(component, byDensity());
  }

  private void build(int[] component, Comparator<Integer> priority) {
    pin(component);
    fill(component, priority);
    if (board.missingPredecessors() > 0) {
      removeUnsupported(component);
      fill(component, priority);
    }
  }

  private void pin(int[] component) {
    List<Integer> required =
        Arrays.stream(component)
            .filter(backlog::required)
            .boxed()
            .sorted(
                Comparator.comparing((Integer change) -> backlog.change(change).start().isEmpty())
                    .thenComparing(byDeadline()))
            .toList();
    for (int change : required) {
      if (!board.placeAsBefore(change)) {
        board.placeEarliest(change);
      }
    }
    Arrays.stream(component).filter(change -> !board.placed(change)).forEach(board::placeAsBefore);
  }

  private void removeUnsupported(int[] component) {
    Arrays.stream(component)
        .filter(change -> !board.placed(change))
        .forEach(board::removeFollowers);
  }

  private void fill(int[] component, Comparator<Integer> priority) {
    PriorityQueue<Integer> ready = new PriorityQueue<>(priority);
    Arrays.stream(component).filter(this::isReady).forEach(ready::add);
    while (!ready.isEmpty()) {
      int change = ready.poll();
      if (board.placeAsBefore(change) || board.placeEarliest(change)) {
        Arrays.stream(backlog.successors(change)).filter(this::isReady).forEach(ready::add);
      }
    }
  }

  private boolean isReady(int change) {
    return !board.placed(change)
        && Arrays.stream(backlog.predecessors(change)).allMatch(board::placed);
  }

  private Comparator<Integer> byDeadline() {
    return Comparator.comparingLong(backlog::due)
        .thenComparingInt(change -> backlog.skills(change).length)
        .thenComparingLong(change -> -backlog.duration(change))
        .thenComparing(byDensity());
  }

  private Comparator<Integer> byDensity() {
    return Comparator.comparingDouble(
            (Integer change) -> -(double) backlog.weight(change) / backlog.duration(change))
        .thenComparingLong(backlog::due)
        .thenComparing(Comparator.naturalOrder());
  }
}
