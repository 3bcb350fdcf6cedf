package dev.headroom.app.internal.cli;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.headroom.app.internal.solver.Planner;
import dev.headroom.app.model.Action;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Resident;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.Chart;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The pictures of a plan: the drain, machine use before and after, and the steps. */
final class PlanCharts {
  /** Up to so many machines get a bar each. More are sorted into a curve. */
  private static final int MOST_BARS = 60;

  private PlanCharts() {}

  static void addTo(Report report, PlacementProblem problem, PlacementPlan plan, MachineUse after) {
    MachineUse before = MachineUse.of(problem, Planner.currentLoads(problem));
    List<String> names = problem.machines().stream().map(Machine::name).toList();
    drain(problem, plan).ifPresent(report::chart);
    report.chart(
        use(
            "CPU",
            names,
            before.cpuShares(),
            after.cpuShares(),
            "Before is the best that the running instances can do for this demand."));
    report.chart(
        use(
            "Memory",
            names,
            before.memoryShares(),
            after.memoryShares(),
            "An instance holds its memory in full, loaded or not."));
    if (!plan.actions().isEmpty()) {
      report.chart(steps(plan.actions()));
    }
  }

  /** Shows how far each draining machine is emptied, those that keep the most first. */
  private static Optional<Chart> drain(PlacementProblem problem, PlacementPlan plan) {
    Set<String> residents = new HashSet<>();
    problem.rules().stream()
        .filter(Resident.class::isInstance)
        .forEach(rule -> residents.addAll(rule.applications()));
    Multiset<String> before = guests(problem.placement(), residents);
    Multiset<String> after = guests(plan.instances(), residents);
    List<String> draining =
        problem.machines().stream()
            .filter(machine -> machine.state() == MachineState.DRAINING)
            .map(Machine::name)
            .filter(before::contains)
            .sorted(Comparator.comparingInt(name -> -after.count(name)))
            .toList();
    if (draining.isEmpty()) {
      return Optional.empty();
    }
    List<String> shown = draining.subList(0, Math.min(MOST_BARS, draining.size()));
    long emptied = draining.stream().filter(name -> !after.contains(name)).count();
    return Optional.of(
        BarChart.of("Drain", shown, Axis.whole("instances"))
            .bars(
                "leave",
                shown.stream()
                    .mapToDouble(name -> before.count(name) - after.count(name))
                    .toArray())
            .bars("left running", shown.stream().mapToDouble(after::count).toArray())
            .stacked()
            .categoryLabel("machine")
            .caption(
                "The plan empties "
                    + emptied
                    + " of "
                    + Words.count(draining.size(), "draining machine")
                    + "."
                    + (shown.size() < draining.size() ? " Those that keep the most are shown." : "")
                    + (residents.isEmpty()
                        ? ""
                        : " Resident instances stay, and are not counted.")));
  }

  private static Multiset<String> guests(List<Instance> instances, Set<String> residents) {
    Multiset<String> machines = HashMultiset.create();
    instances.stream()
        .filter(each -> !residents.contains(each.application()))
        .forEach(each -> machines.add(each.machine()));
    return machines;
  }

  private static Chart use(
      String resource, List<String> names, double[] before, double[] after, String caption) {
    String title = resource + " use before and after";
    Axis share = Axis.share(resource + " in use");
    if (names.size() <= MOST_BARS) {
      return BarChart.of(title, names, share)
          .bars("before", before)
          .bars("after", after)
          .categoryLabel("machine")
          .caption(caption);
    }
    return LineChart.of(title, Axis.whole("machines, fullest first"), share)
        .line(fullestFirst("before", before))
        .line(fullestFirst("after", after))
        .caption("Each curve is sorted on its own, so a flat one is an even one. " + caption);
  }

  private static Series fullestFirst(String name, double[] shares) {
    return Series.evenly(
        name,
        1,
        1,
        Arrays.stream(shares).map(share -> -share).sorted().map(share -> 0 - share).toArray());
  }

  private static Chart steps(List<Action> actions) {
    int count = actions.get(actions.size() - 1).step();
    double[] starts = new double[count];
    double[] stops = new double[count];
    for (Action action : actions) {
      double[] ofKind = action.kind() == Action.Kind.START ? starts : stops;
      ofKind[action.step() - 1]++;
    }
    return BarChart.of(
            "Steps",
            IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList(),
            Axis.whole("actions"))
        .bars("starts", starts)
        .bars("stops", stops)
        .stacked()
        .categoryLabel("step")
        .caption("One step's actions can run at once. Each step waits for the one before.");
  }
}
