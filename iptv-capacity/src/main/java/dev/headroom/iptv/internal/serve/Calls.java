package dev.headroom.iptv.internal.serve;

import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Durations;
import dev.headroom.iptv.internal.cli.ServerFlags;
import dev.headroom.iptv.internal.solver.scaling.Scaler;
import dev.headroom.iptv.io.internal.LateShare;
import dev.headroom.iptv.model.ScalingOptions;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.Timeline;
import dev.headroom.server.internal.controller.Body;
import dev.headroom.server.internal.controller.Call;
import dev.headroom.server.internal.controller.ControllerKind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a scaling controller is made from tables, and which of its calls takes which row. */
final class Calls {
  static final TableSpec SLOTS = TableSpec.of("slots", "arrivals").withOptional("slot");

  private static final TableSpec CLASSES = TableSpec.of("classes", "class", "deadline");
  private static final TableSpec NOTHING = TableSpec.of("body");

  static final ControllerKind<ServedController> KIND =
      new ControllerKind<>(
          List.of(CLASSES),
          List.of(
              "slot",
              "server-rate",
              "start-lag",
              "step",
              "late",
              "running",
              "min-servers",
              "max-servers"),
          Calls::create,
          ServedController::resume,
          List.of(
              Call.deciding(
                      "observe",
                      "Ends a slot, or each of a list of slots, and decides on the next.",
                      ServedController::observe,
                      TableSpec.of("demand").withOptional("arrivals", "slot"))
                  .withNested(SLOTS),
              Call.deciding(
                  "takeOver",
                  "Tells that all so far was history, and how many servers are running.",
                  ServedController::takeOver,
                  TableSpec.of("fleet", "running")),
              Call.deciding(
                  "correct",
                  "Tells how many servers are really ready, and how many requests really wait.",
                  ServedController::correct,
                  TableSpec.of("fleet", "ready", "waiting")),
              Call.reading(
                  "decision",
                  "Gives the decision for the slot under way.",
                  (served, body) -> served.decision(),
                  NOTHING),
              Call.reading(
                  "snapshot",
                  "Gives the whole state.",
                  (served, body) -> Map.of("state", served.state()),
                  NOTHING)),
          requireNonNull(Calls.class.getResource("schemas.json")));

  private Calls() {}

  private static ServedController create(Scenario scenario, Body body) {
    Duration slot = body.read(row -> row.parse("slot", Durations::parse, Duration.ofSeconds(1)));
    ServerTerms terms =
        body.read(row -> ServerFlags.of(name -> row.optional(name, Row::text)))
            .terms(new Timeline(0, Optional.of(slot), Optional.empty()), body.inputs()::warn);
    ScalingOptions basic =
        ScalingOptions.of(
                slot,
                terms.rate().map(ServerRate::perSlot).orElse(1.0),
                scenario.table(CLASSES).read(row -> deadline(row, slot, body)))
            .withStartLag(terms.startLag())
            .withStep(terms.step());
    ScalingOptions options = body.read(row -> withLimits(basic, row));
    Scaler controller = new Scaler(options);
    body.read(row -> row.optional("running", Row::count)).ifPresent(controller::takeOver);
    return new ServedController(controller, options);
  }

  private static ScalingOptions withLimits(ScalingOptions options, Row row) {
    return options
        .withLate(row.has("late") ? row.parse("late", LateShare::parse, 0.0) : options.late())
        .withServerLimits(
            row.has("min-servers") ? row.count("min-servers") : options.minServers(),
            row.has("max-servers") ? row.count("max-servers") : options.maxServers());
  }

  private static ScalingOptions.Deadline deadline(Row row, Duration slot, Body body) {
    String name = row.id("class");
    if (row.isNumber("deadline") && !row.hasTimeUnit("deadline")) {
      return new ScalingOptions.Deadline(name, row.count("deadline"));
    }
    Duration time = row.duration("deadline");
    long slots = time.dividedBy(slot);
    if (!slot.multipliedBy(slots).equals(time)) {
      body.inputs().warn("The deadline of '" + name + "' is rounded down to " + slots + " slots.");
    }
    return new ScalingOptions.Deadline(name, (int) Math.min(slots, Integer.MAX_VALUE));
  }
}
