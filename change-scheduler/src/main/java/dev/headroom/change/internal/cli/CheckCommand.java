package dev.headroom.change.internal.cli;

import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.io.ScheduleTables;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.table.Scenario;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description =
        "Audit a change calendar, wherever it was made, and list every rule that it breaks.",
    footer = {
      "%nExample:",
      "  headroom change-scheduler check change-scheduler/examples/retail --plan out/retail"
    })
final class CheckCommand extends dev.headroom.frontend.cli.CheckCommand {
  @Mixin private RuleFlags rules;
  @Mixin private BacklogFlags backlog;

  @Override
  protected CheckReport check(Path scenario, StoredResult plan) {
    Scenario tables = scenario(scenario);
    ScheduleOptions options = rules.read(this::moment, Optional.of(plan), tables);
    BacklogFlags.Reading reading = backlog.readFor(tables, true, plan);
    ScheduleProblem problem = reading.problem();
    return ScheduleChecker.check(
        problem,
        options.withPrevious(reading.past()),
        ScheduleTables.readPlan(problem, plan.tables(), plan.outcome()));
  }
}
