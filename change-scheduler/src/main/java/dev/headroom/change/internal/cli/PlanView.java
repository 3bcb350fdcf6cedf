package dev.headroom.change.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import dev.headroom.change.internal.solver.Estate;
import dev.headroom.change.internal.solver.Timeline;
import dev.headroom.change.io.ScheduleTables;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.Freeze;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.LateChange;
import dev.headroom.change.model.RepeatingFreeze;
import dev.headroom.change.model.RuleBreach;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.report.GanttChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pictures and tables of a plan. */
final class PlanView {
  private final ScheduleProblem problem;
  private final ScheduleOptions options;
  private final SchedulePlan plan;
  private final Interval horizon;
  private final PlanSummary summary;
  private final Map<String, Change> changes;
  private final Set<String> excepted;
  private final Set<String> late;

  PlanView(BacklogFlags.Reading reading, ScheduleOptions options, SchedulePlan plan) {
    problem = reading.problem();
    summary = new PlanSummary(reading, plan);
    changes = Maps.uniqueIndex(problem.changes(), Change::name);
    excepted = Set.copyOf(Lists.transform(plan.exceptions(), RuleBreach::change));
    late = Set.copyOf(Lists.transform(plan.late(), LateChange::change));
    this.options = options;
    this.plan = plan;
    horizon = RuleFlags.horizon(options);
  }

  /** Returns the summary, tables and report. A replanned one is compared with the previous plan. */
  Result result(boolean replanned) {
    List<OutputTable> tables = ScheduleTables.planTables(problem, plan);
    Result result =
        new Result(plan.outcome(), "weight scheduled", summary.verdict()).report(this::report);
    summary.addTo(result, replanned);
    tables.stream().skip(1).filter(table -> !table.rows().isEmpty()).forEach(result::print);
    tables.forEach(result::table);
    return result;
  }

  private Report report() {
    Estate estate = new Estate(problem, horizon, options.windowsAsGiven());
    List<OutputTable> tables = ScheduleTables.planTables(problem, plan);
    Report report = new PlanFindings(problem, options, plan).addTo(new Report());
    report.leftOut("Unscheduled changes", tables.get(1));
    if (!excepted.isEmpty()) {
      report.table("Exceptions: rules that approved changes break", tables.get(2));
    }
    if (!late.isEmpty()) {
      report.table("Late changes", tables.get(3));
    }
    return report
        .chart(byExecutor(estate))
        .chart(byApplication(estate))
        .chart(HoursChart.of(problem, shown(), horizon))
        .table("Schedule", tables.get(0));
  }

  private GanttChart byExecutor(Estate estate) {
    GanttChart chart =
        chart("By executor")
            .caption(
                "Those with the most changes first. Green: at work while one of their applications may be changed. Red: a freeze of everything.");
    Map<Integer, List<Integer>> skills =
        IntStream.range(0, estate.skills())
            .boxed()
            .collect(Collectors.groupingBy(estate::executorOf));
    Multiset<String> booked =
        HashMultiset.create(Lists.transform(shown(), ScheduledChange::executor));
    List<Integer> busiestFirst =
        IntStream.range(0, estate.executors())
            .boxed()
            .sorted(
                Comparator.comparingInt(executor -> -booked.count(estate.resourceName(executor))))
            .toList();
    for (int executor : busiestFirst) {
      IntStream own = skills.getOrDefault(executor, List.of()).stream().mapToInt(Integer::intValue);
      shade(chart, estate.resourceName(executor), "can work", estate.openForAny(own));
    }
    for (ScheduledChange entry : shown()) {
      draw(
          chart,
          entry.executor().isEmpty() ? "(nobody)" : entry.executor(),
          entry,
          entry.application());
    }
    return chart;
  }

  private GanttChart byApplication(Estate estate) {
    GanttChart chart =
        chart("By application")
            .caption(
                options.windowsAsGiven()
                    ? "Green: its windows. Red: freezes."
                    : "Green: it and all that it takes down are in a window. Red: freezes.");
    Set<String> lanes = new LinkedHashSet<>();
    shown().forEach(entry -> lanes.addAll(change(entry).applications()));
    plan.unscheduled()
        .forEach(left -> lanes.addAll(requireNonNull(changes.get(left.change())).applications()));
    List<Freeze> freezes = freezes();
    for (String name : lanes) {
      int application = estate.applicationNumber(name);
      shade(chart, name, "window", estate.downtimes().common(application));
      BitSet down = estate.takenDown(application);
      for (Freeze freeze : freezes) {
        if (freeze.applications().stream().map(estate::applicationNumber).anyMatch(down::get)) {
          chart.blocked(name, freeze.label(), freeze.time().start(), freeze.time().end());
        }
      }
    }
    for (ScheduledChange entry : shown()) {
      change(entry).applications().forEach(name -> draw(chart, name, entry, entry.executor()));
    }
    return chart;
  }

  /**
   * Draws a change in its executor's colour, unless the board must look at it, and its rollback.
   */
  private void draw(GanttChart chart, String lane, ScheduledChange entry, String detail) {
    String name = entry.change();
    String group = entry.executor();
    if (excepted.contains(name)) {
      group = "(exception)";
    } else if (late.contains(name)) {
      group = "(late)";
    }
    chart.bar(lane, name, entry.start(), entry.end(), group, detail);
    if (release(entry).isAfter(entry.end())) {
      chart.bar(lane, "rollback of " + name, entry.end(), release(entry), "(rollback)", detail);
    }
  }

  private Change change(ScheduledChange entry) {
    return requireNonNull(changes.get(entry.change()));
  }

  private Instant release(ScheduledChange entry) {
    return entry.end().plus(change(entry).terms().rollback());
  }

  private GanttChart chart(String title) {
    ZoneId zone =
        problem.applications().stream()
            .filter(application -> !application.windows().isEmpty())
            .map(Application::zone)
            .findFirst()
            .orElse(ZoneOffset.UTC);
    GanttChart chart = GanttChart.of(title, zone, horizon.start(), horizon.end());
    for (Freeze freeze : freezes()) {
      if (freeze.applications().isEmpty()) {
        chart.blockedEverywhere(freeze.label(), freeze.time().start(), freeze.time().end());
      }
    }
    return chart;
  }

  private List<Freeze> freezes() {
    return Stream.concat(
            problem.freezes().stream(),
            problem.rules(RepeatingFreeze.class).stream()
                .flatMap(rule -> rule.during(horizon).stream()))
        .filter(freeze -> freeze.time().overlaps(horizon))
        .toList();
  }

  private List<ScheduledChange> shown() {
    return plan.schedule().stream()
        .filter(
            entry ->
                entry.start().isBefore(horizon.end()) && release(entry).isAfter(horizon.start()))
        .toList();
  }

  private static void shade(GanttChart chart, String lane, String label, Timeline open) {
    chart.lane(lane);
    for (int piece = 0; piece < open.pieces(); piece++) {
      chart.open(
          lane,
          label,
          Instant.ofEpochSecond(open.start(piece)),
          Instant.ofEpochSecond(open.end(piece)));
    }
  }
}
