package dev.headroom.server.internal.ledger;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.server.internal.controller.Body;
import dev.headroom.server.internal.http.Bodies;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A JSON object, read as a row. A column that the table lacks draws a warning, but one that looks
 * like a slip is refused: a decision made without it could not be taken back.
 */
final class JsonBody implements Body {
  /** Every row gets this column, lest an empty one be skipped, or one pass for the header. */
  private static final String MARK = "(row number)";

  private final Inputs inputs = new Inputs();
  private final ObjectNode row;
  private final TableSpec form;
  private final Table table;

  /** Takes the row for one of the form that names most of its columns. */
  JsonBody(ObjectNode row, List<TableSpec> forms, List<TableSpec> nested) {
    inputs.onWarning(unused -> {});
    this.row = row;
    TableSpec best = forms.get(0);
    for (TableSpec other : forms.subList(1, forms.size())) {
      best = columnsIn(other) > columnsIn(best) ? other : best;
    }
    form = best;
    ObjectNode flat = Bodies.MAPPER.createObjectNode().setAll(row);
    nested.forEach(spec -> flat.remove(spec.name()));
    table = open(form, List.of(flat));
  }

  private long columnsIn(TableSpec spec) {
    List<String> given = row.propertyNames().stream().map(Spelling::fold).toList();
    return spec.columns().stream().map(Spelling::fold).filter(given::contains).count();
  }

  /** All columns are optional to the table, whose own remedies speak of a command line. */
  private Table open(TableSpec spec, Iterable<? extends JsonNode> rows) {
    List<Map<String, String>> texts = new ArrayList<>();
    for (JsonNode each : rows) {
      if (!(each instanceof ObjectNode cells)) {
        throw notRows(spec);
      }
      Map<String, String> text = new LinkedHashMap<>(Map.of(MARK, "1"));
      cells.forEachEntry((column, value) -> text.putIfAbsent(column, cell(value)));
      texts.add(text);
    }
    List<String> columns = new ArrayList<>(spec.columns());
    columns.add(MARK);
    String origin = origin(spec.name());
    Table opened =
        TableAccess.INSTANCE.table(
            origin, texts, new TableSpec(spec.name(), List.of(), columns), inputs);
    for (String other : opened.otherColumns()) {
      Optional<String> meant =
          Spelling.nearest(other, spec.columns()).filter(column -> !opened.has(column));
      if (meant.isPresent()) {
        throw new InputException(
            origin
                + ", column "
                + other
                + ": there is no such column. Did you mean '"
                + meant.get()
                + "'?");
      }
      inputs.warn("The column " + InputException.quote(other) + " is not read.");
    }
    return opened;
  }

  /** As in a file, a list becomes {@code a|b}, and an object {@code cpu=4 net=100}. */
  private static String cell(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(JsonBody::cell).collect(Collectors.joining("|"));
    } else if (value.isObject()) {
      return value
          .propertyStream()
          .map(member -> member.getKey() + "=" + cell(member.getValue()))
          .collect(Collectors.joining(" "));
    }
    return value.isNull() ? "" : value.asString();
  }

  private static InputException notRows(TableSpec spec) {
    return new InputException(
        origin(spec.name())
            + ": this is no list of rows. Give a list of objects with the members "
            + String.join(", ", spec.columns())
            + ".");
  }

  /** Returns the name under which errors place a table, in the form that problems are made from. */
  static String origin(String table) {
    return table + ".json";
  }

  @Override
  public String form() {
    return form.name();
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public <T> T read(Function<Row, T> reader) {
    return read(table, form, reader).get(0);
  }

  private static <T> List<T> read(Table rows, TableSpec spec, Function<Row, T> reader) {
    return rows.read(
        each -> {
          // Reading a column that is missing records the error.
          spec.required().stream().filter(column -> !rows.has(column)).forEach(each::text);
          return reader.apply(each);
        });
  }

  @Override
  public <T> List<T> readNested(TableSpec spec, Function<Row, T> reader) {
    JsonNode rows = row.path(spec.name());
    if (!rows.isArray() && !rows.isMissingNode() && !rows.isNull()) {
      throw notRows(spec);
    }
    return rows.isEmpty() ? List.of() : read(open(spec, rows), spec, reader);
  }

  @Override
  public Inputs inputs() {
    return inputs;
  }

  List<String> warnings() {
    return inputs.warnings().stream().map(Refusals::withoutOptions).toList();
  }
}
