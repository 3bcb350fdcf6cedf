package dev.headroom.frontend.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.frontend.input.Limits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  private static final TableSpec JOBS =
      TableSpec.of("jobs", "job", "levels").withOptional("start", "opens", "takes");

  @TempDir Path folder;

  private static List<String> jobs(Path scenario) {
    return Scenario.open(scenario).table(JOBS).read(row -> row.id("job") + row.list("levels"));
  }

  private Path write(String name, String text) throws IOException {
    try (OutputStream file = Files.newOutputStream(folder.resolve(name));
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
      out.write(text.getBytes(UTF_8));
    }
    return folder.resolve(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "Jobs.CSV#job,levels\\n007,2|4",
        "jobs.tsv.gz#job\\tlevels\\n007\\t2|4",
        "jobs.json#[{\"job\": \"007\", \"levels\": [2, 4]}]",
        "jobs.json.gz#{\"result\": [{\"Job\": \"007\", \"levels\": \"2|4\"}]}",
        "jobs.yml#- {job: 007, levels: [2, 4]}",
        "jobs.json#[[\"job\", \"levels\"], [\"007\", \"2|4\"]]"
      })
  void readsAnyTableInAFolder(String name, String text) throws IOException {
    write(name, text.translateEscapes());
    assertThat(jobs(folder)).containsExactly("007[2, 4]");
  }

  @Test
  void readsADocumentWithAliases() throws IOException {
    Path yaml =
        write("all.yaml", "usual: &usual {levels: [2, 4]}\njobs:\n  - <<: *usual\n    job: NO\n");
    assertThat(jobs(yaml)).containsExactly("NO[2, 4]");
    Path bad = write("bad.yaml", "jobs:\n  - job: a\n    levels: 1\n  - job: a\n    levels: 1\n");
    assertThatThrownBy(() -> jobs(bad)).hasMessageContaining("table jobs, line 4, column job");
  }

  @Test
  void readsAWorkbookWithDateAndTimeCells() throws IOException {
    Path file = folder.resolve("all.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "none");
      Worksheet sheet = book.newWorksheet("Jobs");
      sheet.value(0, 0, "Our jobs");
      List<String> header = List.of("Job", "Levels", "Start (UTC)", "Opens", "Takes");
      IntStream.range(0, 5).forEach(i -> sheet.value(2, i, header.get(i)));
      sheet.value(3, 0, 7);
      sheet.value(3, 1, 0.1 + 0.2);
      sheet.value(3, 2, LocalDateTime.of(2027, 4, 3, 22, 10));
      sheet.style(3, 2).format("dd/mm/yyyy hh:mm").set();
      sheet.value(3, 3, 22 / 24.0);
      sheet.style(3, 3).format("h:mm").set();
      sheet.value(3, 4, 1.5);
      sheet.style(3, 4).format("[h]:mm").set();
    }
    assertThat(jobs(file)).containsExactly("7[0.3]");
    assertThat(
            Scenario.open(file)
                .table(JOBS)
                .read(
                    row ->
                        row.instant("start")
                            + " "
                            + row.timeOfDay("opens")
                            + " "
                            + row.duration("takes")))
        .containsExactly("2027-04-03T22:10:00Z PT22H PT36H");
  }

  @Test
  void namesAMissingOrDoubledTable() throws IOException {
    write("job.csv", "job,levels");
    assertThatThrownBy(() -> jobs(folder))
        .hasMessageContainingAll("'jobs' is missing", "job.csv", "--table");
    write("jobs.csv", "job,levels");
    write("jobs.json", "[]");
    assertThatThrownBy(() -> jobs(folder)).hasMessageContaining("jobs.csv and jobs.json");
  }

  @Test
  void refusesWhatExpandsPastTheLimit() throws IOException {
    String filler = "a,1\n".repeat(10 << 20);
    write("jobs.csv.gz", "job,levels\n" + filler);
    assertThatThrownBy(() -> jobs(folder)).hasMessageContaining("decompressed size");
    Path book = folder.resolve("all.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(book))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(filler.getBytes(UTF_8));
    }
    assertThatThrownBy(() -> jobs(book)).hasMessageContaining("decompressed size");
  }

  @Test
  void refusesAnEndlessLineAndAFalseWorkbook() throws IOException {
    write("jobs.csv", "x".repeat(Limits.ROW_CHARACTERS + 100_000));
    assertThatThrownBy(() -> jobs(folder))
        .hasMessageContaining("line 1: the line is over the limit");
    assertThatThrownBy(() -> jobs(write("all.xlsx", "job,levels")))
        .hasMessageContaining("Save it again");
  }
}
