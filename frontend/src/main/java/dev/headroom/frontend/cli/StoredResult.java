package dev.headroom.frontend.cli;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Account;
import dev.headroom.frontend.table.Scenario;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A plan as it was stored: its tables, and its result.json unless it was made elsewhere. */
public final class StoredResult {
  static final String FILE = "result.json";
  private static final int FORMAT = 1;

  private final Scenario tables;
  private final Optional<Node> stored;

  private StoredResult(Scenario tables, Optional<Node> stored) {
    this.tables = tables;
    this.stored = stored;
  }

  /**
   * Opens a plan of this engine.
   *
   * @throws InputException if it is another engine's, or of a later format
   */
  public static StoredResult open(Path plan, String engine, Inputs inputs) {
    Scenario tables = Scenario.openPlan(plan, inputs);
    if (!Files.exists(plan.resolve(FILE))) {
      return new StoredResult(tables, Optional.empty());
    }
    Node root = Json.read(inputs.open(plan.resolve(FILE)));
    root.find("format").ifPresent(format -> requireFormat(format, FORMAT));
    Optional<Node> writer = root.find("engine").filter(name -> !name.text().equals(engine));
    if (writer.isPresent()) {
      throw writer
          .get()
          .error(
              InputException.quote(writer.get().text())
                  + " made this plan. Give one of "
                  + engine
                  + ".");
    }
    return new StoredResult(tables, Optional.of(root));
  }

  /** Refuses a stored file whose format number is not from 1 to the latest. */
  public static void requireFormat(Node format, int latest) {
    if (format.wholeNumber() < 1 || format.wholeNumber() > latest) {
      throw format.error(
          "this version reads formats up to "
              + latest
              + ", not "
              + format.text()
              + ". Upgrade Headroom.");
    }
  }

  /** Returns the plan's tables. */
  public Scenario tables() {
    return tables;
  }

  /** Returns what result.json claims; without that file, nothing. */
  public Outcome outcome() {
    Outcome none = Outcome.unclaimed();
    return new Outcome(
        find("algorithm").map(Node::text).orElse(none.algorithm()),
        find("status").map(status -> status.choice(Status.class)).orElse(none.status()),
        find("objective").map(Node::number).orElse(none.objective()),
        find("bound").map(Node::number).orElse(none.bound()),
        Duration.ofNanos(Math.round(find("seconds").map(Node::number).orElse(0.0) * 1e9)),
        find("proved").map(Node::flag).orElse(false),
        find("timed_out").map(Node::flag).orElse(false));
  }

  /** Returns the verb that made the plan. */
  public Optional<String> verb() {
    return find("verb").map(Node::text);
  }

  /** Returns an option that the plan was made with. */
  public Optional<Node> option(String name) {
    return find("options", name);
  }

  /** Returns a figure that the plan claims. */
  public Optional<Node> metric(String name) {
    return find("metrics", name);
  }

  /** Returns the reading options that the plan was made with, as they are typed. */
  List<String> readingOptions() {
    return find("reading", "options").map(Node::items).orElse(List.of()).stream()
        .map(Node::text)
        .toList();
  }

  private Optional<Node> find(String... keys) {
    return stored.flatMap(root -> root.find(keys));
  }

  static void write(
      Writer out, String engine, String verb, Result result, Account account, List<String> warnings)
      throws IOException {
    Outcome outcome = result.outcome;
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("engine", engine);
    json.put("verb", verb);
    json.put("algorithm", outcome.algorithm());
    json.put("status", outcome.status());
    json.put("proved", outcome.proved());
    json.put("timed_out", outcome.timedOut());
    json.put("objective", outcome.objective());
    json.put("bound", outcome.bound());
    json.put("seconds", outcome.elapsed().toNanos() / 1e9);
    json.put("options", result.options);
    json.put("metrics", result.metrics);
    json.put("notes", result.notes);
    json.put("warnings", warnings);
    json.put("reading", account.json());
    Json.write(out, json);
  }
}
