package dev.headroom.frontend.internal.schema;

import java.util.List;

/**
 * What a user needs to know of one column.
 *
 * @param name its name in the header
 * @param required whether the table's usual form must have it
 * @param meaning a phrase without a full stop, with names and values between backticks
 * @param aliases other names under which exports carry it. They are never read unasked, since they
 *     may mean something else, but an unread column of such a name is worth a warning
 */
public record ColumnDescription(
    String name, boolean required, String meaning, List<String> aliases) {
  /** Copies the list. */
  public ColumnDescription {
    aliases = List.copyOf(aliases);
  }

  /** Returns its name, with a question mark if it is optional. */
  public String label() {
    return required ? name : name + "?";
  }
}
