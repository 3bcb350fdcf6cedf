package dev.headroom.iptv.io.internal;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.iptv.model.ScalingOptions;
import dev.headroom.iptv.model.ScalingState;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The saved state of a scaling controller. Every number reads back unchanged. */
public final class StateJson {
  private static final int FORMAT = 1;
  private static final String KIND = "iptv-capacity controller";

  /** Stands for a number that is not known yet, since JSON has no NaN. */
  private static final String UNKNOWN = "unknown";

  private StateJson() {}

  /** Writes the file whole or not at all. */
  public static void save(ScalingState state, Path file) {
    Map<String, Object> json = document(state);
    OutputFolder.writeFile(file, out -> Json.write(out, json));
  }

  /** Returns what the file holds. */
  public static Map<String, Object> document(ScalingState state) {
    ScalingOptions options = state.options();
    Map<String, Object> deadlines = new LinkedHashMap<>();
    options.deadlines().forEach(each -> deadlines.put(each.name(), each.slots()));
    Map<String, Object> learnt = new LinkedHashMap<>();
    state
        .learnt()
        .forEach(
            (name, numbers) -> learnt.put(name, numbers.stream().map(StateJson::exact).toList()));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("kind", KIND);
    json.put("slot", options.slot().toString());
    json.put("server_rate", exact(options.serverRate()));
    json.put("deadlines", deadlines);
    json.put("start_lag", options.startLag());
    json.put("step", options.step());
    json.put("late", exact(options.late()));
    json.put("min_servers", options.minServers());
    if (options.maxServers() < Long.MAX_VALUE) {
      json.put("max_servers", options.maxServers());
    }
    json.put("learnt", learnt);
    return json;
  }

  /** Reads a saved state, or throws an {@code InputException}. */
  public static ScalingState load(Path file) {
    return state(Json.read(new Inputs().open(file)));
  }

  /** Returns the state in a document, or throws an {@code InputException}. */
  public static ScalingState state(Node root) {
    if (!root.get("kind").text().equals(KIND)) {
      throw root.get("kind").error("this is not the state of an " + KIND + ". Give one.");
    }
    StoredResult.requireFormat(root.get("format"), FORMAT);
    Map<String, List<Double>> learnt = new LinkedHashMap<>();
    root.get("learnt")
        .fields()
        .forEach(
            (name, list) ->
                learnt.put(name, list.items().stream().map(StateJson::number).toList()));
    try {
      return new ScalingState(options(root), learnt);
    } catch (InvalidProblemException e) {
      throw root.error(String.valueOf(e.getMessage()));
    }
  }

  private static ScalingOptions options(Node root) {
    return new ScalingOptions(
        duration(root.get("slot")),
        root.get("server_rate").number(),
        root.get("deadlines").fields().entrySet().stream()
            .map(each -> new ScalingOptions.Deadline(each.getKey(), slots(each.getValue())))
            .toList(),
        slots(root.get("start_lag")),
        slots(root.get("step")),
        root.get("late").number(),
        root.get("min_servers").wholeNumber(),
        root.find("max_servers").map(Node::wholeNumber).orElse(Long.MAX_VALUE));
  }

  private static Duration duration(Node node) {
    try {
      return Duration.parse(node.text());
    } catch (DateTimeParseException e) {
      throw node.error("'" + node.text() + "' is not a duration. Write it like PT10S.");
    }
  }

  private static int slots(Node node) {
    long slots = node.wholeNumber();
    if (slots != (int) slots) {
      throw node.error(slots + " slots are out of range. Give the number that was saved.");
    }
    return (int) slots;
  }

  private static Object exact(double value) {
    return Double.isNaN(value) ? UNKNOWN : BigDecimal.valueOf(value);
  }

  private static double number(Node node) {
    return node.text().equals(UNKNOWN) ? Double.NaN : node.number();
  }
}
