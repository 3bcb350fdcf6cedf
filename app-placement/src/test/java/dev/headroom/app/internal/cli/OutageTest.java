package dev.headroom.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.app.io.PlacementTables;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.table.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drains and losses, as an operator asks for them and reads the answer. */
class OutageTest extends CommandLineFixture {
  private static final String OFFICE = "examples/ticket-office";

  private Path tables(String name, String... namesAndTexts) throws IOException {
    Path tables = Files.createDirectories(folder.resolve(name));
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Files.writeString(tables.resolve(namesAndTexts[i] + ".csv"), namesAndTexts[i + 1]);
    }
    return tables;
  }

  @Test
  void drainsByLabelRemembersItForCheckAndThenRests() {
    Path plan = folder.resolve("plan");
    assertThat(run("place", OFFICE, "--drain", "rack=n1", "--out", plan)).as(output).isZero();
    assertThat(output).contains("1 caveat", "its licence is tied");
    assertThat(plan.resolve("actions.csv"))
        .content()
        .contains("stop,ledger,north-1,ledger-0")
        .doesNotContain("monitor");
    assertThat(plan.resolve("result.json")).content().contains("rack=n1");
    assertThat(run("check", OFFICE, "--plan", plan)).as(output).isZero();
    assertThat(
            run(
                "place",
                OFFICE,
                "--drain",
                "north-1",
                "--table",
                "placement=" + plan.resolve("placement.csv")))
        .isZero();
    assertThat(output).contains("All demand is served with no change").doesNotContain("arning");
  }

  @Test
  void replacesWhatALostMachineRanAndRemembersItForCheck() {
    Path plan = folder.resolve("plan");
    assertThat(run("place", OFFICE, "--lose", "north-1, south-3", "--out", plan))
        .as(output)
        .isZero();
    assertThat(plan.resolve("placement.csv")).content().doesNotContain("north-1", "south-3");
    assertThat(plan.resolve("actions.csv")).content().doesNotContain("stop");
    assertThat(run("check", OFFICE, "--plan", plan)).as(output).isZero();
  }

  @Test
  void namesWhatIsLeftRunningAndWhy() {
    assertThat(run("place", OFFICE, "--drain", "north-3,south-2")).isEqualTo(1);
    assertThat(output)
        .contains(
            "2 instances have no place",
            "Left running on 'north-3'",
            "lacks 1 of gpu",
            "it would lose a day of work")
        .doesNotContain("All demand is served");
  }

  @Test
  void refusesAnUnknownNameWithARemedy() {
    assertThat(run("place", OFFICE, "--drain", "north-1,suoth")).isEqualTo(2);
    assertThat(output).contains("--drain", "'suoth'", "Did you mean 'south'?");
    assertThat(run("place", OFFICE, "--lose", "rack")).isEqualTo(2);
    assertThat(output).contains("--lose", "a label in full");
    PlacementProblem problem = PlacementTables.readProblem(Scenario.open(Path.of(OFFICE)));
    assertThat(problem.withLost("zone=south", "rack=n2").machines())
        .extracting(Machine::name)
        .containsExactly("north-1", "north-3");
    assertThatThrownBy(() -> problem.withDrained("east"))
        .isInstanceOf(InvalidProblemException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "tang", "exact"})
  void sparesABystanderWhenADrainOrALossDoesNotFit(String algorithm) throws IOException {
    Path scenario =
        tables(
            "scenario",
            "machines",
            "machine,cpu,memory\nold,8,32\nkeep,8,32\n",
            "applications",
            """
            application,cpu_demand,cpu_reserved,memory,min_instances,max_instances,priority
            database,4,4,30,1,1,1000
            batch-a,1,1,8,1,1,1
            batch-b,1,1,8,1,1,1
            """,
            "placement",
            "application,machine\ndatabase,keep\nbatch-a,old\nbatch-b,old\n");
    assertThat(run("place", scenario, "--algorithm", algorithm, "--drain", "old")).isEqualTo(1);
    assertThat(output)
        .contains(
            "2 instances have no place (too little memory) and are left running on 'old'",
            "no change",
            "lacks 6 of memory",
            "16 of memory in all");
    assertThat(run("place", scenario, "--algorithm", algorithm, "--lose", "old")).isEqualTo(1);
    assertThat(output)
        .contains(
            "2 instances have no place (too little memory).", "99.95% of demand", "no change");
  }

  @Test
  void placesAllThatFirstFitDecreasingPlaces() {
    assertThat(run("place", "src/test/resources/first-fit-beats-search", "--json")).isZero();
    assertThat(output).containsPattern("\"instances\" ?: 60");
  }

  @Test
  void countsAnInstanceThatAsksForNoCpu() throws IOException {
    Path scenario =
        tables(
            "scenario",
            "machines",
            "machine,cpu,memory\na,8,4Gi\n",
            "applications",
            "application,cpu_demand,memory,desired_instances\nci,0,6Gi,1\n");
    assertThat(run("place", scenario)).isZero();
    assertThat(output)
        .startsWith("1 instance has no place (too little memory). The plan makes no change.");
  }

  @Test
  void onlyWarnsWhereAPlanOfReleaseOneStopsAPinnedInstanceEarly() throws IOException {
    Path scenario =
        tables(
            "scenario",
            "machines",
            "machine,cpu,memory,state\na,8,4,draining\nb,8,4,\n",
            "applications",
            "application,cpu_demand,memory,pinned\nweb,1,1,\nagent,0,1,true\n",
            "placement",
            "application,machine\nweb,a\nagent,a\n");
    String steps = "\n1,stop,agent,a\n1,start,web,b\n2,stop,web,a\n";
    Path plan =
        tables(
            "plan",
            "placement",
            "application,machine,load\nweb,b,1\n",
            "actions",
            "step,action,application,machine" + steps);
    assertThat(run("check", scenario, "--plan", plan)).isZero();
    assertThat(output).contains("pinned 'agent'");
    tables("plan", "actions", "step,action,application,machine,instance" + steps);
    assertThat(run("check", scenario, "--plan", plan)).isEqualTo(1);
  }
}
