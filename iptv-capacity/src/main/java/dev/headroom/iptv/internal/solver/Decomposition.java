package dev.headroom.iptv.internal.solver;

import dev.headroom.common.solve.Meter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The whole-number loads that minimise a separable convex cost.
 *
 * <p>The plans with no idle server are the integer points of a base polyhedron, so the
 * decomposition method for such polyhedra applies. Pick a threshold on the marginal cost, give each
 * slot the load at which it reaches that threshold, and run earliest deadline first. Some optimum
 * has at least those loads in the overloaded slots and at most those loads in the others, and no
 * request of one part is served in the other. Both parts are solved in the same way with half the
 * range of thresholds. When a part's open choices all cost the same, {@link TopUp} settles them.
 *
 * <p>Each halving takes nearly linear time over all parts. With one price there are log(load) of
 * them. The parts are ranges of shared arrays, so memory is linear too.
 */
final class Decomposition {
  /**
   * Loads that serve everything.
   *
   * @param exact whether they are optimal; if not, time ran out
   * @param floors loads that some optimum does not go below
   */
  @SuppressWarnings("ArrayRecordComponent") // handed over, not shared
  record Loads(long[] loads, boolean exact, long[] floors) {}

  /** Positions and batches in half-open ranges, the marginals in use, and their open range. */
  private record Part(
      int from, int to, int batchFrom, int batchTo, int stage, double low, double high) {

    Part atStage(int nextStage) {
      return new Part(
          from, to, batchFrom, batchTo, nextStage, Double.NEGATIVE_INFINITY, Double.MAX_VALUE);
    }
  }

  private final List<Marginals> stages;
  private final Meter meter;
  private final EarliestDeadline schedule;
  private final TopUp topUp;
  private final Batches batches;
  private final Deque<Part> parts = new ArrayDeque<>();

  // By slot.
  private final long[] fixed;
  private final long[] floors;
  private final long[] ceilings;

  // By position. A part's slots are adjacent here, in order of time.
  private final int[] slotAt;
  private final long[] trialLoads;
  private final boolean[] overloaded;
  private final int[] overloadedBefore;
  private final int[] movedSlots;

  private int settled;

  private Decomposition(Workload workload, long[] limits, List<Marginals> stages, Meter meter) {
    int slots = workload.slots();
    this.stages = stages;
    this.meter = meter;
    schedule = new EarliestDeadline(slots);
    topUp = new TopUp(schedule, slots);
    fixed = new long[slots];
    batches = new Batches(workload, fixed);
    floors = fixed.clone();
    ceilings = new long[slots];
    slotAt = new int[slots];
    for (int slot = 0; slot < slots; slot++) {
      ceilings[slot] = limits[slot] * workload.perServer();
      slotAt[slot] = slot;
    }
    trialLoads = new long[slots];
    overloaded = new boolean[slots];
    overloadedBefore = new int[slots + 1];
    movedSlots = new int[slots];
  }

  /**
   * Returns the best loads.
   *
   * @param limits the most servers of each slot, which must be enough for the workload
   * @param stages the costs to minimise; each later one breaks the ties of those before
   */
  static Loads solve(Workload workload, long[] limits, List<Marginals> stages, Meter meter) {
    return new Decomposition(workload, limits, stages, meter).run();
  }

  private Loads run() {
    boolean exact = true;
    parts.push(new Part(0, slotAt.length, 0, batches.size(), 0, 0, 0).atStage(0));
    while (!parts.isEmpty()) {
      Part part = parts.pop();
      if (part.stage() == stages.size() || part.batchFrom() == part.batchTo()) {
        settle(part);
      } else if (meter.expired()) {
        exact = false;
        settle(part);
      } else {
        halve(part);
      }
    }
    return new Loads(ceilings, exact, floors);
  }

  private void halve(Part part) {
    Marginals marginals = stages.get(part.stage());
    double cheapest = Double.POSITIVE_INFINITY;
    double dearest = Double.NEGATIVE_INFINITY;
    for (int position = part.from(); position < part.to(); position++) {
      int slot = slotAt[position];
      floors[slot] = Math.max(floors[slot], fixed[slot]);
      if (floors[slot] < ceilings[slot]) {
        double next = marginals.of(slot, floors[slot] + 1);
        double top = marginals.of(slot, ceilings[slot]);
        cheapest = next < cheapest ? next : cheapest;
        dearest = top > dearest ? top : dearest;
      }
    }
    double low = Math.max(cheapest, part.low());
    double high = Math.min(dearest, part.high());
    if (low >= high) {
      parts.push(part.atStage(part.stage() + 1));
      return;
    }
    double middle = low / 2 + high / 2;
    double threshold = middle < high ? middle : low;
    openAt(part, marginals, threshold);
    batches.place(part.batchFrom(), part.batchTo(), schedule);
    split(part, threshold, schedule.markOverloaded(part.from(), part.to(), overloaded));
  }

  private void openAt(Part part, Marginals marginals, double threshold) {
    for (int position = part.from(); position < part.to(); position++) {
      int slot = slotAt[position];
      trialLoads[position] = marginals.loadAt(slot, threshold, floors[slot], ceilings[slot]);
      schedule.open(position, trialLoads[position] - fixed[slot]);
    }
  }

  private void split(Part part, double threshold, int overloadedCount) {
    int middle = part.to() - overloadedCount;
    moveOverloadedLast(part);
    int lightEnd = part.batchTo();
    int heavyEnd = part.batchTo();
    if (middle == part.from()) {
      lightEnd = part.batchFrom();
    } else if (middle < part.to()) {
      Batches.Split ends =
          batches.split(
              part.batchFrom(),
              part.batchTo(),
              overloadedBefore,
              middle,
              (position, requests) -> fixed[slotAt[position]] += requests);
      lightEnd = ends.lightEnd();
      heavyEnd = ends.heavyEnd();
    }
    int stage = part.stage();
    if (middle < part.to()) {
      double above = Math.nextUp(threshold);
      parts.push(new Part(middle, part.to(), lightEnd, heavyEnd, stage, above, part.high()));
    }
    if (middle > part.from()) {
      parts.push(
          new Part(part.from(), middle, part.batchFrom(), lightEnd, stage, part.low(), threshold));
    }
  }

  private void moveOverloadedLast(Part part) {
    int moved = 0;
    for (int position = part.from(); position < part.to(); position++) {
      int slot = slotAt[position];
      overloadedBefore[position] = moved;
      if (overloaded[position]) {
        floors[slot] = trialLoads[position];
        movedSlots[moved++] = slot;
      } else {
        ceilings[slot] = trialLoads[position];
        slotAt[position - moved] = slot;
      }
    }
    overloadedBefore[part.to()] = moved;
    System.arraycopy(movedSlots, 0, slotAt, part.to() - moved, moved);
  }

  /** Lowers the part's ceilings to its final loads. */
  private void settle(Part part) {
    topUp.begin(part.from());
    for (int position = part.from(); position < part.to(); position++) {
      int slot = slotAt[position];
      floors[slot] = Math.max(floors[slot], fixed[slot]);
      topUp.open(position, floors[slot] - fixed[slot], ceilings[slot] - fixed[slot]);
    }
    batches.place(part.batchFrom(), part.batchTo(), topUp);
    for (int position = part.from(); position < part.to(); position++) {
      ceilings[slotAt[position]] -= topUp.room(position);
    }
    settled += part.to() - part.from();
    meter.report((double) settled / slotAt.length, Double.NaN, Double.NaN);
  }
}
