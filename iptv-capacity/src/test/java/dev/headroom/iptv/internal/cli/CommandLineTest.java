package dev.headroom.iptv.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Outcome;
import dev.headroom.iptv.model.SweepPoint;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  private static final String EVENING = "examples/evening";
  private static final String TRANSCODING = "examples/transcoding";

  @TempDir Path folder;

  /** Returns all that is printed, with runs of spaces made one. */
  static String run(int exit, Object... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter printer = new PrintWriter(text, true);
    int code =
        Main.ENGINE.run(
            printer, printer, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    assertThat(code).as(text.toString()).isEqualTo(exit);
    return text.toString().replaceAll(" +", " ");
  }

  private static Path data(String path) {
    String root = System.getenv("HEADROOM_DATA");
    assumeTrue(root != null, "HEADROOM_DATA is not set");
    return Path.of(root, path);
  }

  @Test
  void aPlanIsWrittenAndPassesItsCheckUnderItsOwnOptions() throws IOException {
    String summary =
        run(
            0,
            "plan",
            EVENING,
            "--cost",
            "power:0.5",
            "--slot",
            "20s",
            "--overrun",
            "--out",
            folder);
    assertThat(summary)
        .contains("optimal", "separate pools", "one pool, no deferral", "sets the least peak");
    assertThat(Files.readAllLines(folder.resolve("servers.csv")))
        .startsWith("slot,servers,time")
        .hasSize(1 + 240 + 9);
    assertThat(Files.readAllLines(folder.resolve("served.csv")))
        .startsWith("slot,live,vod,recording");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Demand against planned servers", "peak window");
    run(0, "check", EVENING, "--plan", folder);
  }

  @Test
  void aPlanMadeElsewhereIsJudgedByItsServersAlone() throws IOException {
    for (int servers : new int[] {516, 517}) {
      Stream<String> rows =
          Stream.iterate(0, slot -> slot + 1).limit(480).map(slot -> slot + "," + servers);
      Files.write(
          folder.resolve("servers.csv"), Stream.concat(Stream.of("slot,servers"), rows).toList());
      assertThat(run(517 - servers, "check", EVENING, "--plan", folder))
          .contains(
              servers == 517 ? "objective is 517" : "Slots 241 to 241 must serve 517 requests");
    }
    Files.write(folder.resolve("servers.csv"), List.of("slot,servers", "0,600"));
    assertThat(run(1, "check", EVENING, "--plan", folder)).contains("horizon");
  }

  @Test
  void limitsThatAreTooLowExitWithOneAndNameTheWindow() throws IOException {
    Path prices = Files.write(folder.resolve("limits.csv"), List.of("slot,max_servers", "0,500"));
    Path out = folder.resolve("out");
    assertThat(run(1, "plan", EVENING, "--table", "prices=" + prices, "--out", out))
        .contains("17 requests must miss their deadline", "517 requests, room for 500");
    assertThat(run(1, "check", EVENING, "--table", "prices=" + prices, "--plan", out))
        .contains("window:")
        .doesNotContain("overload:");
  }

  @Test
  void everyVerbSaysWhetherTimeRanOut() {
    for (String verb : List.of("plan", "sweep", "simulate")) {
      assertThat(run(0, verb, EVENING, "--json")).contains("\"timed_out\": false");
      assertThat(run(0, verb, EVENING, "--time-limit", "0.000001s", "--json"))
          .contains("\"timed_out\": true");
    }
  }

  @Test
  void aSweepIsProvedImpossibleIfAllItsPointsAre() throws IOException {
    Path prices = Files.write(folder.resolve("limits.csv"), List.of("slot,max_servers", "0,500"));
    assertThat(run(1, "sweep", EVENING, "--table", "prices=" + prices))
        .contains("too low for every deadline.", "Proved impossible");
  }

  @Test
  void anInterruptedSweepProvesNothingAboutTheValuesItLeftOut() {
    Outcome impossible =
        Budget.defaults().start().provedInfeasible("exact", Double.NaN, Double.NaN);
    List<SweepPoint> points = List.of(new SweepPoint(0, impossible, 5));
    assertThat(SweepView.outcome("exact", points, Optional.empty(), true).proved()).isTrue();
    assertThat(SweepView.outcome("exact", points, Optional.empty(), false).proved()).isFalse();
  }

  @Test
  void badOptionsExitWithTwo() {
    assertThat(run(2, "plan", EVENING, "--cost", "cubic")).contains("'cubic' is no cost");
    assertThat(run(2, "plan", EVENING, "--algorithm", "causal")).contains("piecewise:K,c");
    assertThat(run(2, "sweep", EVENING, "--deadlines", "9..1")).contains("--deadlines", "0..20:5");
    assertThat(run(2, "sweep", EVENING, "--class", "vdo")).contains("unknown class 'vdo'");
    assertThat(run(2, "simulate", "--move-probability", "2")).contains("from 0 to 1");
  }

  @Test
  void sweepsVaryADeadlineOrAThreshold() throws IOException {
    run(
        0,
        "sweep",
        EVENING,
        "--class",
        "recording",
        "--deadlines",
        "0,10s..30s:20s",
        "--out",
        folder);
    assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
        .extracting(line -> line.substring(0, line.indexOf(',')))
        .containsExactly("deadline", "0", "1", "3");
    assertThat(run(0, "sweep", EVENING, "--cost", "piecewise:0,2"))
        .contains("threshold", " 517 154401 ");
    assertThat(run(0, "sweep", TRANSCODING)).contains("infeasible", "optimal");
  }

  @Test
  void aGeneratedDayIsSimulatedAlikeFromItsFiles() {
    run(0, "generate", "--vod-peak", 30, "--icc-peak", 70, "--out", folder);
    assertThat(
            run(0, "simulate", folder)
                .lines()
                .skip(2)
                .takeWhile(line -> !line.startsWith("Read: ")))
        .isEqualTo(run(0, "simulate", "--vod-peak", 30, "--icc-peak", 70).lines().skip(2).toList());
  }

  @Test
  void prefetchingLeavesThePeakOfAPremiereAlone() throws IOException {
    Path log =
        Files.write(
            folder.resolve("sessions.csv"), List.of("start,duration,count", "0,3600s,1000"));
    assertThat(run(0, "simulate", log))
        .contains("leaves the peak at 1000 streams. No policy can lower it.", "optimal");
  }

  @Test
  void demandCanBeSimulatedWithoutSessions() throws IOException {
    assertThat(run(0, "simulate", EVENING, "--smoothing-window", "2min,5min", "--out", folder))
        .contains("read as streams", " none 830 ");
    assertThat(Files.readAllLines(folder.resolve("policies.csv"))).hasSize(6);
  }

  @Test
  void aStoredPlanOfFormat1StillPasses() {
    assertThat(
            run(
                0,
                "check",
                "src/test/resources/format-1/scenario",
                "--plan",
                "src/test/resources/format-1/plan"))
        .contains("passes");
  }

  @Test
  void twitterHasItsKnownAnswers() {
    assertThat(run(0, "plan", data("scenarios/iptv-twitter"), "--cost", "power:2", "--json"))
        .contains("\"objective\": 1799168521", "\"peak\": 508");
  }

  @Test
  void realLogsAndExportsAreReadWithNothingLost() throws IOException {
    Files.write(folder.resolve("classes.csv"), List.of("class,deadline", "chat,0", "code,30s"));
    String chat = "chat=" + data("traces/AzureLLMInferenceTrace_conv.csv");
    String code = "code=" + data("traces/AzureLLMInferenceTrace_code.csv");
    assertThat(run(0, "plan", folder, "--table", chat, "--table", code, "--slot", "1s", "--json"))
        .contains("\"requests\": " + (19_366 + 8819));
    String reply = "demand=" + data("monitoring/prometheus_range_simple.json");
    assertThat(
            run(
                0,
                "plan",
                folder,
                "--table",
                reply,
                "--column",
                "demand.chat=code=200",
                "--column",
                "demand.code=400",
                "--json"))
        .contains("\"requests\": 44");
    String export = "demand=" + data("monitoring/grafana_network_plain.csv");
    assertThat(
            run(
                0,
                "plan",
                folder,
                "--table",
                export,
                "--column",
                "demand.chat=recv enp3s0",
                "--column",
                "demand.code=trans enp3s0",
                "--json"))
        .contains("\"slots\": 641", "fractional");
  }
}
