package dev.headroom.common.mwis;

import static com.google.common.base.Preconditions.checkArgument;

import dev.headroom.common.graph.UndirectedGraph;
import dev.headroom.common.solve.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the heaviest independent set of one graph, under weights that may change between calls.
 *
 * <p>A small, easy problem is searched at once. Any other is reduced to a kernel, and each of the
 * kernel's components goes to a portfolio of annealing, branch and bound, and branch and cut. The
 * problem is NP-hard: when the budget ends first, the answer is the best set found and a bound. A
 * kernel with a component of many thousand vertices seldom gets more than that.
 *
 * <p>Whole weights that add up to less than 2^52 are exact. With others, a gain of less than one
 * part in 10^9 counts as none. Without a time limit the solve keeps to the caller's thread, and the
 * weights and the seed fix its result. With one, a long solve takes a second thread.
 */
public final class IndependentSetSolver {
  private static final long DEFAULT_STEPS = 1_000_000;
  private static final long WORK_PER_STEP = 1_000;
  private static final double MOST_EXACT_TOTAL = 0x1p52;

  private final UndirectedGraph graph;
  private final WordSearch wordSearch;

  /** Prepares for a graph. Keep the solver for many solves, on one thread at a time. */
  public IndependentSetSolver(UndirectedGraph graph) {
    this.graph = graph;
    this.wordSearch = new WordSearch(graph);
  }

  /** Solves until the time limit, or for a million steps if the meter has none. */
  public IndependentSet solve(double[] weights, Meter meter) {
    return solve(weights, meter, meter.timed() ? Long.MAX_VALUE : DEFAULT_STEPS);
  }

  /**
   * Solves until the steps or the meter run out.
   *
   * @param weights a finite weight for each vertex; one of 0 or less leaves its vertex out
   * @param steps the most work to do; a step takes about a microsecond
   */
  public IndependentSet solve(double[] weights, Meter meter, long steps) {
    checkArgument(weights.length == graph.size(), "Give one weight for each vertex.");
    double total = 0;
    boolean whole = true;
    for (double weight : weights) {
      total += Math.max(0, weight);
      whole &= weight <= 0 || weight == Math.rint(weight);
    }
    checkArgument(Double.isFinite(total), "The weights and their sum must be finite.");
    int[] vertices = wordSearch.solve(weights);
    if (vertices != null) {
      return answer(vertices, weights, 0);
    }
    long work = Math.max(0, Math.min(steps, Long.MAX_VALUE / WORK_PER_STEP)) * WORK_PER_STEP;
    return reduceAndSearch(weights, whole && total < MOST_EXACT_TOTAL, meter, work);
  }

  private IndependentSet reduceAndSearch(double[] weights, boolean whole, Meter meter, long work) {
    Kernel kernel = new Kernel(graph, weights);
    UndirectedGraph reduced = kernel.reduce(meter);
    List<int[]> components = new ArrayList<>(reduced.components());
    components.sort(Comparator.comparingInt(vertices -> vertices.length));
    List<Incumbent> incumbents = new ArrayList<>();
    for (int[] vertices : components) {
      double[] own = Arrays.stream(vertices).mapToDouble(kernel::weight).toArray();
      incumbents.add(new Incumbent(reduced.induced(vertices), own, whole));
    }
    search(incumbents, meter, work);
    BitSet chosen = new BitSet();
    double gap = 0;
    for (int i = 0; i < components.size(); i++) {
      for (int vertex : incumbents.get(i).vertices()) {
        chosen.set(components.get(i)[vertex]);
      }
      gap += incumbents.get(i).gap();
    }
    return answer(kernel.expand(chosen), weights, gap);
  }

  /** Shares the budget evenly among the open components, and again what some did not need. */
  private static void search(List<Incumbent> incumbents, Meter meter, long work) {
    List<Portfolio> open = new ArrayList<>();
    for (Incumbent incumbent : incumbents) {
      int[] optimum =
          meter.expired() ? null : new WordSearch(incumbent.graph).solve(incumbent.weights);
      if (optimum != null) {
        incumbent.offer(optimum);
        incumbent.tighten(incumbent.weight());
      } else if (!incumbent.proved()) {
        open.add(new Portfolio(incumbent, meter.seed()));
      }
    }
    long left = work;
    while (!open.isEmpty() && left > 0 && !meter.expired()) {
      for (int i = 0; i < open.size() && left > 0; i++) {
        int waiting = open.size() - i;
        left -= open.get(i).run(Math.max(1, left / waiting), meter.phase(1.0 / waiting));
      }
      open.removeIf(Portfolio::finished);
    }
  }

  private static IndependentSet answer(int[] vertices, double[] weights, double gap) {
    double weight = 0;
    for (int vertex : vertices) {
      weight += weights[vertex];
    }
    return new IndependentSet(vertices, weight, weight + gap);
  }
}
