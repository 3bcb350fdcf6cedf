package dev.headroom.change.internal.cli;

import com.google.common.collect.Lists;
import dev.headroom.change.ChangeScheduler;
import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.internal.solver.Words;
import dev.headroom.change.io.ScheduleTables;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.ChangeCapacity;
import dev.headroom.change.model.ChangeCapacity.Bottleneck;
import dev.headroom.change.model.ChangeCapacity.Remedy;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "capacity",
    description = {
      "Find the largest multiple of the arrival rates that can be sustained, its bottleneck, and remedies.",
      "--from and --to choose the calendar that repeats, with its freezes."
    },
    footer = {
      "%nExample:",
      "  headroom change-scheduler capacity change-scheduler/examples/retail --out out/capacity"
    })
final class CapacityCommand extends ResultCommand {
  private static final int MOST_BARS = 12;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "The applications with their rates, windows and executors.")
  private Path scenario;

  @Mixin private Rules rules;

  @Option(names = "--no-windows", description = "Ignore all windows, shifts and freezes.")
  private boolean noWindows;

  @Override
  protected Result run() {
    ScheduleProblem given = ScheduleTables.readEstate(scenario(scenario));
    ScheduleProblem problem = noWindows ? given.withoutWindows() : given;
    ScheduleOptions options = rules.read(this::moment, Optional.empty()).withBudget(budget());
    ChangeCapacity capacity = ChangeScheduler.capacity(problem, options);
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
    OutputTable remedies = remedies(capacity);
    Result result =
        new Result(capacity.outcome(), "multiple of the rates", verdict)
            .checked(ScheduleChecker.check(problem, options, capacity))
            .option("no_windows", noWindows)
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
            .table(shares(capacity))
            .print(
                OutputTable.of(
                    "remedies",
                    List.of("capacity", "remedy"),
                    capacity.remedies(),
                    step -> OutputTable.row(step.capacity(), step.description())))
            .report(
                () ->
                    report(capacity).table("Bottlenecks", bottlenecks).table("Remedies", remedies));
    if (capacity.remedies().isEmpty()) {
      result.note(
          "No one new skill, or one hour more of a window or shift, was found to raise the capacity.");
    }
    return Rules.store(options, result);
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

  private static OutputTable remedies(ChangeCapacity capacity) {
    return OutputTable.of(
        "remedies",
        List.of("capacity", "gain", "kind", "description", "executor", "applications"),
        capacity.remedies(),
        step ->
            OutputTable.row(
                step.capacity(),
                step.capacity() - capacity.objective(),
                step.kind(),
                step.description(),
                step.executor(),
                step.applications()));
  }

  private static OutputTable shares(ChangeCapacity capacity) {
    return OutputTable.of(
        "shares",
        List.of("like", "hours", "applications", "executors"),
        capacity.shares(),
        share ->
            OutputTable.row(
                share.like(),
                share.hours(),
                share.executors().keySet(),
                share.executors().values()));
  }

  private static Report report(ChangeCapacity capacity) {
    List<Bottleneck> limits = capacity.bottlenecks().stream().limit(MOST_BARS).toList();
    Axis multiple = Axis.number("multiple of the rates");
    Report report =
        new Report()
            .chart(
                BarChart.of(
                        "The tightest limits",
                        Lists.transform(
                            limits,
                            limit ->
                                Words.list(
                                    limit.names().isEmpty()
                                        ? limit.applications()
                                        : limit.names())),
                        multiple)
                    .bars("limit", limits.stream().mapToDouble(Bottleneck::limit).toArray())
                    .level("capacity", capacity.objective())
                    .caption(
                        "What each window, server or team alone would allow. The lowest bind."));
    List<Remedy> remedies = capacity.remedies().stream().limit(MOST_BARS).toList();
    if (!remedies.isEmpty()) {
      report.chart(
          BarChart.of(
                  "Capacity after one remedy",
                  Lists.transform(remedies, Remedy::description),
                  multiple)
              .bars("capacity", remedies.stream().mapToDouble(Remedy::capacity).toArray())
              .level("today", capacity.objective())
              .caption("Each bar is the estate solved again with that one step taken."));
    }
    return report;
  }
}
