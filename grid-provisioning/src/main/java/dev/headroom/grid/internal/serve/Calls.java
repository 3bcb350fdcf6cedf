package dev.headroom.grid.internal.serve;

import static dev.headroom.grid.io.internal.ProblemReader.REQUESTS;
import static dev.headroom.grid.io.internal.ProblemReader.RESOURCES;
import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.grid.io.internal.Notation;
import dev.headroom.grid.io.internal.ProblemReader;
import dev.headroom.grid.io.internal.ProvisioningScenario;
import dev.headroom.grid.io.internal.state.StateJson;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.QueueAlgorithm;
import dev.headroom.grid.model.QueueOptions;
import dev.headroom.grid.model.QueueState;
import dev.headroom.server.internal.controller.Body;
import dev.headroom.server.internal.controller.Call;
import dev.headroom.server.internal.controller.ControllerKind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a controller is made from tables, and which of its calls takes which row. */
final class Calls {
  static final TableSpec PRICES =
      TableSpec.of("prices", "price").withOptional("request", "resource", "level");
  static final TableSpec CAPACITIES = TableSpec.of("resources", "resource", "capacity");

  private static final TableSpec CAPACITY = timed(TableSpec.of("failures", "resource", "capacity"));
  private static final TableSpec NAME = TableSpec.of("requests", "request");
  private static final TableSpec JOB = TableSpec.of("jobs", "job");
  private static final TableSpec NOTHING = TableSpec.of("body");

  /** An integer program of {@code exact} holds up all calls, so it always has a time limit. */
  private static final Duration PROGRAM_TIME = Duration.ofSeconds(10);

  static final ControllerKind<ServedController> KIND =
      new ControllerKind<>(
          List.of(RESOURCES),
          List.of(
              "algorithm",
              "move-cost",
              "devices",
              "queue-algorithm",
              "resize-cost",
              "time-limit",
              "seed"),
          Calls::create,
          state -> new ServedController(StateJson.read(state, "state.json"), Notation.read(state)),
          List.of(
              Call.growing(
                      "request",
                      "Admits or rejects a request, at the time that it is booked or else starts.",
                      ServedController::request,
                      timed(
                          new TableSpec(
                                  REQUESTS.name(),
                                  List.of("request", "start", "levels"),
                                  REQUESTS.columns())
                              .withOptional("price")))
                  .withNested(PRICES),
              Call.deciding(
                  "extend",
                  "Gives a request a later end, or none if the end is null.",
                  ServedController::extend,
                  timed(NAME.withRequired(List.of("end")))),
              Call.deciding(
                  "release",
                  "Ends a request early, or cancels a reservation or a job.",
                  ServedController::release,
                  timed(NAME),
                  timed(JOB)),
              Call.growing(
                  "submit",
                  "Puts a job in line.",
                  ServedController::submit,
                  timed(
                      JOB.withRequired(List.of("levels"))
                          .withOptional(
                              "submit", "run_time", "speeds", "estimate", "deadline", "owner"))),
              Call.deciding(
                  "finish",
                  "Tells that a job has done its work.",
                  ServedController::finish,
                  timed(JOB)),
              Call.deciding(
                  "degrade",
                  "Tells of a failure that leaves a resource this capacity.",
                  ServedController::resize,
                  CAPACITY),
              Call.deciding(
                  "restore",
                  "Tells of a repair that gives a resource this capacity.",
                  ServedController::resize,
                  CAPACITY),
              Call.deciding(
                      "resize",
                      "Gives several resources new capacities at once.",
                      ServedController::resize,
                      timed(NOTHING),
                      CAPACITY)
                  .withNested(CAPACITIES),
              Call.growing(
                  "addResource",
                  "Adds a resource, and puts it to use.",
                  ServedController::addResource,
                  timed(RESOURCES)),
              Call.deciding(
                  "removeResource",
                  "Removes a resource. Those on it move or are lost.",
                  ServedController::removeResource,
                  timed(TableSpec.of("resources", "resource"))),
              Call.deciding(
                  "reoptimize",
                  "Looks for gains across all resources.",
                  ServedController::reoptimize,
                  timed(NOTHING)),
              Call.deciding(
                  "advance",
                  "Ends the requests and starts the reservations that are due.",
                  ServedController::advance,
                  timed(NOTHING)),
              Call.reading(
                  "nextDue",
                  "Gives the time at which to call advance.",
                  (live, body) -> live.nextDue(),
                  NOTHING),
              Call.reading(
                  "shares",
                  "Gives what a request or a job holds now.",
                  ServedController::shares,
                  NAME),
              Call.reading(
                  "waiting", "Gives the jobs that wait.", (live, body) -> live.waiting(), NOTHING),
              Call.reading(
                  "snapshot",
                  "Gives the whole state.",
                  (live, body) -> Map.of("state", live.state()),
                  NOTHING)),
          requireNonNull(Calls.class.getResource("schemas.json")));

  private Calls() {}

  private static TableSpec timed(TableSpec table) {
    return table.withOptional("time");
  }

  private static ServedController create(Scenario scenario, Body options) {
    ProvisioningScenario site = ProblemReader.readSite(scenario);
    ControllerState state =
        options.read(
            row -> {
              Optional<String> devices = row.optional("devices", Row::text);
              return ControllerState.of(
                      devices.map(site::withDevices).orElse(site).problem().resources(),
                      options(row),
                      devices)
                  .withJobs(jobs(row));
            });
    return new ServedController(state, new Notation(site.units(), false, Optional.empty()));
  }

  private static ProvisioningOptions options(Row row) {
    ProvisioningOptions options = ProvisioningOptions.defaults();
    if (row.has("algorithm")) {
      options = options.withAlgorithm(row.choice("algorithm", ProvisioningAlgorithm.class));
    }
    if (row.has("move-cost")) {
      options = options.withMoveCost(row.nonNegative("move-cost"));
    }
    if (row.has("seed")) {
      options = options.withSeed(row.wholeNumber("seed"));
    }
    return options.withTimeLimit(row.optional("time-limit", Row::duration).orElse(PROGRAM_TIME));
  }

  private static ControllerState.Jobs jobs(Row row) {
    QueueOptions defaults = QueueOptions.defaults();
    return new ControllerState.Jobs(
        row.has("queue-algorithm")
            ? row.choice("queue-algorithm", QueueAlgorithm.class)
            : defaults.algorithm(),
        row.has("resize-cost")
            ? row.amount("resize-cost", Measure.of("time", Dimension.TIME).in("s"))
            : defaults.resizeCost(),
        QueueState.EMPTY);
  }
}
