package dev.headroom.benchmarks.iptv;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.io.CapacityTables;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.ForecastOptions;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Schedules for the next day on public traces, beside fixed fleets that are sized in hindsight. */
final class Schedules {
  private static final List<String> TRACES =
      List.of(
          "nab_elb_request_count_8c0756",
          "ms_api-01",
          "ms_ingress-01",
          "ms_machine-01",
          "ms_mongo-01",
          "ms_mongo-02",
          "ms_mongo-04");

  private Schedules() {}

  static void run(Trial trial) throws IOException {
    for (String name : trial.quick() ? TRACES.subList(0, 1) : TRACES) {
      Optional<Path> file = trial.data("traces/" + name + ".csv.gz");
      if (file.isPresent()) {
        record(trial, name, read(file.get(), name.startsWith("ms_")));
      }
    }
  }

  private static CapacityProblem read(Path trace, boolean rates) throws IOException {
    Path folder = Files.createTempDirectory("schedules");
    Path classes = Files.writeString(folder.resolve("classes.csv"), "class,deadline\nweb,1\n");
    Path demand = Files.copy(trace, folder.resolve("web.csv.gz"));
    try {
      return CapacityTables.readProblem(
          Scenario.open(folder),
          TraceOptions.defaults()
              .withValues(rates ? TraceOptions.Values.RATE : TraceOptions.Values.COUNT)
              .withRepeats(TraceOptions.Repeats.MEAN));
    } finally {
      for (Path path : List.of(classes, demand, folder)) {
        Files.delete(path);
      }
    }
  }

  /** The rate needs 100 servers on average, and a start takes a slot. */
  private static void record(Trial trial, String name, CapacityProblem problem) {
    Duration slot = problem.timeline().slotLength().orElseThrow();
    long mean = problem.classes().get(0).arrivals().sum() / problem.slots();
    ServerTerms terms =
        ServerTerms.defaults()
            .withRate(new ServerRate((int) mean, 100))
            .withStartLag(1)
            .withStep((int) Math.max(1, Duration.ofMinutes(15).dividedBy(slot)));
    ForecastOptions options =
        ForecastOptions.of((int) Duration.ofDays(1).dividedBy(slot)).withTerms(terms);
    List<Forecast.Trial> days = IptvCapacity.forecast(problem, options).trials();
    trial.record(
        name,
        format(
            "%d of %d days within 1%%, %.1f%% late in all, error %.0f%%, %.0f%% in the band",
            days.stream().filter(day -> day.lateShare() <= options.late()).count(),
            days.size(),
            100 * sum(days, day -> (double) day.late()) / sum(days, day -> (double) day.requests()),
            100 * sum(days, Forecast.Trial::error) / days.size(),
            100 * sum(days, Forecast.Trial::inBand) / days.size()),
        format(
            "%.2f times the fixed fleets' hours",
            sum(days, Forecast.Trial::serverHours) / sum(days, Forecast.Trial::fixedHours)),
        "");
  }

  private static double sum(List<Forecast.Trial> days, ToDoubleFunction<Forecast.Trial> figure) {
    return days.stream().mapToDouble(figure).sum();
  }
}
