package dev.headroom.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.xlsx.WorkbookWriter;
import dev.headroom.frontend.table.OutputTable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing in a user's files goes unread in silence. */
class AccountTest {
  @TempDir Path folder;
  private Path scenario;

  @BeforeEach
  void makeScenario() throws IOException {
    scenario = Files.createDirectory(folder.resolve("s"));
  }

  private void write(String name, String... lines) throws IOException {
    Files.write(scenario.resolve(name), List.of(lines));
  }

  private void writeBacklog() throws IOException {
    write("applications.csv", "application,servers", "billing,db-1");
    write("executors.csv", "executor,applications", "ops,billing");
    write(
        "changes.csv",
        "change,application,duration,not_before,reporter",
        "C1,billing,1h,2027-01-10T00:00Z,ann",
        "C2,billing,1h,,bo");
  }

  private void writeRulesUnderOtherNames() throws IOException {
    writeBacklog();
    write("change_freezes.csv", "from,to", "2027-01-01T00:00Z,2027-01-08T00:00Z");
    write(
        "maintenance_windows.csv",
        "application,days,start,end,zone",
        "billing,Sat,22:00,04:00,UTC");
  }

  private Run plan(Object... options) {
    List<Object> arguments =
        new ArrayList<>(
            List.of("plan", scenario, "--from", "2027-01-04T00:00Z", "--to", "2027-01-18T00:00Z"));
    arguments.addAll(List.of(options));
    return Engine.CHANGE.run(arguments.toArray());
  }

  @Test
  void namesRulesThatWereNotReadWithOptionsThatReadThem() throws IOException {
    writeRulesUnderOtherNames();
    Path out = scenario.resolve("plans").resolve("first");
    Run run = plan("--out", out).exits(0);
    String[] names = {
      "change_freezes.csv", "maintenance_windows.csv", "changes.earliest=not_before"
    };
    assertThat(run.err()).contains(names).doesNotContain("reporter").hasLineCount(3);
    assertThat(run.out()).contains(names).contains("changes (2 rows)", "column reporter");
    assertThat(out.resolve("report.html")).content().contains(names).contains("reporter");

    List<Object> options = new ArrayList<>(List.of("--strict", "--out", out));
    for (Node unread :
        Json.read(new Inputs().open(out.resolve("result.json"))).get("reading").items("unread")) {
      unread
          .find("option")
          .ifPresent(option -> options.addAll(List.of(option.text().split(" ", 2))));
    }
    Run mended = plan(options.toArray()).exits(0);
    assertThat(mended.err()).isEmpty();
    assertThat(mended.out().split("Not read:", -1)[1])
        .doesNotContain("freezes", "windows", "report.html,");
    assertThat(out.resolve("schedule.csv"))
        .content()
        .contains("2027-01-09T2", "2027-01-10T00:00")
        .doesNotContain("2027-01-04");
  }

  @Test
  void strictStopsUntilEachLookalikeIsReadOrAllowed() throws IOException {
    writeRulesUnderOtherNames();
    Path out = folder.resolve("out");
    assertThat(plan("--strict", "--out", out).exits(2).err())
        .contains("error: " + scenario.resolve("change_freezes.csv"));
    assertThat(out).doesNotExist();
    write(
        "reading_options.csv",
        "option,value",
        "table,freezes=change_freezes.csv",
        "allow-unread,maintenance_windows.csv",
        "allow-unread,changes.not_before",
        "where,changes.reporter=bo",
        "zone,Europe/Berlin");
    Run run =
        Engine.CHANGE.run(
            "plan",
            scenario,
            "--from",
            "2027-01-04",
            "--to",
            "2027-01-18",
            "--strict",
            "--out",
            out);
    assertThat(run.exits(0).out())
        .contains("maintenance_windows.csv", "changes (1 row; left out: 1 row by --where)");
    Engine.CHANGE.run("check", scenario, "--plan", out, "--strict").exits(0);
    Files.delete(scenario.resolve("reading_options.csv"));
    assertThat(Engine.CHANGE.run("check", scenario, "--plan", out).exits(1).out())
        .contains("--where changes.reporter=bo");
  }

  @Test
  void strictStopsAtARuleThatDoesNotFit() throws IOException {
    writeBacklog();
    write("groups.csv", "group,applications,max_down", "pair,biling,1");
    plan("--column", "changes.earliest=not_before").exits(0);
    assertThat(plan("--column", "changes.earliest=not_before", "--strict").exits(2).err())
        .contains("error: " + scenario.resolve("groups.csv"));
  }

  @Test
  void knowsATableByItsHeader() throws IOException {
    writeBacklog();
    write("Sperrzeiten.csv", "From;To", "2027-01-01T00:00Z;2027-01-08T00:00Z");
    write("freezes_old.csv", "from,to");
    write("owners.csv", "application,owner", "billing,ann");
    assertThat(plan().exits(0).err())
        .contains("--table freezes=" + scenario.resolve("Sperrzeiten.csv"))
        .doesNotContain("freezes_old", "owners");
  }

  @Test
  void reportsAllThatIsMissingInOneRun() throws IOException {
    write("applications.csv", "name,hosts", "billing,db-1");
    write("changes.csv", "number,application", "C1,billing");
    assertThat(plan().exits(2).err())
        .contains(
            "'application' is missing",
            "--column applications.servers=hosts",
            "the table 'executors' is missing",
            "--column changes.change=number",
            "'duration' is missing",
            "Optional columns of changes: earliest, deadline",
            "Optional tables: ");
    write("changes.csv", "change,application,start,end");
    assertThat(plan().exits(2).err()).doesNotContain("changes.csv");
  }

  @ParameterizedTest
  @EnumSource
  void namesEveryTableThatAnEmptyFolderLacks(Engine engine) {
    int needed = engine == Engine.SERVICE ? 4 : engine == Engine.CHANGE ? 3 : 2;
    String errors = engine.run(engine.mainVerb(scenario, folder.resolve("out"))).exits(2).err();
    assertThat(errors.lines().filter(line -> line.contains("' is missing"))).hasSize(needed);
  }

  @Test
  void readsADocumentFromStandardInputAndNamesItsOtherKeys() {
    String document =
        """
        machines:
          - {machine: m1, cpu: 8, memory: 16}
        applications:
          - {application: shop, cpu_demand: 2, memory: 4}
        owners: [ann]
        """;
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(document.getBytes(UTF_8)));
    try {
      assertThat(Engine.APP.run("place", "-").exits(0).out())
          .contains("machines (1 row)", "standard input, key owners");
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void aMissingTableIsFoundByItsColumnsAndNotByAnotherTablesName() throws IOException {
    writeRulesUnderOtherNames();
    Files.move(scenario.resolve("changes.csv"), scenario.resolve("tickets_q1_raw_dump.csv"));
    assertThat(plan().exits(2).err())
        .contains("Is it 'tickets_q1_raw_dump.csv'?")
        .doesNotContain("change_freezes");
  }

  @Test
  void oneRunNamesAResourceThatBothTablesLack() throws IOException {
    write("machines.csv", "machine,cpu,memory", "m1,1,1");
    write("applications.csv", "application,cpu_demand,memory", "shop,1,1");
    assertThat(Engine.APP.run("place", scenario, "--resource", "gpu").exits(2).err())
        .containsOnlyOnce("machines.gpu=")
        .containsOnlyOnce("applications.gpu=");
  }

  @Test
  void oneRunNamesAllTablesThatAPlanLacks() {
    assertThat(
            Engine.SERVICE
                .run("check", Engine.SERVICE.example(), "--plan", scenario)
                .exits(2)
                .err())
        .contains("'routes' is missing", "'steps' is missing");
  }

  @Test
  void aWorkbookNamesItsOwnSheetWhateverItIsCalled() throws IOException {
    Path workbook = folder.resolve("renamed (1).xlsx");
    try (OutputStream out = Files.newOutputStream(workbook)) {
      WorkbookWriter.write(
          List.of(
              sheet("reading_options", "option,value", "table,classes=#Kinds"),
              sheet("Kinds", "class,deadline", "live,0"),
              sheet("demand", "slot,live", "0,3")),
          out);
    }
    assertThat(Engine.IPTV.run("plan", workbook, "--strict").exits(0).out())
        .contains("sheet Kinds");
  }

  private static OutputTable sheet(String name, String header, String row) {
    return OutputTable.of(
        name,
        List.of(header.split(",")),
        List.of(row),
        cells -> OutputTable.row((Object[]) cells.split(",")));
  }

  @Test
  void theAttributesOfATopologyAreInTheAccount() throws IOException {
    write(
        "net.gml", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 owner \"x\" ] ]");
    Run run =
        Engine.SERVICE.run("import", scenario.resolve("net.gml"), "--out", folder.resolve("o"));
    assertThat(run.exits(0).out()).contains("Not read:", "net.gml, links, attribute owner");
  }
}
