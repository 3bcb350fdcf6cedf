package dev.headroom.service;

import static dev.headroom.service.Samples.on;
import static dev.headroom.service.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.service.Exhaustive.Option;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Rejection.Cause;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import dev.headroom.service.model.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProtectedRoutesTest {
  private static final RoutingOptions OPTIONS = RoutingOptions.defaults();
  private static final long NO_PAIR = Long.MAX_VALUE;
  private static final List<String> RISKS = List.of("duct", "site", "bridge");

  /** Returns a network whose shortest path, s - a - b - t, blocks every backup. */
  static Network trap(Link... more) {
    return Network.of(
        Stream.of("s", "a", "b", "t").map(name -> Node.of(name, 10)).toList(),
        Stream.concat(
                Stream.of(
                    Link.of("s", "a", 1, 10),
                    Link.of("a", "b", 1, 10),
                    Link.of("b", "t", 1, 10),
                    Link.of("s", "b", 3, 10),
                    Link.of("a", "t", 4, 10)),
                Stream.of(more))
            .toList(),
        List.of(Service.of("s", "nat", 0, 1)));
  }

  static Request guarded(String name, double bandwidth, String... chain) {
    return request(name, "s", "t", bandwidth, chain).withProtection(true);
  }

  static List<String> links(List<Step> steps) {
    return steps.stream().flatMap(step -> step.link().stream()).toList();
  }

  /**
   * Returns up to six nodes with risks, free moves and little room. Most requests are protected.
   */
  static RoutingProblem risky(long seed, int requests) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(3, 7);
    List<Node> nodes = new ArrayList<>();
    List<Service> services = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      nodes.add(Node.of("n" + node, random.nextInt(1, 6)));
      for (String name : List.of("x", "y")) {
        if (random.nextBoolean()) {
          services.add(Service.of("n" + node, name, random.nextInt(4), random.nextInt(1, 4) / 2.0));
        }
      }
    }
    List<Link> links = new ArrayList<>();
    for (int link = size + random.nextInt(1, 5); link > 0; link--) {
      int to = link <= size ? (link + 1) % size : random.nextInt(size);
      links.add(
          new Link("l" + link, "n" + link % size, "n" + to, random.nextInt(6), random.nextInt(1, 5))
              .withRisks(RISKS.stream().filter(risk -> random.nextInt(8) == 0).toList()));
    }
    List<Request> offered = new ArrayList<>();
    for (int index = 0; index < requests; index++) {
      Request request =
          Request.of(
                  "r" + index,
                  "n" + random.nextInt(size),
                  "n" + random.nextInt(size),
                  random.nextInt(4) == 0 ? 2 : 1,
                  random.ints(random.nextInt(3), 0, 2).mapToObj(List.of("x", "y")::get).toList())
              .withValue(random.nextInt(1, 4))
              .withProtection(random.nextInt(5) > 0);
      offered.add(random.nextInt(4) == 0 ? request.withMaxDelay(random.nextInt(4, 16)) : request);
    }
    return RoutingProblem.of(Network.of(nodes, links, services), offered);
  }

  /**
   * Returns every valid pair of walks as one option, or the single walks if it is not protected.
   * With {@code onlyCheaper}, a pair is listed only if it beats those before it.
   */
  static List<Option> choices(
      Network network, Exhaustive oracle, Request request, boolean onlyCheaper) {
    List<Option> walks = oracle.options(request);
    if (!request.protect()) {
      return walks;
    }
    Map<String, Long> bits = new HashMap<>();
    for (Link link : network.links()) {
      long own = 1L << (RISKS.size() + bits.size());
      bits.put(
          link.name(),
          own + link.risks().stream().mapToLong(risk -> 1L << RISKS.indexOf(risk)).sum());
    }
    long[] exposed = new long[walks.size()];
    List<Option> pairs = new ArrayList<>();
    long ceiling = NO_PAIR;
    for (int one = 0; one < exposed.length; one++) {
      for (String resource : walks.get(one).use().keySet()) {
        exposed[one] |= bits.getOrDefault(resource.split(">", 2)[0], 0L);
      }
      for (int other = 0; other <= one; other++) {
        long cost = walks.get(one).cost() + walks.get(other).cost();
        if ((exposed[one] & exposed[other]) == 0 && cost < ceiling) {
          Map<String, Long> use = new HashMap<>(walks.get(one).use());
          walks.get(other).use().forEach((name, amount) -> use.merge(name, amount, Long::sum));
          Option pair = new Option(cost, use);
          if (fits(pair, oracle.room)) {
            pairs.add(pair);
            ceiling = onlyCheaper ? cost : NO_PAIR;
          }
        }
      }
    }
    return pairs;
  }

  private static boolean fits(Option option, Map<String, Long> room) {
    return option.use().entrySet().stream()
        .allMatch(use -> use.getValue() <= room.get(use.getKey()));
  }

  private static long cost(Network network, List<Step> steps) {
    double cost = 0;
    for (Step step : steps) {
      for (Link link : network.links()) {
        cost += step.link().orElse("").equals(link.name()) ? link.delay() : 0;
      }
      for (Service service : network.services()) {
        cost += step.equals(Step.run(service.name(), service.node())) ? service.cost() : 0;
      }
    }
    return Exhaustive.units(cost);
  }

  @Test
  void equalsExhaustiveSearchOnThousandsOfNetworks() {
    int pairs = 0;
    for (int seed = 0; seed < Samples.cases(300, 3000); seed++) {
      RoutingProblem problem = risky(seed, seed % 4 == 0 ? 2 : 1);
      Network network = problem.network();
      RoutingOptions options = OPTIONS.withLinks(List.of(LinkMode.values()).get(seed % 3));
      LiveNetwork live = LiveNetwork.of(network, options);
      Exhaustive oracle = new Exhaustive(network, options.links());
      List<Route> routes = new ArrayList<>();
      for (Request request : problem.requests()) {
        Route route = live.admit(request);
        List<Step> both = new ArrayList<>(route.steps());
        route.backup().ifPresent(backup -> both.addAll(backup.steps()));
        long found = route.accepted() ? cost(network, both) : NO_PAIR;
        // No walk of a pair as good as this one costs more than its total, which shortens the list.
        Request capped =
            request.withMaxDelay(Math.min(found / 100.0, request.maxDelay().orElse(1e9)));
        long least =
            choices(network, oracle, capped, true).stream()
                .mapToLong(Option::cost)
                .min()
                .orElse(NO_PAIR);
        assertThat(found).as("seed %d", seed).isEqualTo(least);
        assertThat(route.proved()).isTrue();
        assertThat(route.rejection().map(Rejection::cause).orElse(Cause.UNSTATED))
            .isNotEqualTo(Cause.NOT_FOUND);
        oracle.take(request, both);
        routes.add(route);
        pairs += route.backups().size();
      }
      assertThat(RoutingChecker.check(problem, options, RoutingPlan.of(routes)).passed()).isTrue();
    }
    assertThat(pairs).isGreaterThan(Samples.cases(80, 1000));
  }

  @Test
  void plansWithinABoundThatHoldsForTheBestPlan() {
    for (int seed = 0; seed < Samples.cases(6, 20); seed++) {
      RoutingProblem drawn = risky(seed, 4);
      // Longer chains have too many pairs to try all their combinations.
      RoutingProblem problem =
          RoutingProblem.of(
              drawn.network(),
              drawn.requests().stream()
                  .map(each -> each.withChain(each.chain().stream().limit(1).toList()))
                  .toList());
      Exhaustive oracle = new Exhaustive(problem.network(), OPTIONS.links());
      List<List<Option>> choices =
          problem.requests().stream()
              .map(each -> choices(problem.network(), oracle, each, false))
              .toList();
      RoutingPlan plan = ServicePlacement.plan(problem, OPTIONS);
      assertThat(RoutingChecker.check(problem, OPTIONS, plan).passed())
          .as("seed %d", seed)
          .isTrue();
      assertThat(bestValue(problem.requests(), choices, 0, oracle.room))
          .as("seed %d", seed)
          .isBetween(plan.objective(), plan.bound());
    }
  }

  private static double bestValue(
      List<Request> requests, List<List<Option>> choices, int next, Map<String, Long> room) {
    if (next == requests.size()) {
      return 0;
    }
    double all =
        requests.stream()
            .skip(next)
            .filter(each -> !choices.get(requests.indexOf(each)).isEmpty())
            .mapToDouble(Request::value)
            .sum();
    double best = bestValue(requests, choices, next + 1, room);
    for (Option option :
        choices.get(next).stream().sorted(Comparator.comparingLong(Option::cost)).toList()) {
      if (best < all && fits(option, room)) {
        Map<String, Long> left = new HashMap<>(room);
        option.use().forEach((name, amount) -> left.merge(name, -amount, Long::sum));
        best =
            Math.max(
                best, requests.get(next).value() + bestValue(requests, choices, next + 1, left));
      }
    }
    return best;
  }

  @Test
  void leavesTheShortestWalkWhenItBlocksEveryBackup() {
    Route route =
        LiveNetwork.of(trap(), OPTIONS.withLinks(LinkMode.DIRECTED)).admit(guarded("r", 1));
    assertThat(links(route.steps())).containsExactly("s-b", "b-t");
    assertThat(links(route.backup().orElseThrow().steps())).containsExactly("s-a", "a-t");
    assertThat(route.cost()).isEqualTo(4);
  }

  @Test
  void claimsNoProofPastTheSearchLimit() {
    int unproved = 0;
    for (int seed = 0; seed < 200; seed++) {
      RoutingProblem problem = risky(seed, 1);
      RoutingPlan hasty = ServicePlacement.solve(problem, OPTIONS.withSearchLimit(0));
      assertThat(RoutingChecker.check(problem, OPTIONS, hasty).passed()).isTrue();
      double best = ServicePlacement.solve(problem, OPTIONS).objective();
      assertThat(hasty.bound()).isGreaterThanOrEqualTo(best);
      if (hasty.routes().get(0).proved()) {
        assertThat(hasty.objective()).isEqualTo(best);
      } else {
        unproved++;
      }
    }
    assertThat(unproved).isPositive();
  }

  private static Rejection lastRejection(Network network, Request... requests) {
    List<Route> routes = ServicePlacement.solve(on(network, requests), OPTIONS).routes();
    return routes.get(routes.size() - 1).rejection().orElseThrow();
  }

  @Test
  void saysWhyThereIsNoBackup() {
    Network ducted =
        Network.of(
            trap().nodes(),
            trap().links().stream()
                .map(link -> link.to().equals("t") ? link.withRisks("duct") : link)
                .toList(),
            List.of());
    assertThat(lastRejection(ducted, guarded("r", 1)))
        .isEqualTo(
            new Rejection(Cause.UNREACHABLE, "no backup: every route depends on risk 'duct'"));
    assertThat(lastRejection(trap(), guarded("r", 1).withMaxDelay(4)))
        .isEqualTo(
            new Rejection(
                Cause.DELAY_LIMIT,
                "no backup: within the delay limit of 4, every route depends on link 'b-t'"));
    assertThat(lastRejection(trap(), request("first", "s", "t", 10), guarded("r", 1)).reason())
        .startsWith("link full: link 'b-t'")
        .endsWith("only without a backup");
    assertThat(lastRejection(trap(), guarded("r", 6, "nat")).reason())
        .startsWith("node full: node 's' is too small");
  }

  @ParameterizedTest
  @EnumSource(names = {"LAYERED", "STEP_SEARCH", "RANDOM"})
  void isRefusedByNameByThePapersAlgorithms(RoutingAlgorithm algorithm) {
    assertThatThrownBy(
            () ->
                ServicePlacement.solve(
                    on(trap(), guarded("r", 1)), OPTIONS.withAlgorithm(algorithm)))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContainingAll(algorithm.label(), "'r' is protected");
  }
}
