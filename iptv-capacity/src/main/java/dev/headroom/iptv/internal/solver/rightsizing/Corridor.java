package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.Backlog;
import java.util.Arrays;
import java.util.List;

/**
 * Improves a plan by dynamic programming in a corridor around it (Heidari, Chow, Kokotović and
 * Meredith, 1971). One pass makes any number of small changes at once, and never a worse plan.
 *
 * <p>Each step tries a few levels near the plan's. Partial plans fall into cells by their level,
 * and by how far their work done and their changes are from the plan's. A cell keeps the one that
 * is cheapest once its backlog is charged at the shadow prices. A pass takes O(T).
 */
final class Corridor {
  /** A step tries this many levels at most. More finds more in a pass, at quadratic cost. */
  private static final int LEVELS = 9;

  /** Cells of backlog on either side of the plan's. More let work move further in one pass. */
  private static final int BACKLOG_REACH = 6;

  /** Cells of changes on either side of the plan's. Two let a whole bump move elsewhere. */
  private static final int CHANGE_REACH = 2;

  /** Steps that are searched at once. More let changes move further, and take more memory. */
  private static final int STRETCH = 16_384;

  /** The cell for partial plans that can go on as the plan does, so that one always survives. */
  private static final int SAFE = 0;

  /** The partial plans that end in one step, by cell. An empty cell has an infinite score. */
  private final class Stage {
    final double[] score = new double[cells];
    final double[] cost = new double[cells];
    final long[] level = new long[cells];
    final int[] changes = new int[cells];
    final long[] done = new long[cells * queues.size()];
  }

  private final Steps steps;
  private final Tariff tariff;
  private final List<Backlog> queues;
  private final int changeCells;
  private final int cells;
  private final short[][] parents;
  private final long[][] tried;
  private final Steps.Passage[] passages;
  private final long[] reached;
  private final int[] occupied;
  private final double allowedWork;
  private Stage from;
  private Stage to;
  private long work;
  private int passes;

  private long[] plan = {};
  private long reserved;

  /** The work that the plan has done in each queue, up to the step at hand. */
  private long[] planDone = {};

  /** All passes together extend about {@code allowedWork} partial plans at most. */
  Corridor(Steps steps, Tariff tariff, double allowedWork) {
    this.allowedWork = allowedWork;
    this.steps = steps;
    this.tariff = tariff;
    queues = steps.queues();
    changeCells = tariff.limitsChanges() ? 2 * CHANGE_REACH + 1 : 1;
    cells = 1 + LEVELS * (queues.isEmpty() ? 1 : 2 * BACKLOG_REACH + 1) * changeCells;
    parents = new short[Math.min(STRETCH, steps.count())][cells];
    tried = new long[parents.length][];
    passages = new Steps.Passage[queues.size()];
    reached = new long[queues.size()];
    occupied = new int[cells];
    from = new Stage();
    to = new Stage();
  }

  /** Returns the share of the allowed work that is spent. */
  double spent() {
    return Math.min(1, work / allowedWork);
  }

  /**
   * Returns levels that are no dearer than these, which must keep every rule.
   *
   * @param stride the distance between the levels that a step tries
   * @param cellWidth the backlog that one cell spans, in steps of one server
   */
  long[] pass(
      long[] levels,
      long reservation,
      ShadowPrices prices,
      long stride,
      long cellWidth,
      Meter meter) {
    plan = levels.clone();
    reserved = reservation;
    planDone = new long[queues.size()];
    double perCell = 1.0 / cellWidth / steps.length() / steps.perServer() / queues.size();
    // Every other pass cuts a long horizon elsewhere, so that no border stays fixed.
    int length = passes++ % 2 == 1 && plan.length > STRETCH ? STRETCH / 2 : STRETCH;
    for (int first = 0; first < plan.length && spent() < 1 && !meter.expired(); length = STRETCH) {
      int end = Math.min(plan.length, first + length);
      search(first, end, prices, stride, perCell);
      first = end;
    }
    return plan;
  }

  private void search(int first, int end, ShadowPrices prices, long stride, double perCell) {
    Arrays.fill(from.score, Double.POSITIVE_INFINITY);
    from.score[SAFE] = 0;
    from.cost[SAFE] = 0;
    from.level[SAFE] = first == 0 ? tariff.running() : plan[first - 1];
    from.changes[SAFE] = 0;
    System.arraycopy(planDone, 0, from.done, 0, planDone.length);
    listLevels(first, end, stride);
    for (int step = first; step < end; step++) {
      advance(step, tried[step - first], parents[step - first], prices, perCell);
      Stage swap = from;
      from = to;
      to = swap;
    }
    int cell = SAFE;
    if (end == plan.length) {
      int spare = changeCells == 1 ? 0 : tariff.maxChanges() - Steps.changes(plan);
      for (int other = 0; other < cells; other++) {
        boolean allowed = Double.isFinite(from.score[other]) && from.changes[other] <= spare;
        cell = allowed && from.cost[other] < from.cost[cell] ? other : cell;
      }
    }
    System.arraycopy(from.done, cell * planDone.length, planDone, 0, planDone.length);
    for (int step = end - 1; step >= first; step--) {
      plan[step] = cell == SAFE ? plan[step] : tried[step - first][(cell - 1) % LEVELS];
      cell = parents[step - first][cell];
    }
  }

  /**
   * Lists the levels to try: those near the plan's, and those that it has before and after, so that
   * a change can move in time. A narrow range is tried whole.
   */
  private void listLevels(int first, int end, long stride) {
    long before = first == 0 ? tariff.running() : plan[first - 1];
    int nextChange = first;
    for (int step = first; step < end; step++) {
      long level = plan[step];
      before = step > first && plan[step - 1] != level ? plan[step - 1] : before;
      while (nextChange < end && (nextChange <= step || plan[nextChange] == level)) {
        nextChange++;
      }
      long after = plan[Math.min(nextChange, plan.length - 1)];
      long floor = steps.floor(step);
      long cap = steps.cap(step);
      long[] near = {
        level,
        level - stride,
        level + stride,
        before,
        after,
        changeCells == 1 ? level - 2 * stride : before - stride,
        changeCells == 1 ? level + 2 * stride : after - stride,
        changeCells == 1 ? floor : before + stride,
        changeCells == 1 ? Math.min(before, after) - stride : after + stride
      };
      int count = 0;
      for (int index = 0; index < LEVELS; index++) {
        long each = cap - floor < LEVELS ? floor + index : near[index];
        near[count] = Math.max(floor, Math.min(cap, each));
        int earlier = 0;
        while (near[earlier] != near[count]) {
          earlier++;
        }
        count += earlier == count ? 1 : 0;
      }
      tried[step - first] = Arrays.copyOf(near, count);
    }
  }

  private void advance(
      int step, long[] levels, short[] parent, ShadowPrices prices, double perCell) {
    for (int queue = 0; queue < planDone.length; queue++) {
      planDone[queue] = steps.passage(queues.get(queue), step, plan[step]).after(planDone[queue]);
    }
    int count = 0;
    for (int cell = 0; cell < cells; cell++) {
      occupied[count] = cell;
      count += from.score[cell] < Double.POSITIVE_INFINITY ? 1 : 0;
    }
    Arrays.fill(to.score, Double.POSITIVE_INFINITY);
    work += (count + (long) steps.length()) * levels.length;
    for (int index = 0; index < levels.length; index++) {
      for (int queue = 0; queue < passages.length; queue++) {
        passages[queue] = steps.passage(queues.get(queue), step, levels[index]);
      }
      double running = tariff.ofLevel(step, levels[index], reserved);
      for (int each = 0; each < count; each++) {
        extend(step, occupied[each], index, levels[index], running, parent, prices, perCell);
      }
    }
  }

  private void extend(
      int step,
      int cell,
      int index,
      long level,
      double running,
      short[] parent,
      ShadowPrices prices,
      double perCell) {
    double credit = 0;
    long ahead = 0;
    boolean safe = level == plan[step];
    for (int queue = 0; queue < reached.length; queue++) {
      long done = from.done[cell * reached.length + queue];
      if (done < passages[queue].needed()) {
        return;
      }
      reached[queue] = passages[queue].after(done);
      long lead = reached[queue] - planDone[queue];
      credit += prices.ofCarrying(queue, step + 1) * lead;
      ahead += lead;
      safe &= lead >= 0;
    }
    int changes = 0;
    if (changeCells > 1 && step > 0) {
      changes =
          from.changes[cell]
              + (level == from.level[cell] ? 0 : 1)
              - (plan[step] == plan[step - 1] ? 0 : 1);
      if (Math.abs(changes) > CHANGE_REACH) {
        return;
      }
    }
    double cost = from.cost[cell] + running + tariff.ofChange(step, from.level[cell], level);
    if (safe && changes <= 0 && cost < to.score[SAFE]) {
      parent[SAFE] = (short) cell;
      keep(SAFE, cost, cost, level, changes);
    }
    double offset = reached.length == 0 ? 0 : ahead * perCell + BACKLOG_REACH + 0.5;
    int backlog = (int) Math.max(0, Math.min(2 * BACKLOG_REACH, offset));
    int target = 1 + index + LEVELS * (backlog * changeCells + changes + changeCells / 2);
    if (cost - credit < to.score[target]) {
      parent[target] = (short) cell;
      keep(target, cost - credit, cost, level, changes);
    }
  }

  private void keep(int cell, double score, double cost, long level, int changes) {
    to.score[cell] = score;
    to.cost[cell] = cost;
    to.level[cell] = level;
    to.changes[cell] = changes;
    for (int queue = 0; queue < reached.length; queue++) {
      to.done[cell * reached.length + queue] = reached[queue];
    }
  }
}
