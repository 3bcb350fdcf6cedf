package dev.headroom.service.internal.cli;

import static dev.headroom.frontend.table.OutputTable.row;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.io.internal.ProblemReader;
import dev.headroom.service.io.internal.SurvivalTables;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.FailureDomain;
import dev.headroom.service.model.Hit;
import dev.headroom.service.model.Hit.Fate;
import dev.headroom.service.model.Loss;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.SurvivalPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A survey of single failures as the user sees it: summary, tables and report. */
final class SurvivalView {
  /**
   * The summary names so many bridges and cut nodes. More would bury the rest; the table has all.
   */
  private static final int MOST_NAMED = 5;

  private record Casualty(String domain, Hit hit) {}

  private final RoutingProblem problem;
  private final FailureDomain by;
  private final SurvivalPlan plan;
  private final Object time;
  private final List<OutputTable> tables;
  private final ElementNames names;
  private final List<Casualty> lost = new ArrayList<>();

  SurvivalView(Scenario scenario, RoutingProblem problem, FailureDomain by, SurvivalPlan plan) {
    this.problem = problem;
    this.by = by;
    this.plan = plan;
    time = SurvivalTables.time(plan.time(), ProblemReader.dated(scenario));
    tables = RoutingTables.survivalTables(plan, scenario);
    names = new ElementNames(problem.network());
    for (Loss loss : plan.losses()) {
      loss.hits().stream()
          .filter(hit -> hit.fate() == Fate.LOST)
          .forEach(hit -> lost.add(new Casualty(domain(loss), hit)));
    }
  }

  Result result() {
    int mostLost = plan.losses().stream().mapToInt(loss -> loss.count(Fate.LOST)).max().orElse(0);
    double fullest = plan.losses().stream().mapToDouble(Loss::utilisation).max().orElse(0);
    Result result =
        new Result(plan.outcome(), "failures not survived", verdict())
            .metric("losses", plan.losses().size())
            .metric("most_lost", mostLost)
            .metric("most_value_lost", plan.losses().get(0).valueLost())
            .metric("highest_utilisation", fullest)
            .metric("bridges", cuts(Element.Kind.LINK).size())
            .metric("cut_nodes", cuts(Element.Kind.NODE).size())
            .metric("time", time)
            .figure("failures tried", plan.losses().size())
            .figure("most connections lost", mostLost)
            .figure("fullest link afterwards", Words.percent(fullest));
    if (plan.time() > 0
        || problem.requests().stream()
            .anyMatch(each -> each.start() > 0 || each.end().isPresent())) {
      result.figure("tried at time", time);
    }
    noteCuts(result, "Bridges", cuts(Element.Kind.LINK).stream().map(names::link).toList());
    noteCuts(result, "Cut nodes", cuts(Element.Kind.NODE));
    noteLimits(result);
    tables.forEach(result::table);
    result.print(ranking());
    if (!lost.isEmpty()) {
      result.print(lostTable());
    }
    return result.report(this::report);
  }

  private String verdict() {
    if (lost.stream()
        .flatMap(each -> each.hit().rejection().stream())
        .anyMatch(why -> why.cause() == Rejection.Cause.STOPPED)) {
      return "The work ended before every failure was tried. The connections left count as lost.";
    }
    if (plan.losses().stream().allMatch(loss -> loss.hits().isEmpty())) {
      return "No " + by.label() + " carries a connection, so no failure hits one.";
    }
    Loss worst = plan.losses().get(0);
    if (worst.survived()) {
      return "Whichever "
          + by.label()
          + " fails, every connection goes on"
          + (by == FailureDomain.NODE ? " that does not start or end there." : ".");
    }
    int count = worst.count(Fate.LOST);
    return String.format(
        Locale.ROOT,
        "The failure of one %s is not survived in %,.0f of %,d cases. At worst, without '%s', %,d %s lost, worth %s.",
        by.label(),
        plan.objective(),
        plan.losses().size(),
        domain(worst),
        count,
        count == 1 ? "connection is" : "connections are",
        FixedPoint.text(worst.valueLost()));
  }

  private List<String> cuts(Element.Kind kind) {
    return plan.cuts().stream().filter(cut -> cut.kind() == kind).map(Element::name).toList();
  }

  private static void noteCuts(Result result, String kind, List<String> names) {
    if (!names.isEmpty()) {
      result.note(
          kind
              + ", each the only way between two parts of the network: "
              + names.stream().limit(MOST_NAMED).collect(Collectors.joining("', '", "'", "'"))
              + (names.size() > MOST_NAMED
                  ? " and " + (names.size() - MOST_NAMED) + " more in the table cuts."
                  : "."));
    }
  }

  /** Notes what the survey does not tell. */
  private void noteLimits(Result result) {
    if (!plan.routing().rejected().isEmpty()) {
      result.note(
          "The plan accepts "
              + plan.routing().accepted().size()
              + " of "
              + problem.requests().size()
              + " requests. The table routes says why not the others.");
    }
    if (plan.objective() > plan.bound()) {
      result.note(
          "Where a loss is not proved, another plan may avoid it. Keep a reserve with --max-utilisation, or protect the request.");
    }
    long riskless =
        problem.network().links().stream().filter(link -> link.risks().isEmpty()).count();
    if (by == FailureDomain.RISK && riskless > 0) {
      result.note(
          "Links that name no risk never fail here: " + riskless + " of them. Try --by link too.");
    }
  }

  private OutputTable ranking() {
    return OutputTable.of(
        "losses",
        List.of(by.label(), "hit", "switched", "rerouted", "lost", "ended", "fullest link", "at"),
        plan.losses(),
        loss ->
            row(
                domain(loss),
                loss.hits().size(),
                loss.count(Fate.SWITCHED),
                loss.count(Fate.REROUTED),
                loss.count(Fate.LOST),
                loss.count(Fate.ENDED),
                loss.fullestLink().map(names::link),
                Words.percent(loss.utilisation())));
  }

  private OutputTable lostTable() {
    return OutputTable.of(
        "hits",
        List.of("without", "lost", "reason"),
        lost,
        each ->
            row(
                each.domain(),
                each.hit().request(),
                each.hit().rejection().map(Rejection::reason)));
  }

  private String domain(Loss loss) {
    return by == FailureDomain.LINK ? names.link(loss.domain()) : loss.domain();
  }

  private Report findings() {
    Ranking failures =
        Ranking.of("Connections lost, by the " + by.label() + " that fails").alternatives();
    Map<String, Request> requests = Maps.uniqueIndex(problem.requests(), Request::name);
    Blockers blockers = new Blockers(names);
    for (Loss loss : plan.losses()) {
      failures.add(domain(loss), loss.count(Fate.LOST), "worth " + Words.number(loss.valueLost()));
    }
    for (Casualty each : lost) {
      Request request = requireNonNull(requests.get(each.hit().request()));
      each.hit().rejection().ifPresent(why -> blockers.add(request, why));
    }
    Ranking room =
        Ranking.of("Losses that more room addresses")
            .caption("Counted over all failures. Another obstacle may stand behind.");
    blockers
        .worstFirst()
        .forEach(each -> room.add("Raise " + names.of(each), blockers.blocked(each), ""));
    return Findings.of(new Report())
        .obstacles(failures)
        .remedies(room)
        .remedies(blockers.advice("Losses"))
        .report();
  }

  private Report report() {
    Report report = findings().leftOut("Connections lost", names.in(lostTable()));
    SurvivalCharts charts = new SurvivalCharts(problem, by, plan, this::domain);
    report.chart(charts.network()).chart(charts.fates()).chart(charts.utilisations());
    tables.stream()
        .filter(
            table ->
                Set.of("losses", "peaks", "cuts", "hits").contains(table.name())
                    && !table.rows().isEmpty())
        .map(table -> names.in(table, "link", "fullest_link"))
        .map(table -> by == FailureDomain.LINK ? names.in(table, "domain") : table)
        .forEach(table -> report.table(Shown.withShares(table, "utilisation")));
    return report;
  }
}
