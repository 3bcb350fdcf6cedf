package dev.headroom.grid.internal.cli;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.ProvisioningTables;
import dev.headroom.grid.io.internal.JobScenario;
import dev.headroom.grid.io.internal.PlanReader;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.io.internal.QueuePlanTables;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.QueueOptions;
import dev.headroom.grid.model.QueuePlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description =
        "Verifies a plan of replay, queue or optimize, also one edited or made elsewhere.",
    footer = {
      "%nExample:",
      "  headroom grid-provisioning check grid-provisioning/examples/campus --plan out/campus"
    })
final class CheckCommand extends dev.headroom.frontend.cli.CheckCommand {
  @Mixin private SourceFlags source;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "For a plan without times: its moment. Default: that of its result.json, or else all requests together.")
  private @Nullable String at;

  @Option(
      names = "--resize-cost",
      paramLabel = "TIME",
      description =
          "Checks the plan as one of queue, with this time lost at each change of level. Default: that of its result.json, or 0.")
  private @Nullable String resizeCost;

  @Override
  protected CheckReport check(Path path, StoredResult plan) {
    source.completeFrom(plan);
    if (isOfQueue(path, plan)) {
      return checkQueue(path, plan);
    }
    AssignmentOptions options = AssignmentOptions.defaults();
    if (source.isGap()) {
      return ProvisioningChecker.check(
          source.readGap(path, inputs()),
          options,
          ProvisioningTables.readAssignment(plan.tables(), plan.outcome()));
    }
    ProvisioningScenario scenario = source.read(path, inputs());
    if (plan.verb().equals(Optional.of("replay")) || PlanReader.hasTimes(plan.tables())) {
      if (at != null) {
        throw new InputException("--at is for a plan without times. Leave it out.");
      }
      ProvisioningPlan replay =
          PlanReader.readPlan(plan.tables(), plan.outcome(), scenario.units());
      ProvisioningOptions any = ProvisioningOptions.defaults();
      return scenario.zone().isPresent()
          ? ProvisioningChecker.check(scenario.problem(), any, replay, scenario.zone().get())
          : ProvisioningChecker.check(scenario.problem(), any, replay);
    }
    Optional<Double> moment =
        at == null
            ? plan.option("at").map(Node::number)
            : Optional.of(option("--at", at, text -> Times.moment(text, scenario, inputs())));
    return ProvisioningChecker.check(
        scenario.problem(),
        moment.map(options::withAt).orElse(options),
        PlanReader.readAssignment(plan.tables(), plan.outcome(), scenario.units()));
  }

  /** A plan made elsewhere names no verb, so the options or the scenario's tables tell. */
  private boolean isOfQueue(Path path, StoredResult plan) {
    if (plan.verb().isPresent() && resizeCost == null) {
      return plan.verb().get().equals("queue");
    }
    if (resizeCost != null || !Files.isDirectory(path)) {
      return resizeCost != null;
    }
    Scenario scenario = Scenario.open(path, inputs());
    return TableAccess.INSTANCE.has(scenario, "jobs")
        && !TableAccess.INSTANCE.has(scenario, "requests");
  }

  private CheckReport checkQueue(Path path, StoredResult plan) {
    if (at != null) {
      throw new InputException("--at is for a plan without times. Leave it out.");
    }
    QueueOptions options =
        QueueOptions.defaults()
            .withResizeCost(
                resizeCost == null
                    ? plan.option("resize_cost").map(Node::number).orElse(0.0)
                    : option("--resize-cost", resizeCost, Times::seconds));
    JobScenario scenario = source.readJobs(path, inputs());
    QueuePlan schedule = QueuePlanTables.read(plan.tables(), plan.outcome(), scenario.units());
    return scenario.zone().isPresent()
        ? ProvisioningChecker.check(scenario.problem(), options, schedule, scenario.zone().get())
        : ProvisioningChecker.check(scenario.problem(), options, schedule);
  }
}
