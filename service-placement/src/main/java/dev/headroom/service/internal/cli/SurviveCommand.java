package dev.headroom.service.internal.cli;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Timestamp;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.check.SurvivalChecker;
import dev.headroom.service.io.RoutingTables;
import dev.headroom.service.io.internal.ProblemReader;
import dev.headroom.service.model.FailureDomain;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.SurvivalOptions;
import dev.headroom.service.model.SurvivalPlan;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "survive",
    description =
        "Try the failure of each link, node or risk: what is hit, what finds another way, and what is lost.",
    footer = {
      "%nExample:",
      "  headroom service-placement survive service-placement/examples/metro --by link --out out/losses"
    })
final class SurviveCommand extends RoutingCommand {
  private static final String BY = "by";

  @Option(
      names = "--by",
      paramLabel = "KEY",
      description = "What fails at once: link (default), node, or risk: all links that share one.")
  private FailureDomain by = SurvivalOptions.defaults().by();

  @Option(
      names = "--plan",
      paramLabel = "DIR",
      description = "The plan that the failures strike. Default: one made as by the verb plan.")
  private @Nullable Path folder;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "When they strike: a number, or a date if the scenario has dates."
              + " Default: when the most bandwidth is carried.")
  private @Nullable String at;

  private @Nullable StoredResult stored;

  @Override
  Optional<StoredResult> storedPlan() {
    if (stored == null && folder != null) {
      stored = StoredResult.open(folder, "service-placement", inputs());
    }
    return Optional.ofNullable(stored);
  }

  @Override
  Result run(Scenario scenario, RoutingProblem problem, RoutingOptions routing) {
    boolean reserved = routing.maxUtilisation() < 1;
    if (reserved && folder != null) {
      throw new InputException(
          "--max-utilisation: the routes of --plan are settled, and new walks may use the reserve. Leave one of the two out.");
    }
    boolean dated = ProblemReader.dated(scenario);
    SurvivalOptions anyTime = SurvivalOptions.defaults().withBy(by).withRouting(routing);
    SurvivalOptions options = at == null ? anyTime : anyTime.withAt(time(at, dated));
    SurvivalPlan plan =
        storedPlan()
            .map(given -> RoutingTables.readPlan(given.tables(), Outcome.unclaimed()))
            .map(given -> ServicePlacement.survive(problem, options, given))
            .orElseGet(() -> ServicePlacement.survive(problem, options));
    Result result =
        new SurvivalView(scenario, problem, by, plan)
            .result()
            .checked(SurvivalChecker.check(problem, options, plan))
            .option(BY, by);
    return reserved
        ? result.note("After a failure, the new walks may use the plan's reserve.")
        : result;
  }

  /** Returns a number, or a date as seconds since 1970. A date without a zone is in UTC. */
  private static double time(String text, boolean dated) {
    try {
      if (!dated) {
        return Double.parseDouble(text);
      }
      Timestamp date = Timestamp.parse(text, Optional.empty()).orIn(Optional.of(ZoneOffset.UTC));
      return (double) date.moment().toInstant().toEpochMilli() / 1e3;
    } catch (BadValue | NumberFormatException unreadable) {
      throw new InputException(
          "--at: "
              + InputException.quote(text)
              + " is unlike the scenario's times. Give "
              + (dated
                  ? "a date such as 2030-01-31T12:00Z."
                  : "a number, in seconds if they have units."));
    }
  }

  /** Returns whether this verb wrote a result. */
  static boolean wrote(StoredResult result) {
    return result
        .verb()
        .map("survive"::equals)
        .orElseGet(
            () ->
                TableAccess.INSTANCE.has(result.tables(), "losses")
                    && TableAccess.INSTANCE.has(result.tables(), "hits"));
  }

  /** Checks what this verb wrote. */
  static CheckReport check(RoutingProblem problem, RoutingOptions routing, StoredResult result) {
    SurvivalOptions options = SurvivalOptions.defaults().withRouting(routing);
    return SurvivalChecker.check(
        problem,
        result
            .option(BY)
            .map(key -> options.withBy(key.choice(FailureDomain.class)))
            .orElse(options),
        RoutingTables.readSurvivalPlan(result.tables(), result.outcome()));
  }
}
