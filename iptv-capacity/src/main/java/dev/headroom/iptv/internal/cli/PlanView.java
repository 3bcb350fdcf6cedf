package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.internal.solver.Comparisons;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.model.Baselines;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.Timeline;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Turns a plan into its summary, tables and report. */
final class PlanView {
  private PlanView() {}

  /** Returns the checked plan, with its savings against the baselines if there are any. */
  static Result result(
      CapacityProblem problem,
      CapacityOptions options,
      CapacityPlan plan,
      Optional<Comparisons.BaselineRun> baselines) {
    Outcome solved = plan.outcome();
    boolean timedOut =
        solved.timedOut() || baselines.filter(Comparisons.BaselineRun::timedOut).isPresent();
    Outcome outcome =
        new Outcome(
            solved.algorithm(),
            solved.status(),
            solved.objective(),
            solved.bound(),
            solved.elapsed(),
            solved.proved(),
            timedOut);
    Result result =
        new Result(outcome, RuleFlags.objectiveName(options.cost()), verdict(options, plan))
            .checked(
                CapacityChecker.check(problem, options, plan), "window", "deadline", "max-changes")
            .metric("peak", plan.peak())
            .metric("server_slots", plan.servers().sum())
            .metric(
                "requests",
                problem.classes().stream().mapToLong(each -> each.arrivals().sum()).sum())
            .metric("slots", plan.servers().size())
            .metric("unserved", plan.unserved());
    List<OutputTable> tables = CapacityTables.planTables(problem, options, plan);
    tables.forEach(result::table);
    BillView.addTo(result, options, plan);
    if (!plan.overloads().isEmpty()) {
      result.print(PlanCharts.overloads(problem.timeline(), plan));
    }
    baselines.ifPresent(run -> addSavings(result, options, plan, run.costs()));
    plan.peakWindow().ifPresent(window -> addPeakWindow(result, problem.timeline(), window));
    if (options.cost() instanceof Cost.Peak
        && problem.prices().stream().map(Price::price).distinct().count() > 1) {
      result.note("The peak takes no account of prices. --cost linear does.");
    }
    return result.report(() -> PlanCharts.of(problem, options, plan, tables));
  }

  private static String verdict(CapacityOptions options, CapacityPlan plan) {
    if (plan.status() != Status.INFEASIBLE) {
      return "Every deadline is met with a peak of "
          + Words.count(plan.peak(), "server")
          + (plan.reserved().isPresent()
              ? ". Reserve " + Words.number((double) plan.reserved().getAsLong()) + "."
              : ".");
    } else if (plan.overloads().isEmpty()) {
      return (plan.proved() ? "No plan meets" : "No plan was found that meets")
          + " every deadline within the server limits and "
          + Words.count(options.terms().maxChanges().orElseThrow(), "change")
          + ". The plan shown makes more changes.";
    }
    return "The server limits are too low: "
        + (options.rate().slots() > 1 ? "at least " : "")
        + Words.count(plan.unserved(), "request")
        + (plan.unserved() == 1 ? " must miss its deadline." : " must miss their deadline.");
  }

  private static void addSavings(
      Result result, CapacityOptions options, CapacityPlan plan, Baselines baselines) {
    Saving saving = new Saving(result, options.cost(), plan.objective());
    saving.add("separate pools, no deferral", "separate_pools", baselines.separatePools());
    saving.add(
        "separate pools, deferring", "separate_pools_deferred", baselines.separatePoolsDeferred());
    saving.add("one pool, no deferral", "no_deferral", baselines.noDeferral());
  }

  /** Adds a baseline to the result, with the share of it that the plan saves. */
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
