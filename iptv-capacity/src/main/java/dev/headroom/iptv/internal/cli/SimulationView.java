package dev.headroom.iptv.internal.cli;

import com.google.common.collect.ContiguousSet;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Policy;
import dev.headroom.iptv.model.PolicyRun;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Shifting;
import dev.headroom.iptv.model.Simulation;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The summary, tables and pictures of a simulation. */
final class SimulationView {
  /**
   * The close-up begins early enough to show the prefetching before a burst. A wider one shows less
   * detail.
   */
  private static final int SECONDS_BEFORE_PEAK = 900;

  private static final int SECONDS_AFTER_PEAK = 600;

  private final SessionLog log;
  private final Simulation simulation;
  private final List<PolicyRun> runs;
  private final PolicyRun unshifted;
  private final SlotAxis steps;

  SimulationView(SessionLog log, Simulation simulation) {
    this.log = log;
    this.simulation = simulation;
    runs = simulation.runs();
    unshifted = runs.get(0);
    int step = simulation.stepSeconds();
    steps =
        log.start()
            .map(start -> SlotAxis.of(Timeline.of(start, Duration.ofSeconds(step))))
            .orElse(new SlotAxis(Axis.elapsed("time"), 0, step));
  }

  /**
   * Returns the result. Its objective is the peak of the adaptive policy, or else of the paper's,
   * or else of no prefetching.
   */
  Result result() {
    PolicyRun shown =
        simulation.run(Policy.ADAPTIVE).or(() -> simulation.run(Policy.PAPER)).orElse(unshifted);
    double bound =
        (double)
            simulation
                .run(Policy.OFFLINE)
                .map(PolicyRun::peak)
                .orElse(simulation.channelChanges().max());
    Outcome outcome =
        new Outcome(
            shown.policy().label(),
            shown.peak() == bound ? Status.OPTIMAL : Status.FEASIBLE,
            (double) shown.peak(),
            bound,
            simulation.elapsed(),
            shown.peak() == bound,
            simulation.timedOut());
    OutputTable policies = policies();
    OutputTable inPercent = Shown.withShares(policies, "saving", "gain", "move_probability");
    Result result =
        new Result(outcome, "peak streams", verdict(shown))
            .figure("requests", log.requests())
            .figure("peak of video on demand", simulation.viewings().max())
            .figure("peak of channel changes", simulation.channelChanges().max())
            .metric("requests", log.requests())
            .metric("vod_peak", simulation.viewings().max())
            .metric("icc_peak", simulation.channelChanges().max())
            .table(policies)
            .table(streams())
            .print(inPercent);
    for (Policy policy : Policy.values()) {
      simulation
          .run(policy)
          .ifPresent(
              run ->
                  result
                      .metric(policy.label() + "_peak", run.peak())
                      .metric(policy.label() + "_gain", simulation.gain(run))
                      .metric(policy.label() + "_stalls", run.stalls()));
    }
    if (simulation.run(Policy.OFFLINE).isEmpty()) {
      result.note(
          "The run was stopped before the offline optimum. Policies that did not end are left out.");
    }
    return result.report(() -> report().table(inPercent));
  }

  private String verdict(PolicyRun shown) {
    if (shown.policy() == Policy.NONE) {
      return "With no prefetching the peak is " + shown.peak() + " streams.";
    }
    String policy = shown.policy() == Policy.PAPER ? "paper's" : "adaptive";
    if (shown.peak() == unshifted.peak()) {
      return "The "
          + policy
          + " policy leaves the peak at "
          + shown.peak()
          + " streams."
          + whatCouldBeSaved();
    }
    double gain = simulation.gain(shown);
    return String.format(
        Locale.ROOT,
        "The %s policy takes the peak from %d to %d streams%s.",
        policy,
        unshifted.peak(),
        shown.peak(),
        Double.isNaN(gain)
            ? ""
            : String.format(
                Locale.ROOT,
                ", %.1f%% of the offline optimum's saving",
                Math.floor(1000 * gain) / 10));
  }

  private String whatCouldBeSaved() {
    return simulation
        .run(Policy.OFFLINE)
        .map(
            offline ->
                offline.peak() == unshifted.peak()
                    ? " No policy can lower it."
                    : " With the whole log known, " + offline.peak() + " would do.")
        .orElse("");
  }

  private OutputTable policies() {
    return OutputTable.of(
        "policies",
        List.of(
            "policy",
            "peak",
            "saving",
            "gain",
            "stalls",
            "burst_window_s",
            "smoothing_window_s",
            "move_probability"),
        runs,
        run ->
            OutputTable.row(
                run.policy(),
                run.peak(),
                1 - (double) run.peak() / unshifted.peak(),
                simulation.gain(run),
                run.stalls(),
                run.shifting().map(Shifting::burstWindow),
                run.shifting().map(Shifting::smoothingWindow),
                run.shifting().map(Shifting::moveProbability)));
  }

  private OutputTable streams() {
    List<String> columns = new ArrayList<>(List.of("second", "vod", "icc"));
    runs.forEach(run -> columns.add(name(run)));
    log.start().ifPresent(start -> columns.add("time"));
    return OutputTable.of(
        "streams",
        columns,
        ContiguousSet.closedOpen(0, unshifted.streams().size()).asList(),
        step -> {
          long second = (long) step * simulation.stepSeconds();
          List<@Nullable Object> row = new ArrayList<>();
          row.addAll(
              List.of(
                  second, simulation.viewings().get(step), simulation.channelChanges().get(step)));
          runs.forEach(run -> row.add(run.streams().get(step)));
          log.start().ifPresent(start -> row.add(start.plusSeconds(second)));
          return row;
        });
  }

  private Report report() {
    LineChart day =
        Shown.byPeaks(
                LineChart.of("Streams under each policy", steps.axis(), Axis.whole("streams")))
            .caption("The highest point of a curve is the capacity that its policy needs.");
    runs.forEach(run -> day.steps(steps.series(name(run), run.streams())));
    return Findings.of(new Report())
        .obstacles(atThePeak())
        .remedies(savings())
        .report()
        .chart(closeUp())
        .chart(day)
        .chart(
            BarChart.of(
                    "Peak by policy", runs.stream().map(this::name).toList(), Axis.whole("streams"))
                .bars("peak", runs.stream().mapToDouble(run -> (double) run.peak()).toArray())
                .level("channel changes alone", (double) simulation.channelChanges().max())
                .caption("No policy goes below offline, which knows the whole log."))
        .chart(
            LineChart.of("Streams with no prefetching", steps.axis(), Axis.whole("streams"))
                .area(steps.series("video on demand", simulation.viewings()))
                .area(steps.series("channel changes", simulation.channelChanges()))
                .caption("Channel changes cannot wait, so only the video on demand can be moved."));
  }

  private int peakStep() {
    Counts streams = unshifted.streams();
    long highest = streams.max();
    return IntStream.range(0, streams.size())
        .filter(step -> streams.get(step) == highest)
        .findFirst()
        .orElse(0);
  }

  private Ranking atThePeak() {
    int peak = peakStep();
    return Ranking.of("Streams at the peak, with no prefetching")
        .add("channel changes", (double) simulation.channelChanges().get(peak), "cannot be moved")
        .add("video on demand", (double) simulation.viewings().get(peak), "can be sent early");
  }

  private Ranking savings() {
    Ranking ranking = Ranking.of("Streams that each policy takes off the peak").alternatives();
    for (PolicyRun run : runs) {
      ranking.add(
          name(run),
          (double) (unshifted.peak() - run.peak()),
          run.policy() == Policy.OFFLINE
              ? "the most that any can, since it knows the whole log"
              : "with " + Words.count(run.stalls(), "stall"));
    }
    return ranking;
  }

  private LineChart closeUp() {
    Counts streams = unshifted.streams();
    int peak = peakStep();
    int from = Math.max(0, peak - SECONDS_BEFORE_PEAK / simulation.stepSeconds());
    int until = Math.min(streams.size(), peak + SECONDS_AFTER_PEAK / simulation.stepSeconds());
    LineChart chart =
        Shown.byPeaks(LineChart.of("Around the peak", steps.axis(), Axis.whole("streams")))
            .caption("Prefetching sends video before the peak, so that less is needed during it.");
    for (PolicyRun run : runs) {
      long[] part = Arrays.copyOfRange(run.streams().toArray(), from, until);
      chart.steps(Series.evenly(name(run), steps.at(from), steps.step(), part));
    }
    return chart;
  }

  /** Names the paper's policy by its settings, if it was played with several. */
  private String name(PolicyRun run) {
    Optional<Shifting> shifting = run.shifting();
    if (shifting.isEmpty()
        || runs.stream().filter(each -> each.shifting().isPresent()).count() == 1) {
      return run.policy().label();
    }
    return String.format(
        "paper %ds %ds %s",
        shifting.get().burstWindow(),
        shifting.get().smoothingWindow(),
        Cells.text(shifting.get().moveProbability()));
  }
}
