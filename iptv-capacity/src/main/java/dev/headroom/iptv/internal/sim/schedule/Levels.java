package dev.headroom.iptv.internal.sim.schedule;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;

/**
 * Raises a curve until it changes seldom enough. It keeps joining the two neighbouring runs whose
 * lower one takes the least to lift to the other, in O(n log n). The result is not always the
 * cheapest.
 */
final class Levels {
  /** The height of each run by its first index, with an empty run after the last. */
  private final TreeMap<Integer, Double> runs = new TreeMap<>();

  private final Queue<Joint> joints =
      new PriorityQueue<>(Comparator.comparingDouble(Joint::cost).thenComparingInt(Joint::index));
  private final int size;

  private record Joint(int index, double cost) {}

  private Levels(double[] curve) {
    size = curve.length;
    for (int index = 0; index <= size; index++) {
      runs.put(index, index < size ? curve[index] : 0);
    }
    runs.keySet().forEach(this::offer);
  }

  /** Returns a curve that is nowhere lower than this one, and has at most so many changes. */
  static double[] cover(double[] curve, int changes) {
    Levels levels = new Levels(curve);
    while (levels.runs.size() - 2 > changes) {
      levels.join(levels.joints.remove());
    }
    double[] covered = new double[curve.length];
    for (int index = 0; index < covered.length; index++) {
      covered[index] = levels.height(index);
    }
    return covered;
  }

  /** Joins the runs on either side of a joint, unless either has changed since it was priced. */
  private void join(Joint joint) {
    int index = joint.index();
    if (runs.containsKey(index) && cost(index) == joint.cost()) {
      int first = runs.lowerKey(index);
      runs.put(first, Math.max(height(first), height(index)));
      runs.remove(index);
      offer(first);
      offer(runs.higherKey(first));
    }
  }

  private void offer(int index) {
    if (index > 0 && index < size) {
      joints.add(new Joint(index, cost(index)));
    }
  }

  private double cost(int index) {
    double rise = height(index) - height(index - 1);
    return rise > 0
        ? rise * (index - runs.lowerKey(index))
        : -rise * (runs.higherKey(index) - index);
  }

  private double height(int index) {
    return runs.floorEntry(index).getValue();
  }
}
