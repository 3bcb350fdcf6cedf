package dev.headroom.grid.io.internal.state;

import static dev.headroom.grid.io.internal.state.JsonValues.amount;
import static dev.headroom.grid.io.internal.state.JsonValues.amountJson;
import static dev.headroom.grid.io.internal.state.JsonValues.exact;
import static dev.headroom.grid.io.internal.state.JsonValues.list;
import static dev.headroom.grid.io.internal.state.JsonValues.optionalList;
import static dev.headroom.grid.io.internal.state.JsonValues.optionalNumber;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import dev.headroom.common.solve.Budget;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Share;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads formats 1 and 2, and writes 2. What format 2 adds is optional when read. */
public final class StateJson {
  private static final Logger LOG = LoggerFactory.getLogger(StateJson.class);

  private static final int FORMAT = 2;
  private static final String KIND = "grid-provisioning controller";

  private StateJson() {}

  /** Writes the file whole or not at all. */
  public static void save(ControllerState state, Path file) {
    OutputFolder.writeFile(file, out -> Json.write(out, document(state)));
  }

  /** Returns a state as a new map that can be written as JSON. */
  public static Map<String, Object> document(ControllerState state) {
    ProvisioningOptions options = state.options();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("kind", KIND);
    json.put("algorithm", options.algorithm());
    json.put("period", exact(options.period()));
    json.put("move_cost", exact(options.moveCost()));
    json.put("seed", Long.toString(options.budget().seed()));
    options
        .budget()
        .timeLimit()
        .ifPresent(limit -> json.put("time_limit_millis", limit.toMillis()));
    state.time().ifPresent(time -> json.put("time", exact(time)));
    json.put("decisions", state.decisions());
    json.put("traffic", json(state.traffic()));
    json.put(
        "resources",
        Lists.transform(
            state.resources(),
            each ->
                ImmutableMap.of(
                    "resource",
                    each.name(),
                    "capacity",
                    amountJson(each.capacity()),
                    "price",
                    amountJson(each.price()),
                    "labels",
                    each.labels())));
    state.devices().ifPresent(type -> json.put("devices", type));
    json.put("capacities", Maps.transformValues(state.capacities(), JsonValues::amountJson));
    json.put("admitted", Lists.transform(state.admitted(), StateJson::json));
    json.put("queue", JobsJson.write(state.jobs()));
    json.put(
        "learnt",
        Maps.transformValues(state.learnt(), series -> Lists.transform(series, JsonValues::exact)));
    return json;
  }

  /**
   * Reads a saved state.
   *
   * @throws InputException if the file is not one
   */
  public static ControllerState load(Path file) {
    LOG.debug("reading the state of a controller from {}", file);
    return read(Json.read(new Inputs().open(file)), file.toString());
  }

  /** Reads the document of a saved state, whose origin is for messages. */
  public static ControllerState read(Node root, String origin) {
    StoredResult.requireFormat(root.get("format"), FORMAT);
    if (!root.get("kind").text().equals(KIND)) {
      throw root.get("kind").error("this is not the state of a " + KIND + ". Give one.");
    }
    try {
      Node traffic = root.get("traffic");
      return new ControllerState(
          list(
              root.get("resources"),
              each ->
                  new Resource(
                      each.get("resource").text(),
                      amount(each.get("capacity")),
                      amount(each.get("price")),
                      optionalList(each, "labels", Node::text))),
          Maps.transformValues(root.get("capacities").fields(), JsonValues::amount),
          options(root),
          optionalNumber(root, "time"),
          root.get("decisions").wholeNumber(),
          new ControllerState.Traffic(
              traffic.get("arrivals").wholeNumber(),
              traffic.get("last_arrival").number(),
              traffic.get("mean_gap").number(),
              traffic.get("rejected_share").number(),
              traffic.get("mean_claim").number()),
          list(root.get("admitted"), StateJson::admitted),
          Maps.transformValues(
              root.find("learnt").map(Node::fields).orElse(Map.of()),
              series -> list(series, Node::number)),
          root.find("devices").map(Node::text),
          root.find("queue").map(JobsJson::read).orElse(ControllerState.Jobs.NONE));
    } catch (IllegalArgumentException e) {
      throw new InputException(origin + ": " + e.getMessage(), e);
    }
  }

  private static ProvisioningOptions options(Node root) {
    Budget budget = Budget.defaults().withSeed(Long.parseLong(root.get("seed").text()));
    return new ProvisioningOptions(
        root.get("algorithm").choice(ProvisioningAlgorithm.class),
        root.get("period").number(),
        root.get("move_cost").number(),
        root.find("time_limit_millis")
            .map(millis -> budget.withTimeLimit(Duration.ofMillis(millis.wholeNumber())))
            .orElse(budget));
  }

  private static ControllerState.Admitted admitted(Node entry) {
    String name = entry.get("request").text();
    Request request =
        new Request(
            name,
            entry.get("start").number(),
            entry.find("end").map(Node::number).orElse(Request.NO_END),
            list(entry.get("levels"), JsonValues::amount),
            entry.get("booked").number(),
            entry.find("max_moves").stream()
                .mapToInt(moves -> Ints.checkedCast(moves.wholeNumber()))
                .findFirst(),
            entry.get("splittable").flag(),
            list(entry.get("resources"), Node::text),
            entry.find("worker").map(JsonValues::amount));
    return new ControllerState.Admitted(
        request,
        list(
            entry.get("prices"),
            each ->
                new Price(
                    name,
                    each.find("resource").map(Node::text),
                    each.find("level").map(JsonValues::amount),
                    amount(each.get("price")))),
        entry.get("running").flag(),
        Ints.checkedCast(entry.get("moves").wholeNumber()),
        list(
            entry.get("shares"),
            each ->
                new Share(
                    each.get("resource").text(),
                    amount(each.get("amount")),
                    optionalList(
                        each, "devices", device -> Ints.checkedCast(device.wholeNumber())))),
        list(entry.get("guaranteed"), JsonValues::amount));
  }

  /** Returns the document's member {@code traffic}. */
  public static Object json(ControllerState.Traffic traffic) {
    return ImmutableMap.of(
        "arrivals", traffic.arrivals(),
        "last_arrival", exact(traffic.lastArrival()),
        "mean_gap", exact(traffic.meanGap()),
        "rejected_share", exact(traffic.rejectedShare()),
        "mean_claim", exact(traffic.meanClaim()));
  }

  /** Returns an entry of the document's list {@code admitted}. */
  public static Object json(ControllerState.Admitted entry) {
    Request request = entry.request();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("request", request.name());
    json.put("start", exact(request.start()));
    if (request.end() != Request.NO_END) {
      json.put("end", exact(request.end()));
    }
    json.put("levels", Lists.transform(request.levels(), JsonValues::amountJson));
    json.put("booked", exact(request.booked()));
    request.maxMoves().ifPresent(moves -> json.put("max_moves", moves));
    json.put("splittable", request.splittable());
    json.put("resources", request.resources());
    request.worker().ifPresent(worker -> json.put("worker", amountJson(worker)));
    json.put("prices", Lists.transform(entry.prices(), StateJson::json));
    json.put("running", entry.running());
    json.put("moves", entry.moves());
    json.put(
        "shares",
        Lists.transform(
            entry.shares(),
            each ->
                ImmutableMap.of(
                    "resource",
                    each.resource(),
                    "amount",
                    amountJson(each.amount()),
                    "devices",
                    each.devices())));
    json.put("guaranteed", Lists.transform(entry.guaranteed(), JsonValues::amountJson));
    return json;
  }

  private static Object json(Price price) {
    Map<String, Object> json = new LinkedHashMap<>();
    price.resource().ifPresent(resource -> json.put("resource", resource));
    price.level().ifPresent(level -> json.put("level", amountJson(level)));
    json.put("price", amountJson(price.price()));
    return json;
  }
}
