package dev.headroom.server.internal.http;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Where the server's parts put their routes, their share of the OpenAPI document, their metrics and
 * their health, before it listens. It answers /healthz, /metrics and /openapi.json itself.
 */
public final class Api implements Closeable {
  static final String HEALTH = "/healthz";

  record Route(HandlerType method, String path, Handler handler) {}

  private final List<Route> routes = new ArrayList<>();
  private final List<Supplier<Optional<String>>> healthChecks = new ArrayList<>();
  private final ObjectNode document = Bodies.resource(Api.class, "openapi.json");
  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  /** Creates an API with only the routes that every server has. */
  public Api() {
    new JvmMemoryMetrics().bindTo(meters);
    new UptimeMetrics().bindTo(meters);
    get(HEALTH, this::health);
    get(
        "/metrics",
        ctx -> ctx.contentType("text/plain; version=0.0.4; charset=utf-8").result(meters.scrape()));
    get("/openapi.json", ctx -> Bodies.reply(ctx, 200, document));
    describe(Bodies.MAPPER.createObjectNode());
  }

  /** Adds a route for GET. A path's parameters are written as in OpenAPI: {@code {id}}. */
  public void get(String path, Handler handler) {
    routes.add(new Route(HandlerType.GET, path, handler));
    // Left to itself, Javalin answers every HEAD with 200, which would fool a health check.
    routes.add(new Route(HandlerType.HEAD, path, handler));
  }

  /** Adds a route for POST. */
  public void post(String path, Handler handler) {
    routes.add(new Route(HandlerType.POST, path, handler));
  }

  /** Adds a route for PUT. */
  public void put(String path, Handler handler) {
    routes.add(new Route(HandlerType.PUT, path, handler));
  }

  /** Adds a route for DELETE. */
  public void delete(String path, Handler handler) {
    routes.add(new Route(HandlerType.DELETE, path, handler));
  }

  /** Merges a part into the OpenAPI document. Each operation gains the reply of a problem. */
  public void describe(JsonNode part) {
    merge(document, part);
    for (JsonNode path : document.path("paths")) {
      for (JsonNode operation : path) {
        if (operation.path("responses") instanceof ObjectNode responses) {
          responses.putObject("default").put("$ref", "#/components/responses/Problem");
        }
      }
    }
  }

  private static void merge(ObjectNode into, JsonNode part) {
    for (Map.Entry<String, JsonNode> member : part.properties()) {
      if (into.path(member.getKey()) instanceof ObjectNode present) {
        merge(present, member.getValue());
      } else {
        into.set(member.getKey(), member.getValue().deepCopy());
      }
    }
  }

  /** Returns the registry behind /metrics. */
  public MeterRegistry meters() {
    return meters;
  }

  /** Adds a check to /healthz, which gives a sentence about what is wrong, or nothing. */
  public void checkHealth(Supplier<Optional<String>> trouble) {
    healthChecks.add(trouble);
  }

  List<Route> routes() {
    return routes;
  }

  private void health(Context ctx) {
    List<String> troubles = healthChecks.stream().flatMap(check -> check.get().stream()).toList();
    if (!troubles.isEmpty()) {
      throw new Problem(503, String.join(" ", troubles), "See the server's log and its disk.");
    }
    Bodies.reply(ctx, 200, Bodies.MAPPER.createObjectNode().put("status", "ok"));
  }

  @Override
  public void close() {
    meters.close();
  }
}
