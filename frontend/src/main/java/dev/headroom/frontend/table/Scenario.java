package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.output.Leftovers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A set of named tables: a folder, a workbook, or a YAML or JSON document. */
public final class Scenario {
  private static final Logger LOG = LoggerFactory.getLogger(Scenario.class);

  private final Path path;
  private final Inputs inputs;
  private final Container container;
  private final boolean plan;
  private final Map<String, Boolean> overridable = new HashMap<>();

  private Scenario(Path path, Inputs inputs, boolean plan) {
    this.path = path;
    this.inputs = inputs;
    this.plan = plan;
    if (Files.isDirectory(path)) {
      inputs.protect(path);
      Leftovers.mend(path, inputs::warn);
      container = new Container.Folder(path, inputs);
    } else {
      container =
          Container.of(inputs.open(path))
              .orElseThrow(
                  () ->
                      new InputException(
                          path
                              + " is one table. Give the folder that holds all tables, an .xlsx"
                              + " workbook, or a YAML or JSON document."));
    }
  }

  /** Opens a scenario with no options, logging its warnings. */
  public static Scenario open(Path path) {
    return open(path, new Inputs());
  }

  /** Opens a scenario. */
  public static Scenario open(Path path, Inputs inputs) {
    return new Scenario(path, inputs, false);
  }

  /** Opens a plan's tables. Overrides apply only to names that the scenario did not ask for. */
  public static Scenario openPlan(Path path, Inputs inputs) {
    return new Scenario(path, inputs, true);
  }

  /** Returns the folder or file. */
  public Path path() {
    return path;
  }

  /** Returns the reading that this scenario is part of. */
  public Inputs inputs() {
    return inputs;
  }

  /** Returns the path of a file that a cell names, relative to the scenario. */
  public Path resolve(String file) {
    return Files.isDirectory(path) ? path.resolve(file) : path.resolveSibling(file);
  }

  /** Returns the file of a table that has one to itself, for formats that are not tables. */
  public Optional<Path> fileOf(String table) {
    return override(table)
        .or(() -> Files.isDirectory(path) ? entry(table).map(path::resolve) : Optional.empty());
  }

  /** Returns whether there is a table of this name. */
  public boolean has(String table) {
    return override(table).isPresent() || entry(table).isPresent();
  }

  /** Returns the header that suits a spec best, to tell a format by; empty without the table. */
  public List<String> header(TableSpec spec) {
    return readings(spec).map(readings -> Table.header(readings, spec)).orElse(List.of());
  }

  /**
   * Returns a table that must be there.
   *
   * @throws InputException if it or one of its required columns is missing
   */
  public Table table(TableSpec spec) {
    return find(spec)
        .orElseThrow(
            () ->
                new InputException(
                    path
                        + ": the table '"
                        + spec.name()
                        + "' is missing. "
                        + nearMiss(spec.name()).map(near -> "Is it '" + near + "'? ").orElse("")
                        + container.remedy(spec.name())
                        + (spec.required().isEmpty()
                            ? ""
                            : " with the columns " + String.join(", ", spec.required()))
                        + ", or give --table "
                        + spec.name()
                        + "=FILE."));
  }

  /** Returns a table that may be missing, and warns if another looks like it. */
  public Optional<Table> optionalTable(TableSpec spec) {
    Optional<Table> table = find(spec);
    if (table.isEmpty()) {
      nearMiss(spec.name())
          .ifPresent(
              near ->
                  inputs.warn(
                      path
                          + ": '"
                          + near
                          + "' is not read. Did you mean '"
                          + spec.name()
                          + "'? Rename it."));
    }
    return table;
  }

  private Optional<Table> find(TableSpec spec) {
    LOG.trace(plan ? "asking the plan for {}" : "asking the scenario for {}", spec);
    return readings(spec)
        .map(readings -> new Table(readings, spec, inputs, takesOverrides(spec.name()), plan));
  }

  private Optional<List<Grid>> readings(TableSpec spec) {
    return override(spec.name())
        .map(file -> Container.readings(inputs.open(file), spec))
        .or(() -> entry(spec.name()).map(entry -> container.readings(entry, spec)));
  }

  private Optional<Path> override(String table) {
    return takesOverrides(table) ? inputs.overrides().table(table) : Optional.empty();
  }

  private boolean takesOverrides(String table) {
    return overridable.computeIfAbsent(table, name -> !plan || !inputs.overrides().asked(name));
  }

  private Optional<String> entry(String table) {
    List<String> entries = container.entriesFor(table);
    if (entries.size() > 1) {
      throw new InputException(
          path
              + ": "
              + String.join(" and ", entries)
              + " are both the table '"
              + table
              + "'. Keep one, or choose with --table "
              + table
              + "=FILE.");
    }
    return entries.stream().findFirst();
  }

  private Optional<String> nearMiss(String table) {
    return container.entries().stream()
        .filter(
            entry ->
                overridable.keySet().stream()
                    .noneMatch(asked -> container.entriesFor(asked).contains(entry)))
        .filter(entry -> Spelling.nearest(table, List.of(container.nameOf(entry))).isPresent())
        .findFirst();
  }
}
