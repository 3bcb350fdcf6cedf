package dev.headroom.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.headroom.service.model.Comparison;
import dev.headroom.service.model.Comparison.Run;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.PaperNetwork;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingProblem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PaperExperimentsTest {
  private static final RoutingOptions SHARED = RoutingOptions.defaults().withLinks(LinkMode.SHARED);
  private static final List<RoutingAlgorithm> PAPERS =
      List.of(RoutingAlgorithm.RANDOM, RoutingAlgorithm.LAYERED, RoutingAlgorithm.STEP_SEARCH);

  @Test
  void onNetworkOneRandomHostsAcceptLeastAndTakeMostLinks() {
    RoutingProblem problem = ServicePlacement.generate(PaperNetwork.NETWORK_1, 1500, 1);
    Comparison comparison = ServicePlacement.compare(problem, SHARED, PAPERS, List.of());
    List<Run> runs = comparison.runs();
    assertThat(problem.network().nodes()).hasSize(96);
    assertThat(runs.get(0).plan().objective() / 1500).isBetween(0.25, 0.45);
    assertThat(runs.get(1).plan().objective() / 1500).isBetween(0.55, 0.75);
    assertThat(runs.get(2).plan().objective() / 1500).isBetween(0.55, 0.75);
    assertThat(List.of(comparison.shortestPaths(), runs.get(1).curves(), runs.get(0).curves()))
        .extracting(curves -> curves.linkUsage().get(300))
        .isSorted();
  }

  @Test
  void networkOneHasJustEnoughForPlainShortestPaths() {
    RoutingProblem problem = ServicePlacement.generate(PaperNetwork.NETWORK_1, 500, 2);
    double provided =
        problem.network().links().stream()
            .mapToDouble(link -> link.bandwidth() * link.delay())
            .sum();
    Comparison comparison =
        ServicePlacement.compare(problem, SHARED, PAPERS.subList(0, 1), List.of());
    assertThat(comparison.shortestPaths().linkUsage()).last().isEqualTo(provided);
  }

  @Test
  void onNetworkTwoLayeredDropsFromTheStartWhatTheOthersRoute() {
    RoutingProblem problem = ServicePlacement.generate(PaperNetwork.NETWORK_2, 200, 1);
    List<Run> runs = ServicePlacement.compare(problem, SHARED, PAPERS, List.of()).runs();
    assertThat(runs.get(0).curves().drops().get(60)).isZero();
    assertThat(runs.get(1).curves().drops().get(60)).isGreaterThan(30);
    assertThat(runs.get(2).curves().drops().get(60)).isZero();
    assertThat(runs.get(1).plan().objective()).isLessThan(0.7 * runs.get(2).plan().objective());
  }

  @Test
  void bandwidthHelpsMoreThanProcessing() {
    RoutingProblem problem = ServicePlacement.generate(PaperNetwork.NETWORK_1, 600, 1);
    List<Double> rates =
        Lists.transform(
            ServicePlacement.compare(problem, SHARED, PAPERS.subList(1, 2), List.of(1.0, 2.0))
                .sweep(),
            Comparison.SweepPoint::dropRate);
    assertThat(rates).hasSize(4);
    assertThat(rates.get(2)).isLessThan(rates.get(1)).isLessThan(rates.get(0));
  }

  @Test
  void nodeLoadsArePeaksOverTime() {
    RoutingProblem problem =
        Samples.on(
            Samples.ring(),
            Samples.request("1", "a", "d", 4, "firewall").withEnd(2),
            Samples.request("2", "a", "d", 3, "firewall").withStart(1),
            Samples.request("3", "a", "d", 1, "firewall", "nat").withStart(2));
    assertThat(
            ServicePlacement.compare(problem, SHARED, PAPERS, List.of()).runs().get(1).nodeLoads())
        .isEqualTo(Map.of("b", 0.7, "c", 0.2));
  }
}
