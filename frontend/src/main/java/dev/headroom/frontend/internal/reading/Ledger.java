package dev.headroom.frontend.internal.reading;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Limits;
import dev.headroom.frontend.internal.access.InputAccess;
import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.schema.TableDescription;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the readers of one run have met. {@link Audit} draws the {@link Account} from it. */
public final class Ledger {
  final Inputs inputs;
  final Set<Path> folders = new LinkedHashSet<>();
  final Set<Entry> parts = new LinkedHashSet<>();
  final Set<Path> files = new LinkedHashSet<>();
  final Set<Path> plans = new HashSet<>();
  final Set<Path> triedAsTable = new HashSet<>();
  final Map<List<String>, Scan> scans = new LinkedHashMap<>();
  final SetMultimap<String, String> skipped = LinkedHashMultimap.create();
  final Set<String> absent = new LinkedHashSet<>();
  final Set<String> fitting = new HashSet<>();
  final Map<String, String> refusals = new LinkedHashMap<>();
  final Set<String> losses = new LinkedHashSet<>();
  final Set<Account.Unread> attributes = new LinkedHashSet<>();

  private final Map<String, String> tableOfMissing = new HashMap<>();
  private final Set<RowFilter> applied = new HashSet<>();
  private final Settings settings = new Settings();
  private Schema schema = Schema.NONE;
  private String verb = "";

  /** Begins the ledger of a reading. */
  public Ledger(Inputs inputs) {
    this.inputs = inputs;
  }

  /** Returns the ledger of a reading. */
  public static Ledger of(Inputs inputs) {
    return InputAccess.INSTANCE.ledger(inputs);
  }

  /** Returns the ledger of the reading that opened a file. */
  public static Ledger of(InputFile file) {
    return of(InputAccess.INSTANCE.inputs(file));
  }

  /** Returns the options that {@link Inputs} does not hold itself. */
  public Settings settings() {
    return settings;
  }

  /** Says that the reading is that of a verb, which will give an account of it. */
  public void begin(String verbName, Schema tables) {
    verb = verbName;
    schema = tables;
  }

  /** Returns whether an account will follow. Without one, readers warn of likely slips at once. */
  public boolean audited() {
    return !verb.isEmpty();
  }

  /** Returns the verb, or nothing in a library user's reading. */
  public String verb() {
    return verb;
  }

  /** Returns the engine's tables, as far as they are known. */
  public Schema schema() {
    return schema;
  }

  /** Returns the other names of a table. */
  public List<String> aliases(String table) {
    return schema.table(table).map(TableDescription::aliases).orElse(List.of());
  }

  /** Returns the other names of a column. */
  public List<String> aliases(String table, String column) {
    return schema
        .table(table)
        .flatMap(described -> described.column(column))
        .map(described -> described.aliases())
        .orElse(List.of());
  }

  /** Notes a folder whose files the user expects to be read. */
  public void folder(Path folder) {
    folders.add(folder);
  }

  /** Notes a plan, of which a verb takes only what it needs. */
  public void plan(Path path) {
    plans.add(identity(path));
  }

  /** Notes a sheet or key of a file that was opened. */
  public void part(Entry entry) {
    parts.add(entry);
  }

  /** Notes a file that was opened. */
  public void opened(Path file) {
    files.add(file);
  }

  /** Notes that a file was opened for tables, so that it counts as read only if one of them is. */
  public void triedAsTable(Path file) {
    triedAsTable.add(identity(file));
  }

  /** Notes a table that was looked for in vain. */
  public void absent(String table) {
    absent.add(table);
  }

  /** Notes a table whose header suited a reader. */
  public void fits(String table) {
    fitting.add(table);
  }

  /** Notes why a table could not be opened. A reader may try another shape, or go on without. */
  public void refused(String table, String error) {
    refusals.putIfAbsent(table, error);
  }

  /** Returns whether a reader has tried to open a table, with whatever result. */
  public boolean tried(String table) {
    return absent.contains(table) || fitting.contains(table) || refusals.containsKey(table);
  }

  /** Returns whether a table of this name was found, in whatever format. */
  public boolean met(String table) {
    return refusals.containsKey(table)
        || scans.values().stream().anyMatch(scan -> scan.table().equals(table));
  }

  /** Notes that a line of an error is about a missing table or column, and returns it. */
  public String missing(String table, String line) {
    tableOfMissing.put(line, table);
    return line;
  }

  /** Returns the table that a line of an error is about, if it tells of something missing. */
  public Optional<String> tableOfMissing(String line) {
    return Optional.ofNullable(tableOfMissing.get(line));
  }

  /** Notes a whole pass over a table. */
  public void read(Scan scan) {
    scans.merge(List.of(scan.table(), scan.origin()), scan, Scan::and);
  }

  /** Notes how many things of one kind, such as events, a file in an outside format held. */
  public void read(String things, Path file, long count) {
    read(new Scan(things, file.toString(), false, count, 0, List.of(), List.of(), List.of()));
  }

  /** Notes an attribute that some things of a file have, such as its links, and nothing read. */
  public void unreadAttribute(String things, Path file, String name) {
    attributes.add(new Account.Unread("attribute", name, file + ", " + things, "", "", ""));
  }

  /** Notes rows of a table that no reader sees, in words such as "3 hidden rows". */
  public void skipped(String origin, String rows) {
    skipped.put(origin, rows);
  }

  /** Notes content that was meant to be read and was not. {@code --strict} makes it an error. */
  public void lost(String problem) {
    if (losses.size() < Limits.ERRORS_SHOWN) {
      losses.add(problem);
    }
  }

  /** Warns of content that was meant to be read and was not, and notes it as {@link #lost}. */
  public void warnOfLoss(String warning) {
    lost(warning);
    inputs.warn(warning);
  }

  /** Notes a filter that has found its column. */
  public void apply(RowFilter filter) {
    applied.add(filter);
  }

  /** Returns whether a filter has found its column. */
  public boolean applied(RowFilter filter) {
    return applied.contains(filter);
  }

  /** Returns one path for all the ways to name a file. */
  static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException notOnDisk) {
      return file.toAbsolutePath().normalize();
    }
  }
}
