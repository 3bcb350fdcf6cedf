package dev.headroom.service;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static dev.headroom.service.Samples.ring;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.solve.Status;
import dev.headroom.service.check.SurvivalChecker;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.FailureDomain;
import dev.headroom.service.model.Hit;
import dev.headroom.service.model.Hit.Fate;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Loss;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Step;
import dev.headroom.service.model.SurvivalOptions;
import dev.headroom.service.model.SurvivalPlan;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurvivalTest {
  private static final SurvivalOptions OPTIONS = SurvivalOptions.defaults();

  private static SurvivalPlan survive(RoutingProblem problem, SurvivalOptions options) {
    SurvivalPlan plan =
        ServicePlacement.survive(
            problem, options, ServicePlacement.solve(problem, options.routing()));
    assertThat(SurvivalChecker.check(problem, options, plan).violations()).isEmpty();
    return plan;
  }

  private static Loss loss(SurvivalPlan plan, String domain) {
    return plan.losses().stream()
        .filter(each -> each.domain().equals(domain))
        .findAny()
        .orElseThrow();
  }

  @Test
  void switchesReroutesAndLoses() {
    SurvivalPlan plan =
        survive(
            on(
                ring(),
                request("cheap", "a", "d", 3),
                request("precious", "a", "d", 4).withValue(9),
                request("safe", "a", "d", 2).withProtection(true),
                request("aside", "a", "e", 2)),
            OPTIONS);
    Loss worst = plan.losses().get(0);
    assertThat(worst.hits())
        .extracting(hit -> hit.request() + " " + hit.fate())
        .containsExactly("precious REROUTED", "cheap LOST", "safe SWITCHED");
    assertThat(worst.fullestLink()).contains("a-e");
    assertThat(worst.utilisation()).isEqualTo(0.8);
    assertThat(worst.bandwidthLost()).isEqualTo(3);
    assertThat(loss(plan, "e-d").backupsCut()).isEqualTo(1);
    assertThat(plan.peaks()).containsEntry("e-d", 0.6);
    assertThat(plan.objective()).isEqualTo(4);
    assertThat(plan.bound()).isZero();
    assertThat(plan.cuts()).isEmpty();
  }

  @Test
  void aNodeEndsItsOwnConnectionsAndTheOnlyHostIsProvedFatal() {
    SurvivalPlan plan =
        survive(
            on(ring(), request("r", "a", "d", 1, "firewall")), OPTIONS.withBy(FailureDomain.NODE));
    assertThat(plan.losses().get(0).domain()).isEqualTo("b");
    assertThat(loss(plan, "a").count(Fate.ENDED)).isEqualTo(1);
    assertThat(plan.objective()).isEqualTo(1);
    assertThat(plan.proved()).isTrue();
  }

  @Test
  void detoursMayUseTheReserve() {
    RoutingProblem problem = on(ring(), request("p", "a", "d", 5), request("q", "a", "d", 5));
    SurvivalOptions half = OPTIONS.withRouting(RoutingOptions.defaults().withMaxUtilisation(0.5));
    SurvivalPlan plan = ServicePlacement.survive(problem, half);
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.losses()).allMatch(loss -> loss.utilisation() == 1);
  }

  @Test
  void strikesAtTheBusiestMomentUnlessToldOtherwise() {
    RoutingProblem problem =
        on(
            ring(),
            request("early", "a", "b", 2).withEnd(5),
            request("late", "a", "b", 3).withStart(5));
    assertThat(survive(problem, OPTIONS).time()).isEqualTo(5);
    assertThat(loss(survive(problem, OPTIONS.withAt(4)), "a-b").hits())
        .extracting(Hit::request)
        .containsExactly("early");
  }

  @Test
  void namesBridgesButNotParallelLinks() {
    List<Node> nodes = IntStream.range(0, 4).mapToObj(each -> Node.of("n" + each, 0)).toList();
    List<Link> links =
        List.of(
            Link.of("n0", "n1", 1, 1),
            Link.of("n1", "n0", 1, 1),
            Link.of("n1", "n2", 1, 1).withDirected(true),
            Link.of("n2", "n1", 1, 1).withDirected(true),
            Link.of("n2", "n3", 1, 1),
            Link.of("n3", "n3", 1, 1));
    assertThat(survive(on(Network.of(nodes, links, List.of())), OPTIONS).cuts())
        .extracting(Element::name)
        .containsExactly("n1-n2", "n2-n1", "n2-n3", "n1", "n2");
  }

  @Test
  void refusesABrokenPlanAndANetworkWithoutRisks() {
    RoutingProblem problem = on(ring(), request("r", "a", "d", 1));
    RoutingPlan broken = RoutingPlan.of(List.of(Route.of("r", List.of(Step.cross("a-b", "b")), 1)));
    assertThatThrownBy(() -> ServicePlacement.survive(problem, OPTIONS, broken))
        .hasMessageContaining("ends at 'b'");
    assertThatThrownBy(() -> ServicePlacement.survive(problem, OPTIONS.withBy(FailureDomain.RISK)))
        .hasMessageContaining("column risks");
  }

  @Test
  void claimsNothingOfWhatItHadNoTimeFor() {
    RoutingProblem problem = on(ring(), request("r", "a", "d", 1));
    RoutingPlan routes = ServicePlacement.solve(problem, OPTIONS.routing());
    SurvivalPlan plan =
        ServicePlacement.survive(problem, OPTIONS.withTimeLimit(Duration.ZERO), routes);
    assertThat(plan.objective()).isEqualTo(3);
    assertThat(plan.bound()).isZero();
    assertThat(plan.outcome().timedOut()).isTrue();
  }

  /**
   * Returns a small problem in which a third of the requests are protected, and links have risks.
   */
  private static RoutingProblem risky(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RoutingProblem plain = Samples.tight(seed, 8);
    Network network = plain.network();
    List<Link> links =
        network.links().stream().map(link -> link.withRisks("duct " + random.nextInt(8))).toList();
    List<Request> requests =
        plain.requests().stream().map(each -> each.withProtection(random.nextInt(3) == 0)).toList();
    return RoutingProblem.of(Network.of(network.nodes(), links, network.services()), requests);
  }

  @Test
  void passesTheCheckAtAnyTimeAmidOtherFailures() {
    Set<Fate> seen = EnumSet.noneOf(Fate.class);
    for (int seed = 0; seed < Samples.cases(90, 450); seed++) {
      RoutingProblem problem = Samples.failing(Samples.timed(risky(seed), seed), seed);
      SurvivalOptions options =
          OPTIONS
              .withBy(List.of(FailureDomain.values()).get(seed % 3))
              .withRouting(
                  RoutingOptions.defaults()
                      .withLinks(List.of(LinkMode.values()).get(seed / 3 % 3)));
      survive(problem, seed % 2 == 0 ? options : options.withAt(seed % 9))
          .losses()
          .forEach(loss -> loss.hits().forEach(hit -> seen.add(hit.fate())));
    }
    assertThat(seen).containsExactly(Fate.values());
  }

  @Test
  void losesJustWhatALiveNetworkWould() {
    for (int seed = 0; seed < Samples.cases(40, 100); seed++) {
      RoutingProblem problem = risky(seed);
      LiveNetwork live = LiveNetwork.of(problem.network(), OPTIONS.routing());
      problem.requests().forEach(live::admit);
      boolean links = seed % 2 == 0;
      for (Loss loss :
          survive(problem, OPTIONS.withBy(links ? FailureDomain.LINK : FailureDomain.NODE))
              .losses()) {
        List<Route> moved =
            LiveNetwork.resume(live.snapshot())
                .fail(links ? Element.link(loss.domain()) : Element.node(loss.domain()));
        assertThat(loss.hits().stream().map(hit -> hit.request() + hit.rejection().isEmpty()))
            .containsExactlyInAnyOrderElementsOf(
                moved.stream().map(route -> route.request() + route.accepted()).toList());
      }
    }
  }

  @Test
  void theCheckFindsEachKindOfFalsehood() {
    RoutingProblem problem = on(ring(), request("r", "a", "b", 6), request("s", "a", "e", 6));
    Hit lost = new Hit("r", Fate.LOST, List.of(), Double.NaN, Optional.empty(), false);
    List<Step> round =
        List.of(
            Step.cross("a-e", "e"),
            Step.cross("e-d", "d"),
            Step.cross("c-d", "c"),
            Step.cross("b-c", "b"));
    assertThat(broken(problem, lost)).isEmpty();
    assertThat(broken(problem)).contains("hit");
    assertThat(broken(problem, lost, lost)).contains("hit");
    assertThat(broken(problem, hit(Fate.REROUTED, round, false)))
        .contains("link-capacity", "figures");
    assertThat(broken(problem, hit(Fate.REROUTED, round.subList(0, 2), false))).contains("target");
    assertThat(broken(problem, hit(Fate.REROUTED, List.of(Step.cross("a-b", "b")), false)))
        .contains("failure");
    assertThat(broken(problem, hit(Fate.SWITCHED, List.of(), false))).contains("fate");
    assertThat(broken(problem, hit(Fate.ENDED, List.of(), false))).contains("fate");
    assertThat(broken(problem, hit(Fate.LOST, List.of(), true))).containsExactly("proved");
    SurvivalPlan plan = survive(problem, OPTIONS);
    SurvivalPlan cut =
        new SurvivalPlan(
            plan.outcome(),
            plan.routing(),
            0,
            plan.losses().subList(0, 4),
            Map.of(),
            List.of(Element.node("a")));
    assertThat(SurvivalChecker.check(problem, OPTIONS, cut).brokenRules())
        .containsExactlyInAnyOrder("domain", "figures", "cuts");
  }

  private static Hit hit(Fate fate, List<Step> steps, boolean proved) {
    return new Hit("r", fate, steps, Double.NaN, Optional.empty(), proved);
  }

  /** Returns the rules that are broken if these are the hits of the link a-b. */
  private static List<String> broken(RoutingProblem problem, Hit... hits) {
    SurvivalPlan plan = survive(problem, OPTIONS);
    Loss edited = new Loss("a-b", List.of(hits), 0, 1, 6, Optional.of("a-e"), 0.6);
    List<Loss> losses =
        plan.losses().stream().map(loss -> loss.domain().equals("a-b") ? edited : loss).toList();
    return SurvivalChecker.check(
            problem,
            OPTIONS,
            new SurvivalPlan(plan.outcome(), plan.routing(), 0, losses, plan.peaks(), plan.cuts()))
        .brokenRules();
  }
}
