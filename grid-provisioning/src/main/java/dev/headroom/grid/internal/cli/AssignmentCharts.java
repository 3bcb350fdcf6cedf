package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.GapProblem;
import dev.headroom.grid.model.ProvisioningProblem;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws one moment's assignment: each resource's use against its capacity. */
final class AssignmentCharts {
  private AssignmentCharts() {}

  static Report of(ProvisioningProblem problem, AssignmentOptions options, AssignmentPlan plan) {
    Map<String, Amount> capacities = new LinkedHashMap<>();
    problem.resources().forEach(resource -> capacities.put(resource.name(), resource.capacity()));
    problem.failures().stream()
        .filter(failure -> failure.time() <= options.at().orElse(Double.NEGATIVE_INFINITY))
        .sorted(Comparator.comparingDouble(Failure::time))
        .forEach(failure -> capacities.put(failure.resource(), failure.capacity()));
    Report report = new Report();
    problem.types().forEach(type -> report.chart(use(type, capacities, plan)));
    return report;
  }

  static Report of(GapProblem problem, AssignmentPlan plan) {
    Map<String, Amount> capacities = new LinkedHashMap<>();
    problem
        .capacities()
        .forEach(
            capacity ->
                capacities.put(Integer.toString(capacities.size() + 1), Amount.of(capacity)));
    return new Report().chart(use(Amount.PLAIN, capacities, plan));
  }

  private static BarChart use(String type, Map<String, Amount> capacities, AssignmentPlan plan) {
    Map<String, Double> used =
        plan.allocations().stream()
            .collect(
                Collectors.groupingBy(
                    Assignment::resource, Collectors.summingDouble(row -> row.amount().get(type))));
    return BarChart.of(
            type.isEmpty() ? "Use by resource" : "Use of " + type + " by resource",
            List.copyOf(capacities.keySet()),
            Axis.number(type.isEmpty() ? "amount" : type))
        .bars(
            "allocated",
            capacities.keySet().stream()
                .mapToDouble(name -> used.getOrDefault(name, 0.0))
                .toArray())
        .bars(
            "free",
            capacities.entrySet().stream()
                .mapToDouble(
                    entry ->
                        Math.max(
                            0, entry.getValue().get(type) - used.getOrDefault(entry.getKey(), 0.0)))
                .toArray())
        .stacked()
        .categoryLabel("resource")
        .caption("Each bar is a resource's capacity.");
  }
}
