package dev.headroom.integration.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What keeps a server up whatever its jobs do, and its jobs whatever happens to it. */
@EnabledIfEnvironmentVariable(named = JobsTest.THOROUGH, matches = ".+")
class JobLimitsTest {
  @TempDir Path data;

  @Test
  void aFullQueueRefusesUntilAJobIsCancelledAndTheRestOutlastAStop() throws IOException {
    String waiting;
    try (Client client = Client.start(data, "--workers=1", "--max-queue=1")) {
      JobClient jobs = new JobClient(client);
      String endless = jobs.postEndless();
      String cancelled = jobs.postSmall();
      Client.Reply refusal = client.send("POST", JobClient.PLAN, "{}");
      refusal.is(429);
      assertThat(refusal.header("Retry-After")).isNotEmpty();
      client.send("DELETE", "/v1/jobs/" + cancelled, "").is(200);
      waiting = jobs.postSmall();

      JsonNode page = client.get("/v1/jobs?limit=2").is(200);
      assertThat(page.findValuesAsString("id")).containsExactly(waiting, cancelled);
      page = client.get(page.get("next").asString()).is(200);
      assertThat(page.findValuesAsString("id")).containsExactly(endless);
      assertThat(page.get("next").isNull()).isTrue();
      client.get("/v1/jobs?limit=0").is(400);
      jobs.untilRunning(endless);
    }
    try (Client client = Client.start(data, "--workers=1")) {
      JobClient jobs = new JobClient(client);
      String again = client.get("/v1/jobs").is(200).at("/jobs/2/id").asString();
      jobs.untilRunning(again);
      client.send("DELETE", "/v1/jobs/" + again, "").is(200);
      jobs.ended(waiting, "done");
      assertThat(client.get("/v1/jobs?state=cancelled").is(200).get("jobs")).hasSize(2);
    }
  }

  @Test
  void aJobIsEndedAtItsTimeAndLaterRemoved() throws IOException {
    try (Client client = Client.start(data, "--job-time=200ms", "--keep-jobs=2s")) {
      JobClient jobs = new JobClient(client);
      String id = jobs.postEndless();
      assertThat(jobs.ended(id, "failed").at("/error/remedy").asString()).contains("--job-time");
      Path folder = data.resolve("jobs").resolve(id);
      for (int i = 0; i < 300 && Files.exists(folder); i++) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
      }
      client.get("/v1/jobs/" + id).is(404);
    }
  }

  @Test
  void aJobThatOutgrowsItsMemoryFailsAlone() {
    try (Client client = Client.start(data, "--job-memory=128MiB")) {
      JobClient jobs = new JobClient(client);
      String id = jobs.post("/v1/app-placement/generate", "{\"options\": {\"machines\": 500000}}");
      assertThat(jobs.ended(id, "failed").at("/error/detail").asString()).contains("128 MiB");
      client.get("/healthz").is(200);
    }
  }
}
