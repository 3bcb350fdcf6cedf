package dev.headroom.change.internal.cli;

import dev.headroom.change.ChangeScheduler;
import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.io.internal.ics.Announced;
import dev.headroom.change.io.internal.ics.IcsWriter;
import dev.headroom.change.model.ChangeState;
import dev.headroom.change.model.ScheduleAlgorithm;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.frontend.table.Scenario;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = "Put a backlog of changes on the calendar, and say why the others do not fit.",
    footer = {
      "%nExample:",
      "  headroom change-scheduler plan change-scheduler/examples/retail \\",
      "    --from 2027-01-04T00:00Z --to 2027-01-18T00:00Z --out out/retail"
    })
final class PlanCommand extends ResultCommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "The applications, windows, executors and changes.")
  private Path scenario;

  @Mixin private RuleFlags rules;
  @Mixin private BacklogFlags backlog;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "search (the default), a-cfs or exact.")
  private ScheduleAlgorithm algorithm = ScheduleAlgorithm.SEARCH;

  @Option(
      names = "--previous",
      paramLabel = "DIR",
      description = "Keep this earlier plan where possible. What it starts before --from is past.")
  private @Nullable Path previous;

  @Override
  protected Result run() {
    Scenario tables = scenario(scenario);
    ScheduleOptions given =
        rules.read(this::moment, Optional.empty(), tables).withAlgorithm(algorithm);
    BacklogFlags.Reading reading =
        previous == null
            ? backlog.read(tables, true)
            : backlog.readAfter(
                tables, StoredResult.open(previous, Main.ENGINE.name(), inputs()), given);
    RuleFlags.horizon(given); // Refuses a missing horizon in the words of the command line.
    ScheduleProblem problem = reading.problem();
    ScheduleOptions options = given.withPrevious(reading.previous());
    List<Announced> earlier =
        previous == null ? List.of() : Announced.in(previous, options.previous(), inputs());
    Instant stamp = RuleFlags.horizon(options).start();
    ScheduleOptions budgeted = options.withBudget(budget());
    SchedulePlan plan = ChangeScheduler.solve(problem, budgeted);
    List<Announced> announced =
        Announced.stillOfNote(earlier, current(problem, plan), stamp, BacklogFlags.MEMORY);
    Result result =
        new PlanView(reading, budgeted, plan)
            .result(previous != null)
            .file(Announced.FILE, out -> IcsWriter.write(plan, announced, stamp, out))
            .checked(ScheduleChecker.check(problem, options, plan), "fixed");
    return backlog.store(reading, StoredFlags.store(rules, result));
  }

  /** Returns the changes that are in the plan, or in the backlog and not done. */
  private static Set<String> current(ScheduleProblem problem, SchedulePlan plan) {
    Set<String> names = new HashSet<>();
    plan.schedule().forEach(entry -> names.add(entry.change()));
    problem.changes().stream()
        .filter(change -> change.terms().state() != ChangeState.DONE)
        .forEach(change -> names.add(change.name()));
    return names;
  }
}
