package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.frontend.internal.schema.ColumnDescription;
import dev.headroom.frontend.internal.schema.TableDescription;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** From nothing to a plan. */
class InitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void theFolderAndTheWorkbookGiveOnePlanAndExplainEachColumn(Engine engine) throws IOException {
    assumeTrue(
        engine == Engine.IPTV || System.getenv("HEADROOM_THOROUGH") != null,
        "needs HEADROOM_THOROUGH");
    Path tables = folder.resolve("tables");
    Path workbook = folder.resolve("tables.xlsx");
    assertThat(verdict(engine, workbook)).isEqualTo(verdict(engine, tables));

    String page = Files.readString(tables.resolve("README.md"));
    List<String> sheet =
        Scenario.open(workbook)
            .table(TableSpec.of("README", "column", "meaning"))
            .read(row -> row.cell("column") + " " + row.cell("meaning"));
    for (TableDescription table : engine.schema().tables()) {
      for (ColumnDescription column : table.columns()) {
        assertThat(page)
            .contains("`" + column.label() + "` | " + column.meaning().replace("|", "\\|"));
        assertThat(sheet).contains(column.label() + " " + column.meaning().replace("`", ""));
      }
    }
  }

  @Test
  void whatTheUserHasEditedIsKept() throws IOException {
    Path workbook = Files.writeString(folder.resolve("mine.xlsx"), "mine");
    assertThat(Engine.IPTV.run("init", "--out", workbook).exits(2).err()).contains("in the way");
    assertThat(workbook).hasContent("mine");

    Engine.IPTV.run("init", "--out", folder).exits(0);
    Path classes = Files.writeString(folder.resolve("classes.csv"), "mine");
    assertThat(Engine.IPTV.run("init", "--out", folder).exits(2).err()).contains("classes.csv");
    assertThat(classes).hasContent("mine");
  }

  @Test
  void optionsGoBeforeTheHorizonOfAScenarioAndAMisfitOnlyWarns() throws IOException {
    Engine.CHANGE.run("init", "--out", folder).exits(0);
    assertThat(Engine.CHANGE.run("plan", folder).out()).contains("4 of 4 changes");
    assertThat(planOneDay().out()).contains("1 of 4 changes");

    for (String misfit :
        List.of(
            "year\n2027", "from,to\nsoon,later", "from,to\n2027-02-01T00:00Z,2027-01-01T00:00Z")) {
      Files.writeString(folder.resolve("horizon.csv"), misfit);
      assertThat(planOneDay().err()).contains("horizon.csv", "not read");
      assertThat(Engine.CHANGE.run("plan", folder).exits(2).err()).contains("horizon is missing");
    }
  }

  private Run planOneDay() {
    return Engine.CHANGE
        .run("plan", folder, "--from", "2027-01-04T00:00Z", "--to", "2027-01-05T00:00Z")
        .exits(0);
  }

  /** Writes the scenario, and returns the verdict and figures of the command that init prints. */
  private static List<String> verdict(Engine engine, Path scenario) {
    assertThat(engine.run("init", "--out", scenario).exits(0).out())
        .contains(engine.module + " " + engine.verb + " " + scenario);
    Run run = engine.run(engine.verb, scenario).exits(0);
    assertThat(run.err()).isEmpty();
    return run.out().lines().limit(4).filter(line -> !line.contains("status")).toList();
  }
}
