package dev.headroom.frontend.internal.reading;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.internal.reading.Account.Unread;
import dev.headroom.frontend.internal.schema.ColumnDescription;
import dev.headroom.frontend.internal.schema.TableDescription;
import dev.headroom.frontend.value.Cells;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells why something was not read, or which table or column it may be meant as. */
final class Lookalikes {
  private static final Set<String> TEXT_ENDINGS = Set.of("csv", "tsv", "tab", "txt");
  private static final Set<String> OTHER_TABLE_ENDINGS =
      Set.of("xlsx", "xlsm", "json", "yaml", "yml");

  /** Larger files are judged by their name alone. Rules are short, and a look costs a pass. */
  private static final long LARGEST_LOOKED_INTO = 1 << 20;

  private final Ledger ledger;

  /** The scenario's tables that were read. */
  private final Set<String> read = new LinkedHashSet<>();

  /** The tables that a reader looked for in vain. */
  private final List<String> absent;

  Lookalikes(Ledger ledger) {
    this.ledger = ledger;
    ledger.scans.values().stream()
        .filter(scan -> !scan.ofPlan())
        .forEach(scan -> read.add(scan.table()));
    absent = ledger.absent.stream().filter(table -> !read.contains(table)).toList();
  }

  /** Describes a file, folder, sheet or key that was not read. */
  Unread of(Entry entry) {
    Optional<TableDescription> namesake =
        ledger.schema().tables().stream()
            .filter(table -> Spelling.fold(table.name()).equals(Spelling.fold(entry.name())))
            .findFirst();
    if (entry.kind() == Entry.Kind.FOLDER
        || Likeness.putAside(entry.label())
        || ledger.settings().allowsUnread(entry.label())
        || ledger.settings().allowsUnread(entry.name())) {
      return plain(entry, "");
    } else if (namesake.isPresent() && !absent.contains(namesake.get().name())) {
      return plain(entry, whyNot(namesake.get()));
    }
    List<String> candidates = new ArrayList<>(absent);
    read.stream().filter(this::isOptional).forEach(candidates::add);
    Optional<String> byName =
        Likeness.best(
            candidates, table -> Likeness.ofTable(entry.name(), table, ledger.aliases(table)));
    return byName
        .or(() -> byHeader(entry))
        .map(table -> lookalike(entry, table))
        .orElseGet(() -> plain(entry, ""));
  }

  /** Describes a column that none of the tables read from its file took. */
  Unread of(String header, List<Scan> scans) {
    String origin = scans.get(0).origin();
    List<Map.Entry<Scan, String>> candidates = new ArrayList<>();
    for (Scan scan : scans) {
      if (ledger.settings().allowsUnread(header)
          || ledger.settings().allowsUnread(scan.table() + "." + header)) {
        return new Unread("column", header, origin, "", "", "");
      }
      scan.absent().forEach(column -> candidates.add(Map.entry(scan, column)));
    }
    scans.forEach(
        scan -> scan.present().forEach(column -> candidates.add(Map.entry(scan, column))));
    return Likeness.best(candidates, each -> likeness(header, each.getKey(), each.getValue()))
        .map(found -> lookalike(header, found.getKey(), found.getValue()))
        .orElseGet(() -> new Unread("column", header, origin, "", "", ""));
  }

  /**
   * A second column for a rule may hold more of it. One for a required column, or for a column that
   * the user has chosen, is no cause for doubt.
   */
  private Likeness likeness(String header, Scan scan, String column) {
    Likeness likeness = Likeness.ofColumn(header, column, ledger.aliases(scan.table(), column));
    if (scan.absent().contains(column)) {
      return likeness;
    }
    boolean required =
        ledger
            .schema()
            .table(scan.table())
            .flatMap(table -> table.column(column))
            .map(ColumnDescription::required)
            .orElse(true);
    boolean chosen = ledger.inputs.overrides().column(scan.table(), column).isPresent();
    return likeness == Likeness.SAME && !required && !chosen ? likeness : Likeness.NONE;
  }

  private static Unread lookalike(String header, Scan scan, String column) {
    String option = ReadingOption.COLUMN.with(scan.table() + "." + column + "=" + header);
    String note =
        scan.absent().contains(column)
            ? "Did you mean '" + column + "'? Rename it, or give " + option + "."
            : secondOf("column", column, option);
    return new Unread("column", header, scan.origin(), column, option, note);
  }

  private Unread lookalike(Entry entry, String table) {
    String ending = InputFile.extension(entry.file());
    boolean readable = TEXT_ENDINGS.contains(ending) || OTHER_TABLE_ENDINGS.contains(ending);
    String source = entry.file() + (entry.kind() == Entry.Kind.SHEET ? "#" + entry.part() : "");
    boolean part = entry.kind() != Entry.Kind.FILE;
    String option =
        entry.kind() == Entry.Kind.KEY || !readable
            ? ""
            : ReadingOption.TABLE.with(table + "=" + source);
    String question = "Did you mean the table '" + table + "'? ";
    String note;
    if (read.contains(table)) {
      note = secondOf("table", table, option);
    } else if (!option.isEmpty()) {
      note = question + "Give " + option + ".";
    } else if (part) {
      note = question + "Give the scenario a table of that name.";
    } else {
      note = question + "No table is read from such a file, so write " + table + ".csv.";
    }
    return new Unread(
        Cells.text(entry.kind()), entry.label(), entry.file().toString(), table, option, note);
  }

  private static String secondOf(String kind, String name, String option) {
    return "It looks like more of the "
        + kind
        + " '"
        + name
        + "'. Merge the two"
        + (option.isEmpty() ? "." : ", or read it instead with " + option + ".");
  }

  private static Unread plain(Entry entry, String note) {
    return new Unread(
        Cells.text(entry.kind()), entry.label(), entry.file().toString(), "", "", note);
  }

  private String whyNot(TableDescription table) {
    if (read.contains(table.name())) {
      return "That table was read from elsewhere.";
    } else if (ledger.refusals.containsKey(table.name())) {
      return "It does not fit the table of that name.";
    }
    List<String> verbs = table.readBy().stream().filter(verb -> !verb.equals("check")).toList();
    return table.readBy().contains(ledger.verb())
        ? "This run does not use it."
        : "It is for " + String.join(", ", verbs) + ".";
  }

  private boolean isOptional(String table) {
    return ledger.schema().table(table).filter(each -> each.neededBy().isEmpty()).isPresent();
  }

  /**
   * A file of any name looks like a table if all of its two or more columns are that table's. A
   * table without other names is our own invention, which no export carries.
   */
  private Optional<String> byHeader(Entry entry) {
    if (!TEXT_ENDINGS.contains(InputFile.extension(entry.file()))
        || !Files.isRegularFile(entry.file())
        || entry.file().toFile().length() > LARGEST_LOOKED_INTO) {
      return Optional.empty();
    }
    Inputs quiet = new Inputs();
    quiet.onWarning(warning -> {});
    try {
      for (String name : absent) {
        Optional<TableDescription> table =
            ledger.schema().table(name).filter(each -> !each.aliases().isEmpty());
        if (table.isPresent()
            && isHeaderOf(
                table.get(),
                TableAccess.INSTANCE.header(entry.file(), table.get().spec(), quiet))) {
          return Optional.of(name);
        }
      }
      return Optional.empty();
    } catch (InputException noTable) {
      return Optional.empty();
    }
  }

  private static boolean isHeaderOf(TableDescription table, List<String> header) {
    List<String> theirs = header.stream().map(Spelling::fold).toList();
    return theirs.size() > 1
        && table.spec().columns().stream().map(Spelling::fold).toList().containsAll(theirs)
        && theirs.containsAll(table.spec().required().stream().map(Spelling::fold).toList());
  }
}
