package dev.headroom.service.internal.cli;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingProblem;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Verify a plan, also one edited or made elsewhere.",
    footer = {
      "%nExample:",
      "  headroom service-placement check service-placement/examples/metro --plan out/metro"
    })
final class CheckCommand extends dev.headroom.frontend.cli.CheckCommand {
  @Mixin private LinkFlags links = new LinkFlags();
  @Mixin private ReserveFlags reserve = new ReserveFlags();

  @Override
  protected CheckReport check(Path scenario, StoredResult plan) {
    RoutingProblem problem = RoutingTables.readProblem(scenario(scenario));
    StoredFlags.restore(links, plan);
    StoredFlags.restore(reserve, plan);
    RoutingOptions options =
        RoutingOptions.defaults()
            .withLinks(links.mode())
            .withMaxUtilisation(reserve.maxUtilisation());
    if (SurviveCommand.wrote(plan)) {
      return SurviveCommand.check(problem, options, plan);
    }
    return RoutingChecker.check(
        problem,
        options,
        GoalView.restore(RoutingTables.readPlan(plan.tables(), plan.outcome()), plan));
  }
}
