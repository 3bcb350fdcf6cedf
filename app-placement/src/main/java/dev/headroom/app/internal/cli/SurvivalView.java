package dev.headroom.app.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.headroom.app.io.PlacementTables;
import dev.headroom.app.model.Exposure;
import dev.headroom.app.model.Loss;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Recovery;
import dev.headroom.app.model.SurvivalPlan;
import dev.headroom.app.model.TopologyKey;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a survey of losses into its summary, tables and report. */
final class SurvivalView {
  /** The worst so many losses get a bar. More would be too thin to carry their names. */
  private static final int MOST_BARS = 30;

  private static final int MOST_NAMED = 3;

  private final PlacementProblem problem;
  private final TopologyKey by;
  private final SurvivalPlan plan;
  private final Optional<String> cpuUnit;
  private final Map<String, OutputTable> tables = new LinkedHashMap<>();

  SurvivalView(
      PlacementProblem problem, TopologyKey by, SurvivalPlan plan, Optional<String> cpuUnit) {
    this.problem = problem;
    this.by = by;
    this.plan = plan;
    this.cpuUnit = cpuUnit;
    PlacementTables.survivalTables(plan).forEach(table -> tables.put(table.name(), table));
  }

  Result result() {
    Result result = new Result(plan.outcome(), "losses without a recovery", verdict());
    int mostUnplaced = (int) most(Loss::instancesUnplaced);
    result
        .metric("losses", plan.losses().size())
        .metric("most_unplaced", mostUnplaced)
        .metric("most_demand_lost", most(Loss::demandLost))
        .metric("applications_down", exposed(Exposure.DOWN).size())
        .metric("budgets_broken", exposed(Exposure.DISRUPTION_BUDGET).size())
        .figure("losses tried", plan.losses().size())
        .figure("most without a place", mostUnplaced)
        .figure("most demand lost", most(Loss::demandLost));
    cpuUnit.ifPresent(unit -> result.metric("cpu_unit", unit).figure("CPU unit", unit));
    noteExposed(result, Exposure.DOWN, "One loss can take wholly down", "application");
    noteExposed(result, Exposure.DISRUPTION_BUDGET, "One loss can break", "disruption budget");
    noteLimits(result);
    tables.values().forEach(result::table);
    Stream.of("losses", "unplaced")
        .map(this::table)
        .filter(table -> !table.rows().isEmpty())
        .forEach(result::print);
    return result.report(this::report);
  }

  private String verdict() {
    if (plan.losses().stream()
        .flatMap(loss -> loss.unplaced().stream())
        .anyMatch(each -> each.reason().equals("search_limit"))) {
      return "The work ended before every loss was tried. Those left count as not survived, with their demand lost.";
    }
    Loss worst = plan.losses().get(0);
    String demand =
        worst.demandLost() == 0
            ? "no demand is lost"
            : "a demand of "
                + FixedPoint.text(worst.demandLost())
                + cpuUnit.map(unit -> " " + unit).orElse("")
                + " is lost";
    if (worst.survived()) {
      return "Whichever "
          + by.name()
          + " is lost, every instance that needs a new place finds one"
          + (worst.demandLost() == 0 ? ", and " : ". At worst, without " + name(worst) + ", ")
          + demand
          + ".";
    }
    long failed = plan.losses().stream().filter(loss -> !loss.survived()).count();
    String lack =
        worst.unplaced().isEmpty()
            ? "an application stays in too few zones"
            : Words.count(worst.instancesUnplaced(), "instance")
                + (worst.instancesUnplaced() == 1 ? " finds" : " find")
                + " no place";
    return String.format(
        Locale.ROOT,
        "If nothing else moves, the loss of one %s is not survived in %,d of %s. At worst, without %s, %s and %s.%s",
        by.name(),
        failed,
        Words.count(plan.losses().size(), "case"),
        name(worst),
        lack,
        demand,
        withMoves(failed));
  }

  private String withMoves(long failed) {
    long found = recoveries(Recovery.Verdict.FOUND);
    if (found == 0) {
      return "";
    }
    String which =
        found < failed
            ? String.format(Locale.ROOT, "%,d of them", found)
            : found == 1 ? "it" : "all of them";
    return " The steps in the table recoveries make up for " + which + ".";
  }

  private long recoveries(Recovery.Verdict verdict) {
    return plan.losses().stream().filter(loss -> loss.recovery().verdict() == verdict).count();
  }

  private void noteExposed(Result result, String limit, String lead, String noun) {
    List<String> names = exposed(limit);
    if (!names.isEmpty()) {
      result.note(
          lead
              + (names.size() > 1 ? " any of " : " ")
              + Words.count(names.size(), noun)
              + (names.size() > MOST_NAMED ? ", such as '" : ": '")
              + names.stream().limit(MOST_NAMED).collect(Collectors.joining("', '"))
              + "'. The table exposures says what the replacements mend.");
    }
  }

  /** Notes what the survey does not tell. */
  private void noteLimits(Result result) {
    long untried = recoveries(Recovery.Verdict.NOT_TRIED);
    if (untried > 0) {
      result.note(
          "Moving other instances was not tried in "
              + Words.count(untried, "case")
              + ". Give a longer --time-limit, or run place with --lose.");
    } else if (!plan.losses().get(0).survived() || most(Loss::demandLost) > 0) {
      result.note("For the whole plan after one loss, run place with --lose.");
    }
    int outside = problem.machines().size() - plan.losses().stream().mapToInt(Loss::machines).sum();
    if (outside > 0) {
      result.note(
          "Never lost, for want of the label "
              + by.name()
              + ": "
              + Words.count(outside, "machine")
              + ".");
    }
    Set<String> machines =
        problem.machines().stream().map(Machine::name).collect(Collectors.toSet());
    long gone =
        problem.placement().stream().filter(each -> !machines.contains(each.machine())).count();
    if (gone > 0) {
      result.note(
          "Lost already, and not replaced here: "
              + Words.count(gone, "instance")
              + " on machines that are not listed.");
    }
    if (!plan.caveats().isEmpty()) {
      result.note(
          "The new places ignore "
              + Words.count(plan.caveats().size(), "constraint")
              + " that the planner does not know. See the table caveats.");
    }
  }

  private Report report() {
    List<Loss> worst = plan.losses().subList(0, Math.min(MOST_BARS, plan.losses().size()));
    String which =
        worst.size() < plan.losses().size()
            ? "The " + worst.size() + " worst losses. "
            : "Worst first. ";
    Report report = Findings.of(new Report()).obstacles(worstLosses()).report();
    new PlanFindings(new ReasonWords(problem), report)
        .addWorstLoss(name(worst.get(0)), worst.get(0).unplaced());
    report.leftOut("Instances without a place", table("unplaced"));
    report.chart(
        chart("Instances hit by each loss", worst, Axis.whole("instances"))
            .bars("find a new place", values(worst, loss -> loss.replacements().size()))
            .bars("find none", values(worst, Loss::instancesUnplaced))
            .bars(
                "need none",
                values(
                    worst,
                    loss ->
                        loss.instancesHit()
                            - loss.replacements().size()
                            - loss.instancesUnplaced()))
            .caption(which + "An instance that belongs to its machine needs no new place."));
    report.chart(
        chart("Demand hit by each loss", worst, Axis.number(cpuUnit.orElse("CPU")))
            .bars(
                "served elsewhere",
                values(worst, loss -> Math.max(0, loss.loadHit() - loss.demandLost())))
            .bars("lost", values(worst, Loss::demandLost))
            .caption(which + "Demand is lost if it is not served once the replacements run."));
    Stream.of("losses", "exposures", "replacements", "recoveries", "caveats")
        .filter(tables::containsKey)
        .map(this::table)
        .filter(table -> !table.rows().isEmpty())
        .forEach(report::table);
    return report;
  }

  /** Ranks by instances if any finds no place, and else by demand. */
  private Ranking worstLosses() {
    boolean byInstances = most(Loss::instancesUnplaced) > 0;
    Ranking ranking =
        Ranking.of(
                (byInstances ? "Instances without a place" : "Demand lost")
                    + ", by the "
                    + by.name()
                    + " that is lost")
            .alternatives();
    for (Loss loss : plan.losses()) {
      ranking.add(
          loss.domain().isEmpty() ? "(none)" : loss.domain(),
          byInstances ? loss.instancesUnplaced() : loss.demandLost(),
          Words.count(loss.instancesHit(), "instance")
              + " hit on "
              + Words.count(loss.machines(), "machine"));
    }
    return ranking;
  }

  private BarChart chart(String title, List<Loss> losses, Axis axis) {
    List<String> names =
        losses.stream().map(loss -> loss.domain().isEmpty() ? "(none)" : loss.domain()).toList();
    return BarChart.of(title, names, axis).stacked().categoryLabel(by.name());
  }

  private static double[] values(List<Loss> losses, ToDoubleFunction<Loss> value) {
    return losses.stream().mapToDouble(value).toArray();
  }

  private double most(ToDoubleFunction<Loss> value) {
    return plan.losses().stream().mapToDouble(value).max().orElse(0);
  }

  private List<String> exposed(String limit) {
    return plan.losses().stream().flatMap(loss -> loss.exposed(limit).stream()).distinct().toList();
  }

  private String name(Loss loss) {
    return loss.domain().isEmpty()
        ? "the machines with an empty " + by.name()
        : "'" + loss.domain() + "'";
  }

  /** Returns a table as people read it. */
  private OutputTable table(String name) {
    return new ReasonWords(problem).in(requireNonNull(tables.get(name)));
  }
}
