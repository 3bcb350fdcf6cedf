package dev.headroom.frontend.internal.reading;

import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.table.OutputTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a run read and what it did not, for the summary, the report and result.json.
 *
 * @param files the files that were read without a count, such as a plan's result.json
 * @param options the reading options in force, as they are typed
 */
public record Account(
    List<Read> tables, List<String> files, List<Unread> unread, List<String> options) {
  /**
   * A table that was read.
   *
   * @param source the file, and the sheet or key in it
   * @param ofPlan whether it belongs to a given plan, and not to the scenario
   * @param filtered the further rows that {@code --where} left out
   * @param skipped other rows that were left out, in words
   */
  public record Read(
      String table, String source, boolean ofPlan, long rows, long filtered, List<String> skipped) {
    private List<String> leftOut() {
      return Stream.concat(
              filtered > 0
                  ? Stream.of(Words.count(filtered, "row") + " by --where")
                  : Stream.empty(),
              skipped.stream())
          .toList();
    }
  }

  /**
   * Something that was not read.
   *
   * @param kind file, folder, sheet, key, column or attribute
   * @param source the file or folder itself, or what the sheet, key or column is in
   * @param looksLike the table or column that it may be meant as, or nothing
   * @param option the option that would read it as that, or nothing
   * @param note why it was not read, or what to do; or nothing
   */
  public record Unread(
      String kind, String name, String source, String looksLike, String option, String note) {
    private boolean isPart() {
      return !kind.equals("file") && !kind.equals("folder");
    }

    /** Returns the warning about a lookalike. */
    String warning() {
      return (isPart() ? source + ": the " + kind + " '" + name + "'" : source)
          + " is not read. "
          + note;
    }
  }

  /** Returns the lines of the summary. Plain parts of one source share a line. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    addList("Read", tables.stream().filter(read -> !read.ofPlan()).map(Account::phrase), lines);
    addList("Read from the plan", tables.stream().filter(Read::ofPlan).map(Account::phrase), lines);
    addList("Other files read", files.stream(), lines);
    if (!unread.isEmpty()) {
      lines.add("Not read:");
    }
    Map<Object, List<Unread>> groups = new LinkedHashMap<>();
    for (Unread item : unread) {
      Object group = item.note().isEmpty() ? List.of(item.source(), item.kind()) : item;
      groups.computeIfAbsent(group, key -> new ArrayList<>()).add(item);
    }
    groups.values().forEach(group -> lines.add("  " + line(group)));
    return lines;
  }

  private static void addList(String title, Stream<String> items, List<String> lines) {
    String list = items.collect(Collectors.joining(", "));
    if (!list.isEmpty()) {
      lines.add(title + ": " + list + ".");
    }
  }

  private static String phrase(Read read) {
    boolean usual = Spelling.fold(read.source()).contains(Spelling.fold(read.table()));
    return read.table()
        + " ("
        + Words.count(read.rows(), "row")
        + (usual ? "" : " of " + read.source())
        + (read.leftOut().isEmpty() ? "" : "; left out: " + String.join(", ", read.leftOut()))
        + ")";
  }

  private static String line(List<Unread> group) {
    Unread first = group.get(0);
    String names = group.stream().map(Unread::name).collect(Collectors.joining(", "));
    return first.source()
        + (first.isPart() ? ", " + first.kind() + (group.size() > 1 ? "s " : " ") + names : "")
        + (first.kind().equals("folder") ? " (a folder)" : "")
        + (first.note().isEmpty() ? "" : ". " + first.note());
  }

  /** Returns the report's table of what was read. */
  public OutputTable tablesRead() {
    return OutputTable.of(
        "tables_read",
        List.of("table", "source", "rows", "left_out"),
        Stream.concat(
                tables.stream()
                    .map(
                        read ->
                            OutputTable.row(
                                read.table(),
                                read.source(),
                                read.rows(),
                                String.join(", ", read.leftOut()))),
                files.stream().map(file -> OutputTable.row("", file, null, "")))
            .toList(),
        row -> row);
  }

  /** Returns the report's table of what was not read. */
  public OutputTable notRead() {
    return OutputTable.of(
        "not_read",
        List.of("kind", "name", "source", "note"),
        unread,
        item -> OutputTable.row(item.kind(), item.name(), item.source(), item.note()));
  }

  /** Returns the value of the key {@code reading} in result.json. */
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("tables", tables.stream().map(Account::json).toList());
    json.put("files", files);
    json.put("unread", unread.stream().map(Account::json).toList());
    json.put("options", options);
    return json;
  }

  private static Map<String, Object> json(Read read) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("table", read.table());
    json.put("source", read.source());
    json.put("rows", read.rows());
    json.put("filtered", read.filtered());
    json.put("skipped", read.skipped());
    return json;
  }

  private static Map<String, String> json(Unread item) {
    Map<String, String> json = new LinkedHashMap<>();
    json.put("kind", item.kind());
    json.put("name", item.name());
    json.put("source", item.source());
    json.put("looks_like", item.looksLike());
    json.put("option", item.option());
    json.put("note", item.note());
    json.values().removeIf(String::isEmpty);
    return json;
  }
}
