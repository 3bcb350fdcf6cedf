package dev.headroom.change.internal.cli;

import com.google.common.collect.Lists;
import dev.headroom.change.internal.solver.MessageText;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.ChangeCapacity;
import dev.headroom.change.model.ChangeCapacity.Bottleneck;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.Staffing;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The summary, tables and report of a capacity analysis. */
final class CapacityView {
  /** More bars show more limits, but crowd the chart. The table holds them all. */
  private static final int MOST_BARS = 12;

  /** A remedy of any kind, adding a person included. */
  private record Ranked(
      double capacity,
      Object kind,
      String description,
      Optional<String> executor,
      List<String> applications) {}

  private CapacityView() {}

  static Result result(
      ScheduleProblem problem, ChangeCapacity capacity, Optional<Staffing> staffing) {
    List<Ranked> ranked = ranked(capacity);
    List<Bottleneck> binding = capacity.bottlenecks().stream().filter(Bottleneck::binding).toList();
    double changesADay =
        capacity.objective() * problem.applications().stream().mapToDouble(Application::rate).sum();
    String verdict =
        String.format(
            Locale.ROOT,
            "The estate can sustain %.4g times its arrival rates. Bottleneck: %s.",
            capacity.objective(),
            binding.stream()
                .limit(2)
                .map(Bottleneck::description)
                .collect(Collectors.joining("; also, ")));
    OutputTable bottlenecks = bottlenecks(capacity);
    OutputTable remedies = remedies(ranked, capacity.objective());
    Result result =
        new Result(capacity.outcome(), "multiple of the rates", verdict)
            .metric("changes_a_day", changesADay)
            .metric(
                "bottleneck",
                binding.stream()
                    .flatMap(limit -> limit.applications().stream())
                    .distinct()
                    .toList())
            .figure("changes a day", changesADay)
            .note(
                "The calendar from "
                    + capacity.period().start()
                    + " to "
                    + capacity.period().end()
                    + " is taken to repeat.")
            .table(bottlenecks)
            .table(remedies)
            .table(shares("shares", capacity.shares()))
            .print(
                OutputTable.of(
                    "remedies",
                    List.of("capacity", "remedy"),
                    ranked,
                    step -> OutputTable.row(step.capacity(), step.description())))
            .report(
                () -> {
                  Report report = report(capacity, ranked);
                  staffing.ifPresent(team -> StaffingView.draw(problem, team, report));
                  return report.table("Bottlenecks", bottlenecks).table("Remedies", remedies);
                });
    staffing.ifPresent(team -> StaffingView.add(problem, team, result));
    if (ranked.isEmpty()) {
      result.note(
          "No one new skill or person, or one hour more of a window or shift, was found to raise the capacity.");
    }
    return result;
  }

  private static OutputTable bottlenecks(ChangeCapacity capacity) {
    return OutputTable.of(
        "bottlenecks",
        List.of("limit", "binding", "kind", "description", "names", "applications"),
        capacity.bottlenecks(),
        limit ->
            OutputTable.row(
                limit.limit(),
                limit.binding(),
                limit.kind(),
                limit.description(),
                limit.names(),
                limit.applications()));
  }

  /** Returns all remedies, best first. Among equals a new person comes last, as the dearest. */
  private static List<Ranked> ranked(ChangeCapacity capacity) {
    return Stream.concat(
            capacity.remedies().stream()
                .map(
                    step ->
                        new Ranked(
                            step.capacity(),
                            step.kind(),
                            step.description(),
                            step.executor(),
                            step.applications())),
            capacity.hires().stream()
                .map(
                    hire ->
                        new Ranked(
                            hire.capacity(),
                            "add-person",
                            hire.description(),
                            Optional.of(hire.like()),
                            List.of())))
        .sorted(Comparator.comparingDouble(step -> -(float) step.capacity()))
        .toList();
  }

  private static OutputTable remedies(List<Ranked> ranked, double today) {
    return OutputTable.of(
        "remedies",
        List.of("capacity", "gain", "kind", "description", "executor", "applications"),
        ranked,
        step ->
            OutputTable.row(
                step.capacity(),
                step.capacity() - today,
                step.kind(),
                step.description(),
                step.executor(),
                step.applications()));
  }

  static OutputTable shares(String name, List<ChangeCapacity.Share> shares) {
    return OutputTable.of(
        name,
        List.of("like", "hours", "applications", "executors", "until"),
        shares,
        share ->
            OutputTable.row(
                share.like(),
                share.hours(),
                share.executors().keySet(),
                share.executors().values(),
                share.during().map(Interval::end)));
  }

  private static Report report(ChangeCapacity capacity, List<Ranked> ranked) {
    List<Bottleneck> limits = capacity.bottlenecks().stream().limit(MOST_BARS).toList();
    Ranking tightest =
        Ranking.of("Today's load on the tightest limits")
            .caption("The share of each window, server or team that today's rates take.")
            .format(load -> Double.isFinite(load) ? Words.percent(load) : "no room")
            .alternatives();
    for (Bottleneck limit : capacity.bottlenecks()) {
      tightest.add(
          limit.description(),
          1 / limit.limit(),
          "allows " + Words.roughly(limit.limit()) + " times the rates");
    }
    Ranking steps =
        Ranking.of("Capacity gained by one step, as a multiple of the rates")
            .caption("Each is the estate solved again with that step alone.")
            .format(gain -> "+" + Words.roughly(gain))
            .alternatives();
    for (Ranked step : ranked) {
      steps.add(
          step.description(),
          (float) step.capacity() - capacity.objective(),
          "to " + Words.roughly(step.capacity()) + " times the rates");
    }
    return Findings.of(new Report())
        .obstacles(tightest)
        .remedies(steps)
        .report()
        .chart(
            BarChart.of(
                    "The tightest limits",
                    Lists.transform(
                        limits,
                        limit ->
                            MessageText.list(
                                limit.names().isEmpty() ? limit.applications() : limit.names())),
                    Axis.number("multiple of the rates"))
                .bars("limit", limits.stream().mapToDouble(Bottleneck::limit).toArray())
                .level("capacity", capacity.objective())
                .caption("What each window, server or team alone would allow. The lowest bind."));
  }
}
