package dev.headroom.service.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.frontend.input.InputException;
import dev.headroom.service.Samples;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopologiesTest {
  private static final TopologyDefaults DEFAULTS = TopologyDefaults.defaults();

  private static final String GML =
      """
      Creator "test" # a comment
      graph [ directed 0
        node [ id "p" label "Paris &amp; Orly" Longitude 2.35 Latitude 48.86 graphics [ x 1 id 9 ] ]
        node [ id 2 label "K&#246;ln" Longitude 6.96 Latitude 50.94 capacity 7 ]
        node [ id 3 label "None" ] node [ id 4 label "None" ]
        edge [ source "p" target 2 LinkSpeedRaw 1.0E10 ]
        edge [ source 2 target 3 ]
        edge [ source 2 target 3 delay "250us" bandwidth "1 Gbps" ]
      ]
      """;

  private static final String GRAPHML =
      """
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d0" for="edge" attr.name="bandwidth"><default>40</default></key>
        <key id="d1" for="node" attr.name="id"/>
        <graph edgedefault="directed">
          <node id="a"><data key="d1">7</data></node><node id="b"/>
          <edge source="a" target="b"/>
          <edge source="b" target="a"><data key="d0">5</data></edge>
        </graph>
      </graphml>
      """;

  private static final String SNDLIB =
      """
      ?SNDlib native format; type: network; version: 1.0
      META ( origin = made up (for tests) )
      NODES ( a ( 0 0 ) b ( 1 0 ) )
      LINKS (
        old ( a b ) 155.00 0.00 0.00 0.00 ( 622.00 9.00 )
        new ( a b ) 0.00 0.00 0.00 0.00 ( 40.00 1.00 160.00 3.00 )
      )
      DEMANDS ( d ( b a ) 1 12.50 UNLIMITED )
      ADMISSIBLE_PATHS ( )
      """;

  private static final String JSON =
      """
      {"nodes": [{"name": "a"}, {"name": "b"}],
       "links": [{"source": 0, "target": 1, "dist": 500}]}
      """;

  /** The links of the Zoo's files that have no LinkSpeedRaw, but a LinkLabel that is a speed. */
  private static final Map<String, Integer> SPEEDS_IN_LABELS =
      Map.of("Abilene", 14, "Nsfnet", 1, "Uninett2010", 3, "Ntt", 216);

  @TempDir Path folder;

  private Topologies.Imported read(String text, TopologyDefaults defaults) throws IOException {
    return Topologies.read(Files.writeString(folder.resolve("net"), text), defaults);
  }

  private Network network(String text) throws IOException {
    return read(text, DEFAULTS).problem().network();
  }

  @Test
  void readsGmlAndSaysWhatItFilledIn() throws IOException {
    Topologies.Imported imported = read(GML, DEFAULTS.withDelay(3).withBandwidth(50));
    Network network = imported.problem().network();
    assertThat(network.nodes())
        .extracting(Node::name)
        .containsExactly("Paris & Orly", "Köln", "None#3", "None#4");
    assertThat(network.nodes().get(1).capacity()).isEqualTo(7);
    assertThat(network.links()).extracting(Link::bandwidth).containsExactly(10_000.0, 50.0, 1000.0);
    assertThat(network.links().get(0).delay()).isCloseTo(403 / 200.0, within(0.01));
    assertThat(network.links().subList(1, 3)).extracting(Link::delay).containsExactly(3.0, 0.25);
    assertThat(String.join("\n", imported.notes()))
        .contains("got 3 ms (--delay): 1", "got 50 Mbps (--bandwidth): 1", "2 parts");
  }

  @Test
  void readsGraphMlWithDefaults() throws IOException {
    assertThat(network(GRAPHML).links())
        .containsExactly(
            new Link("L1", "a", "b", 1, 40).withDirected(true),
            new Link("L2", "b", "a", 1, 5).withDirected(true));
    assertThat(read(GRAPHML, DEFAULTS).notes()).anyMatch(note -> note.contains("run one way"));
  }

  @Test
  void readsSndlibWithModulesAndDemands() throws IOException {
    assertThat(network(SNDLIB).links()).extracting(Link::bandwidth).containsExactly(155.0, 160.0);
    RoutingProblem problem = read(SNDLIB, DEFAULTS.withBandwidth(9)).problem();
    assertThat(problem.network().links()).extracting(Link::bandwidth).containsExactly(155.0, 9.0);
    assertThat(problem.requests()).containsExactly(Request.of("d", "b", "a", 12.5, List.of()));
  }

  @Test
  void countsDemandsThatNoLinkCanCarry() throws IOException {
    assertThat(read(SNDLIB.replace("12.50", "161"), TopologyDefaults.defaults()).notes())
        .contains("Demands that exceed the widest link, and so cannot be routed: 1");
    assertThat(read(SNDLIB.replace("12.50", "160"), TopologyDefaults.defaults()).notes())
        .noneMatch(note -> note.contains("widest"));
  }

  @Test
  void readsNodeLinkJsonUnderBothNames() throws IOException {
    assertThat(network(JSON).links()).containsExactly(new Link("L1", "a", "b", 2.5, 10_000));
    assertThat(network(JSON.replace("links", "edges"))).isEqualTo(network(JSON));
  }

  @Test
  void namesTheLineOfEachFault() {
    assertThatThrownBy(() -> network(GML.replace("target 3", "target 8")))
        .hasMessageContainingAll("7", "8", "target '8'");
    assertThatThrownBy(() -> network(GML.replace("id 4", "id 3")))
        .hasMessageContaining("occurs twice");
    assertThatThrownBy(() -> network(GML.replace("48.86", "north")))
        .hasMessageContaining("'north'");
    assertThatThrownBy(() -> network(SNDLIB.replace("155.00", "-1")))
        .hasMessageContainingAll("5", "-1");
    assertThatThrownBy(() -> network(GML.substring(0, 200))).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> network("node,capacity")).hasMessageContaining("no topology file");
  }

  @Test
  void refusesDeepNesting() {
    assertThatThrownBy(() -> network("graph [ ".repeat(20_000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("100");
    assertThatThrownBy(() -> network("?SNDlib\nMETA " + "( ".repeat(20_000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("100");
  }

  @Test
  void spacingAndLineEndsChangeNothing() throws IOException {
    List<String> gaps = List.of(" ", "\t", "\r\n", "\n\n  ", " # note ]\n", "\r");
    Random random = new Random(1);
    String gml =
        "graph [ node [ id 1 lat 1 lon 2 ] node [ id 2 ] edge [ source 1 target 2 bw 3 ] ]";
    for (String clean : List.of(gml, SNDLIB.substring(SNDLIB.indexOf("NODES")))) {
      for (int trial = 0; trial < 40; trial++) {
        String spaced =
            Pattern.compile(" +")
                .matcher(clean)
                .replaceAll(gap -> gaps.get(random.nextInt(gaps.size())));
        assertThat(network(clean.startsWith("NODES") ? "?SNDlib\n" + spaced : spaced))
            .as(spaced)
            .isEqualTo(network(clean));
      }
    }
  }

  @Test
  void aDamagedFileIsReadOrRefusedByName() throws IOException {
    Random random = new Random(2);
    String noise = "[]()\"<>{}#&;-. \n0e9x";
    int trials = Samples.cases(40, 150);
    int refused = 0;
    for (String clean : List.of(GML, GRAPHML, SNDLIB, JSON)) {
      for (int trial = 0; trial < trials; trial++) {
        int at = random.nextInt(clean.length());
        String damaged =
            clean.substring(0, at)
                + noise.charAt(random.nextInt(noise.length()))
                + clean.substring(Math.min(clean.length(), at + random.nextInt(6)));
        try {
          assertThat(network(damaged).nodes()).isNotEmpty();
        } catch (InputException refusal) {
          assertThat(refusal).hasMessageContaining(folder.resolve("net").toString());
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(4 * trials / 3, 4 * trials - 1);
  }

  private static Path data(String name) {
    String root = System.getenv("HEADROOM_DATA");
    assumeTrue(root != null, "HEADROOM_DATA is not set");
    return Path.of(root, name);
  }

  private static List<String[]> expected(Path directory) throws IOException {
    return Files.readAllLines(directory.resolve("expected.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  @Test
  void loadsTheTopologyZooAlikeFromBothFormats() throws IOException {
    Path zoo = data("topology-zoo");
    for (String[] row : expected(zoo)) {
      Network network =
          Topologies.read(zoo.resolve(row[0] + ".graphml"), DEFAULTS.withBandwidth(0))
              .problem()
              .network();
      assertThat(network.nodes()).as(row[0]).hasSize(Integer.parseInt(row[1]));
      assertThat(network.links()).hasSize(Integer.parseInt(row[2]));
      assertThat(network.nodes())
          .filteredOn(node -> node.position().isEmpty())
          .hasSize(Integer.parseInt(row[5]));
      assertThat(network.links())
          .filteredOn(link -> link.bandwidth() > 0)
          .hasSize(Integer.parseInt(row[8]) + SPEEDS_IN_LABELS.getOrDefault(row[0], 0));
      Network gml = Topologies.read(zoo.resolve(row[0] + ".gml"), DEFAULTS).problem().network();
      assertThat(gml.nodes()).isEqualTo(network.nodes());
      assertThat(gml.links()).hasSameSizeAs(network.links());
    }
  }

  @Test
  void loadsSndlibAlikeFromBothFormats() throws IOException {
    Path sndlib = data("sndlib");
    for (String[] row : expected(sndlib)) {
      Topologies.Imported imported = Topologies.read(sndlib.resolve(row[0] + ".txt"), DEFAULTS);
      RoutingProblem problem = imported.problem();
      assertThat(problem.network().nodes()).as(row[0]).hasSize(Integer.parseInt(row[1]));
      assertThat(problem.network().links()).hasSize(Integer.parseInt(row[2]));
      assertThat(problem.requests()).hasSize(Integer.parseInt(row[3]));
      assertThat(problem.requests().stream().mapToDouble(Request::bandwidth).sum())
          .isEqualTo(Double.parseDouble(row[4]));
      assertThat(imported.notes().toString().contains("both directions"))
          .isEqualTo(row[6].equals(row[2]));
      assertThat(problem.network().links())
          .allMatch(link -> link.directed().isPresent() == row[6].equals(row[2]));
      assertThat(problem.network().nodes().get(0).position().isEmpty())
          .isEqualTo(row[7].equals("pixel"));
      assertThat(Topologies.read(sndlib.resolve(row[0] + ".xml"), DEFAULTS).problem())
          .isEqualTo(problem);
    }
  }

  @Test
  void loadsNodeLinkGermany() {
    RoutingProblem problem = Topologies.read(data("node-link/germany50.json"), DEFAULTS).problem();
    assertThat(problem.network().nodes()).hasSize(50).allMatch(node -> node.position().isPresent());
    assertThat(problem.network().links()).hasSize(88);
    assertThat(problem.requests()).hasSize(662);
  }
}
