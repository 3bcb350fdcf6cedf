package dev.headroom.server.internal.page;

import static java.util.Objects.requireNonNull;

import dev.headroom.server.internal.http.Api;
import dev.headroom.server.internal.http.Bodies;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Serves the page's files. The page knows no engine: it builds its form from /v1/engines. */
public final class Page {
  /** Nothing is fetched from elsewhere, and no other site may frame the page. */
  private static final String POLICY =
      "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private static final List<String> SCRIPTS = List.of("main.js", "form.js", "job.js", "parts.js");

  private Page() {}

  /** Adds the routes. */
  public static void addTo(Api api) throws IOException {
    add(api, "/", "index.html", "text/html");
    add(api, "/page/page.css", "page.css", "text/css");
    for (String script : SCRIPTS) {
      add(api, "/page/" + script, script, "text/javascript");
    }
    api.describe(Bodies.resource(Page.class, "openapi.json"));
  }

  private static void add(Api api, String path, String name, String type) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      byte[] content = in.readAllBytes();
      api.get(
          path,
          ctx ->
              ctx.header("Content-Security-Policy", POLICY)
                  .contentType(type + "; charset=utf-8")
                  .result(content));
    }
  }
}
