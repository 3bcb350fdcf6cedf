package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.ResultCommand;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.Baselines;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.Timeline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = "Sizes a known trace: the servers of each slot, at the least cost.",
    footer = {
      "%nExample:",
      "  headroom iptv-capacity plan iptv-capacity/examples/evening --out out/evening"
    })
final class PlanCommand extends ResultCommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "The tables demand, classes and, if any, prices.")
  private Path scenario;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "exact (the default), or the paper's edf, on-arrival, causal or primal-dual.")
  private CapacityAlgorithm algorithm = CapacityAlgorithm.EXACT;

  @Mixin private RuleFlags rules = new RuleFlags();
  @Mixin private TraceFlags trace = new TraceFlags();

  @Override
  protected Result run() {
    CapacityOptions asked = rules.options().withAlgorithm(algorithm);
    CapacityProblem problem = CapacityTables.readProblem(scenario(scenario), trace.options());
    CapacityOptions options = asked.withBudget(budget());
    CapacityPlan plan = IptvCapacity.solve(problem, options);
    Result result =
        new Result(plan.outcome(), RuleFlags.objectiveName(options.cost()), verdict(plan))
            .checked(CapacityChecker.check(problem, options, plan), "window", "deadline")
            .metric("peak", plan.peak())
            .metric("server_slots", plan.servers().sum())
            .metric(
                "requests",
                problem.classes().stream().mapToLong(each -> each.arrivals().sum()).sum())
            .metric("slots", plan.servers().size())
            .metric("unserved", plan.unserved());
    RuleFlags.store(options, result);
    trace.storeIn(result);
    List<OutputTable> tables = CapacityTables.planTables(problem, plan);
    tables.forEach(result::table);
    if (plan.status() == Status.INFEASIBLE) {
      result.print(PlanReport.overloads(problem.timeline(), plan));
    } else {
      addSavings(result, problem, options, plan);
    }
    plan.peakWindow().ifPresent(window -> addPeakWindow(result, problem.timeline(), window));
    if (options.cost() instanceof Cost.Peak
        && problem.prices().stream().map(Price::price).distinct().count() > 1) {
      result.note("The peak takes no account of prices. --cost linear does.");
    }
    return result.report(() -> PlanReport.of(problem, options, plan, tables));
  }

  private static String verdict(CapacityPlan plan) {
    return plan.status() == Status.INFEASIBLE
        ? "The server limits are too low: "
            + plan.unserved()
            + " requests must miss their deadline."
        : "Every deadline is met with a peak of " + plan.peak() + " servers.";
  }

  private static void addSavings(
      Result result, CapacityProblem problem, CapacityOptions options, CapacityPlan plan) {
    Duration spent = plan.outcome().elapsed();
    CapacityOptions rest =
        options
            .budget()
            .timeLimit()
            .map(limit -> limit.compareTo(spent) > 0 ? limit.minus(spent) : Duration.ZERO)
            .map(options::withTimeLimit)
            .orElse(options);
    Baselines baselines = IptvCapacity.baselines(problem, rest);
    Saving saving = new Saving(result, options.cost(), plan.objective());
    saving.add("separate pools, no deferral", "separate_pools", baselines.separatePools());
    saving.add(
        "separate pools, deferring", "separate_pools_deferred", baselines.separatePoolsDeferred());
    saving.add("one pool, no deferral", "no_deferral", baselines.noDeferral());
  }

  private record Saving(Result result, Cost cost, double objective) {
    void add(String label, String metric, double baseline) {
      double ratio =
          cost instanceof Cost.Exponential ? Math.exp(objective - baseline) : objective / baseline;
      double share = objective == baseline ? 0 : 1 - ratio;
      result.metric(metric, baseline).metric("saving_against_" + metric, share);
      result.figure(
          label,
          String.format(
              Locale.ROOT,
              "%s (saving %.1f%%)",
              Double.isFinite(baseline)
                  ? Cells.text(Math.rint(baseline * 100) / 100)
                  : "too large to count",
              100 * share));
    }
  }

  private static void addPeakWindow(Result result, Timeline timeline, SlotRange window) {
    long first = timeline.number(window.first());
    long last = timeline.number(window.last());
    result
        .metric("peak_window_first", first)
        .metric("peak_window_last", last)
        .metric("peak_window_requests", window.requests())
        .note(
            String.format(
                "The window that sets the least peak is %s%s. It must serve %d requests, and one"
                    + " server fewer could serve only %d.",
                first == last ? "slot " + first : "slots " + first + " to " + last,
                timeline.time(window.first()).map(time -> ", from " + Cells.text(time)).orElse(""),
                window.requests(),
                window.capacity()));
  }
}
