package dev.headroom.iptv.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The verbs that act without knowing the future. */
class BacktestCommandTest {
  private static final String FORTNIGHT = "examples/fortnight";

  @TempDir Path folder;

  private static String run(int exit, String words, Object... more) {
    return CommandLineTest.run(
        exit, Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray());
  }

  @Test
  void aBacktestIsWrittenAndItsCheckFindsAnEdit() throws IOException {
    String terms = " --from 2027-01-11T00:00 --server-rate 2/s --start-lag 10min ";
    assertThat(run(0, "backtest " + FORTNIGHT + terms + "--out", folder))
        .contains("server-hours", "fixed fleet", "reactive rule", "from slot 1008");
    Path table = folder.resolve("servers.csv");
    List<String> rows = Files.readAllLines(table);
    assertThat(rows).startsWith("slot,servers,starting,time").hasSize(1 + 1008);
    run(0, "check " + FORTNIGHT + " --plan", folder);
    assertThat(run(2, "check " + FORTNIGHT + " --start-cost 1 --plan", folder)).contains("has no");
    rows.set(500, rows.get(500).replaceFirst(",\\d+", ",0"));
    Files.write(table, rows);
    assertThat(run(1, "check " + FORTNIGHT + " --plan", folder))
        .contains("lag:", "late:", "objective:");
    Files.delete(folder.resolve("result.json"));
    assertThat(run(1, "check " + FORTNIGHT + terms + "--late 50% --plan", folder))
        .contains("1 violation", "lag:");
  }

  @Test
  void aForecastWritesItsTablesAndFilesInTheUsersZone() throws IOException {
    assertThat(
            run(
                0,
                "forecast " + FORTNIGHT + " --server-rate 2/s --zone Asia/Tokyo --group web --out",
                folder))
        .contains("of the 13 days before");
    assertThat(Files.readAllLines(folder.resolve("forecast.csv")))
        .startsWith("slot,time,expected,low,high")
        .hasSize(1 + 144);
    assertThat(Files.readString(folder.resolve("aws-scheduled-actions-1.json")))
        .contains("\"web\"", "\"2027-01-18T00:00:00Z\"");
    assertThat(Files.readString(folder.resolve("keda-triggers.yaml")))
        .contains("timezone: Asia/Tokyo", "start: \"0 9 18 1 *\"");
  }

  @Test
  void badOptionsAreRefusedWithARemedy() {
    assertThat(run(2, "backtest " + FORTNIGHT + " --from 30d")).contains("to slot 2015");
    assertThat(run(2, "backtest " + FORTNIGHT + " --late 2")).contains("Write 0.2%");
    assertThat(run(2, "forecast " + FORTNIGHT + " --max-changes 200")).contains("at most 124");
  }
}
