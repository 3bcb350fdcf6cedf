package dev.headroom.integration.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.integration.Engine;
import dev.headroom.server.internal.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every route shares: the guard, the limits, problem details, health and metrics. */
class ServerTest {
  @TempDir static Path data;
  private static Client client;

  @BeforeAll
  static void start() {
    client = Client.start(data, "--max-body=64KiB");
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  /** Sends what HttpClient will not, and returns the whole reply. */
  private static String raw(String head) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), client.address.getPort())) {
      socket.setSoTimeout(20_000);
      socket
          .getOutputStream()
          .write((head + "\nConnection: close\n\n").replace("\n", "\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void itIsHealthyOnLoopbackAndCountsRequestsByRoute() {
    assertThat(client.address.getHost()).isEqualTo("127.0.0.1");
    assertThat(client.get("/healthz").is(200).get("status").asString()).isEqualTo("ok");
    client.get("/no/such/route").is(404);
    assertThat(client.get("/metrics").text())
        .contains(
            "headroom_requests_seconds_count{route=\"GET /openapi.json\",status=\"200\"}",
            "jvm_memory_used_bytes")
        .doesNotContain("no/such");
  }

  @Test
  void everyRefusalIsAProblem() throws IOException {
    client.send("DELETE", "/healthz", "").is(405);
    client.get("/healthz", "Origin", "http://other.example").is(403);
    assertThat(raw("GET /healthz HTTP/1.1\nHost: rebound.example"))
        .contains(" 403 ", "problem+json", "--allow-host");
    assertThat(raw("GET /%zz HTTP/1.1\nHost: localhost"))
        .contains(" 400 ", "problem+json", "remedy");
  }

  @Test
  void aLargeBodyIsRefusedBeforeItIsSent() throws IOException {
    assertThat(raw("POST /v1/iptv-capacity/plan HTTP/1.1\nHost: localhost\nContent-Length: 65537"))
        .contains(" 413 ", "65536 bytes");
  }

  @Test
  void aTokenGuardsAllButHealth(@TempDir Path other) {
    Server server = Server.start(Client.settings(other).withToken("sesame"), List.of());
    try (Client guarded =
        new Client(server.address(), server::close, "Authorization", "Bearer sesame")) {
      guarded.get("/healthz").is(200);
      Client.Reply refusal = guarded.get("/metrics");
      refusal.is(401);
      assertThat(refusal.header("WWW-Authenticate")).startsWith("Bearer");
    }
  }

  @Test
  void itRefusesToStartUnsafelyOrTwice(@TempDir Path other) {
    assertThat(Engine.IPTV.run("serve", "--data", other, "--host", "0.0.0.0").exits(2).err())
        .contains("HEADROOM_TOKEN");
    assertThat(Engine.IPTV.run("serve", "--data", data, "--port", 0).exits(2).err())
        .contains("another server");
    assertThat(
            Engine.IPTV
                .run("serve", "--data", other, "--port", client.address.getPort())
                .exits(2)
                .err())
        .contains("--port");
  }

  @Test
  void theContractNoticesAWrongReply() {
    Contract contract = client.contract;
    assertThat(contract.breaches("GET", "/healthz", 200, "application/json", "{}")).isNotEmpty();
    assertThat(contract.breaches("GET", "/healthz", 201, "application/json", "{}")).isNotEmpty();
    assertThat(contract.breaches("GET", "/healthz", 500, "text/plain", "no")).isNotEmpty();
    assertThat(
            contract.breaches(
                "GET", "/healthz", 400, "application/problem+json", "{\"status\": 400}"))
        .isNotEmpty();
  }
}
