package dev.headroom.server.internal.http;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * One thing that is wrong with a request, and where.
 *
 * @param file the file's name, or nothing
 * @param table the table, or nothing
 * @param row the row, from 1, or 0 for none. In a file it is the line, as a spreadsheet numbers it
 * @param column the column as the client named it, or nothing
 * @param detail what is wrong
 * @param remedy what to do about it
 */
public record Fault(
    String file, String table, long row, String column, String detail, String remedy) {
  /** The place with which every reader begins a message. */
  private static final Pattern PLACE =
      Pattern.compile(
          "(?:[^:,']*[/\\\\])?(?<file>[^:/\\\\]+?\\.[a-zA-Z]\\w{0,7})(?:#(?<chosen>[^:,]+))?"
              + "(?:, (?:sheet|table) (?<table>[^:]+?))?"
              + "(?:, (?:line|row) (?<row>\\d{1,18}))?"
              + "(?:, (?:column|key) (?<column>.+?))?: (?<rest>.*)");

  private static final Pattern MISSING =
      Pattern.compile("the (table|column) '([^']+)' (?:is missing|occurs twice)");

  /** The end of a sentence, or a quoted value, inside which none ends. */
  private static final Pattern SENTENCE_END =
      Pattern.compile("(?<!\\w)'.*?'(?!\\w)|[.?] (?=[A-Z])");

  static Fault nowhere(String detail, String remedy) {
    return new Fault("", "", 0, "", detail, remedy);
  }

  /**
   * Reads the message of an {@code InputException}, which has a line for each fault: a place, a
   * sentence about what is wrong, and then the remedy.
   *
   * @param tables the tables of the files that are not named after theirs, by file name
   */
  public static List<Fault> parseAll(String message, Map<String, String> tables) {
    List<Fault> faults =
        message.lines().filter(line -> !line.isBlank()).map(line -> parse(line, tables)).toList();
    return faults.isEmpty() ? List.of(parse("The input was refused.", tables)) : faults;
  }

  private static Fault parse(String line, Map<String, String> tables) {
    String file = "";
    String table = "";
    String column = "";
    long row = 0;
    String text = line;
    Matcher place = PLACE.matcher(line);
    if (place.matches()) {
      file = place.group("file");
      String stem = file.replaceFirst("(?i)\\.\\w+(\\.gz)?$", "");
      table =
          Stream.of(tables.get(file), place.group("table"), place.group("chosen"))
              .filter(name -> name != null)
              .findFirst()
              .orElse(file.matches("(?i).*\\.xls.") ? "" : stem);
      row = place.group("row") == null ? 0 : Long.parseLong(place.group("row"));
      column = place.group("column") == null ? "" : place.group("column");
      text = place.group("rest");
    }
    Matcher missing = MISSING.matcher(text);
    if (missing.find()) {
      if (missing.group(1).equals("table")) {
        table = missing.group(2);
        text = text.substring(missing.start());
      } else {
        column = missing.group(2);
      }
    }
    for (Matcher end = SENTENCE_END.matcher(text); end.find(); ) {
      if (!end.group().startsWith("'")) {
        return new Fault(
            file,
            table,
            row,
            column,
            text.substring(0, end.start() + 1),
            text.substring(end.end()));
      }
    }
    return new Fault(file, table, row, column, text, "Correct it, and send the request again.");
  }

  ObjectNode toJson() {
    ObjectNode json = Bodies.MAPPER.createObjectNode().put("detail", detail).put("remedy", remedy);
    if (!file.isEmpty()) {
      json.put("file", file);
    }
    if (!table.isEmpty()) {
      json.put("table", table);
    }
    if (row > 0) {
      json.put("row", row);
    }
    if (!column.isEmpty()) {
      json.put("column", column);
    }
    return json;
  }
}
