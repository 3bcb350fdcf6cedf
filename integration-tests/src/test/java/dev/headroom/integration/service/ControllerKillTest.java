package dev.headroom.integration.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.server.internal.Main;
import dev.headroom.server.internal.http.Bodies;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Kills a server under load, as often as HEADROOM_KILLS says, and then audits its decisions. */
@EnabledIfEnvironmentVariable(named = "HEADROOM_THOROUGH", matches = ".*")
class ControllerKillTest {
  private static final int KILLS =
      Integer.parseInt(System.getenv().getOrDefault("HEADROOM_KILLS", "2"));
  private static final int CLIENTS = 16;
  private static final int MOST_CALLS_BETWEEN_KILLS = 400;
  private static final int CAPACITY = 100;
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
  private final Semaphore answers = new Semaphore(0);

  /** The answers that clients have had, by engine and then by sequence. */
  private final Map<String, Map<Long, JsonNode>> answered =
      Map.of(Remote.SERVICE, new ConcurrentHashMap<>(), Remote.GRID, new ConcurrentHashMap<>());

  @TempDir private Path data;
  private Process server;

  /** A client that admits and releases, and repeats a call under its key until it is answered. */
  private final class Caller {
    private final int number;
    private final String engine;
    private final Random random;
    private final Queue<String> held = new ArrayDeque<>();
    private int count;
    private String call;
    private String row;

    Caller(int number) {
      this.number = number;
      engine = number % 2 == 0 ? Remote.SERVICE : Remote.GRID;
      random = new Random(number);
      chooseNext();
    }

    private void chooseNext() {
      String name = "\"request\": \"" + number + "-" + ++count + "\"";
      int size = 1 + random.nextInt(20);
      if (held.size() > random.nextInt(8)) {
        call = "release";
        row = "{\"request\": " + held.remove() + "}";
      } else if (engine.equals(Remote.SERVICE)) {
        call = "admit";
        row =
            "{%s, \"source\": \"a\", \"target\": \"c\", \"chain\": \"firewall\", \"bandwidth\": %d}"
                .formatted(name, size);
      } else {
        call = "request";
        row = "{%s, \"start\": 0, \"levels\": [%d, %d]}".formatted(name, size, 2 * size);
      }
    }

    void callOnce(URI address) throws IOException, InterruptedException {
      HttpRequest request =
          HttpRequest.newBuilder(address.resolve("/v1/" + engine + "/controllers/c/" + call))
              .header("Idempotency-Key", number + "-" + count)
              .timeout(PATIENCE)
              .POST(HttpRequest.BodyPublishers.ofString(row))
              .build();
      HttpResponse<String> reply = http.send(request, HttpResponse.BodyHandlers.ofString());
      assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
      JsonNode answer = Bodies.MAPPER.readTree(reply.body());
      assertThat(answered.get(engine).put(answer.get("sequence").asLong(), answer))
          .as("a number given twice")
          .isNull();
      if (answer.get("status").asString().equals("accepted")) {
        held.add(answer.get("request").toString());
      }
      chooseNext();
      answers.release();
    }

    boolean callUntilKilled(URI address) throws InterruptedException {
      try {
        for (int i = 0; i < 100 * MOST_CALLS_BETWEEN_KILLS; i++) {
          callOnce(address);
        }
        return false;
      } catch (IOException killed) {
        return true;
      }
    }
  }

  private URI start() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "--port=0",
            "--data=" + data);
    builder.environment().remove("HEADROOM_TOKEN");
    server = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String greeting = server.inputReader(UTF_8).readLine();
    assertThat(greeting).contains("http://");
    return URI.create(greeting.substring(greeting.indexOf("http://")));
  }

  @AfterEach
  void kill() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
    }
    threads.shutdownNow();
  }

  @Test
  void killsLoseNoAnsweredDecisionRepeatNoneAndExceedNoCapacity() throws Exception {
    URI address = start();
    Client first = new Client(address, () -> {});
    new Remote(first, Remote.SERVICE, "c").put(Remote.DIAMOND, "").is(201);
    new Remote(first, Remote.GRID, "c")
        .put("'resources': [['resource', 'capacity'], ['x', 100], ['y', 100]]", "")
        .is(201);
    List<Caller> callers = IntStream.range(0, CLIENTS).mapToObj(Caller::new).toList();
    Random random = new Random(1);
    for (int kill = 0; kill < KILLS; kill++) {
      URI present = address;
      answers.drainPermits();
      List<Future<Boolean>> load =
          callers.stream()
              .map(caller -> threads.submit(() -> caller.callUntilKilled(present)))
              .toList();
      boolean busy =
          answers.tryAcquire(
              random.nextInt(MOST_CALLS_BETWEEN_KILLS), PATIENCE.toSeconds(), TimeUnit.SECONDS);
      Thread.sleep(random.nextInt(20));
      server.destroyForcibly().waitFor();
      for (Future<Boolean> each : load) {
        assertThat(each.get()).as("the kill came under load").isTrue();
      }
      assertThat(busy).isTrue();
      address = start();
    }
    for (Caller caller : callers) {
      caller.callOnce(address);
    }
    Client last = new Client(address, () -> {});
    auditNetwork(new Remote(last, Remote.SERVICE, "c"));
    auditCluster(new Remote(last, Remote.GRID, "c"));
  }

  /** Returns the log, which must hold exactly the answers that the clients have had. */
  private List<JsonNode> log(Remote controller) {
    List<JsonNode> log = new ArrayList<>();
    JsonNode page;
    do {
      page = controller.decisions("since=" + log.size()).is(200);
      page.get("decisions").forEach(log::add);
    } while (page.get("more").asBoolean());
    Map<Long, JsonNode> had = answered.get(controller.engine());
    assertThat(log.size()).isEqualTo(had.size());
    for (int i = 0; i < log.size(); i++) {
      assertThat(log.get(i)).isEqualTo(had.get(i + 1L));
      assertThat(log.get(i).get("status").asString()).isNotEqualTo("unknown");
    }
    assertThat(log).anyMatch(decision -> decision.get("status").asString().equals("rejected"));
    return log;
  }

  private void auditNetwork(Remote network) {
    Map<String, JsonNode> carried = new HashMap<>();
    Map<String, Integer> loads = new HashMap<>();
    for (JsonNode decision : log(network)) {
      String status = decision.get("status").asString();
      String name = decision.get("request").asString();
      if (!status.equals("rejected")) {
        int sign = status.equals("accepted") ? 1 : -1;
        JsonNode admission = sign > 0 ? decision : carried.remove(name);
        if (sign > 0) {
          assertThat(carried.put(name, decision)).isNull();
        }
        for (JsonNode step : admission.get("steps")) {
          if (step.has("link")) {
            String direction = step.get("link") + " to " + step.get("node");
            int bandwidth = admission.at("/row/bandwidth").asInt();
            assertThat(loads.merge(direction, sign * bandwidth, Integer::sum))
                .isBetween(0, CAPACITY);
          }
        }
      }
    }
    JsonNode connections = network.show().get("connections");
    assertThat(connections).hasSize(carried.size());
    for (JsonNode each : connections) {
      assertThat(each.get("steps").findValues("link"))
          .isEqualTo(carried.get(each.get("request").asString()).get("steps").findValues("link"));
    }
  }

  private void auditCluster(Remote cluster) {
    List<JsonNode> held = new ArrayList<>();
    for (JsonNode decision : log(cluster)) {
      for (JsonNode step : decision.get("adjustments")) {
        step.get("from")
            .forEach(share -> assertThat(held.remove(share)).as("%s was held", share).isTrue());
        step.get("to").forEach(held::add);
        Map<JsonNode, Integer> loads = new HashMap<>();
        held.forEach(
            share -> loads.merge(share.get("resource"), share.get("amount").asInt(), Integer::sum));
        assertThat(loads.values()).allMatch(load -> load <= CAPACITY);
      }
    }
    assertThat(cluster.show().get("allocations")).containsExactlyInAnyOrderElementsOf(held);
  }
}
