package dev.headroom.grid.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogCommandsTest {
  private static final String[] BY_COLUMNS = {
    "--column", "requests.request=JobID", "--column", "requests.levels=NCPUS", "--zone", "UTC"
  };
  private static final String UNFINISHED =
      """
      JobID|Submit|Start|End|NCPUS|AllocTRES|State
      601|2027-03-01T07:59:00|2027-03-01T08:00:00|2027-03-01T09:00:00|8|billing=8,cpu=8,gres/gpu=1,mem=32G,node=1|COMPLETED
      602|2027-03-01T08:05:00|2027-03-01T08:05:00|2027-03-01T08:05:00|2|billing=2,cpu=2,mem=4G,node=1|FAILED
      603|2027-03-01T08:06:00|2027-03-01T08:06:00|Unknown|4|billing=4,cpu=4,mem=8G,node=1|RUNNING
      604|2027-03-01T08:07:00|Unknown|Unknown|16||PENDING
      605|2027-03-01T08:08:00|None|2027-03-01T08:20:00|16||CANCELLED by 1000
      """;

  @TempDir Path folder;
  @TempDir Path out;

  private static String run(List<String> command, String... options) {
    List<String> arguments = new ArrayList<>(command);
    arguments.addAll(List.of(options));
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    int code = Main.ENGINE.run(writer, writer, arguments.toArray(String[]::new));
    writer.flush();
    assertThat(code).as("%s", text).isZero();
    return text.toString();
  }

  /** Replays and checks, and returns what the replay printed, followed by its allocations. */
  private String replay(Path scenario, String... options) throws IOException {
    String printed = run(List.of("replay", scenario.toString(), "--out", out.toString()), options);
    run(List.of("check", scenario.toString(), "--plan", out.toString()), options);
    return printed + Files.readString(out.resolve("allocations.csv"));
  }

  private Path scenario(String capacity, String requests) throws IOException {
    Files.writeString(folder.resolve("resources.csv"), "resource,capacity\nmain," + capacity);
    Files.writeString(folder.resolve("requests.txt"), requests);
    return folder;
  }

  @Test
  void jobsThatNeverRanOrStillRunDrawOneWarning() throws IOException {
    assertThat(replay(scenario("16", UNFINISHED), BY_COLUMNS))
        .containsOnlyOnce("warning")
        .contains("skipped 4 jobs", "601,main,8,2027-03-01T08:00:00Z,2027-03-01T09:00:00Z");
    assertThat(replay(scenario("cpu=16 gres/gpu=2 mem=64G", UNFINISHED), BY_COLUMNS))
        .contains("601,main,cpu=8 gres/gpu=1 mem=32");
  }

  @Test
  void anExportStandsForAScenario() throws IOException {
    Path log = Files.writeString(folder.resolve("march.txt"), UNFINISHED);
    assertThat(replay(log, "--zone", "UTC", "--capacity", "5", "--levels", "0.5|1"))
        .contains("601,partition-1,4,", "50% of the logged work");
  }

  @Test
  void stepsRunInsideTheirJob() throws IOException {
    String steps =
        """
        JobID|Start|End|NCPUS|State
        501|2027-03-01T08:00:00|2027-03-01T09:00:00|8|COMPLETED
        501.batch|2027-03-01T08:00:00|2027-03-01T09:00:00|8|COMPLETED
        501.extern|2027-03-01T08:00:00|2027-03-01T09:00:00|8|COMPLETED
        502|2027-03-01T08:10:00|2027-03-01T09:00:00|8|COMPLETED
        """;
    assertThat(replay(scenario("16", steps), BY_COLUMNS))
        .contains("2 of 2 requests")
        .doesNotContain("warning");
  }

  @Test
  void aTableWithLevelsOfItsOwnIsNoLog() throws IOException {
    assertThat(
            replay(
                scenario("16", "JobID,start,end,NCPUS,levels\n1.1,0,9,8,2|4\n"),
                "--column",
                "requests.request=JobID"))
        .contains("1.1,main,4,0,9")
        .doesNotContain("logged work");
  }

  @Test
  void aReplayTellsHowMuchOfTheWorkItDid() throws IOException {
    StringBuilder log = new StringBuilder("; MaxProcs: 8\n");
    for (int job = 1; job <= 4; job++) {
      log.append(job).append(" 0 0 1000 8 -1 -1 8 1200 -1 1 1 1 -1 1 1 -1 -1\n");
    }
    assertThat(replay(Files.writeString(folder.resolve("jobs.swf"), log)))
        .contains("4 of 4 requests", "25% of the logged work", "queue");
  }
}
