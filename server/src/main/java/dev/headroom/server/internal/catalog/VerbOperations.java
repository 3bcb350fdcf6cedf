package dev.headroom.server.internal.catalog;

import dev.headroom.frontend.internal.schema.ColumnDescription;
import dev.headroom.frontend.internal.schema.TableDescription;
import dev.headroom.frontend.value.Cells;
import dev.headroom.server.internal.http.Bodies;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The OpenAPI operation by which each verb is posted, with its options, tables and columns. */
public final class VerbOperations {
  private static final String SCHEMAS = "#/components/schemas/";

  private VerbOperations() {}

  /** Returns a verb's part of the document. */
  public static ObjectNode of(Verb verb) {
    ObjectNode part = Bodies.MAPPER.createObjectNode();
    ObjectNode operation = part.putObject("paths").putObject(verb.path()).putObject("post");
    operation
        .put("operationId", verb.engine().name() + "-" + verb.name())
        .put("summary", verb.description());
    operation.putArray("tags").add(verb.engine().name());
    operation
        .putObject("responses")
        .putObject("202")
        .put("$ref", "#/components/responses/Accepted");

    ObjectNode content = operation.putObject("requestBody").putObject("content");
    ObjectNode body = closedObject(content.putObject("application/json").putObject("schema"));
    ObjectNode options = closedObject(body.putObject("options"));
    for (Argument argument : verb.arguments()) {
      if (argument.name().equals(Argument.SCENARIO)) {
        describeScenario(
            verb,
            body.putObject(Argument.SCENARIO),
            part.putObject("components").putObject("schemas"));
      } else {
        describe(argument, options.putObject(argument.name()));
      }
    }
    content.putObject("multipart/form-data").putObject("schema").put("$ref", SCHEMAS + "Uploads");
    return part;
  }

  /** Makes a schema an object with no other members than those put into the result. */
  private static ObjectNode closedObject(ObjectNode schema) {
    return schema.put("type", "object").put("additionalProperties", false).putObject("properties");
  }

  private static void describeScenario(Verb verb, ObjectNode schema, ObjectNode shared) {
    ArrayNode forms = schema.putArray("anyOf");
    ObjectNode tables = forms.addObject().put("type", "object").putObject("properties");
    forms.addObject().put("$ref", SCHEMAS + "JobId");
    for (TableDescription table : verb.engine().schema().readBy(verb.name())) {
      String name = verb.engine().name() + ".table." + table.name();
      tables.putObject(table.name()).put("$ref", SCHEMAS + name);
      ArrayNode rows = shared.putObject(name).put("description", table.meaning()).putArray("anyOf");
      ObjectNode columns =
          rows.addObject()
              .put("type", "array")
              .putObject("items")
              .put("type", "object")
              .putObject("properties");
      for (ColumnDescription column : table.columns()) {
        columns
            .putObject(column.name())
            .put("description", column.meaning() + (column.required() ? " (required)" : ""));
      }
      rows.addObject().put("$ref", SCHEMAS + "RowsUnderAHeader");
    }
  }

  private static void describe(Argument option, ObjectNode schema) {
    schema.put("description", option.description());
    if (option.takesFiles()) {
      ArrayNode forms = schema.putArray("anyOf");
      forms.addObject().put("$ref", SCHEMAS + "JobId");
      forms.addObject().put("type", "object").put("description", "Tables, as in a scenario.");
      return;
    }
    ObjectNode value =
        switch (option.shape()) {
          case ONE -> schema;
          case LIST -> schema.put("type", "array").putObject("items");
          case MAP -> schema.put("type", "object").putObject("additionalProperties");
        };
    if (!option.choices().isEmpty()) {
      option.choices().forEach(value.put("type", "string").putArray("enum")::add);
    } else if (option.type() == Argument.Type.STRING || option.type() == Argument.Type.FILE) {
      value.putArray("type").add("string").add("number");
    } else {
      value.put("type", Cells.text(option.type()));
    }
  }
}
