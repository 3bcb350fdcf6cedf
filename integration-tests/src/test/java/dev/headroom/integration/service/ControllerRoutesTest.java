package dev.headroom.integration.service;

import static dev.headroom.integration.service.Remote.DIAMOND;
import static dev.headroom.integration.service.Remote.GRID;
import static dev.headroom.integration.service.Remote.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.server.internal.http.Bodies;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The controllers as a client meets them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ControllerRoutesTest {
  private static final String A_TO_C = "'source': 'a', 'target': 'c', 'chain': ['firewall'], ";

  private Client client;
  private Remote network;
  private Remote cluster;

  @BeforeAll
  void start(@TempDir Path data) {
    client = Client.start(data, "--max-controllers=2");
    network = new Remote(client, SERVICE, "Core");
    cluster = new Remote(client, GRID, "campus");
  }

  @AfterEach
  void removeAll() {
    for (String engine : List.of(SERVICE, GRID)) {
      for (JsonNode each :
          client.get("/v1/" + engine + "/controllers").is(200).get("controllers")) {
        String path = new Remote(client, engine, each.get("name").asString()).path();
        client.send("DELETE", path, "").is(204);
        client.get(path).is(404);
      }
    }
  }

  @AfterAll
  void stop() {
    client.close();
  }

  private static void has(JsonNode reply, String members) {
    Bodies.MAPPER
        .readTree("{" + members.replace('\'', '"') + "}")
        .forEachEntry(
            (name, value) ->
                assertThat(name.startsWith("/") ? reply.at(name) : reply.path(name))
                    .as("%s of %s", name, reply)
                    .isEqualTo(value));
  }

  @Test
  void aNetworkAnswersInTheWordsOfItsTables() {
    has(network.put(DIAMOND, "").is(201), "'sequence': 0, 'connections': []");
    has(
        network.call("admit", A_TO_C + "'request': 'video', 'bandwidth': '0.06 Gbps'").is(200),
        """
        'sequence': 1, 'status': 'accepted', 'cost': 2.5, 'proved': true,
        'steps': [{'step': 1, 'link': 'a-b', 'node': 'b'}, {'step': 2, 'service': 'firewall', 'node': 'b'},
                  {'step': 3, 'link': 'b-c', 'node': 'c'}]""");
    has(
        network
            .call("admit", A_TO_C + "'request': 'fast', 'bandwidth': 60, 'max_delay': 3")
            .is(200),
        "'status': 'rejected', 'cause': 'link-full', 'steps': []");
    has(
        network
            .call("admit", A_TO_C + "'request': 'pay', 'bandwidth': 10, 'protect': true")
            .is(200),
        "'/backups/0/link': 'a-d'");
    has(
        network.call("fail", "'node': 'd'").is(200),
        "'/routes/0/request': 'pay', '/routes/0/cost': 2.5");
    has(network.call("restore", "'node': 'd'").is(200), "'/routes/0/backups/0/link': 'a-d'");
    has(
        network.call("resize", "'request': 'video', 'bandwidth': 80").is(200),
        "'status': 'accepted'");
    has(
        network.call("set-capacity", "'link': 'a-b', 'bandwidth': 50").is(200),
        "'call': 'setCapacity', '/routes/0/cost': 10.5");
    has(
        network.call("add", "'from': 'a', 'to': 'b', 'delay': 1, 'bandwidth': 500").is(200),
        "'link': 'a-b#2'");
    has(
        network.call("removeService", "'node': 'd', 'service': 'firewall'").is(200),
        "'/routes/0/cost': 2.5");
    has(
        network.call("route", "'request': 'video'").is(200),
        "'sequence': 9, '/steps/0/link': 'a-b#2'");
    has(network.call("release", "'request': 'pay'").is(200), "'status': 'released'");
    has(network.call("release", "'request': 'pay'").is(200), "'status': 'unknown'");
    has(network.show(), "'sequence': 11, '/connections/0/bandwidth': 80");
    has(network.call("remove", "'node': 'b'").is(200), "'/routes/0/status': 'rejected'");
    assertThat(network.call("network", "").is(200).get("nodes")).hasSize(3);
  }

  @Test
  void aClusterKeepsTheUnitsAndTheFormOfTimeThatItMetFirst() {
    cluster.put("'resources': [{'resource': 'link', 'capacity': '10 Gbps'}]", "").is(201);
    String day = "2027-01-11T";
    has(
        cluster
            .call(
                "request",
                "'request': 'backup', 'start': '" + day + "06:00Z', 'levels': [2, 6, 10]")
            .is(200),
        "'status': 'accepted', 'allocations': [{'request': 'backup', 'resource': 'link', 'amount': 10}]");
    has(
        cluster
            .call(
                "request",
                "'request': 'video', 'start': '%s07:00Z', 'end': '%s08:00Z', 'levels': '4000 Mbps'"
                    .formatted(day, day))
            .is(200),
        "'/adjustments/0/kind': 'lower', '/adjustments/1/to/0/amount': 4, 'next_due': '"
            + day
            + "08:00:00Z'");
    has(cluster.call("advance", "'time': 30").is(400), "'column': 'time'");
    has(
        cluster.call("extend", "'request': 'video', 'end': '" + day + "09:00Z'").is(200),
        "'status': 'accepted'");
    has(
        cluster.call("submit", "'job': 'copy', 'levels': 5").is(200),
        "'status': 'accepted', 'allocations': []");
    has(cluster.call("waiting", "").is(200), "'waiting': ['copy']");
    has(
        cluster.call("degrade", "'resource': 'link', 'capacity': 3").is(200),
        "'/rejected/0/request': 'video'");
    has(
        cluster.call("addResource", "'resource': 'spare', 'capacity': 5").is(200),
        "'time': '" + day + "07:00:00Z'");
    has(cluster.call("shares", "'request': 'copy'").is(200), "'/allocations/0/resource': 'spare'");
    has(cluster.call("finish", "'job': 'copy'").is(200), "'status': 'finished'");
    has(cluster.show(), "'units': {'': 'Gbps'}, '/resources/0/capacity': 3, 'jobs': []");
  }

  @Test
  void aKeyGetsTheFirstAnswerAndDecisionsComeInPages() {
    network.put(DIAMOND, "").is(201);
    String row = A_TO_C + "'request': 'video', 'bandwidth': 60.0";
    Client.Reply first = network.call("admit", row, "Idempotency-Key", "k");
    JsonNode second = network.call("release", "'request': 'video'").is(200);
    Client.Reply again = network.call("admit", row, "Idempotency-Key", "k");
    assertThat(again.text()).isEqualTo(first.text());
    assertThat(again.header("Idempotent-Replayed")).isEqualTo("true");
    network.call("release", "'request': 'video'", "Idempotency-Key", "k").is(422);
    has(network.show(), "'sequence': 2, 'connections': []");

    assertThat(network.decisions("since=0").is(200).get("decisions"))
        .containsExactly(first.json(), second);
    has(network.decisions("limit=1").is(200), "'next': 1, 'more': true");
    has(network.decisions("since=2").is(200), "'decisions': [], 'next': 2, 'more': false");
    network.decisions("since=3").is(409);
    network.decisions("since=-1").is(400);
    network.decisions("after=1").is(400);
  }

  @Test
  void badInputNamesItsPlaceAndChangesNothing() {
    has(
        network.put(DIAMOND.replace("['b', 'c', 1", "['b', 'e', 1"), "").is(400),
        "'table': 'links', 'row': 3, 'column': 'to'");
    has(
        network.put(DIAMOND, "'algoritm': 'priced'").is(400),
        "'remedy': 'Did you mean \\u0027algorithm\\u0027?'");
    has(network.put(DIAMOND, "'max-utilisation': 80").is(400), "'column': 'max-utilisation'");
    has(network.put(DIAMOND.replace("'services'", "'hosts'"), "").is(400), "'table': 'services'");
    has(network.put(DIAMOND.replace("'delay'", "'km'"), "").is(400), "'column': 'delay'");
    new Remote(client, SERVICE, "-x").put(DIAMOND, "").is(400);
    JsonNode created =
        network
            .put(
                DIAMOND.replace("'cost'", "'owner': 'x', 'cost'")
                    + ", 'requests': [{'request': 'r'}]",
                "")
            .is(201);
    assertThat(created.at("/warnings/0").asString()).contains("'requests' is not read");
    assertThat(created.at("/warnings/1").asString()).contains("'owner' of services is not read");

    String row = A_TO_C + "'request': 'r', 'bandwidth': 1";
    has(
        network.call("admit", row.replace(": 1", ": -1")).is(400),
        "'table': 'requests', 'row': 1, 'column': 'bandwidth'");
    has(
        network.call("admit", row.replace("'chain': ['firewall'], ", "")).is(400),
        "'column': 'chain'");
    has(network.call("admit", row + ", 'protct': true").is(400), "'column': 'protct'");
    has(network.call("admit", row + ", 'protect': 'maybe'").is(400), "'column': 'protect'");
    has(network.call("fail", "'link': 'a-x'").is(400), "'column': 'link'");
    network.call("fail", "").is(400);
    network.call("admit", "'note': '" + "x".repeat(300_000) + "'").is(413);
    network.call("reserve", row).is(404);
    has(network.show(), "'sequence': 0");
    assertThat(
            network.call("admit", row + ", 'colour': 'red'").is(200).at("/warnings/0").asString())
        .contains("'colour' is not read");
    has(network.call("admit", row).is(400), "'column': 'request'");
  }

  @Test
  void aControllerIsCreatedOnceFromTablesOrFromAState() {
    network.put(DIAMOND, "'algorithm': 'priced', 'seed': 3").is(201);
    network.call("admit", A_TO_C + "'request': 'video', 'bandwidth': 60").is(200);
    has(network.put(DIAMOND, "'seed': 3, 'algorithm': 'priced'").is(200), "'sequence': 1");
    network.put(DIAMOND, "").is(409);
    Remote twin = new Remote(client, SERVICE, "core");
    client.send("PUT", twin.path(), "{\"state\": " + network.state() + "}").is(201);
    assertThat(twin.state()).isEqualTo(network.state());
    cluster.put("'resources': [{'resource': 'r', 'capacity': 1}]", "").is(429);
  }
}
