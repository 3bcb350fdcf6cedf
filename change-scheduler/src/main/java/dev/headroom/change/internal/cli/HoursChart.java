package dev.headroom.change.internal.cli;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** Shows how the work is spread over the executors. */
final class HoursChart {
  private static final Duration DAY = Duration.ofHours(24);

  /** The busiest so many get bars. More would be too thin to carry their names. */
  private static final int MOST_BARS = 30;

  private HoursChart() {}

  /** Returns the busiest executors' hours in the horizon, and in their busiest 24 hours. */
  static BarChart of(ScheduleProblem problem, List<ScheduledChange> byStart, Interval horizon) {
    ListMultimap<String, ScheduledChange> own = Multimaps.index(byStart, ScheduledChange::executor);
    List<String> names =
        problem.executors().stream()
            .map(Executor::name)
            .sorted(Comparator.comparingDouble(name -> -hours(own.get(name), horizon)))
            .limit(MOST_BARS)
            .toList();
    String which =
        names.size() < problem.executors().size() ? "The " + names.size() + " busiest. " : "";
    return BarChart.of("Hours by executor", names, Axis.number("hours"))
        .caption(which + "Rollback time is not counted as work.")
        .bars(
            "in the horizon",
            names.stream().mapToDouble(name -> hours(own.get(name), horizon)).toArray())
        .bars(
            "in the busiest 24 hours",
            names.stream().mapToDouble(name -> busiestDay(own.get(name))).toArray());
  }

  /** For changes that do not overlap, some busiest 24 hours begin as one of them starts. */
  private static double busiestDay(List<ScheduledChange> byStart) {
    double most = 0;
    for (int first = 0; first < byStart.size(); first++) {
      Interval day = new Interval(byStart.get(first).start(), byStart.get(first).start().plus(DAY));
      most = Math.max(most, hours(byStart.subList(first, byStart.size()), day));
    }
    return most;
  }

  private static double hours(List<ScheduledChange> byStart, Interval period) {
    long seconds = 0;
    for (ScheduledChange entry : byStart) {
      if (!entry.start().isBefore(period.end())) {
        break;
      }
      long from = Math.max(entry.start().getEpochSecond(), period.start().getEpochSecond());
      long to = Math.min(entry.end().getEpochSecond(), period.end().getEpochSecond());
      seconds += Math.max(0, to - from);
    }
    return seconds / 3_600.0;
  }
}
