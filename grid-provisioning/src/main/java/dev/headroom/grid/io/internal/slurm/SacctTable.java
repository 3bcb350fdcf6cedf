package dev.headroom.grid.io.internal.slurm;

import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table whose header shows it to come from {@code sacct}, and which column tells what. */
public final class SacctTable {
  static final String EXPORT =
      "sacct -P --allusers --duplicates -o JobID,User,Submit,Start,End,Elapsed,Timelimit,AllocTRES,State";

  private static final List<String> SIZES =
      List.of(
          "AllocTRES",
          "ReqTRES",
          "AllocCPUS",
          "NCPUS",
          "ReqCPUS",
          "AllocNodes",
          "NNodes",
          "ReqNodes");

  /** Users write these cells, and {@code sacct} does not quote a separator in them. */
  private static final List<String> FREE_TEXT =
      List.of("JobName", "Comment", "AdminComment", "Constraints", "WorkDir", "SubmitLine");

  private final Table table;
  private final Map<Field, String> columns;

  private SacctTable(Table table, Map<Field, String> columns) {
    this.table = table;
    this.columns = columns;
  }

  /**
   * Opens a table if it has a job id and a size under Slurm's names. One that has levels of its own
   * is an ordinary table.
   *
   * @param name the table's name, by which options refer to it
   * @param headerOf finds the header that suits a spec best
   * @param opener opens the table
   */
  public static Optional<SacctTable> recognise(
      String name,
      Function<TableSpec, List<String>> headerOf,
      Function<TableSpec, Table> opener,
      Inputs inputs) {
    List<String> header;
    try {
      header =
          headerOf.apply(
              TableSpec.of(name)
                  .withOptional("JobID", "JobIDRaw", "levels")
                  .withOptional(SIZES.toArray(String[]::new)));
    } catch (InputException reportedWhenReadAsOrdinary) {
      return Optional.empty();
    }
    if (first(Field.ID.slurms, header).isEmpty() || first(SIZES, header).isEmpty()) {
      return Optional.empty();
    }
    Map<Field, String> columns = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      renamed(field, inputs)
          .or(() -> first(field.ours, header))
          .map(SacctTable::slurmsSpelling)
          .or(() -> first(field.slurms, header))
          .ifPresent(column -> columns.put(field, column));
    }
    String size = columns.get(Field.SIZE);
    if (size != null && !SIZES.contains(size)) {
      return Optional.empty();
    }
    List<String> freeText = FREE_TEXT.stream().filter(text -> holds(header, text)).toList();
    List<String> read = new ArrayList<>(columns.values());
    read.addAll(freeText);
    Table table = opener.apply(TableSpec.of(name).withRequired(read));
    TableAccess.INSTANCE.allowSeparatorsIn(table, freeText);
    TableAccess.INSTANCE.countAsUnread(
        table, freeText.stream().filter(text -> !columns.containsValue(text)).toList());
    for (String unread : List.of("deadline", "speeds", "worker")) {
      if (holds(header, unread)) {
        Ledger.of(inputs)
            .warnOfLoss(
                table.origin()
                    + ": the column '"
                    + unread
                    + "' is not read in the output of sacct. Add a column 'levels' to make this an ordinary table.");
      }
    }
    return Optional.of(new SacctTable(table, columns));
  }

  /** Returns whether {@code --column} names the column of the levels. */
  public boolean hasChosenSize() {
    return has(Field.SIZE);
  }

  Table table() {
    return table;
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  boolean has(Row row, Field field) {
    return has(field) && row.has(column(field));
  }

  String column(Field field) {
    return requireNonNull(columns.get(field));
  }

  /** Returns a cell, which is empty if the table lacks the column. */
  String cell(Row row, Field field) {
    return has(field) ? row.cell(column(field)) : "";
  }

  /** One export serves as requests and as jobs, so the options for either table apply. */
  private static Optional<String> renamed(Field field, Inputs inputs) {
    List<String> given = new ArrayList<>();
    for (String table : List.of("requests", "jobs")) {
      field.ours.forEach(ours -> inputs.overrides().column(table, ours).ifPresent(given::add));
    }
    return given.stream().findFirst();
  }

  private static String slurmsSpelling(String theirs) {
    return Stream.of(Field.values())
        .flatMap(field -> field.slurms.stream())
        .filter(name -> holds(List.of(theirs), name))
        .findFirst()
        .orElse(theirs);
  }

  private static Optional<String> first(List<String> names, List<String> header) {
    return names.stream().filter(name -> holds(header, name)).findFirst();
  }

  /** A label may end in a note, as {@code Start (UTC)} does. */
  private static boolean holds(List<String> header, String name) {
    return header.stream()
        .map(label -> Spelling.fold(label.replaceFirst("[(\\[].*", "")))
        .anyMatch(Spelling.fold(name)::equals);
  }
}
