package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.SweepPoint;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Shows the cost against one class's deadline, or a piecewise cost's threshold.",
    footer = {
      "%nExample:",
      "  headroom iptv-capacity sweep iptv-capacity/examples/evening --class vod --deadlines 0..20:2"
    })
final class SweepCommand extends ResultCommand {
  /** The paper's longest deadline, for a scenario in which no class has one. */
  private static final int USUAL_DEADLINE = 20;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "The tables demand, classes and, if any, prices.")
  private Path scenario;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description = "The class whose deadline varies. Default: the one with the longest.")
  private @Nullable String className;

  @Option(
      names = {"--deadlines", "--deadline"},
      paramLabel = "LIST",
      description =
          "Slots or durations, as in 0,5,1min or 0..20:5. Default: from 0 to the class's own.")
  private @Nullable String deadlines;

  @Option(
      names = {"--thresholds", "--threshold"},
      paramLabel = "LIST",
      description =
          "Servers, as in 400,500 or 400..600:50. With a piecewise cost and no deadlines, the"
              + " default is from 0 to the least peak. With no cost, the surcharge is 1.")
  private @Nullable String thresholds;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "exact (the default), or the paper's edf, on-arrival, causal or primal-dual.")
  private CapacityAlgorithm algorithm = CapacityAlgorithm.EXACT;

  @Mixin private RuleFlags rules = new RuleFlags();
  @Mixin private ServerFlags servers = new ServerFlags();
  @Mixin private TraceFlags trace = new TraceFlags();

  @Override
  protected Result run() {
    boolean ofDeadline = deadlines != null || className != null;
    if (ofDeadline && thresholds != null) {
      throw new InputException("A sweep varies one thing. Give deadlines or thresholds, not both.");
    }
    CapacityProblem problem = CapacityTables.readProblem(scenario(scenario), trace.options());
    CapacityOptions options =
        rules
            .options(servers.terms(problem.timeline(), inputs()::warn))
            .withAlgorithm(algorithm)
            .withBudget(budget());
    if (thresholds != null && !rules.namesCost()) {
      options = options.withCost(Cost.piecewise(0, 1));
    }
    return thresholds != null || (!ofDeadline && options.cost() instanceof Cost.Piecewise)
        ? sweepThreshold(problem, options)
        : sweepDeadline(problem, options);
  }

  private Result sweepDeadline(CapacityProblem problem, CapacityOptions options) {
    RequestClass longest =
        problem.classes().stream()
            .filter(each -> className == null || each.name().equals(className))
            .max(Comparator.comparingInt(RequestClass::deadline))
            .orElse(problem.classes().get(0));
    String name = className == null ? longest.name() : className;
    Optional<Duration> slot = problem.timeline().slotLength();
    List<Long> values =
        deadlines == null
            ? SweepValues.upTo(longest.deadline() == 0 ? USUAL_DEADLINE : longest.deadline())
            : option("--deadlines", deadlines, text -> SweepValues.parse(text, slot));
    List<SweepPoint> points =
        IptvCapacity.sweepDeadline(
            problem, options, name, values.stream().map(Long::intValue).toList());
    return result(options, "deadline", "deadline of " + name + " (slots)", points, values.size())
        .option("class", name);
  }

  private Result sweepThreshold(CapacityProblem problem, CapacityOptions options) {
    CapacityOptions leastPeak =
        CapacityOptions.defaults()
            .withBudget(options.budget())
            .withOverrun(options.overrun())
            .withTerms(ServerTerms.defaults().withRate(options.rate()))
            .withAlgorithm(CapacityAlgorithm.EDF);
    List<Long> values =
        thresholds == null
            ? SweepValues.upTo(IptvCapacity.solve(problem, leastPeak).peak())
            : option("--thresholds", thresholds, text -> SweepValues.parse(text, Optional.empty()));
    List<SweepPoint> points = IptvCapacity.sweepThreshold(problem, options, values);
    return result(options, "threshold", "threshold (servers)", points, values.size());
  }

  private Result result(
      CapacityOptions options, String varied, String axis, List<SweepPoint> points, int asked) {
    Result result = SweepView.result(options, varied, axis, points, points.size() == asked);
    StoredFlags.store(RuleFlags.of(options), result);
    StoredFlags.store(servers, result);
    return StoredFlags.store(trace, result);
  }
}
