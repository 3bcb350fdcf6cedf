package dev.headroom.iptv.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BillCommandsTest {
  private static final String TERMS =
      "--slot 1min --server-rate 0.5/min --start-cost 0.25 --start-lag 60s --running 2 --step 2min"
          + " --max-changes 2 --reserved-price 0.75";

  @TempDir Path scenario;
  @TempDir Path plan;

  @BeforeEach
  void writeScenario() throws IOException {
    Files.writeString(scenario.resolve("classes.csv"), "class,deadline\nweb,0\n");
    Files.writeString(scenario.resolve("demand.csv"), "slot,web\n0,1\n1,1\n2,3\n3,2\n4,1\n5,0\n");
  }

  private String run(int exit, String verb, String options, Object... more) {
    StringWriter text = new StringWriter();
    PrintWriter printer = new PrintWriter(text, true);
    String[] arguments =
        Stream.of(Stream.of(verb, scenario), Stream.of(options.split(" ")), Stream.of(more))
            .flatMap(part -> part.map(Object::toString))
            .toArray(String[]::new);
    assertThat(Main.ENGINE.run(printer, printer, arguments)).as("%s", text).isEqualTo(exit);
    return text.toString().replaceAll(" +", " ");
  }

  @Test
  void aPlanSaysWhatToReserveAndStartAndIsCheckedUnderItsOwnTerms() throws IOException {
    // Two reserved for 6 slots cost 9, four more for 2 slots 8, and their lag and starts 4 and 1.
    assertThat(run(0, "plan", TERMS, "--out", plan)).contains("optimal", "cost 22\n", "Reserve 2.");
    assertThat(Files.readAllLines(plan.resolve("servers.csv")))
        .startsWith("slot,servers,starting,reserved", "0,2,0,2", "1,2,4,2", "2,6,0,2");
    assertThat(run(0, "check", "--plan", plan)).contains("22");
    assertThat(run(1, "check", "--max-changes 1 --plan", plan)).contains("max-changes");
    assertThat(run(0, "sweep", TERMS + " --deadlines 0,2")).contains("0 22 22 6 optimal");
  }

  @Test
  void aBareTableIsBilledWithItsOwnReservationOrElseTheBest() throws IOException {
    Path servers = plan.resolve("servers.csv");
    Files.writeString(servers, "slot,servers\n0,2\n1,2\n2,6\n3,6\n4,2\n5,2\n");
    assertThat(run(0, "check", TERMS, "--plan", plan)).contains("22");
    Files.writeString(servers, "slot,servers,reserved\n0,2,6\n1,2,6\n2,6,6\n3,6,6\n4,2,6\n5,2,6\n");
    assertThat(run(0, "check", TERMS, "--plan", plan)).contains("32");
    Files.writeString(servers, "slot,servers,reserved\n0,2,y\n1,2,y\n2,6,n\n3,5,n\n4,2,y\n5,2,y\n");
    assertThat(run(1, "check", TERMS, "--plan", plan))
        .contains("Slot 3 goes from 6 to 5 servers", "reserved of the plan's servers is not read");
  }

  @Test
  void tooFewChangesForTheLimitsAreProvedImpossible() throws IOException {
    Files.writeString(scenario.resolve("prices.csv"), "slot,max_servers\n0,1\n2,3\n");
    assertThat(run(1, "plan", "--max-changes 0 --out", plan))
        .contains("No plan meets", "0 changes");
  }

  @Test
  void termsThatCannotBeReadSayHowToWriteThem() {
    assertThat(run(2, "plan", "--server-rate 2")).contains("0.5/s");
    assertThat(run(2, "plan", "--server-rate 2/s")).contains("--slot 1s");
    assertThat(run(2, "plan", "--server-rate 2/slot --requests-per-server 3")).contains("one of");
    assertThat(run(2, "plan", "--step 0")).contains("1 or more");
    assertThat(run(0, "plan", "--slot 1min --start-lag 90s")).contains("rounded up to 2 slots");
  }
}
