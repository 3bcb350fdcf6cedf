package dev.headroom.integration.service;

import static dev.headroom.integration.service.Remote.GRID;
import static dev.headroom.integration.service.Remote.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import dev.headroom.server.internal.http.Bodies;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a server finds in folders that another has left without a clean stop. */
class ControllerRecoveryTest {

  private static final int CALLS = 120;
  private static final int CALLS_BETWEEN_COPIES = 20;

  private record Kind(
      String engine, String options, Function<RandomCalls, RandomCalls.Call> next) {}

  private record Copy(Kind kind, String name, JsonNode state) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(SERVICE, "'algorithm': 'priced'", calls -> calls.onNetwork(true)),
          new Kind(GRID, "'devices': 'gpu'", calls -> calls.onCluster(false)),
          new Kind(GRID, "'resize-cost': 2", calls -> calls.onCluster(true)),
          new Kind(
              SERVICE, "'algorithm': 'random', 'links': 'shared'", calls -> calls.onNetwork(false)),
          new Kind(
              GRID,
              "'algorithm': 'loh-goh', 'queue-algorithm': 'easy'",
              calls -> calls.onCluster(true)),
          new Kind(GRID, "'algorithm': 'classic'", calls -> calls.onCluster(true)));

  @TempDir private Path first;
  @TempDir private Path second;

  static Path folder(Path data, String engine, String name) {
    return data.resolve("controllers").resolve(engine).resolve(name + ".controller");
  }

  /** Leaves out what an algorithm has learnt, which only a snapshot keeps. */
  private static JsonNode promised(JsonNode state) {
    return ((ObjectNode) state).without(List.of("history", "learnt"));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "HEADROOM_THOROUGH", matches = ".+")
  void aCopyTakenAtAnyMomentHoldsAllThatWasAnswered() throws IOException {
    List<Copy> copies = new ArrayList<>();
    JsonNode beforeTheStop;
    try (Client client = Client.start(first)) {
      for (int index = 0; index < KINDS.size(); index++) {
        copies.addAll(callAndCopy(KINDS.get(index), client, index));
      }
      beforeTheStop = new Remote(client, SERVICE, "k0").state();
    }
    copy(folder(first, SERVICE, "k0"), folder(second, SERVICE, "stopped"));
    try (Client client = Client.start(second, "--max-controllers=10000")) {
      RandomCalls calls = new RandomCalls(0);
      for (Copy copy : copies) {
        Remote recovered = new Remote(client, copy.kind().engine(), copy.name());
        assertThat(promised(recovered.state())).as(copy.name()).isEqualTo(copy.state());
        RandomCalls.Call next = copy.kind().next().apply(calls);
        assertThat(recovered.call(next.name(), next.members()).status()).isIn(200, 400);
      }
      assertThat(new Remote(client, SERVICE, "stopped").state()).isEqualTo(beforeTheStop);
    }
  }

  private List<Copy> callAndCopy(Kind kind, Client client, int seed) throws IOException {
    Remote live = new Remote(client, kind.engine(), "k" + seed);
    live.put(kind.engine().equals(GRID) ? RandomCalls.RESOURCES : Remote.DIAMOND, kind.options())
        .is(201);
    RandomCalls calls = new RandomCalls(seed);
    List<Copy> copies = new ArrayList<>();
    for (int count = 1; count <= CALLS; count++) {
      RandomCalls.Call call = kind.next().apply(calls);
      Client.Reply reply = live.call(call.name(), call.members());
      assertThat(reply.status()).as("%s: %s", call, reply.text()).isIn(200, 400);
      if (count % CALLS_BETWEEN_COPIES == 0) {
        String name = live.name() + "-" + count;
        copies.add(new Copy(kind, name, promised(live.state())));
        copy(folder(first, kind.engine(), live.name()), folder(second, kind.engine(), name));
      }
    }
    assertThat(live.show().get("sequence").asInt()).isGreaterThan(CALLS / 2);
    return copies;
  }

  static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (String file : List.of("ledger.db", "ledger.db-wal")) {
      if (Files.exists(from.resolve(file))) {
        Files.copy(from.resolve(file), to.resolve(file));
      }
    }
  }

  /**
   * The stores of format 1 were left by a kill, with changes after their snapshots. The algorithms
   * that they name were then swapped for others, which would have decided otherwise, and their
   * dates put off so that nothing expires. Never make them anew.
   */
  @Test
  void storesOfFormatOneOpenWhole() throws IOException {
    for (String engine : List.of(SERVICE, GRID)) {
      try (InputStream stored = fixture(engine + ".db")) {
        Files.copy(
            stored, Files.createDirectories(folder(first, engine, "old")).resolve("ledger.db"));
      }
    }
    try (Client client = Client.start(first)) {
      for (String engine : List.of(SERVICE, GRID)) {
        JsonNode then = Bodies.MAPPER.readTree(fixture(engine + ".json"));
        Remote old = new Remote(client, engine, "old");
        JsonNode now = old.show();
        then.get("holdings")
            .forEachEntry((name, value) -> assertThat(now.get(name)).as(name).isEqualTo(value));
        assertThat(old.decisions("since=0").is(200).get("decisions"))
            .isEqualTo(then.get("decisions"));
        JsonNode last = then.get("decisions").get(then.get("decisions").size() - 1);
        String path = old.path() + "/" + last.get("call").asString();
        assertThat(
                client
                    .send("POST", path, last.get("row").toString(), "Idempotency-Key", "last")
                    .is(200))
            .isEqualTo(last);
        assertThat(old.call("release", "'request': 'q1'").is(200).get("sequence").asInt())
            .isEqualTo(last.get("sequence").asInt() + 1);
      }
    }
  }

  private static InputStream fixture(String name) throws IOException {
    return Resources.getResource("ledger-format-1/" + name).openStream();
  }
}
