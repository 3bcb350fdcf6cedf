package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks that another program wrote, and output that meets trouble, through the engines. */
class WorkbooksAndOutputTest {
  private static final Path WORKBOOKS = Path.of("src/test/resources/workbooks");

  @TempDir Path scenario;
  @TempDir Path out;

  private Run schedule(String workbook) {
    return Engine.CHANGE
        .run(
            "plan",
            WORKBOOKS.resolve(workbook),
            "--zone=UTC",
            "--from=2027-01-04",
            "--to=2027-01-18",
            "--out",
            out)
        .exits(0);
  }

  private Run place(String machines) throws IOException {
    Files.writeString(
        scenario.resolve("applications.csv"), "application,cpu_demand,memory\nshop,4,4");
    return Engine.APP.run(
        "place", scenario, "--table", "machines=" + WORKBOOKS.resolve(machines), "--out", out);
  }

  @Test
  void aDateCellWithoutATimeDrawsTheWarningThatItDoesInCsv() {
    assertThat(schedule("calendar.xlsx").err()).contains("a date alone in 'to'");
  }

  @Test
  void namesKeepTheirFormat() {
    assertThat(schedule("backlog.xlsx").err()).contains("15 digits", "A4");
    assertThat(out.resolve("schedule.csv"))
        .content()
        .contains("000042,", "CHG0043,", "123456789012,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"strict.xlsx", "iso-dates.xlsx"})
  void strictWorkbooksAreRead(String workbook) {
    schedule(workbook);
    assertThat(out.resolve("schedule.csv")).content().contains("C1,");
  }

  @Test
  void aMergedStateKeepsBothItsMachinesEmpty() {
    Engine.APP.run("place", WORKBOOKS.resolve("estate.xlsx"), "--out", out).exits(0);
    assertThat(out.resolve("placement.csv")).content().contains("m3").doesNotContain("m1", "m2");
  }

  @Test
  void theVisibleOrThePickedSheetIsRead() throws IOException {
    place("hosts.xlsx").exits(0);
    assertThat(out.resolve("placement.csv")).content().contains("m1").doesNotContain("retired");
    assertThat(place("sites.xlsx").exits(2).err()).contains("'Site A' and 'Site B'");
    place("sites.xlsx#Site B").exits(0);
    assertThat(out.resolve("placement.csv")).content().contains("b1");
  }

  @Test
  void aUsersTableInTheOutputFolderStays() throws IOException {
    Path theirs = Files.writeString(out.resolve("placement.csv"), "mine");
    assertThat(place("hosts.xlsx").exits(2).err()).contains("placement.csv is in the way");
    try (Stream<Path> files = Files.list(out)) {
      assertThat(files).containsExactly(theirs);
    }
    assertThat(theirs).hasContent("mine");
  }

  @Test
  void aScenarioAndItsPlanGoThroughWorkbooks() {
    Path workbook = scenario.resolve("made.xlsx");
    Engine.APP.run("generate", "--machines=3", "--out", workbook).exits(0);
    Engine.APP.run("generate", "--machines=4", "--out", workbook).exits(2);
    assertThat(Engine.APP.run("place", workbook, "--xlsx").exits(2).err()).contains("--out");
    Engine.APP.run("place", workbook, "--xlsx", "--out", out).exits(0);
    for (Path plan : List.of(out, out.resolve("plan.xlsx"))) {
      assertThat(Engine.APP.run("check", workbook, "--plan", plan).exits(0).err()).isEmpty();
    }
    Engine.APP.run("place", workbook, "--out", out).exits(0);
    assertThat(out.resolve("plan.xlsx")).doesNotExist();
  }

  @Test
  @Thorough
  void aProcessLogsOnRequestAndReportsAFullStandardOutput() throws Exception {
    File full = new File("/dev/full");
    assumeTrue(full.exists(), "needs /dev/full");
    ProcessBuilder command =
        new ProcessBuilder(
                Run.java().toString(),
                Run.QUICK_START,
                "-cp",
                System.getProperty("java.class.path"),
                dev.headroom.iptv.internal.cli.Main.class.getName(),
                "plan",
                Engine.IPTV.example().toString(),
                "--json")
            .redirectOutput(full);
    command.environment().put("HEADROOM_LOG", "debug");
    Process process = command.start();
    assertThat(new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("rows of classes", "error: Standard output cannot be written");
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
