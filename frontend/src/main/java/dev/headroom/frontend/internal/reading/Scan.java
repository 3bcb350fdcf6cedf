package dev.headroom.frontend.internal.reading;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a pass over a table found.
 *
 * @param origin the file, and the sheet or key in it
 * @param ofPlan whether the table belongs to a plan, whose further columns are only for people
 * @param rows the rows that the reader was given
 * @param filtered the rows that {@code --where} left out
 * @param present the reader's columns that the table has
 * @param absent the reader's columns that it lacks
 * @param unread its other columns, under the names in its header
 */
public record Scan(
    String table,
    String origin,
    boolean ofPlan,
    long rows,
    long filtered,
    List<String> present,
    List<String> absent,
    List<String> unread) {
  /** Readers may pass over a table with several specs. What any of them took was read. */
  Scan and(Scan later) {
    List<String> taken = union(present, later.present);
    return new Scan(
        table,
        origin,
        ofPlan,
        later.rows,
        later.filtered,
        taken,
        union(absent, later.absent).stream().filter(column -> !taken.contains(column)).toList(),
        unread.stream().filter(later.unread::contains).toList());
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
