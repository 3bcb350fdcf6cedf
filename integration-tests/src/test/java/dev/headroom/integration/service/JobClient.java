package dev.headroom.integration.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Posts jobs and waits for them. */
record JobClient(Client client) {
  static final String PLAN = "/v1/iptv-capacity/plan";

  /** A scenario of iptv-capacity, with rows in two of their forms. */
  static final String SMALL =
      """
      {"classes": [{"class": "live", "deadline": 0}, {"class": "vod", "deadline": 2}],
       "demand": [["slot", "live", "vod"], [0, 4, 6], [1, 1, 0], [2, 1, 0], [3, 2, 0]]}
      """;

  private static final int MOST_POLLS = 2400;

  /** Posts JSON that must fit the OpenAPI document and be accepted, and returns the job's id. */
  String post(String path, String body) {
    assertThat(client.contract.breachesOfRequest("POST", path, body)).isEmpty();
    return idOf(client.send("POST", path, body));
  }

  String post(String path, Form form) {
    return idOf(form.post(client, path));
  }

  String postSmall() {
    return post(PLAN, "{\"scenario\": " + SMALL + "}");
  }

  /** Posts a job that runs until it is stopped. */
  String postEndless() {
    return post(
        "/v1/app-placement/simulate",
        new Form().field("machines", "300").field("cycles", "1000000"));
  }

  private static String idOf(Client.Reply reply) {
    String id = reply.is(202).get("id").asString();
    assertThat(reply.header("Location")).isEqualTo("/v1/jobs/" + id);
    return id;
  }

  /** Returns the job once it has ended, which must be in this state. */
  JsonNode ended(String id, String state) {
    JsonNode job = until(id, now -> !now.get("finished").isNull());
    assertThat(job.get("state").asString()).as(job.toString()).isEqualTo(state);
    return job;
  }

  JsonNode until(String id, Predicate<JsonNode> reached) {
    for (int poll = 0; poll < MOST_POLLS; poll++) {
      JsonNode job = client.get("/v1/jobs/" + id).is(200);
      if (reached.test(job)) {
        return job;
      }
      assertThat(job.get("finished").isNull()).as("still open: %s", job).isTrue();
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
    }
    throw new AssertionError("The job " + id + " did not get there.");
  }

  void untilRunning(String id) {
    until(id, job -> job.get("state").asString().equals("running"));
  }

  Client.Reply file(String id, String name) {
    return client.get("/v1/jobs/" + id + "/files/" + name);
  }
}
