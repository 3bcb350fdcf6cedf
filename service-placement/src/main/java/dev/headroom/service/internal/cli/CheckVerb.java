package dev.headroom.service.internal.cli;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.frontend.cli.CheckCommand;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingProblem;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Verify a plan, also one edited or made elsewhere.",
    footer = {
      "%nExample:",
      "  headroom service-placement check service-placement/examples/metro --plan out/metro"
    })
final class CheckVerb extends CheckCommand {
  @Option(
      names = "--links",
      paramLabel = "MODE",
      description = "duplex, shared or directed. Default: the plan's own, or duplex.")
  private @Nullable LinkMode links;

  @Override
  protected CheckReport check(Path scenario, StoredResult plan) {
    RoutingProblem problem = RoutingTables.readProblem(scenario(scenario));
    LinkMode mode =
        Optional.ofNullable(links)
            .or(() -> plan.option("links").map(stored -> stored.choice(LinkMode.class)))
            .orElse(RoutingOptions.defaults().links());
    return RoutingChecker.check(
        problem,
        RoutingOptions.defaults().withLinks(mode),
        RoutingTables.readPlan(plan.tables(), plan.outcome()));
  }
}
