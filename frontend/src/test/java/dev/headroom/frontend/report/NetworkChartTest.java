package dev.headroom.frontend.report;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class NetworkChartTest {
  private static double distance(JsonNode nodes, int a, int b) {
    return Math.hypot(
        nodes.get(4 * a + 1).asDouble() - nodes.get(4 * b + 1).asDouble(),
        nodes.get(4 * a + 2).asDouble() - nodes.get(4 * b + 2).asDouble());
  }

  private static NetworkChart path() {
    return NetworkChart.of("Network")
        .node("a", 0, 0, NaN)
        .node("b", NaN, NaN, NaN)
        .node("c", 10, 0, NaN)
        .link("ab", "a", "b", 0.00001)
        .link("bc", "b", "c", NaN);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 60})
  void aGridWithoutCoordinatesUnfoldsIntoASquare(int side) {
    NetworkChart chart = NetworkChart.of("Grid");
    for (int node = 0; node < side * side; node++) {
      chart.node("n" + node, NaN, NaN, NaN);
      if (node % side > 0) {
        chart.link("left" + node, "n" + node, "n" + (node - 1), 0);
      }
      if (node >= side) {
        chart.link("up" + node, "n" + node, "n" + (node - side), 0);
      }
    }
    JsonNode nodes = Page.dataOf(chart).get("nodes");
    double edge = distance(nodes, 0, side - 1);
    assertThat(distance(nodes, 0, side * (side - 1))).isCloseTo(edge, withinPercentage(15));
    assertThat(distance(nodes, 0, side * side - 1))
        .isCloseTo(edge * Math.sqrt(2), withinPercentage(15));
  }

  @Test
  void aNodeWithoutCoordinatesGoesBetweenItsNeighbours() {
    JsonNode nodes = Page.dataOf(path()).get("nodes");
    assertThat(distance(nodes, 0, 1)).isCloseTo(distance(nodes, 0, 2) / 2, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 30})
  void unlinkedNodesGetPlacesOfTheirOwn(int count) {
    NetworkChart chart = NetworkChart.of("Dust");
    IntStream.range(0, count).forEach(node -> chart.node("n" + node, NaN, NaN, 0));
    JsonNode nodes = Page.dataOf(chart).get("nodes");
    assertThat(nodes).noneMatch(JsonNode::isNull);
    assertThat(IntStream.range(1, count)).allMatch(node -> distance(nodes, node, node - 1) > 0);
  }

  @Test
  void degreesOfLongitudeNarrowTowardsThePole() {
    NetworkChart chart =
        NetworkChart.of("Map").geographic().node("a", 0, 59.5, 0).node("b", 0, 60.5, 0);
    JsonNode nodes = Page.dataOf(chart.node("c", 2, 60.5, 0)).get("nodes");
    assertThat(distance(nodes, 1, 2)).isCloseTo(distance(nodes, 0, 1), withinPercentage(2));
  }

  @Test
  void aLittleLoadIsNotRoundedToIdle() {
    assertThat(Page.dataOf(path()).at("/links/3").asDouble()).isPositive();
  }

  @Test
  void aRouteMayCrossALinkOutAndBack() {
    Route route = Route.from("r", "c").cross("bc").stop("x").cross("bc").stop("x");
    assertThat(Page.dataOf(path().routes(List.of(route), r -> r)).get("routes").toString())
        .isEqualTo("[[\"r\",\"\",2,0,\"x\",1,-1]]");
  }

  @Test
  void refusesARouteThatJumps() {
    NetworkChart chart = path().routes(List.of("r"), name -> Route.from(name, "a").cross("bc"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Page.dataOf(chart))
        .withMessage("r cannot cross bc from a");
  }
}
