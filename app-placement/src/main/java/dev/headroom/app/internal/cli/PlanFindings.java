package dev.headroom.app.internal.cli;

import static java.util.stream.Collectors.groupingBy;

import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.Shortfall;
import dev.headroom.app.model.Unplaced;
import dev.headroom.common.solve.Violation;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Ranks what a plan leaves out by application, and by the step that addresses its reason. */
final class PlanFindings {
  /** Past so many applications, a line gives their number in place of their names. */
  private static final int MOST_NAMES = 3;

  private record Lack(String application, double amount, String reason) {}

  private final ReasonWords words;
  private final Report report;

  PlanFindings(ReasonWords words, Report report) {
    this.words = words;
    this.report = report;
  }

  void add(PlacementPlan plan, Optional<String> cpuUnit) {
    addUnplaced("Instances without a place", plan.unplaced());
    addUnmet(plan.unmet(), cpuUnit);
    Ranking broken = Ranking.of("Hard rules not met");
    plan.brokenRules().stream()
        .collect(groupingBy(Violation::rule, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (rule, faults) ->
                broken.add(
                    rule.replace('_', ' '),
                    faults.size(),
                    (faults.size() > 1 ? "The first: " : "") + faults.get(0).message()));
    Findings.of(report).obstacles(broken);
  }

  void addWorstLoss(String domain, List<Unplaced> unplaced) {
    addUnplaced("Instances stranded by the loss of " + domain, unplaced);
  }

  private void addUnplaced(String what, List<Unplaced> unplaced) {
    add(
        what,
        unplaced.stream()
            .map(each -> new Lack(each.application(), each.instances(), each.reason()))
            .toList());
  }

  private void addUnmet(List<Shortfall> unmet, Optional<String> cpuUnit) {
    add(
        "Unmet demand in " + cpuUnit.orElse("CPU"),
        unmet.stream()
            .map(each -> new Lack(each.application(), each.amount(), each.reason()))
            .toList());
  }

  private void add(String what, List<Lack> lacks) {
    Ranking applications = Ranking.of(what + ", by application");
    grouped(lacks, Lack::application)
        .forEach(
            (name, own) ->
                applications.add(
                    name,
                    sum(own),
                    own.stream()
                        .map(lack -> words.of(lack.reason(), name))
                        .distinct()
                        .collect(Collectors.joining(", and ", "held back by ", ""))));
    Ranking steps =
        Ranking.of(what + ", by the step that would help")
            .caption("Another obstacle may stand behind the one that a step removes.");
    grouped(lacks, Lack::reason)
        .forEach(
            (reason, own) ->
                steps.add(
                    words.remedy(reason),
                    sum(own),
                    names(own) + ", held back by " + words.of(reason)));
    Findings.of(report).obstacles(applications).remedies(steps);
  }

  private static Map<String, List<Lack>> grouped(List<Lack> lacks, Function<Lack, String> key) {
    return lacks.stream().collect(groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  private static double sum(List<Lack> lacks) {
    return lacks.stream().mapToDouble(Lack::amount).sum();
  }

  private static String names(List<Lack> lacks) {
    List<String> names = lacks.stream().map(Lack::application).distinct().toList();
    return names.size() > MOST_NAMES
        ? Words.count(names.size(), "application")
        : String.join(", ", names);
  }
}
