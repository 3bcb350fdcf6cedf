package dev.headroom.integration.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.server.internal.ServedEngine;
import dev.headroom.server.internal.Server;
import dev.headroom.server.internal.Settings;
import dev.headroom.server.internal.http.Bodies;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A client of a server on loopback. It holds every reply against the server's /openapi.json. */
final class Client implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  record Reply(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String text() {
      return new String(response.body(), UTF_8);
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    JsonNode json() {
      return Bodies.MAPPER.readTree(response.body());
    }

    /** Asserts the status, showing the body if it is another, and returns the body. */
    JsonNode is(int expected) {
      assertThat(status()).as(text()).isEqualTo(expected);
      return json();
    }
  }

  final URI address;
  final Contract contract;
  private final Runnable stop;

  /** Connects to a server that runs already. The headers are those that it needs for a GET. */
  Client(URI address, Runnable stop, String... headers) {
    this.address = address;
    this.stop = stop;
    contract =
        new Contract(
            exchange("GET", "/openapi.json", HttpRequest.BodyPublishers.noBody(), headers).is(200));
  }

  /** Starts a server of all engines in this JVM, which ends with the client. */
  static Client start(Path data, String... options) {
    Server server = Server.start(settings(data, options), ServedEngine.all());
    return new Client(server.address(), server::close);
  }

  static Settings settings(Path data, String... options) {
    return Settings.parse(
        Stream.concat(Stream.of("--port=0", "--data=" + data), Stream.of(options))
            .toArray(String[]::new));
  }

  Reply get(String path, String... headers) {
    return send("GET", path, "", headers);
  }

  /** Sends a body, with headers as names and values in turn. */
  Reply send(String method, String path, String body, String... headers) {
    return send(method, path, HttpRequest.BodyPublishers.ofString(body), headers);
  }

  Reply send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    Reply reply = exchange(method, path, body, headers);
    assertThat(
            contract.breaches(
                method, path, reply.status(), reply.header("Content-Type"), reply.text()))
        .as("%s %s answered %s", method, path, reply.status())
        .isEmpty();
    return reply;
  }

  private Reply exchange(
      String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address.resolve(path)).method(method, body).timeout(PATIENCE);
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      return new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(method + " " + path, e);
    }
  }

  @Override
  public void close() {
    stop.run();
  }
}
