package dev.headroom.integration.service;

import static dev.headroom.integration.service.JobClient.PLAN;
import static dev.headroom.integration.service.JobClient.SMALL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.integration.Engine;
import dev.headroom.server.internal.store.Folders;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Jobs from posting to files. Each starts a JVM, so they are left to the thorough run. */
class JobsTest {
  static final String THOROUGH = "HEADROOM_THOROUGH";

  @TempDir static Path data;
  @TempDir Path folder;
  private static Client client;
  private static JobClient jobs;

  @BeforeAll
  static void start() {
    client = Client.start(data, "--max-body=1MiB");
    jobs = new JobClient(client);
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  private void assertSameTables(String id) throws IOException {
    JsonNode job = jobs.ended(id, "done");
    List<String> names = Folders.names(folder.resolve("out"));
    assertThat(job.get("files").valueStream().map(JsonNode::asString))
        .containsExactlyElementsOf(names);
    List<String> tables = names.stream().filter(name -> name.endsWith(".csv")).toList();
    assertThat(tables).isNotEmpty();
    for (String name : tables) {
      assertThat(jobs.file(id, name).text())
          .isEqualTo(Files.readString(folder.resolve("out").resolve(name)));
    }
    assertThat(job.get("result")).isEqualTo(jobs.file(id, "result.json").json());
  }

  @Test
  @EnabledIfEnvironmentVariable(named = THOROUGH, matches = ".+")
  void rowsGiveTheTablesOfTheCommandLineUntilTheJobIsRemoved() throws IOException {
    String id =
        jobs.post(
            PLAN,
            "{\"scenario\": " + SMALL + ", \"options\": {\"time-limit\": \"10s\", \"seed\": 3}}");
    Engine.IPTV
        .run(
            "plan",
            Files.writeString(folder.resolve("small.json"), SMALL),
            "--out",
            folder.resolve("out"))
        .exits(0);
    assertSameTables(id);
    assertThat(jobs.ended(id, "done").at("/result/options/seed").asInt()).isEqualTo(3);
    assertThat(jobs.file(id, "report").header("Content-Security-Policy")).startsWith("sandbox");
    jobs.file(id, "words").is(404);
    assertThat(jobs.file(id, "..%2Fwords").status()).isIn(400, 404);

    assertThat(client.send("DELETE", "/v1/jobs/" + id, "").status()).isEqualTo(204);
    client.get("/v1/jobs/" + id).is(404);
    assertThat(data.resolve("jobs").resolve(id)).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(names = {"GRID", "IPTV"})
  @EnabledIfEnvironmentVariable(named = THOROUGH, matches = ".+")
  void aWorkbookWithOneSheetReplacedGivesTheTablesOfTheCommandLine(Engine engine)
      throws IOException {
    String routes = "/v1/" + engine.module + "/";
    byte[] workbook = client.get(routes + "example.xlsx").response().body();
    engine.run("init", "--out", folder.resolve("tables")).exits(0);
    String table = engine == Engine.GRID ? "resources" : "classes";
    String export = Files.readString(folder.resolve("tables").resolve(table + ".csv"));
    String id =
        jobs.post(
            routes + engine.verb,
            new Form().file("file", "mine.xlsx", workbook).file(table, "export.csv", export));
    assertThat(jobs.ended(id, "done").at("/result/reading/tables").toString())
        .contains(table + ".csv", "mine.xlsx, sheet");
    Path scenario = Files.write(folder.resolve("mine.xlsx"), workbook);
    engine.run(engine.verb, scenario, "--out", folder.resolve("out")).exits(0);
    assertSameTables(id);
  }

  @Test
  @EnabledIfEnvironmentVariable(named = THOROUGH, matches = ".+")
  void checkTakesAJobsPlanOrAnUploadedOne() {
    String plan = jobs.postSmall();
    jobs.ended(plan, "done");
    String check = "/v1/iptv-capacity/check";
    String sound =
        jobs.post(
            check, "{\"scenario\": " + SMALL + ", \"options\": {\"plan\": \"" + plan + "\"}}");
    String starved =
        jobs.post(
            check,
            new Form()
                .file("scenario", "small.json", SMALL)
                .file("plan", "servers.csv", "slot,servers\n0,1\n1,1\n2,1\n3,1\n"));
    assertThat(jobs.ended(sound, "done").at("/result/passed").asBoolean()).isTrue();
    JsonNode verdict = jobs.ended(starved, "done");
    assertThat(verdict.get("exit_code").asInt()).isEqualTo(1);
    assertThat(verdict.at("/result/violations")).isNotEmpty();
  }

  @Test
  @EnabledIfEnvironmentVariable(named = THOROUGH, matches = ".+")
  void aBadCellIsNamedByTableRowAndColumn() {
    String id =
        jobs.post(
            PLAN, "{\"scenario\": " + SMALL.replace("\"deadline\": 2", "\"deadline\": -2") + "}");
    JsonNode error = jobs.ended(id, "failed").get("error");
    assertThat(Stream.of("table", "row", "column").map(key -> error.get(key).asString()))
        .containsExactly("classes", "2", "deadline");
    assertThat(error.get("detail").asString()).contains("'-2'");
    assertThat(error.get("remedy").asString()).startsWith("Give");
    jobs.file(id, "report.html").is(409);
  }

  @Test
  @EnabledIfEnvironmentVariable(named = THOROUGH, matches = ".+")
  void aCellCannotNameAFileOutsideTheJob() throws IOException {
    String calendar =
        "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:1\nDTSTART:20270104T000000Z\nDTEND:20270105T000000Z\nEND:VEVENT\nEND:VCALENDAR\n";
    Path outside = Files.writeString(data.resolve("outside.ics"), calendar);
    Form form =
        new Form()
            .folder("scenario", Engine.CHANGE.example(), "freezes.csv")
            .file(
                "freezes",
                "mine.csv",
                "calendar\ninside.ics\n" + outside + "\n../../../../outside.ics\n")
            .file("scenario", "inside.ics", calendar)
            .field("options", "{\"from\": \"2027-01-04T00:00Z\", \"to\": \"2027-01-18T00:00Z\"}");
    JsonNode errors =
        jobs.ended(jobs.post("/v1/change-scheduler/plan", form), "failed").at("/error/errors");
    assertThat(
            errors.valueStream().map(error -> error.path("table").asString() + error.path("row")))
        .containsExactly("freezes3", "freezes4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"scenario": {}, "options": {"out": "elsewhere"}}             | 400 | no option 'out'
          {"scenario": {}, "options": {"time-limt": "1s"}}              | 400 | time-limit
          {"scenario": {}, "options": {"time-limit": "soon"}}           | 400 | soon
          {"scenario": {}, "options": {"time-limit": "2h"}}             | 400 | --job-time
          {"scenario": {}, "options": {"seed": [1]}}                    | 400 | wrong form
          {"scenario": {}, "options": {"zone": "a\\u0000--out=x"}}      | 400 | control character
          {"scenario": {}, "options": {"table": {"demand": "../words"}}} | 400 | reads no paths
          {"scenario": "../../lock"}                                    | 400 | reads no paths
          {"scenario": "00000000-0000-0000-0000-000000000000"}          | 404 | no job
          {"scenario": {"../demand": []}}                               | 400 | no folder
          {"scenario": {"demand": 3}}                                   | 400 | list of rows
          {"scenario": {"demand": [], "demand": []}}                    | 400 | demand
          {"scenario": {"demand": [                                     | 400 | not JSON
          {"tables": {}}                                                | 400 | 'scenario'
          {}                                                            | 400 | needs 'scenario'
          []                                                            | 400 | object
          """)
  void aBadRequestIsRefusedAtOnceAndLeavesNothing(String body, int status, String words) {
    String[] before = data.resolve("jobs").toFile().list();
    assertThat(client.send("POST", PLAN, body).is(status).toString()).contains(words);
    assertThat(data.resolve("jobs").toFile().list()).containsExactlyInAnyOrder(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../a.csv", "b/a.csv", "..", ".headroom-result", "c:a.csv"})
  void anUploadHasAPlainName(String name) {
    new Form().file("scenario", name, "a\n1\n").post(client, PLAN).is(400);
  }

  @Test
  void aBodyOfUnstatedLengthStopsAtTheLimit() {
    String rows = "1".repeat(1 << 20);
    new Form().file("scenario", "demand.csv", rows).post(client, PLAN).is(413);
    byte[] json = ("{\"scenario\": {\"demand\": \"" + rows + "\"}}").getBytes(UTF_8);
    client
        .send(
            "POST",
            PLAN,
            HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(json)))
        .is(413);
  }

  @Test
  void everyVerbOfEveryEngineIsDescribedAndRouted() {
    JsonNode paths = client.get("/openapi.json").is(200).get("paths");
    JsonNode engines = client.get("/v1/engines").is(200).get("engines");
    assertThat(engines).hasSize(Engine.values().length);
    for (JsonNode engine : engines) {
      String name = engine.get("name").asString();
      assertThat(engine.get("verbs").valueStream().map(verb -> verb.get("name").asString()))
          .contains(Engine.of(name).verb, "check", "init")
          .doesNotContain("serve")
          .allMatch(verb -> paths.has("/v1/" + name + "/" + verb));
    }
    assertThat(client.contract.breachesOfRequest("POST", PLAN, "{\"options\": {\"seed\": true}}"))
        .isNotEmpty();
  }
}
