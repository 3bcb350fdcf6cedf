package dev.headroom.change.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import dev.headroom.change.ChangeScheduler;
import dev.headroom.change.internal.solver.Outcomes;
import dev.headroom.change.io.ScheduleTables;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.ChangeState;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.Slots;
import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.frontend.table.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "slots",
    description = "List when one more change would fit, with nothing else moved.",
    footer = {
      "%nExample:",
      "  headroom change-scheduler slots change-scheduler/examples/retail \\",
      "    --plan out/retail --application checkout --duration 90min"
    })
final class SlotsCommand extends ResultCommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "The applications, windows, executors and changes.")
  private Path scenario;

  @Mixin private RuleFlags rules;
  @Mixin private BacklogFlags backlog;

  @Option(
      names = "--plan",
      paramLabel = "DIR",
      description = "The calendar to fit into, and its horizon. Default: plan the backlog first.")
  private @Nullable Path planFolder;

  @Option(
      names = "--application",
      paramLabel = "NAME",
      description = "The application of a new change, or several between |.")
  private @Nullable String application;

  @Option(
      names = "--change",
      paramLabel = "NAME",
      description = "Or a change of the backlog, to move or add.")
  private @Nullable String changeName;

  @Option(
      names = "--duration",
      paramLabel = "90min",
      description = "How long it takes. Default: the usual time.")
  private @Nullable Duration duration;

  @Option(
      names = "--rollback",
      paramLabel = "30min",
      description = "The time to keep free after it. Default: its own, or none.")
  private @Nullable Duration rollback;

  @Option(names = "--executor", paramLabel = "NAME", description = "Only this executor's slots.")
  private @Nullable String executor;

  @Override
  protected Result run() {
    Scenario tables = scenario(scenario);
    Optional<StoredResult> stored =
        Optional.ofNullable(planFolder)
            .map(folder -> StoredResult.open(folder, Main.ENGINE.name(), inputs()));
    BacklogFlags.Reading reading =
        stored
            .map(plan -> backlog.readFor(tables, false, plan))
            .orElseGet(() -> backlog.read(tables, false));
    ScheduleProblem problem = reading.problem();
    Change change = change(problem);
    Optional<SchedulePlan> given =
        stored.map(plan -> ScheduleTables.readPlan(problem, plan.tables(), Outcome.unclaimed()));
    ScheduleOptions options =
        rules.read(this::moment, stored, tables).withPrevious(reading.past()).withBudget(budget());
    Interval horizon = RuleFlags.horizon(options);
    Meter meter = options.budget().start();
    SchedulePlan plan = given.orElseGet(() -> ChangeScheduler.solve(problem, options));
    Slots slots = ChangeScheduler.slots(problem, options, plan, change);
    meter.logPhase("finding slots", slots.slots().size());
    ZoneId zone =
        named("--application", change.application(), problem.applications(), Application::name)
            .zone();
    int count = slots.slots().size();
    // The list is complete, but the calendar that it fits into may have met the time limit.
    Outcome outcome =
        Outcomes.timedOutIf(
            plan.outcome().timedOut(), meter.outcome("gaps", Status.OPTIMAL, count, count));
    Result result = SlotsView.result(outcome, change, slots, zone, horizon);
    if (given.isEmpty() && !problem.changes().isEmpty()) {
      result.note("The backlog was planned first. Give --plan to fit into a calendar of your own.");
    }
    return StoredFlags.store(rules, result);
  }

  private Change change(ScheduleProblem problem) {
    if ((application == null) == (changeName == null)) {
      throw new InputException("Give either --application, for a new change, or --change.");
    }
    Change change;
    if (changeName != null) {
      Change found = named("--change", changeName, problem.changes(), Change::name);
      change =
          new Change(
              found.name(),
              found.application(),
              duration == null ? found.duration() : duration,
              found.earliest(),
              found.deadline(),
              found.weight(),
              found.after(),
              Optional.empty(),
              found.executor(),
              found.withState(ChangeState.OPEN).terms());
    } else {
      String given = requireNonNull(application);
      List<String> names =
          problem.applications().stream().anyMatch(known -> known.name().equals(given))
              ? List.of(given)
              : Splitter.on('|').trimResults().splitToList(given);
      names.forEach(one -> named("--application", one, problem.applications(), Application::name));
      String name = names.get(0);
      Duration length = duration == null ? problem.usualDurations().get(name) : duration;
      if (length == null) {
        throw new InputException(name + " has no usual duration. Give one like --duration 90min.");
      }
      change =
          Change.of("(one more change)", name, length)
              .withFurtherApplications(names.subList(1, names.size()));
    }
    if (rollback != null) {
      change = change.withRollback(rollback);
    }
    return executor == null
        ? change
        : change.withExecutor(
            named("--executor", executor, problem.executors(), Executor::name).name());
  }

  private static <T> T named(
      String option, String name, List<T> items, Function<T, String> nameOf) {
    List<String> names = items.stream().map(nameOf).toList();
    if (!names.contains(name)) {
      throw new InputException(
          option
              + ": "
              + InputException.quote(name)
              + " is unknown. "
              + Spelling.advice(name, names));
    }
    return items.get(names.indexOf(name));
  }
}
