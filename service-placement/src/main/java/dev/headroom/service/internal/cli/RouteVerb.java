package dev.headroom.service.internal.cli;

import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "route",
    description = "Decide requests one by one, without looking ahead, and reroute round failures.",
    footer = {
      "%nExample:",
      "  headroom service-placement route service-placement/examples/metro --out out/metro"
    })
final class RouteVerb extends RoutingVerb {
  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "exact (default), priced, layered, step-search or random.")
  private RoutingAlgorithm algorithm = RoutingOptions.defaults().algorithm();

  @Override
  Result run(Scenario scenario, RoutingProblem problem, RoutingOptions options) {
    RoutingPlan plan = ServicePlacement.solve(problem, options.withAlgorithm(algorithm));
    Result result = new PlanView(scenario, problem, options, plan).result();
    long proved = plan.routes().stream().filter(Route::proved).count();
    int unproved = plan.routes().size() - (int) proved;
    result.option("algorithm", algorithm).metric("proved", proved).metric("unproved", unproved);
    if (algorithm == RoutingAlgorithm.EXACT) {
      result.figure("decisions proved", proved + " of " + plan.routes().size());
      if (unproved > 0) {
        result.note(
            "Some decisions are unproved. A higher --search-limit or more time may settle them.");
      }
    }
    if (plan.status() != Status.OPTIMAL) {
      result.note("This bound ignores capacities. The verb plan gives a tight one.");
    }
    return result;
  }
}
