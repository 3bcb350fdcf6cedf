package dev.headroom.frontend.table;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a reader expects of a table.
 *
 * @param name the table's name
 * @param required the columns that must be there
 * @param optional the columns that may be there
 */
public record TableSpec(String name, List<String> required, List<String> optional) {
  /** Copies the lists. */
  public TableSpec {
    required = List.copyOf(required);
    optional = List.copyOf(optional);
  }

  /** Returns a table with these required columns. */
  public static TableSpec of(String name, String... required) {
    return new TableSpec(name, List.of(required), List.of());
  }

  /** Returns this table with more optional columns. */
  public TableSpec withOptional(String... columns) {
    return new TableSpec(name, required, joined(optional, List.of(columns)));
  }

  /** Returns this table with more required columns. */
  public TableSpec withRequired(Collection<String> columns) {
    return new TableSpec(name, joined(required, columns), optional);
  }

  /** Returns the required columns, then the optional ones. */
  public List<String> columns() {
    return joined(required, optional);
  }

  private static List<String> joined(List<String> first, Collection<String> second) {
    Set<String> all = new LinkedHashSet<>(first);
    all.addAll(second);
    return List.copyOf(all);
  }
}
