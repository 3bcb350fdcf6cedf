package dev.headroom.iptv.internal.cli;

import dev.headroom.common.solve.Status;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Trials;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.Timeline;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Whose requests set a plan's peak, and what more patience would save. */
final class PlanFindings {
  /** So many classes are tried with a longer deadline. Each costs one more solve. */
  private static final int MOST_TRIED = 4;

  /** Larger traces are not solved again, since the report would then take longer than the plan. */
  private static final long MOST_CELLS = 2_000_000;

  /** The same under real servers' terms, whose search takes far longer for each slot. */
  private static final long MOST_BILLED_CELLS = 1_000;

  private final CapacityProblem problem;
  private final CapacityOptions options;
  private final CapacityPlan plan;

  PlanFindings(CapacityProblem problem, CapacityOptions options, CapacityPlan plan) {
    this.problem = problem;
    this.options = options;
    this.plan = plan;
  }

  Report addTo(Report report) {
    if (plan.status() == Status.INFEASIBLE) {
      return Findings.of(report).obstacles(overloads()).remedies(higherLimits()).report();
    }
    plan.peakWindow().ifPresent(window -> Findings.of(report).obstacles(peak(window)));
    return Findings.of(report).remedies(savings()).report();
  }

  private Ranking overloads() {
    Ranking ranking = Ranking.of("Requests that miss their deadline, by window");
    for (SlotRange window : plan.overloads()) {
      ranking.add(
          name(window),
          (double) window.shortfall(),
          Words.count(window.requests(), "request")
              + ", and room for "
              + Words.number((double) window.capacity()));
    }
    return ranking;
  }

  private Ranking higherLimits() {
    Ranking ranking =
        Ranking.of("Requests that a higher server limit could save")
            .caption(
                "Each window needs at least this much more. A part of it may need more still.");
    for (SlotRange window : plan.overloads()) {
      double perSlot = (double) window.shortfall() / window.slots() / options.rate().perSlot();
      ranking.add(
          "Allow " + Words.count((long) Math.ceil(perSlot), "more server"),
          (double) window.shortfall(),
          "in " + name(window));
    }
    return ranking;
  }

  private Ranking peak(SlotRange window) {
    Ranking ranking =
        Ranking.of("Requests that set the least peak, by class")
            .caption("They can be served only in " + name(window) + ".");
    for (RequestClass each : problem.classes()) {
      long inside = inside(each, window);
      ranking.add(
          each.name(),
          (double) inside,
          Words.percent((double) inside / (double) window.requests())
              + " of them; "
              + (each.deadline() == 0 ? "cannot wait" : "may wait " + span(each.deadline())));
    }
    return ranking;
  }

  /** Counts the requests of a class that can be served in no slot outside the window. */
  private long inside(RequestClass each, SlotRange window) {
    int lastSlot = plan.servers().size() - 1;
    long count = 0;
    for (int slot = window.first(); slot <= window.last() && slot < problem.slots(); slot++) {
      if (Math.max(0, slot - each.lead()) >= window.first()
          && Math.min(lastSlot, (long) slot + each.deadline()) <= window.last()) {
        count += each.arrivals().get(slot);
      }
    }
    return count;
  }

  private Ranking savings() {
    String objective = RuleFlags.objectiveName(options.cost());
    Ranking ranking = Ranking.of("What one step saves in " + objective).alternatives();

    if (plan.outcome().timedOut()
        || (long) problem.slots() * problem.classes().size()
            > (options.terms().leavesSlotsFree() ? MOST_CELLS : MOST_BILLED_CELLS)) {
      return ranking;
    }
    Trials trials = Trials.after(plan.outcome(), options.budget());
    CapacityOptions trial =
        options.withAlgorithm(CapacityAlgorithm.EXACT).withProgress(progress -> {});

    for (Map.Entry<String, CapacityProblem> step : steps().entrySet()) {
      trials.run(
          left -> {
            CapacityPlan other = IptvCapacity.solve(step.getValue(), trial.withTimeLimit(left));
            if (other.outcome().timedOut()) {
              return false;
            }
            ranking.add(
                step.getKey(),
                plan.objective() - other.objective(),
                "from "
                    + Words.number(plan.objective())
                    + " to "
                    + Words.number(other.objective()));
            return true;
          });
    }
    return ranking.caption(trials.caption("Each is the trace solved again with that step alone."));
  }

  /** Another algorithm's plan is first set against the exact one, which would blur other steps. */
  private Map<String, CapacityProblem> steps() {
    if (options.algorithm() != CapacityAlgorithm.EXACT) {
      return Map.of("Plan with --algorithm exact", problem);
    }
    Map<String, CapacityProblem> steps = new LinkedHashMap<>();
    problem.classes().stream()
        .filter(each -> each.deadline() < problem.slots())
        .sorted(Comparator.comparingLong((RequestClass each) -> each.arrivals().sum()).reversed())
        .limit(MOST_TRIED)
        .forEach(
            each -> {
              int longer = Math.max(1, 2 * each.deadline());
              List<RequestClass> classes =
                  problem.classes().stream()
                      .map(
                          other ->
                              other.name().equals(each.name()) ? each.withDeadline(longer) : other)
                      .toList();
              steps.put(
                  "Let " + each.name() + " wait " + span(longer), problem.withClasses(classes));
            });
    return steps;
  }

  private String span(int slots) {
    return problem
        .timeline()
        .slotLength()
        .map(length -> Words.duration((double) length.toMillis() / 1000 * slots))
        .orElse(Words.count(slots, "slot"));
  }

  private String name(SlotRange window) {
    Timeline timeline = problem.timeline();
    String first = Words.number((double) timeline.number(window.first()));
    String last = Words.number((double) timeline.number(window.last()));
    return timeline
        .time(window.first())
        .map(time -> "the " + span(window.slots()) + " from " + Words.time(time))
        .orElse(window.slots() == 1 ? "slot " + first : "slots " + first + " to " + last);
  }
}
