package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.Backlog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Exact search, as a shortest path with resources (Irnich and Desaulniers, 2005). A label is a
 * partial plan. It is dropped if another at the same level is no dearer, has no more changes and
 * has done no less work, or if an estimate shows that it cannot beat the best plan. The labels may
 * grow exponentially, so the search gives up at a limit on its work.
 */
final class LabelSearch {
  /** The most labels that one search keeps. More prove more plans, and take more memory. */
  private static final int MOST_LABELS = 1_000_000;

  /** What the search minimises. */
  interface Objective {
    /** Returns what a step costs at a level, after the step before had another. */
    double of(int step, long before, long level);

    /** Returns a lower bound on the cost of the steps from this one on. */
    double rest(int step, long before, int changes, long[] done);
  }

  /** Whether the search was complete, and the best plan that it found below the given cost. */
  record Found(boolean complete, Optional<long[]> levels) {}

  @SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
  private record Label(@Nullable Label parent, long level, int changes, double cost, long[] done) {
    boolean dominates(Label dearer) {
      for (int queue = 0; queue < done.length; queue++) {
        if (done[queue] < dearer.done[queue]) {
          return false;
        }
      }
      return changes <= dearer.changes;
    }
  }

  private final Steps steps;
  private final Tariff tariff;
  private final Meter meter;
  private long workLeft;

  /** All searches of this object share the work, which counts labels made and compared. */
  LabelSearch(Steps steps, Tariff tariff, long work, Meter meter) {
    this.steps = steps;
    this.tariff = tariff;
    this.meter = meter;
    workLeft = work;
  }

  /** Seeks the cheapest plan that costs less than {@code toBeat}, among each step's levels. */
  Found below(double toBeat, IntFunction<long[]> levelsOfStep, Objective objective) {
    List<Label> labels =
        List.of(new Label(null, tariff.running(), 0, 0, new long[steps.queues().size()]));
    int kept = 0;
    for (int step = 0; step < steps.count() && !labels.isEmpty(); step++) {
      List<Label> next = new ArrayList<>();
      for (long level : levelsOfStep.apply(step)) {
        if (workLeft < 0 || kept + next.size() > MOST_LABELS || meter.expired()) {
          return new Found(false, Optional.empty());
        }
        next.addAll(undominated(extended(labels, step, level, toBeat, objective)));
      }
      kept += next.size();
      labels = next;
    }
    return new Found(
        true, labels.stream().min(Comparator.comparingDouble(Label::cost)).map(this::levels));
  }

  private List<Label> extended(
      List<Label> labels, int step, long level, double toBeat, Objective objective) {
    List<Steps.Passage> passages = new ArrayList<>();
    for (Backlog queue : steps.queues()) {
      passages.add(steps.passage(queue, step, level));
    }
    workLeft -= labels.size() + steps.length();
    List<Label> extended = new ArrayList<>();
    long[] done = new long[passages.size()];
    for (Label label : labels) {
      boolean counts = tariff.limitsChanges() && step > 0 && level != label.level();
      int changes = label.changes() + (counts ? 1 : 0);
      boolean allowed = changes <= tariff.maxChanges();
      for (int queue = 0; queue < done.length; queue++) {
        allowed &= label.done()[queue] >= passages.get(queue).needed();
        done[queue] = passages.get(queue).after(label.done()[queue]);
      }
      if (allowed) {
        double cost = label.cost() + objective.of(step, label.level(), level);
        if (cost + objective.rest(step + 1, level, changes, done) < toBeat) {
          extended.add(new Label(label, level, changes, cost, done.clone()));
        }
      }
    }
    return extended;
  }

  private List<Label> undominated(List<Label> labels) {
    labels.sort(Comparator.comparingDouble(Label::cost));
    // Making and sorting a label takes about as long as ten comparisons.
    workLeft -= 10L * labels.size();
    List<Label> kept = new ArrayList<>();
    for (Label label : labels) {
      int rival = kept.size() - 1;
      while (rival >= 0 && !kept.get(rival).dominates(label)) {
        rival--;
      }
      workLeft -= kept.size() - rival;
      if (rival < 0) {
        while (!kept.isEmpty() && isTiedAndWorse(kept.get(kept.size() - 1), label)) {
          kept.remove(kept.size() - 1);
        }
        kept.add(label);
      }
    }
    return kept;
  }

  private static boolean isTiedAndWorse(Label earlier, Label label) {
    return earlier.cost() == label.cost() && label.dominates(earlier);
  }

  private long[] levels(Label last) {
    long[] levels = new long[steps.count()];
    int step = levels.length;
    for (Label label = last; label != null && step > 0; label = label.parent()) {
      levels[--step] = label.level();
    }
    return levels;
  }
}
