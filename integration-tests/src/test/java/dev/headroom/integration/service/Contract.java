package dev.headroom.integration.service;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.headroom.server.internal.http.Bodies;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An OpenAPI document, as the judge of requests and replies. */
final class Contract {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

  private final JsonNode document;
  private final Map<JsonNode, Schema> schemas = new ConcurrentHashMap<>();

  Contract(JsonNode document) {
    this.document = document;
  }

  /**
   * Returns the ways in which a reply departs from the document. Any route may answer a problem.
   */
  List<String> breaches(String method, String path, int status, String contentType, String body) {
    JsonNode responses = operation(method, path).path("responses");
    JsonNode response = responses.path(String.valueOf(status));
    if (response.isMissingNode() && status >= 400) {
      response = document.at("/components/responses/Problem");
    } else if (response.has("$ref")) {
      response = document.at(response.get("$ref").asString().substring(1));
    }
    if (response.isMissingNode()) {
      return List.of("the status is not described");
    } else if (!response.has("content")) {
      return body.isEmpty() ? List.of() : List.of("no body is described");
    }
    JsonNode content = response.get("content").path(contentType.replaceFirst(";.*", ""));
    if (content.isMissingNode()) {
      return List.of(contentType + " is not described");
    }
    return content.has("schema") ? errors(content.get("schema"), body) : List.of();
  }

  /** Returns the ways in which a request's JSON departs from the document. */
  List<String> breachesOfRequest(String method, String path, String body) {
    return errors(
        operation(method, path).requiredAt("/requestBody/content/application~1json/schema"), body);
  }

  private JsonNode operation(String method, String path) {
    String plain = path.replaceFirst("\\?.*", "");
    return document.get("paths").properties().stream()
        .filter(route -> plain.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+")))
        .map(route -> route.getValue().path(method.toLowerCase(Locale.ROOT)))
        .filter(JsonNode::isObject)
        .findFirst()
        .orElse(Bodies.MAPPER.missingNode());
  }

  private List<String> errors(JsonNode schema, String json) {
    return schemas
        .computeIfAbsent(schema, this::compile)
        .validate(Bodies.MAPPER.readTree(json))
        .stream()
        .map(Object::toString)
        .toList();
  }

  /** Moves the document's schemas to where a schema by itself keeps those that it refers to. */
  private Schema compile(JsonNode schema) {
    ObjectNode whole = (ObjectNode) schema.deepCopy();
    whole.set("$defs", document.at("/components/schemas"));
    return REGISTRY.getSchema(
        Bodies.MAPPER.readTree(whole.toString().replace("#/components/schemas/", "#/$defs/")));
  }
}
