package dev.headroom.frontend.internal.schema;

import static java.util.stream.Collectors.joining;

import dev.headroom.frontend.table.OutputTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Explains each table and column: in Markdown for the manual and a folder, or on a sheet. */
public final class Guide {
  /** The head of a Markdown table of {@link #markdownRows}. */
  public static final String MARKDOWN_HEAD = "| table | column | meaning |\n|---|---|---|\n";

  /**
   * So many columns that an earlier table has too are explained by a reference to it. Fewer would
   * shorten the guide, and make its reader look back more often.
   */
  private static final int FEWEST_SHARED = 4;

  private static final List<String> CONVENTIONS =
      List.of(
          "Replace the rows with your own, and delete the optional tables that you do not need.",
          "Tables and columns marked `?` are optional. Add any that the example lacks.",
          "`|` separates a list in a cell. Amounts and durations may have units, as `4GiB` and `90min` do.",
          "An export can be read as it is: `--table NAME=FILE` takes a table from it, and"
              + " `--column TABLE.COLUMN=THEIRS` reads a column under its name there.");

  /** One or more columns, or none for the table itself, and what they mean. */
  record Entry(List<String> columns, String meaning) {}

  private Guide() {}

  /** Returns a page that explains a scenario, and the command that runs it. */
  public static String markdown(Schema schema, String command) {
    return "# A scenario to start from\n\nRun it with `"
        + command
        + "`.\n\n"
        + CONVENTIONS.stream().map(line -> "- " + line + "\n").collect(joining())
        + "\n"
        + MARKDOWN_HEAD
        + schema.tables().stream().map(table -> markdownRows(schema, table)).collect(joining());
  }

  /** Returns the rows of a Markdown table that explain one table. */
  public static String markdownRows(Schema schema, TableDescription table) {
    StringBuilder rows = new StringBuilder();
    for (Entry entry : entries(schema, table)) {
      rows.append(
              entry.columns().isEmpty()
                  ? "| `" + table.label(schema.mainVerb()) + "` |"
                  : "| | " + quoted(entry.columns()))
          .append(" | ")
          .append(entry.meaning().replace("|", "\\|"))
          .append(" |\n");
    }
    return rows.toString();
  }

  /** Returns the content of {@link #markdown} as a sheet. */
  public static OutputTable sheet(Schema schema, String command) {
    List<List<String>> rows = new ArrayList<>();
    Stream.concat(Stream.of("Run this scenario with: " + command), CONVENTIONS.stream())
        .forEach(line -> rows.add(List.of("", "", plain(line))));
    for (TableDescription table : schema.tables()) {
      rows.add(List.of(table.label(schema.mainVerb()), "", plain(about(schema, table))));
      table
          .columns()
          .forEach(column -> rows.add(List.of("", column.label(), plain(column.meaning()))));
    }
    return OutputTable.of(
        Schema.GUIDE,
        List.of("table", "column", "meaning"),
        rows,
        row -> OutputTable.row(row.toArray()));
  }

  /** Returns a note for the header cell of a table's column, if the table is described. */
  public static Optional<String> note(Schema schema, String table, String column) {
    return schema
        .table(table)
        .map(
            found ->
                found
                    .column(column)
                    .map(known -> (known.required() ? "" : "optional: ") + known.meaning())
                    .orElse(found.furtherColumns()))
        .map(Guide::plain);
  }

  /** Returns what there is to say of a table, and then of its columns. */
  static List<Entry> entries(Schema schema, TableDescription table) {
    List<Entry> entries = new ArrayList<>(List.of(new Entry(List.of(), about(schema, table))));
    Optional<TableDescription> model =
        schema.tables().stream()
            .takeWhile(earlier -> !earlier.equals(table))
            .filter(earlier -> shared(table, earlier).size() >= FEWEST_SHARED)
            .findFirst();
    List<ColumnDescription> shared = model.map(earlier -> shared(table, earlier)).orElse(List.of());
    table.columns().stream()
        .filter(column -> !shared.contains(column))
        .forEach(column -> entries.add(new Entry(List.of(column.label()), column.meaning())));
    model.ifPresent(
        earlier ->
            entries.add(
                new Entry(
                    shared.stream().map(ColumnDescription::label).toList(),
                    "as in `" + earlier.name() + "`")));
    return entries;
  }

  static String plain(String markdown) {
    return markdown.replace("`", "");
  }

  private static List<ColumnDescription> shared(TableDescription one, TableDescription other) {
    return one.columns().stream().filter(other.columns()::contains).toList();
  }

  private static String about(Schema schema, TableDescription table) {
    List<String> sentences = new ArrayList<>(List.of(table.meaning()));
    if (!table.furtherColumns().isEmpty()) {
      sentences.add("Further columns: " + table.furtherColumns());
    }
    if (!table.otherForms().isEmpty()) {
      sentences.add(
          "These columns are also enough: "
              + table.otherForms().stream().map(Guide::quoted).collect(joining("; or ")));
    }
    if (!table.replacement().isEmpty()) {
      sentences.add("In its place: " + table.replacement());
    }
    // Verbs are worth naming only where they differ from those of the first, central table.
    TableDescription central = schema.tables().get(0);
    if (!table.neededBy().isEmpty() && !table.neededBy().containsAll(central.neededBy())) {
      sentences.add("Needed by " + quoted(table.neededBy()));
    } else if (2 * table.readBy().size() < central.readBy().size()) {
      sentences.add("Read by " + quoted(table.readBy()));
    }
    return String.join(". ", sentences);
  }

  private static String quoted(List<String> names) {
    return names.stream().map(name -> "`" + name + "`").collect(joining(", "));
  }
}
