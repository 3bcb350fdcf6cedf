package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.access.InputAccess;
import dev.headroom.frontend.internal.output.Leftovers;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.Likeness;
import dev.headroom.frontend.internal.reading.ReadingOption;
import dev.headroom.frontend.internal.reading.Settings;
import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.schema.TableDescription;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A set of named tables: a folder, a workbook, or a YAML or JSON document. Its table {@code
 * reading_options}, if any, settles what the reading was not told.
 */
public final class Scenario {
  private static final Logger LOG = LoggerFactory.getLogger(Scenario.class);
  private static final Set<String> ENDINGS = Set.of("xlsx", "xlsm", "json", "yaml", "yml");

  /**
   * So many entries are opened in search of a missing table. More find it in a fuller folder, and
   * delay the error.
   */
  private static final int MOST_PROBED = 10;

  private final Path path;
  private final Inputs inputs;
  private final Ledger ledger;
  private final Container container;
  private final boolean plan;
  private final Map<String, Boolean> overridable = new HashMap<>();
  private final Map<String, Grid> supplied = new HashMap<>();
  private final Map<String, TableSpec> expected = new LinkedHashMap<>();

  private Scenario(Path path, Inputs inputs, boolean plan) {
    this.path = path;
    this.inputs = inputs;
    this.plan = plan;
    ledger = Ledger.of(inputs);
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
    Scenario scenario = new Scenario(path, inputs, false);
    if (Files.isDirectory(path)) {
      scenario.ledger.folder(path);
    }
    KeptOptions.apply(scenario);
    return scenario;
  }

  /** Opens a scenario, unless the path is missing or is a single table. */
  static Optional<Scenario> at(Path path, Inputs inputs) {
    boolean holdsTables =
        InputAccess.INSTANCE.isPipe(path)
            ? ENDINGS.contains(inputs.open(path).extension())
            : Files.isDirectory(path)
                || (Files.exists(path) && ENDINGS.contains(InputFile.extension(path)));
    return holdsTables ? Optional.of(open(path, inputs)) : Optional.empty();
  }

  /** Opens a plan's tables. Overrides apply only to names that the scenario did not ask for. */
  public static Scenario openPlan(Path path, Inputs inputs) {
    Ledger.of(inputs).plan(path);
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
  boolean has(String table) {
    return supplied.containsKey(table) || override(table).isPresent() || entry(table).isPresent();
  }

  /** Returns whether an entry may be a table in another form: it is like none that is expected. */
  boolean hasStrangers() {
    List<TableDescription> described = ledger.schema().readBy(ledger.verb());
    return container.entries().stream()
        .map(container::nameOf)
        .filter(name -> !name.equalsIgnoreCase(Schema.GUIDE) && !name.equals(Settings.TABLE))
        .anyMatch(
            name ->
                described.stream()
                    .allMatch(table -> likeness(name, table.name()) == Likeness.NONE));
  }

  /**
   * Returns a table that must be there.
   *
   * @throws InputException if it or one of its required columns is missing
   */
  public Table table(TableSpec spec) {
    expected.remove(spec.name());
    try {
      return require(spec);
    } catch (InputException first) {
      throw withExpected(first);
    }
  }

  /** Announces tables that a reader will need, so that one error tells of all that do not fit. */
  void expect(List<TableSpec> specs) {
    specs.forEach(spec -> expected.put(spec.name(), spec));
  }

  private InputException withExpected(InputException first) {
    List<String> errors = new ArrayList<>(List.of(String.valueOf(first.getMessage())));
    for (TableSpec spec : expected.values()) {
      try {
        require(spec);
      } catch (InputException further) {
        errors.add(String.valueOf(further.getMessage()));
      }
    }
    return errors.size() == 1 ? first : new InputException(String.join("\n", errors), first);
  }

  private Table require(TableSpec spec) {
    return find(spec).orElseThrow(() -> missing(spec));
  }

  private InputException missing(TableSpec spec) {
    String name = spec.name();
    Optional<String> near = nearMiss(name).or(() -> withColumnsOf(spec));
    String source =
        near.filter(entry -> !(container instanceof Container.Keys))
            .map(
                entry ->
                    Files.isDirectory(path) ? path.resolve(entry).toString() : path + "#" + entry)
            .orElse("FILE");
    String problem =
        path
            + ": the table '"
            + name
            + "' is missing. "
            + near.map(entry -> "Is it '" + entry + "'? ").orElse("")
            + container.remedy(name)
            + (spec.required().isEmpty()
                ? ""
                : " with the columns " + String.join(", ", spec.required()))
            + ", or give "
            + ReadingOption.TABLE.with(name + "=" + source)
            + ".";
    return new InputException(ledger.missing(name, problem));
  }

  /** Returns a table that may be missing, and warns if another looks like it. */
  public Optional<Table> optionalTable(TableSpec spec) {
    Optional<Table> table = find(spec);
    if (table.isEmpty() && (plan || !ledger.audited())) {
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

  /** Returns a table that no option can replace, rename or filter. */
  Optional<Table> ownTable(TableSpec spec) {
    overridable.put(spec.name(), false);
    return opened(spec, false);
  }

  private Optional<Table> find(TableSpec spec) {
    LOG.trace(plan ? "asking the plan for {}" : "asking the scenario for {}", spec);
    return opened(spec, takesOverrides(spec.name()));
  }

  private Optional<Table> opened(TableSpec spec, boolean withOverrides) {
    try {
      Optional<Table> table =
          readings(spec).map(readings -> new Table(readings, spec, inputs, withOverrides, plan));
      if (table.isEmpty() && !plan) {
        ledger.absent(spec.name());
      }
      return table;
    } catch (InputException refusal) {
      ledger.refused(spec.name(), String.valueOf(refusal.getMessage()));
      throw refusal;
    }
  }

  /** Takes a table from rows that an engine has made of an outside format. */
  void supply(String table, Grid rows) {
    supplied.put(table, rows);
  }

  Optional<List<Grid>> readings(TableSpec spec) {
    Grid rows = supplied.get(spec.name());
    if (rows != null) {
      return Optional.of(List.of(rows));
    }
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

  /**
   * Returns the entry that is most like a table, of those that are no other table. Without the
   * engine's list of tables only a slip counts, since {@code machine_groups} may be yet to be read.
   */
  private Optional<String> nearMiss(String table) {
    boolean described = !plan && ledger.schema().table(table).isPresent();
    return Likeness.best(
            spareEntries()
                .filter(entry -> !isMoreLikeAnother(container.nameOf(entry), table))
                .toList(),
            entry -> likeness(container.nameOf(entry), table))
        .filter(entry -> described || likeness(container.nameOf(entry), table) != Likeness.WITHIN);
  }

  private boolean isMoreLikeAnother(String name, String table) {
    return ledger.schema().tables().stream()
        .anyMatch(other -> likeness(name, other.name()).compareTo(likeness(name, table)) < 0);
  }

  /** Returns the first entry that is no other table and has all the columns that this one needs. */
  private Optional<String> withColumnsOf(TableSpec spec) {
    if (plan || spec.required().size() < 2) {
      return Optional.empty();
    }
    Inputs quiet = new Inputs();
    quiet.onWarning(warning -> {});
    Container probed = Files.isDirectory(path) ? new Container.Folder(path, quiet) : container;
    return spareEntries()
        .limit(MOST_PROBED)
        .filter(
            entry -> {
              try {
                return new Table(probed.readings(entry, spec), spec, quiet, false, false)
                    .has(spec.required().get(0));
              } catch (InputException misfit) {
                return false;
              }
            })
        .findFirst();
  }

  private Stream<String> spareEntries() {
    Set<String> taken = new HashSet<>();
    overridable.keySet().forEach(asked -> taken.addAll(container.entriesFor(asked)));
    ledger.schema().tables().forEach(known -> taken.addAll(container.entriesFor(known.name())));
    return container.entries().stream().filter(entry -> !taken.contains(entry));
  }

  private Likeness likeness(String name, String table) {
    return Likeness.ofTable(name, table, plan ? List.of() : ledger.aliases(table));
  }
}
