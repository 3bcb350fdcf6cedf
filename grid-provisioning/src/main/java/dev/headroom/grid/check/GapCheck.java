package dev.headroom.grid.check;

import com.google.common.collect.Lists;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Findings;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.common.solve.Status;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.GapProblem;
import dev.headroom.grid.model.Rejection;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks an assignment for a {@link GapProblem}. */
final class GapCheck {
  private GapCheck() {}

  static CheckReport check(GapProblem problem, AssignmentPlan plan) {
    Findings findings = new Findings();
    Map<String, Integer> requests = numbered(problem.requestCount());
    Map<String, Integer> resources = numbered(problem.resourceCount());
    int[] rows = new int[problem.requestCount()];
    BigDecimal[] loads = new BigDecimal[problem.resourceCount()];
    Arrays.fill(loads, BigDecimal.ZERO);
    double cost = 0;
    for (Assignment row : plan.allocations()) {
      Integer request = requests.get(row.request());
      Integer resource = resources.get(row.resource());
      if (request == null) {
        findings.add("unknown-request", "The plan names '%s', which is no request.", row.request());
      } else if (resource == null) {
        findings.add(
            "unknown-resource",
            "'%s' is on '%s', which is no resource.",
            row.request(),
            row.resource());
      } else {
        BigDecimal size = FixedPoint.decimal(problem.sizes().get(resource).get(request));
        if (!row.amount().isPlain()
            || FixedPoint.decimal(row.amount().total()).compareTo(size) != 0) {
          findings.add(
              "level",
              "'%s' holds %s on '%s', where its size is %s.",
              row.request(),
              row.amount(),
              row.resource(),
              size.toPlainString());
        }
        rows[request]++;
        loads[resource] = loads[resource].add(size);
        cost += problem.costs().get(resource).get(request);
      }
    }
    checkAssignedOnce(findings, plan, rows);
    for (int resource = 0; resource < loads.length; resource++) {
      double capacity = problem.capacities().get(resource);
      if (loads[resource].compareTo(FixedPoint.decimal(capacity)) > 0) {
        findings.add(
            "capacity",
            "'%d' holds %s, over its capacity of %s.",
            resource + 1,
            loads[resource].toPlainString(),
            FixedPoint.text(capacity));
      }
    }
    return findings.minimising(plan.outcome(), cost);
  }

  /**
   * Only a plan that calls itself infeasible may leave requests out, and it must name just those.
   */
  private static void checkAssignedOnce(Findings findings, AssignmentPlan plan, int[] rows) {
    Set<String> rejected = new TreeSet<>(Lists.transform(plan.rejected(), Rejection::request));
    for (int request = 0; request < rows.length; request++) {
      String name = Integer.toString(request + 1);
      if (rows[request] > 1) {
        findings.add("split", "'%s' has %d allocations.", name, rows[request]);
      } else if (rows[request] == 0
          && !(rejected.remove(name) && plan.status() == Status.INFEASIBLE)) {
        findings.add("unanswered", "'%s' is on no resource.", name);
      }
    }
    rejected.forEach(
        name ->
            findings.add(
                "dropped", "'%s' is rejected, but is no request that was left out.", name));
  }

  private static Map<String, Integer> numbered(int count) {
    return IntStream.range(0, count)
        .boxed()
        .collect(Collectors.toMap(index -> Integer.toString(index + 1), index -> index));
  }
}
