package dev.headroom.server.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.io.Resources;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.server.internal.controller.Call;
import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.server.internal.http.Bodies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.List;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes the part of the OpenAPI document for one engine's controllers. It fills in the template
 * openapi.json, in which ENGINE stands for the engine. Each call gets a copy of the path for any
 * call.
 */
final class Description {
  private Description() {}

  static ObjectNode of(String engine, ControllerKind<?> kind) {
    ObjectNode part = read(requireNonNull(Description.class.getResource("openapi.json")), engine);
    ObjectNode schemas = part.withObject("/components/schemas");
    schemas.setAll(read(kind.schemas(), engine));
    ObjectNode definition = schemas.withObject("/" + engine + ".Definition/properties");
    for (String table : kind.tableNames()) {
      definition
          .withObject("/scenario/properties/" + table)
          .putArray("type")
          .add("array")
          .add("string");
      definition.withObject("/scenario").withArrayProperty("required").add(table);
    }
    kind.options().forEach(option -> definition.withObject("/options/properties/" + option));
    ObjectNode paths = part.withObjectProperty("paths");
    String template = "/v1/" + engine + "/controllers/{name}/{call}";
    ObjectNode anyCall = (ObjectNode) paths.remove(template);
    for (Call<?> call : kind.calls()) {
      ObjectNode path = anyCall.deepCopy();
      path.withArrayProperty("parameters").remove(1);
      describe(call, engine, path.withObjectProperty("post"));
      paths.set(template.replace("{call}", call.name()), path);
    }
    paths.set(template, anyCall);
    return part;
  }

  private static void describe(Call<?> call, String engine, ObjectNode operation) {
    operation
        .put("operationId", engine + ".controllers." + call.name())
        .put("summary", call.summary());
    if (call.effect() == Call.Effect.READS) {
      operation.remove("parameters");
    }
    ArrayNode forms =
        operation.withObject("/requestBody/content/application~1json/schema").putArray("anyOf");
    for (TableSpec form : call.forms()) {
      ObjectNode row = row(form);
      for (TableSpec nested : call.nested()) {
        row.withObject("/properties/" + nested.name())
            .put("type", "array")
            .set("items", row(nested));
      }
      forms.add(row);
    }
  }

  private static ObjectNode row(TableSpec table) {
    ObjectNode row =
        Bodies.MAPPER.createObjectNode().put("title", table.name()).put("type", "object");
    List<String> required = table.required();
    if (!required.isEmpty()) {
      row.set("required", Trees.of(required));
    }
    for (String column : table.columns()) {
      row.withObject("/properties/" + column).put("$ref", "#/components/schemas/Cell");
    }
    return row;
  }

  private static ObjectNode read(URL resource, String engine) {
    try {
      return (ObjectNode)
          Bodies.MAPPER.readTree(Resources.toString(resource, UTF_8).replace("ENGINE", engine));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
