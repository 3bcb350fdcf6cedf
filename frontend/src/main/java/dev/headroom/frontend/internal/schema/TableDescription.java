package dev.headroom.frontend.internal.schema;

import com.google.common.base.Splitter;
import dev.headroom.frontend.table.TableSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a user needs to know of one table of a scenario.
 *
 * @param name the name of its file, sheet or key
 * @param meaning a phrase without a full stop, with names and values between backticks
 * @param aliases other names under which exports carry it, as for a column
 * @param neededBy the verbs that cannot run without it
 * @param readBy all verbs that read it, those that need it first
 * @param columns its columns, of all forms
 * @param otherForms sets of columns, each of which does in place of the required ones
 * @param furtherColumns what columns that the user names hold, or nothing if it has none
 * @param replacement what can stand in for the table or its columns, or nothing. Only the reader
 *     can tell whether such a table is missing
 * @param example the table in the scenario of {@code init}, or nothing: a header and rows, with
 *     commas between cells and no quotes
 */
public record TableDescription(
    String name,
    String meaning,
    List<String> aliases,
    List<String> neededBy,
    List<String> readBy,
    List<ColumnDescription> columns,
    List<List<String>> otherForms,
    String furtherColumns,
    String replacement,
    String example) {
  /** Copies the lists. */
  public TableDescription {
    aliases = List.copyOf(aliases);
    neededBy = List.copyOf(neededBy);
    readBy = List.copyOf(readBy);
    columns = List.copyOf(columns);
    otherForms = List.copyOf(otherForms);
  }

  /** Begins a description. */
  public static Builder table(String name, String meaning) {
    return new Builder(name, meaning);
  }

  /** Returns its name, with a question mark if this verb can do without it. */
  public String label(String verb) {
    return neededBy.contains(verb) ? name : name + "?";
  }

  /** Returns the column of this name. */
  public Optional<ColumnDescription> column(String column) {
    return columns.stream().filter(each -> each.name().equals(column)).findFirst();
  }

  /** Returns the usual form, in which the columns of the other forms are optional. */
  public TableSpec spec() {
    return new TableSpec(name, names(true), names(false));
  }

  /** Returns each set of columns that is enough, the usual one first. */
  public List<List<String>> forms() {
    return Stream.concat(Stream.of(names(true)), otherForms.stream()).toList();
  }

  private List<String> names(boolean required) {
    return columns.stream()
        .filter(column -> column.required() == required)
        .map(ColumnDescription::name)
        .toList();
  }

  /** Collects a description. Each list of names is one text, with commas between them. */
  public static final class Builder {
    private static final Splitter NAMES = Splitter.on(',').trimResults().omitEmptyStrings();

    private final String name;
    private final String meaning;
    private final List<String> aliases = new ArrayList<>();
    private final List<String> neededBy = new ArrayList<>();
    private final List<String> optionalFor = new ArrayList<>();
    private final List<ColumnDescription> columns = new ArrayList<>();
    private final List<List<String>> otherForms = new ArrayList<>();
    private String furtherColumns = "";
    private String replacement = "";
    private String example = "";

    private Builder(String name, String meaning) {
      this.name = name;
      this.meaning = meaning;
    }

    /** Adds other names of the table. */
    public Builder alias(String names) {
      aliases.addAll(NAMES.splitToList(names));
      return this;
    }

    /** Adds verbs that cannot run without the table. */
    public Builder neededBy(String verbs) {
      neededBy.addAll(NAMES.splitToList(verbs));
      return this;
    }

    /** Adds verbs that read the table if it is there. */
    public Builder optionalFor(String verbs) {
      optionalFor.addAll(NAMES.splitToList(verbs));
      return this;
    }

    /** Adds a column that must be there. */
    public Builder required(String column, String means) {
      return required(column, means, "");
    }

    /** Adds a column that must be there, with its other names. */
    public Builder required(String column, String means, String otherNames) {
      columns.add(new ColumnDescription(column, true, means, NAMES.splitToList(otherNames)));
      return this;
    }

    /** Adds a column that may be there. */
    public Builder optional(String column, String means) {
      return optional(column, means, "");
    }

    /** Adds a column that may be there, with its other names. */
    public Builder optional(String column, String means, String otherNames) {
      columns.add(new ColumnDescription(column, false, means, NAMES.splitToList(otherNames)));
      return this;
    }

    /** Adds a set of columns that does in place of the required ones. */
    public Builder otherForm(String names) {
      otherForms.add(NAMES.splitToList(names));
      return this;
    }

    /** Says what the columns hold that the user names. */
    public Builder furtherColumns(String hold) {
      furtherColumns = hold;
      return this;
    }

    /** Says what can stand in for the table, such as a file in an outside format. */
    public Builder replacement(String what) {
      replacement = what;
      return this;
    }

    /** Gives the table a header and rows in the scenario of {@code init}. */
    public Builder example(String lines) {
      example = lines;
      return this;
    }

    /** Returns the description. */
    public TableDescription build() {
      return new TableDescription(
          name,
          meaning,
          aliases,
          neededBy,
          Stream.concat(neededBy.stream(), optionalFor.stream()).toList(),
          columns,
          otherForms,
          furtherColumns,
          replacement,
          example);
    }
  }
}
