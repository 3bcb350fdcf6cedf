package dev.headroom.frontend.internal.schema;

import com.google.common.base.Splitter;
import dev.headroom.frontend.table.OutputTable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The tables of an engine's scenarios. The help, {@code init} and the manual all show this one
 * description, and a test holds it to what the readers ask for.
 *
 * @param tables the tables, in the order in which a newcomer should meet them
 */
public record Schema(List<TableDescription> tables) {
  /** The schema of an engine that describes nothing. */
  public static final Schema NONE = new Schema(List.of());

  /**
   * The name, without an ending, of the file or sheet in which {@code init} explains the columns.
   * It is meant for people, so nobody needs to be told that it was not read.
   */
  public static final String GUIDE = "README";

  private static final Splitter CELLS = Splitter.on(',');

  /** Copies the list. */
  public Schema {
    tables = List.copyOf(tables);
  }

  /** Returns the schema of these tables. */
  public static Schema of(TableDescription.Builder... tables) {
    return new Schema(Stream.of(tables).map(TableDescription.Builder::build).toList());
  }

  /** Returns the verb that a newcomer runs first: the first that needs the first table. */
  public String mainVerb() {
    return tables.get(0).neededBy().get(0);
  }

  /** Returns the table of this name. */
  public Optional<TableDescription> table(String name) {
    return tables.stream().filter(table -> table.name().equals(name)).findFirst();
  }

  /** Returns the small scenario that {@code init} writes. */
  public List<OutputTable> example() {
    return tables.stream()
        .filter(table -> !table.example().isEmpty())
        .map(Schema::example)
        .toList();
  }

  private static OutputTable example(TableDescription table) {
    List<List<String>> lines = table.example().lines().map(CELLS::splitToList).toList();
    return OutputTable.of(
        table.name(),
        lines.get(0),
        lines.subList(1, lines.size()),
        cells -> OutputTable.row(cells.stream().map(Schema::typed).toArray()));
  }

  /** A number is written as one, so that a spreadsheet can compute with it. */
  private static Object typed(String cell) {
    return cell.matches("\\d+(\\.\\d+)?") ? new BigDecimal(cell) : cell;
  }

  /** Returns the tables that a verb reads. */
  public List<TableDescription> readBy(String verb) {
    return tables.stream().filter(table -> table.readBy().contains(verb)).toList();
  }
}
