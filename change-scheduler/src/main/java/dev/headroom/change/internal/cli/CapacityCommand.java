package dev.headroom.change.internal.cli;

import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.internal.solver.capacity.FewestExecutors;
import dev.headroom.change.internal.solver.capacity.FluidCapacity;
import dev.headroom.change.io.ScheduleTables;
import dev.headroom.change.model.ChangeCapacity;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.Staffing;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Violation;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.internal.StoredFlags;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "capacity",
    description = {
      "Find the largest multiple of the arrival rates that can be sustained, its bottleneck, and remedies.",
      "--scale adds the fewest executors for a multiple of the rates.",
      "--from and --to choose the calendar that repeats, with its freezes."
    },
    footer = {
      "%nExample:",
      "  headroom change-scheduler capacity change-scheduler/examples/retail --out out/capacity"
    })
final class CapacityCommand extends ResultCommand {
  /** The share of a time limit for the fewest executors. More leaves less for the remedies. */
  private static final double TIME_ON_STAFFING = 0.5;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "The applications with their rates, windows and executors.")
  private Path scenario;

  @Mixin private RuleFlags rules;

  @Option(names = "--no-windows", description = "Ignore all windows, shifts, absences and freezes.")
  private boolean noWindows;

  @Option(
      names = "--scale",
      paramLabel = "X",
      description = "Also find the fewest executors who sustain this multiple of the rates.")
  private @Nullable Double scale;

  @Override
  protected Result run() {
    ScheduleProblem given = ScheduleTables.readEstate(scenario(scenario));
    ScheduleProblem problem = noWindows ? given.withoutWindows() : given;
    ScheduleOptions options = rules.read(this::moment).withBudget(budget());
    Meter meter = options.budget().start();
    Optional<Staffing> staffing =
        Optional.ofNullable(scale)
            .map(
                asked ->
                    FewestExecutors.find(problem, options, asked, meter.phase(TIME_ON_STAFFING)));
    ChangeCapacity capacity = FluidCapacity.analyse(problem, options, meter);
    CheckReport check = ScheduleChecker.check(problem, options, capacity);
    List<Violation> violations = new ArrayList<>(check.violations());
    staffing.ifPresent(
        team -> violations.addAll(ScheduleChecker.check(problem, options, team).violations()));
    Result result =
        CapacityView.result(problem, capacity, staffing)
            .checked(new CheckReport(violations, check.objective()))
            .option("no_windows", noWindows)
            .option("scale", scale);
    if (options.horizon().isEmpty() && !problem.freezes().isEmpty()) {
      result.note("Freezes that do not repeat count only with --from and --to.");
    }
    UsualChanges.note(problem).ifPresent(result::note);
    return StoredFlags.store(rules, result);
  }
}
