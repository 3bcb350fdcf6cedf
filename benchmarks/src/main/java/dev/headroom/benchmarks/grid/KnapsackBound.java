package dev.headroom.benchmarks.grid;

import dev.headroom.grid.model.GapProblem;
import java.util.Arrays;
import java.util.List;

/**
 * A lower bound on a generalized assignment with whole sizes and costs, which sees that resources
 * must be packed. Each request has a price, and each resource solves a knapsack at those prices
 * (Fisher, Jaikumar and Van Wassenhove, 1986). A step takes O(requests × total capacity).
 */
final class KnapsackBound {

  /** The subgradient steps. More tighten the bound, and take longer. */
  private static final int STEPS = 2000;

  private KnapsackBound() {}

  /** Returns the bound, given the cost of some assignment for the steps to aim at. */
  static double of(GapProblem problem, double known) {
    double[] prices = new double[problem.requestCount()];
    Arrays.fill(prices, known / prices.length);
    double best = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      double[] unassigned = new double[prices.length];
      Arrays.fill(unassigned, 1);
      double bound = Arrays.stream(prices).sum();
      for (int resource = 0; resource < problem.resourceCount(); resource++) {
        bound -= pack(problem, resource, prices, unassigned);
      }
      best = Math.max(best, bound);
      double norm = Math.max(1, Arrays.stream(unassigned).map(x -> x * x).sum());
      double length = Math.pow(0.005, (double) step / STEPS) * (known - bound) / norm;
      Arrays.setAll(prices, request -> prices[request] + length * unassigned[request]);
    }
    return Math.ceil(best - 1e-6);
  }

  /** Returns a resource's highest profit, and counts down the requests that it takes for it. */
  private static double pack(
      GapProblem problem, int resource, double[] prices, double[] unassigned) {
    List<Double> sizes = problem.sizes().get(resource);
    int room = problem.capacities().get(resource).intValue();
    double[] profit = new double[room + 1];
    boolean[][] taken = new boolean[prices.length][room + 1];
    for (int request = 0; request < prices.length; request++) {
      int size = sizes.get(request).intValue();
      double gain = prices[request] - problem.costs().get(resource).get(request);
      for (int left = room; left >= size && gain > 0; left--) {
        taken[request][left] = profit[left - size] + gain > profit[left];
        profit[left] = Math.max(profit[left], profit[left - size] + gain);
      }
    }
    for (int request = prices.length - 1, left = room; request >= 0; request--) {
      if (taken[request][left]) {
        unassigned[request]--;
        left -= sizes.get(request).intValue();
      }
    }
    return profit[room];
  }
}
