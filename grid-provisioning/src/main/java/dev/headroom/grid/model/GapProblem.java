package dev.headroom.grid.model;

import dev.headroom.common.solve.Require;
import java.util.List;

/**
 * A generalized assignment problem: put each request on one resource at the least total cost, where
 * size and cost depend on both. Plans name requests and resources by their numbers, from 1.
 *
 * @param costs for each resource, the cost of each request on it
 * @param sizes for each resource, the size of each request on it
 * @param capacities the capacity of each resource
 */
public record GapProblem(
    List<List<Double>> costs, List<List<Double>> sizes, List<Double> capacities) {
  /** Copies the lists, and refuses ragged ones and negative sizes. */
  public GapProblem {
    costs = costs.stream().map(List::copyOf).toList();
    sizes = sizes.stream().map(List::copyOf).toList();
    capacities = List.copyOf(capacities);
    Require.that(
        !capacities.isEmpty() && costs.size() == capacities.size() && sizes.size() == costs.size(),
        "There are %d capacities, %d rows of costs and %d rows of sizes. Give one of each for every resource, and at least one.",
        capacities.size(),
        costs.size(),
        sizes.size());
    int requests = costs.get(0).size();
    for (int resource = 0; resource < capacities.size(); resource++) {
      String owner = "resource " + (resource + 1);
      Require.that(
          costs.get(resource).size() == requests && sizes.get(resource).size() == requests,
          "The rows of %s differ in length from the first. Give %d costs and %d sizes.",
          owner,
          requests,
          requests);
      Require.nonNegative(capacities.get(resource), "capacity", owner);
      sizes
          .get(resource)
          .forEach(size -> Require.nonNegative(size, "size", "a request on " + owner));
      Require.that(
          costs.get(resource).stream().allMatch(Double::isFinite),
          "A cost on %s is not finite. Give a number.",
          owner);
    }
  }

  /** Returns the number of resources. */
  public int resourceCount() {
    return capacities.size();
  }

  /** Returns the number of requests. */
  public int requestCount() {
    return costs.get(0).size();
  }
}
