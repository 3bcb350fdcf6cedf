package dev.headroom.grid;

import com.google.common.collect.Comparators;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Tries every assignment of whole requests, and lets the checker judge each. */
final class Exhaustive {
  record Best(int served, double revenue) {}

  private Exhaustive() {}

  /** Returns the most requests that can be served together, and the most that so many earn. */
  static Best best(ProvisioningProblem problem) {
    return extend(problem, new ArrayList<>(), new ArrayList<>());
  }

  private static Best extend(
      ProvisioningProblem problem, List<Assignment> served, List<Rejection> rejected) {
    int decided = served.size() + rejected.size();
    if (decided == problem.requests().size()) {
      CheckReport report =
          ProvisioningChecker.check(
              problem, AssignmentOptions.defaults(), AssignmentPlan.of(served, rejected));
      return report.passed() ? new Best(served.size(), report.objective()) : new Best(-1, 0);
    }
    Request request = problem.requests().get(decided);
    rejected.add(Rejection.of(request.name(), 0, "left out"));
    Best best = extend(problem, served, rejected);
    rejected.remove(rejected.size() - 1);
    for (Resource resource : problem.resources()) {
      for (Amount level : request.levels()) {
        served.add(new Assignment(request.name(), resource.name(), level));
        double load =
            served.stream()
                .filter(row -> row.resource().equals(resource.name()))
                .mapToDouble(row -> row.amount().total())
                .sum();
        if (load <= resource.capacity().total() + 1e-9) {
          best =
              Comparators.max(
                  best,
                  extend(problem, served, rejected),
                  Comparator.comparingInt(Best::served).thenComparingDouble(Best::revenue));
        }
        served.remove(served.size() - 1);
      }
    }
    return best;
  }
}
