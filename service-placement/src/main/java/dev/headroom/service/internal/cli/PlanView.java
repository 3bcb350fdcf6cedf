package dev.headroom.service.internal.cli;

import static dev.headroom.frontend.table.OutputTable.row;

import com.google.common.collect.Maps;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.value.Cells;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.internal.solver.BackupSpans;
import dev.headroom.service.internal.solver.Loads;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A plan as the user sees it: summary, tables and report. */
final class PlanView {
  private final RoutingProblem problem;
  private final RoutingOptions options;
  private final RoutingPlan plan;
  private final List<OutputTable> tables;
  private final List<Loads.Load> loads;
  private final ElementNames names;

  PlanView(Scenario scenario, RoutingProblem problem, RoutingOptions options, RoutingPlan plan) {
    this.problem = problem;
    this.options = options;
    this.plan = plan;
    tables = RoutingTables.planTables(plan, scenario);
    loads = Loads.of(problem, options.links(), plan.routes());
    names = new ElementNames(problem.network());
  }

  /** Returns the result of {@code route}, which also says how many decisions are proved. */
  Result onlineResult(RoutingAlgorithm algorithm) {
    Result result = result(findings -> findings.ofReplay(options.withAlgorithm(algorithm)));
    long proved = plan.routes().stream().filter(Route::proved).count();
    int unproved = plan.routes().size() - (int) proved;
    result.option("algorithm", algorithm).metric("proved", proved).metric("unproved", unproved);
    if (algorithm == RoutingAlgorithm.EXACT) {
      result.figure("decisions proved", proved + " of " + plan.routes().size());
      if (unproved > 0) {
        result.note(
            "Some decisions are unproved. A higher --search-limit or more time may settle them.");
      }
    }
    if (plan.status() != Status.OPTIMAL) {
      result.note("This bound ignores capacities. The verb plan gives a tight one.");
    }
    return result;
  }

  /** Returns the result of {@code plan}. */
  Result jointResult() {
    return result(PlanFindings::ofJointPlan).metric("upgrades", plan.upgrades().size());
  }

  private Result result(Function<PlanFindings, Report> findings) {
    Map<String, List<Route>> causes = causes();
    int accepted = plan.accepted().size();
    String verdict =
        String.format(
            Locale.ROOT, "%,d of %,d requests are accepted.", accepted, plan.routes().size());
    Result result =
        new Result(plan.outcome(), "accepted value", verdict)
            .checked(RoutingChecker.check(problem, options, plan))
            .metric("requests", plan.routes().size())
            .metric("accepted", accepted)
            .metric("rejected", plan.routes().size() - accepted)
            .metric("rejected_by_cause", Maps.transformValues(causes, List::size));
    plan.accepted().stream()
        .mapToDouble(Route::cost)
        .average()
        .ifPresent(mean -> result.metric("mean_cost", mean).figure("mean cost", mean));
    if (!problem.failures().isEmpty()) {
      int reroutes = plan.routes().stream().mapToInt(route -> route.reroutes().size()).sum();
      long lost = plan.routes().stream().filter(route -> route.lostAt().isPresent()).count();
      result.metric("reroutes", reroutes).figure("reroutes", reroutes);
      result.metric("lost", lost).figure("lost to failures", lost);
    }
    if (problem.requests().stream().anyMatch(Request::protect)) {
      addProtection(result);
    }
    plan.goal().ifPresent(goal -> GoalView.show(result, goal, loads, names));
    tables.forEach(result::table);
    if (accepted < plan.routes().size()) {
      result.print(causeTable(causes));
    }
    tables.stream()
        .filter(table -> table.name().equals("upgrades"))
        .map(this::shown)
        .forEach(result::print);
    return result
        .table(loadTable())
        .report(() -> report(findings.apply(new PlanFindings(problem, plan, names))));
  }

  private void addProtection(Result result) {
    long asked = problem.requests().stream().filter(Request::protect).count();
    long backed = plan.accepted().stream().filter(route -> route.backup().isPresent()).count();
    result
        .metric("protected", backed)
        .figure("with a backup", backed + " of " + asked + " that ask for one");
    if (!problem.failures().isEmpty()) {
      long renewed =
          plan.routes().stream()
              .flatMap(route -> route.backups().stream())
              .filter(backup -> backup.time().isPresent())
              .count();
      result.metric("new_backups", renewed).figure("new backups", renewed);
      long exposed =
          IntStream.range(0, plan.routes().size())
              .filter(
                  index ->
                      BackupSpans.exposed(
                          problem.failures(),
                          problem.requests().get(index),
                          plan.routes().get(index)))
              .count();
      result.metric("left_without_backup", exposed).figure("left without one", exposed);
    }
  }

  private Map<String, List<Route>> causes() {
    return plan.rejected().stream()
        .collect(
            Collectors.groupingBy(
                route -> Cells.text(route.rejection().map(Rejection::cause)),
                TreeMap::new,
                Collectors.toList()));
  }

  private static OutputTable causeTable(Map<String, List<Route>> causes) {
    return OutputTable.of(
        "causes",
        List.of("rejected", "such as", "reason"),
        List.copyOf(causes.values()),
        routes ->
            row(
                routes.size(),
                routes.get(0).request(),
                routes.get(0).rejection().map(Rejection::reason)));
  }

  private OutputTable rejections() {
    return OutputTable.of(
        "rejected",
        List.of("request", "reason"),
        plan.rejected(),
        route -> row(route.request(), route.rejection().map(Rejection::reason)));
  }

  private OutputTable loadTable() {
    return OutputTable.of(
        "loads",
        List.of("link", "node", "capacity", "peak", "utilisation"),
        loads.stream().sorted(Comparator.comparingDouble(load -> -load.utilisation())).toList(),
        load -> {
          boolean link = load.element().kind() == Element.Kind.LINK;
          String name = load.element().name();
          return row(
              link ? name : "", link ? "" : name, load.capacity(), load.peak(), load.utilisation());
        });
  }

  private OutputTable shown(OutputTable table) {
    return Shown.withShares(names.in(table, "link"), "utilisation");
  }

  private Report report(Report report) {
    report.leftOut("Rejected requests", names.in(rejections()));
    report.chart(PlanCharts.network(problem, plan, loads));
    if (problem.requests().stream().anyMatch(each -> each.start() > 0 || each.end().isPresent())) {
      report.chart(PlanCharts.traffic(problem, plan));
    }
    tables.stream()
        .filter(table -> !Set.of("steps", "backups").contains(table.name()))
        .map(this::shown)
        .forEach(report::table);
    return report.table(shown(loadTable()));
  }
}
