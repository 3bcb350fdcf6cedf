package dev.headroom.server.internal.catalog;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.frontend.internal.schema.ColumnDescription;
import dev.headroom.frontend.internal.schema.TableDescription;
import dev.headroom.frontend.value.Cells;
import dev.headroom.server.internal.http.Api;
import dev.headroom.server.internal.http.Bodies;
import java.util.List;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The route /v1/engines, from which a client or the page learns what can be asked. */
public final class Catalog {
  private Catalog() {}

  /** Adds the route, for these verbs. */
  public static void addTo(Api api, List<Verb> verbs) {
    ObjectNode catalog = Bodies.MAPPER.createObjectNode();
    ArrayNode engines = catalog.putArray("engines");
    for (EngineMain engine : verbs.stream().map(Verb::engine).distinct().toList()) {
      ObjectNode json =
          engines.addObject().put("name", engine.name()).put("description", engine.description());
      ArrayNode ofEngine = json.putArray("verbs");
      verbs.stream()
          .filter(verb -> verb.engine().equals(engine))
          .forEach(verb -> describe(verb, ofEngine.addObject()));
      ArrayNode tables = json.putArray("tables");
      engine.schema().tables().forEach(table -> describe(table, tables.addObject()));
      Example.addTo(api, engine);
    }
    api.get("/v1/engines", ctx -> Bodies.reply(ctx, 200, catalog));
    api.describe(Bodies.resource(Catalog.class, "openapi.json"));
  }

  private static void describe(Verb verb, ObjectNode json) {
    json.put("name", verb.name()).put("description", verb.description());
    json.putNull(Argument.SCENARIO);
    ArrayNode options = json.putArray("options");
    for (Argument argument : verb.arguments()) {
      ObjectNode described =
          argument.name().equals(Argument.SCENARIO)
              ? json.putObject(Argument.SCENARIO)
              : options.addObject();
      described
          .put("name", argument.name())
          .put("description", argument.description())
          .put("type", Cells.text(argument.type()))
          .put("shape", Cells.text(argument.shape()))
          .put("required", argument.required())
          .put("label", argument.label());
      argument.choices().forEach(described.putArray("choices")::add);
    }
    ArrayNode tables = json.putArray("tables");
    for (TableDescription table : verb.engine().schema().readBy(verb.name())) {
      tables
          .addObject()
          .put("name", table.name())
          .put("required", table.neededBy().contains(verb.name()));
    }
  }

  private static void describe(TableDescription table, ObjectNode json) {
    ArrayNode columns =
        json.put("name", table.name()).put("description", table.meaning()).putArray("columns");
    for (ColumnDescription column : table.columns()) {
      columns
          .addObject()
          .put("name", column.name())
          .put("description", column.meaning())
          .put("required", column.required());
    }
  }
}
