package dev.headroom.change.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import dev.headroom.change.internal.solver.MessageText;
import dev.headroom.change.internal.solver.Relief;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.Freeze;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.UnscheduledChange;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Trials;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Why and for whom changes are left out, and which concession would bring in the most. */
final class PlanFindings {
  /** So many executors, and as many freezes, are tried. Each trial is a short search. */
  private static final int MOST_TRIED = 4;

  /** A larger backlog gets no trials, since its report would then take longer than its plan. */
  private static final int MOST_CHANGES = 5000;

  /**
   * A kind of reason.
   *
   * @param advice what to do, where none of the trials can help; else empty
   */
  private record Kind(String words, String advice) {}

  /** A concession, and how to count the changes that it brings in. */
  private record Step(String words, ToLongFunction<Relief> gain) {}

  private static final Map<String, Kind> KINDS =
      Map.ofEntries(
          kind("full", "Other changes take all the time in their windows", ""),
          kind("clash", "Fixed at the time of another change", "Move the fixed changes that clash"),
          kind("no skill", "Nobody has the skill", "Give an executor the missing skills"),
          kind("no time", "Their own dates leave no time", "Correct or ease their dates"),
          kind("no window", "No window can hold them", "Grant a special window, or split them"),
          kind("frozen", "A freeze covers their windows", "Grant exceptions from the freezes"),
          kind("no shift", "No shift meets their windows", "Put a shift in their windows"),
          kind("absent", "Those who could do them are absent", "Arrange cover for the absences"),
          kind("max hours", "An executor's limit on hours", "Split them, or allow longer days"),
          kind("group", "Too much of a redundancy group would be down", ""),
          kind("dependency", "A change that they must follow or precede", ""),
          kind("dependency cycle", "They wait for each other", "Drop a link from each cycle"),
          kind("not reached", "They fit, but their turn did not come", "Use --algorithm search"));

  private final ScheduleProblem problem;
  private final ScheduleOptions options;
  private final SchedulePlan plan;
  private final ListMultimap<String, Change> byKind =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();
  private final ListMultimap<List<String>, Change> byExecutors =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  PlanFindings(ScheduleProblem problem, ScheduleOptions options, SchedulePlan plan) {
    this.problem = problem;
    this.options = options;
    this.plan = plan;
    Map<String, Change> changes = Maps.uniqueIndex(problem.changes(), Change::name);
    ListMultimap<String, Executor> skilled = ArrayListMultimap.create();
    problem.executors().forEach(who -> who.applications().forEach(name -> skilled.put(name, who)));
    for (UnscheduledChange left : plan.unscheduled()) {
      Change change = requireNonNull(changes.get(left.change()));
      byKind.put(left.reason().split(": ", 2)[0], change);
      byExecutors.put(
          skilled.get(change.application()).stream()
              .filter(who -> who.applications().containsAll(change.applications()))
              .map(Executor::name)
              .filter(name -> change.executor().map(name::equals).orElse(true))
              .toList(),
          change);
    }
  }

  private static Map.Entry<String, Kind> kind(String name, String words, String advice) {
    return Map.entry(name, new Kind(words, advice));
  }

  Report addTo(Report report) {
    if (plan.unscheduled().isEmpty()) {
      return report;
    }
    Ranking reasons = Ranking.of("Unscheduled changes, by reason");
    Ranking advice = Ranking.of("Changes that need a decision of their own");
    Multimaps.asMap(byKind)
        .forEach(
            (name, changes) -> {
              Kind kind = KINDS.getOrDefault(name, new Kind(name, ""));
              reasons.add(kind.words(), changes.size(), work(changes));
              if (!kind.advice().isEmpty()) {
                advice.add(
                    kind.advice(),
                    changes.size(),
                    MessageText.list(Lists.transform(changes, Change::name)));
              }
            });
    if (problem.executors().size() > 1) {
      Findings.of(report).obstacles(executors());
    }
    if (problem.changes().size() <= MOST_CHANGES) {
      Findings.of(report).remedies(concessions());
    }
    return Findings.of(report).obstacles(reasons).remedies(advice).report();
  }

  private Ranking executors() {
    Ranking ranking = Ranking.of("Unscheduled changes, by who could carry them out");
    Multimaps.asMap(byExecutors)
        .forEach(
            (names, changes) ->
                ranking.add(
                    names.isEmpty() ? "Nobody" : MessageText.list(names),
                    changes.size(),
                    work(changes)));
    return ranking;
  }

  private Ranking concessions() {
    Supplier<Relief> relief = Suppliers.memoize(() -> new Relief(problem, options, plan));
    Trials trials = Trials.after(plan.outcome(), options.budget());
    Ranking ranking = Ranking.of("Changes gained by one step").alternatives();
    for (Step step : steps()) {
      trials.run(
          left -> {
            ranking.add(step.words(), (double) step.gain().applyAsLong(relief.get()), "");
            return true;
          });
    }
    return ranking.caption(
        trials.caption(
            "What a short search adds with that step alone; a full plan may add more. The gains do not add up."));
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    steps.add(new Step("Plan one week further", relief -> relief.ofLaterEnd(Duration.ofDays(7))));
    steps.add(
        new Step(
            "Keep every weekly window open one hour longer",
            relief -> relief.ofLongerWindows(Duration.ofHours(1))));
    for (Executor who : mostWanted()) {
      steps.add(new Step("Add an executor like " + who.name(), relief -> relief.ofNewcomer(who)));
    }
    problem.freezes().stream()
        .filter(freeze -> freeze.time().overlaps(RuleFlags.horizon(options)))
        .sorted(Comparator.comparing(PlanFindings::length).reversed())
        .limit(MOST_TRIED)
        .forEach(
            freeze ->
                steps.add(new Step("Lift " + freeze.label(), relief -> relief.ofLifting(freeze))));
    return steps;
  }

  private List<Executor> mostWanted() {
    ListMultimap<String, Change> waiting = ArrayListMultimap.create();
    byExecutors.forEach((names, change) -> names.forEach(name -> waiting.put(name, change)));
    return problem.executors().stream()
        .filter(who -> waiting.containsKey(who.name()))
        .sorted(Comparator.comparingInt(who -> -waiting.get(who.name()).size()))
        .limit(MOST_TRIED)
        .toList();
  }

  private static Duration length(Freeze freeze) {
    return Duration.between(freeze.time().start(), freeze.time().end());
  }

  private static String work(Collection<Change> changes) {
    long seconds = changes.stream().mapToLong(change -> change.duration().toSeconds()).sum();
    List<String> applications = changes.stream().map(Change::application).distinct().toList();
    return Words.duration((double) seconds)
        + " of work on "
        + (applications.size() > 2
            ? Words.count(applications.size(), "application")
            : MessageText.list(applications));
  }
}
