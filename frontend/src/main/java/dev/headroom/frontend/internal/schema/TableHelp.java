package dev.headroom.frontend.internal.schema;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.util.List;

/** The part of {@code --help} that shows tables and columns. */
public final class TableHelp {
  /** Where the text beside a name begins. More fits longer names, and wraps the text sooner. */
  private static final int MARGIN = 28;

  private static final String LINE_END = System.lineSeparator();

  private TableHelp() {}

  /** Lists the tables that a verb reads with their columns, or nothing if it reads none. */
  public static String listed(Schema schema, String verb, int width) {
    return listed(schema.readBy(verb), verb, width);
  }

  /** Lists all tables with their columns. */
  public static String listed(Schema schema, int width) {
    return schema.tables().isEmpty()
        ? ""
        : listed(schema.tables(), schema.mainVerb(), width) + LINE_END;
  }

  private static String listed(List<TableDescription> tables, String verb, int width) {
    if (tables.isEmpty()) {
      return "";
    }
    StringBuilder text =
        heading("Tables and their columns (? marks the optional ones; init --help explains each):");
    for (TableDescription table : tables) {
      String columns =
          table.columns().stream().map(ColumnDescription::label).collect(joining(", "));
      String further = table.furtherColumns().isEmpty() ? "" : "; " + table.furtherColumns();
      text.append(row("  " + table.label(verb), columns + further, width));
    }
    return text.toString();
  }

  /** Explains every table and column. */
  public static String explained(Schema schema, int width) {
    StringBuilder text = heading("Tables and their columns (? marks the optional ones):");
    for (TableDescription table : schema.tables()) {
      for (Guide.Entry entry : Guide.entries(schema, table)) {
        String columns = String.join(", ", entry.columns());
        text.append(
            switch (entry.columns().size()) {
              case 0 ->
                  LINE_END + row("  " + table.label(schema.mainVerb()), entry.meaning(), width);
              case 1 -> row("    " + columns, entry.meaning(), width);
              default -> row("    and", columns + ": " + entry.meaning(), width);
            });
      }
    }
    return text.toString();
  }

  private static StringBuilder heading(String title) {
    return new StringBuilder(LINE_END + title + LINE_END);
  }

  private static String row(String name, String meaning, int width) {
    StringBuilder lines = new StringBuilder();
    StringBuilder line = new StringBuilder(Strings.padEnd(name, MARGIN - 1, ' '));
    for (String word : Splitter.on(' ').split(Guide.plain(meaning))) {
      if (line.length() + 1 + word.length() > width) {
        lines.append(line).append(LINE_END);
        line = new StringBuilder(" ".repeat(MARGIN - 1));
      }
      line.append(' ').append(word);
    }
    return lines.append(line).append(LINE_END).toString();
  }
}
