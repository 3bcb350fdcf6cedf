package dev.headroom.service.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.service.LiveNetwork;
import dev.headroom.service.Samples;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingTablesTest {
  private static final RoutingOptions OPTIONS = RoutingOptions.defaults();
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  private Scenario written(String name, List<OutputTable> tables) {
    OutputFolder output = OutputFolder.forScenario(folder.resolve(name));
    tables.forEach(output::add);
    output.commit(Set.of());
    return Scenario.open(folder.resolve(name));
  }

  private Scenario scenario(String links, String requests) throws IOException {
    Files.writeString(folder.resolve("nodes.csv"), "node,capacity\na,1 Gbps\nb,0\n");
    Files.writeString(
        folder.resolve("services.csv"), "node,service,cost,complexity\na,x,50us,1\na,y,0,1\n");
    Files.writeString(folder.resolve("links.csv"), "from,to,delay,bandwidth\n" + links);
    Files.writeString(
        folder.resolve("requests.csv"),
        "request,source,target,bandwidth,chain,start,end\n" + requests);
    return Scenario.open(folder);
  }

  @Test
  void problemsAndPlansComeBackAsTheyWere() {
    for (int seed = 0; seed < Samples.cases(6, 25); seed++) {
      RoutingProblem problem = Samples.failing(Samples.timed(Samples.tight(seed, 20), seed), seed);
      RoutingPlan plan = ServicePlacement.solve(problem, OPTIONS);
      assertThat(
              RoutingTables.readProblem(written("problem", RoutingTables.problemTables(problem))))
          .isEqualTo(problem);
      assertThat(
              RoutingTables.readPlan(
                  written("plan", RoutingTables.planTables(plan)), plan.outcome()))
          .isEqualTo(plan);
    }
  }

  @Test
  void readsUnitsChainsAndNamelessParallelLinks() throws IOException {
    RoutingProblem problem =
        RoutingTables.readProblem(
            scenario(
                "a,b,2 ms,10 Gbps\na,b,0.1s,500 kbps\n", "r,a,b,5 Mbps,x > y -> x|y,90s,1h\n"));
    assertThat(problem.network().links())
        .containsExactly(
            new Link("a-b", "a", "b", 2, 10_000), new Link("a-b#2", "a", "b", 100, 0.5));
    assertThat(problem.network().services().get(0).cost()).isEqualTo(0.05);
    assertThat(problem.requests())
        .containsExactly(
            Samples.request("r", "a", "b", 5, "x", "y", "x", "y").withStart(90).withEnd(3600));
  }

  @Test
  void datesGoOutAsTheyCameIn() throws IOException {
    Files.writeString(
        folder.resolve("failures.csv"), "time,link\n2027-01-04T12:00:00.25+01:00,a-b\n");
    Scenario scenario = scenario("a,b,1,9\na,b,2,9\n", "r,a,b,5,,2027-01-04T10:00Z,\n");
    RoutingProblem problem = RoutingTables.readProblem(scenario);
    RoutingPlan plan = ServicePlacement.solve(problem, OPTIONS);
    Scenario tables = written("plan", RoutingTables.planTables(plan, scenario));
    assertThat(folder.resolve("plan/reroutes.csv"))
        .content()
        .contains("r,2027-01-04T11:00:00.250Z,2");
    assertThat(RoutingTables.readPlan(tables, plan.outcome())).isEqualTo(plan);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a,b,1,-9;r,a,b,1,,,;-9",
        "a,c,1,9;r,a,b,1,,,;'c'",
        "a,b,1,9;r,a,b,1,x>>y,,;has a gap",
        "a,b,1,9;r,a,b,1,,5,5;does not end after",
        "a,b,1,9;r,a,b,1,,5,2027-01-04T10:00Z;all as dates"
      })
  void namesThePlaceOfAFault(String link, String request, String words) {
    assertThatThrownBy(() -> RoutingTables.readProblem(scenario(link, request)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(".csv", "2", words);
  }

  @Test
  void opensAResultOfFormatOne() {
    StoredResult stored =
        StoredResult.open(STORED.resolve("result"), "service-placement", new Inputs());
    RoutingPlan plan = RoutingTables.readPlan(stored.tables(), stored.outcome());
    RoutingProblem problem = RoutingTables.readProblem(Scenario.open(STORED.resolve("scenario")));
    assertThat(RoutingChecker.check(problem, OPTIONS, plan).violations()).isEmpty();
    assertThat(plan.routes())
        .anyMatch(route -> !route.reroutes().isEmpty())
        .anyMatch(route -> route.lostAt().isPresent());
    assertThat(plan.upgrades()).isNotEmpty();
  }

  @Test
  void opensAStateOfFormatOneAndRefusesALaterOne() throws IOException {
    LiveNetwork live = LiveNetwork.resume(NetworkStates.load(STORED.resolve("state.json")));
    assertThat(live.route("video").orElseThrow().cost()).isEqualTo(11.25);
    assertThat(live.snapshot().down()).containsExactly(Element.link("a-b"));
    String later = Files.readString(STORED.resolve("state.json")).replaceFirst("1", "3");
    Path file = Files.writeString(folder.resolve("later.json"), later);
    assertThatThrownBy(() -> NetworkStates.load(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("format");
  }
}
