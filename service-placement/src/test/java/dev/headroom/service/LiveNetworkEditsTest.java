package dev.headroom.service;

import static dev.headroom.service.Samples.request;
import static dev.headroom.service.Samples.ring;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.NetworkStates;
import dev.headroom.service.model.Backup;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingAlgorithm;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveNetworkEditsTest {
  private final LiveNetwork live = LiveNetwork.of(ring(), RoutingOptions.defaults());

  private static String reason(Route route) {
    return route.rejection().orElseThrow().reason();
  }

  @Test
  void resizesInPlaceOrElsewhereOrNotAtAll() {
    live.admit(request("other", "a", "d", 3));
    live.admit(request("r", "a", "d", 4));
    assertThat(live.resize("r", 7).cost()).isEqualTo(3);
    assertThat(live.resize("r", 8).cost()).isEqualTo(10);
    NetworkState before = live.snapshot();
    assertThat(reason(live.resize("r", 11))).contains("too small");
    assertThat(live.snapshot()).isEqualTo(before);
    assertThat(live.resize("r", 1).cost()).isEqualTo(10);
    assertThat(live.admit(request("rest", "a", "d", 9)).cost()).isEqualTo(10);
  }

  @Test
  void aResizeNeverCostsTheBackup() {
    live.admit(request("other", "a", "e", 5));
    live.admit(request("r", "a", "d", 4).withProtection(true));
    assertThat(live.resize("r", 5).backup()).isPresent();
    assertThat(live.resize("r", 6).accepted()).isFalse();
    assertThat(live.route("r").orElseThrow().backup()).isPresent();
  }

  @Test
  void aLowerCapacityMovesTheLeastValuable() {
    live.admit(request("cheap", "a", "d", 4));
    live.admit(request("precious", "a", "d", 4).withValue(9));
    assertThat(live.setCapacity(Element.link("b-c"), 8)).isEmpty();
    List<Route> moved = live.setCapacity(Element.link("b-c"), 7);
    assertThat(moved).extracting(Route::request).containsExactly("cheap");
    assertThat(moved.get(0).cost()).isEqualTo(10);
    assertThat(reason(live.setCapacity(Element.link("a-e"), 1).get(0)))
        .startsWith("lost to the new capacity of link 'a-e': ");
    assertThat(live.route("precious").orElseThrow().cost()).isEqualTo(3);
  }

  @Test
  void aBackupGivesWayToTraffic() {
    live.admit(request("precious", "a", "d", 4).withValue(9).withProtection(true));
    live.admit(request("cheap", "a", "e", 4));
    assertThat(live.setCapacity(Element.link("a-e"), 5)).isEmpty();
    assertThat(live.route("precious").orElseThrow().backup()).isEmpty();
    live.add(Link.of("a", "d", 20, 4));
    assertThat(live.remove(Element.link("b-c")).get(0).cost()).isEqualTo(20);
  }

  @Test
  void addsAndRemovesNodesAndServices() {
    live.admit(request("walled", "a", "d", 2, "firewall"));
    live.add(Node.of("f", 5));
    live.add(Link.of("f", "d", 1, 10));
    live.add(Service.of("f", "firewall", 1, 1));
    live.admit(request("ending", "a", "f", 1));
    assertThat(live.removeService("b", "firewall").get(0).cost()).isEqualTo(6);
    assertThat(live.remove(Element.node("f")))
        .extracting(LiveNetworkEditsTest::reason)
        .containsExactlyInAnyOrder(
            "lost to the removal of node 'f': it starts or ends there",
            "lost to the removal of node 'f': no node hosts the service 'firewall'");
    assertThat(live.network().links()).isEqualTo(ring().links());
  }

  @Test
  void aRefusedEditChangesNothing() {
    live.admit(request("r", "a", "d", 0.125));
    NetworkState before = live.snapshot();
    assertThatThrownBy(() -> live.add(Node.of("a", 1))).hasMessageContaining("'a'");
    assertThatThrownBy(() -> live.add(Link.of("a", "q", 1, 1))).hasMessageContaining("'q'");
    assertThatThrownBy(() -> live.add(Link.of("a", "c", 1, 1e18)))
        .hasMessageContaining("overflows");
    assertThatThrownBy(() -> live.remove(Element.link("a"))).hasMessageContaining("link 'a'");
    assertThatThrownBy(() -> live.removeService("a", "nat")).hasMessageContaining("'nat'");
    assertThatThrownBy(() -> live.setCapacity(Element.node("b"), -1))
        .hasMessageContaining("capacity");
    assertThatThrownBy(() -> live.resize("q", 1)).hasMessageContaining("'q'");
    assertThatThrownBy(() -> live.resize("r", 1e-12)).hasMessageContaining("overflows");
    assertThat(live.snapshot()).isEqualTo(before);
    assertThat(live.admit(request("rest", "a", "d", 10)).cost()).isEqualTo(10);
  }

  /** One copy is never stopped, and the other is resumed before every call, often from a file. */
  @ParameterizedTest
  @CsvSource({
    "EXACT, DUPLEX, 1, 120",
    "EXACT, SHARED, 0.8, 120",
    "PRICED, DUPLEX, 1, 400",
    "PRICED, DIRECTED, 0.9, 120",
    "RANDOM, SHARED, 1, 60",
    "LAYERED, DUPLEX, 1, 60",
    "STEP_SEARCH, DUPLEX, 1, 60"
  })
  void resumedAtAnyPointItDecidesAlikeAndKeepsEveryCapacity(
      RoutingAlgorithm algorithm, LinkMode mode, double share, int calls, @TempDir Path folder) {
    RoutingProblem problem = Samples.mesh(8, Samples.cases(calls / 3, calls), 400, calls);
    RoutingOptions options =
        RoutingOptions.defaults()
            .withAlgorithm(algorithm)
            .withLinks(mode)
            .withMaxUtilisation(share);
    LiveNetwork original = LiveNetwork.of(problem.network(), options);
    NetworkState state = original.snapshot();
    SplittableRandom random = new SplittableRandom(calls);
    for (Request offered : problem.requests()) {
      if (random.nextInt(10) == 0) {
        NetworkStates.save(state, folder.resolve("state.json"));
        state = NetworkStates.load(folder.resolve("state.json"));
      }
      LiveNetwork resumed = LiveNetwork.resume(state);
      Request request =
          offered
              .withValue(random.nextInt(1, 30))
              .withProtection(algorithm.protects() && random.nextInt(5) == 0);
      Function<LiveNetwork, ?> call = call(random, state, request);
      assertThat((Object) call.apply(resumed)).isEqualTo(call.apply(original));
      state = resumed.snapshot();
      assertThat(state).isEqualTo(original.snapshot());
      assertSound(state);
    }
  }

  private static Function<LiveNetwork, ?> call(
      SplittableRandom random, NetworkState state, Request request) {
    Network network = state.network();
    Link link = any(random, network.links());
    String node = any(random, network.nodes()).name();
    Element element = random.nextInt(4) == 0 ? Element.node(node) : Element.link(link.name());
    int amount = random.nextInt(1, 200);
    String carried =
        state.connections().isEmpty() ? "" : any(random, state.connections()).request().name();
    String fresh = "new " + request.name();
    return switch (carried.isEmpty() ? -1 : random.nextInt(30)) {
      case 0, 1, 2 -> live -> live.release(carried);
      case 3, 4, 5 -> live -> live.resize(carried, amount);
      case 6 -> live -> live.setCapacity(element, 3 * amount);
      case 7 -> live -> live.fail(element);
      case 8, 9 ->
          live -> {
            state.down().forEach(live::restore);
            return true;
          };
      case 10 ->
          live -> {
            live.add(Node.of(fresh, 2 * amount));
            live.add(Link.of(fresh, node, 0.5, 300).withRisks("duct").withDirected(false));
            live.add(Service.of(fresh, network.services().get(0).name(), 0.25, 1.5));
            return true;
          };
      case 11 ->
          live -> {
            live.add(link.withName(fresh).withRisks("duct " + amount % 3));
            return live.remove(
                node.startsWith("new") ? Element.node(node) : Element.link(link.name()));
          };
      case 12 ->
          live -> {
            Service service = network.services().get(amount % network.services().size());
            List<Route> moved = live.removeService(service.node(), service.name());
            live.add(service);
            return moved;
          };
      default -> live -> live.admit(request);
    };
  }

  private static <T> T any(SplittableRandom random, List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private static void assertSound(NetworkState state) {
    List<Request> requests = new ArrayList<>();
    List<Route> routes = new ArrayList<>();
    for (NetworkState.Connection each : state.connections()) {
      requests.add(each.request().withProtection(each.backup().isPresent()));
      Route route = Route.of(each.request().name(), each.steps(), Double.NaN);
      routes.add(each.backup().map(Backup::of).map(route::withBackup).orElse(route));
    }
    List<Failure> failures = state.down().stream().map(each -> Failure.of(0, each)).toList();
    RoutingProblem now = new RoutingProblem(state.network(), requests, failures);
    assertThat(RoutingChecker.check(now, state.options(), RoutingPlan.of(routes)).violations())
        .isEmpty();
  }
}
