package dev.headroom.service;

import static dev.headroom.service.Samples.request;
import static dev.headroom.service.Samples.ring;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.io.NetworkStates;
import dev.headroom.service.model.Element;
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
import dev.headroom.service.model.Step;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LiveNetworkTest {
  private static final RoutingOptions OPTIONS = RoutingOptions.defaults();

  private final LiveNetwork live = LiveNetwork.of(ring(), OPTIONS);

  @Test
  void aRejectionReservesNothing() {
    NetworkState before = live.snapshot();
    assertThat(live.admit(request("twice", "a", "d", 6, "firewall", "firewall")).accepted())
        .isFalse();
    assertThat(live.snapshot()).isEqualTo(before);
    assertThat(live.admit(request("all", "a", "d", 10, "firewall")).cost()).isEqualTo(3.5);
  }

  @ParameterizedTest
  @EnumSource(RoutingAlgorithm.class)
  void anOverflowHalfWayAlongAChainReservesNothing(RoutingAlgorithm algorithm) {
    Network network =
        Network.of(
            List.of(Node.of("a", 0), Node.of("b", 1e15)),
            List.of(Link.of("a", "b", 1, 1)),
            List.of(Service.of("b", "whole", 1, 1), Service.of("b", "fine", 1, 0.0001)));
    LiveNetwork tight = LiveNetwork.of(network, OPTIONS.withAlgorithm(algorithm));
    NetworkState before = tight.snapshot();
    assertThatThrownBy(() -> tight.admit(request("r", "a", "b", 0.5, "whole", "fine")))
        .hasMessageContaining("overflows");
    assertThat(tight.snapshot()).isEqualTo(before);
    assertThat(tight.admit(request("all", "a", "b", 1)).accepted()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(LinkMode.class)
  void savesOddNamesEveryDigitAndTheLinkMode(LinkMode mode, @TempDir Path folder) {
    Network network =
        Network.of(
            List.of(Node.of("=1+1", 1e6 / 3).withPosition(Math.PI, -Math.E), Node.of("1.50", 0)),
            List.of(Link.of("=1+1", "1.50", Math.PI, 1e6 / 7).withName("\"Zürich\"\n")),
            List.of(Service.of("=1+1", "null", Math.E, 10 / 3.0)));
    LiveNetwork original = LiveNetwork.of(network, OPTIONS.withLinks(mode));
    Request full = request(" r ", "=1+1", "1.50", 2e5 / 3, "null").withMaxDelay(20 / 3.0);
    assertThat(original.admit(full.withValue(1 / 3.0).withEnd(1e-12)).accepted()).isTrue();
    NetworkStates.save(original.snapshot(), folder.resolve("state.json"));
    LiveNetwork resumed = LiveNetwork.resume(NetworkStates.load(folder.resolve("state.json")));
    assertThat(resumed.snapshot()).isEqualTo(original.snapshot());
    assertThat(resumed.admit(request("back", "1.50", "=1+1", 1e5)).accepted())
        .isEqualTo(mode == LinkMode.DUPLEX);
  }

  @Test
  void releasesFailsAndRestores() {
    live.admit(request("small", "a", "d", 4));
    live.admit(request("precious", "a", "d", 6).withValue(9));
    live.admit(request("aside", "a", "e", 4));
    List<Route> hit = live.fail(Element.link("b-c"));
    assertThat(hit).extracting(Route::request).containsExactly("precious", "small");
    assertThat(hit).extracting(Route::accepted).containsExactly(true, false);
    assertThat(hit.get(1).rejection().orElseThrow().reason())
        .startsWith("lost to a failure of link 'b-c': ");
    assertThat(live.route("precious").orElseThrow().cost()).isEqualTo(10);
    assertThat(live.release("small")).isFalse();
    assertThat(live.fail(Element.link("b-c"))).isEmpty();
    live.restore(Element.link("b-c"));
    assertThat(live.release("precious")).isTrue();
    assertThat(live.admit(request("precious", "a", "d", 10)).cost()).isEqualTo(3);
  }

  @Test
  void aLinkStaysDownWhileItsNodeIs() {
    live.fail(Element.link("a-b"));
    live.fail(Element.node("b"));
    live.restore(Element.link("a-b"));
    assertThat(live.admit(request("free", "a", "c", 0)).cost()).isEqualTo(11);
  }

  @Test
  void refusesUnknownNamesAndARequestThatItCarries() {
    live.admit(request("r", "a", "d", 1));
    assertThatThrownBy(() -> live.admit(request("r", "a", "d", 1))).hasMessageContaining("already");
    assertThatThrownBy(() -> live.admit(request("s", "a", "q", 1))).hasMessageContaining("'q'");
    assertThatThrownBy(() -> live.fail(Element.link("q"))).hasMessageContaining("link 'q'");
  }

  @Test
  void refusesAnUnsoundState() {
    for (NetworkState.Connection unsound :
        List.of(
            new NetworkState.Connection(
                request("r", "a", "b", 11), List.of(Step.cross("a-b", "b"))),
            new NetworkState.Connection(request("r", "a", "c", 1), List.of(Step.cross("b-c", "c"))),
            new NetworkState.Connection(
                request("r", "a", "b", 1, "firewall"), List.of(Step.cross("a-b", "b"))),
            new NetworkState.Connection(request("r", "e", "e", 1), List.of()))) {
      NetworkState state =
          new NetworkState(
              ring(),
              OPTIONS,
              List.of(unsound),
              List.of(Element.node("e")),
              NetworkState.History.NONE);
      assertThatThrownBy(() -> LiveNetwork.resume(state))
          .isInstanceOf(InvalidProblemException.class);
    }
  }

  @ParameterizedTest
  @EnumSource(RoutingAlgorithm.class)
  void goesOnFromAFileAsIfNothingHadHappened(RoutingAlgorithm algorithm, @TempDir Path folder) {
    RoutingProblem problem = Samples.mesh(20, 400, 1000, 4);
    LiveNetwork original =
        LiveNetwork.of(problem.network(), OPTIONS.withAlgorithm(algorithm).withSeed(-7));
    problem.requests().subList(0, 150).forEach(original::admit);
    original.release("r3");
    original.fail(Element.node("n5"));
    NetworkStates.save(original.snapshot(), folder.resolve("state.json"));
    NetworkState loaded = NetworkStates.load(folder.resolve("state.json"));
    assertThat(loaded).isEqualTo(original.snapshot());
    LiveNetwork resumed = LiveNetwork.resume(loaded);
    for (Request request : problem.requests().subList(150, 400)) {
      assertThat(resumed.admit(request)).isEqualTo(original.admit(request));
    }
  }

  @Test
  void threadsNeverOversell() throws Exception {
    RoutingProblem problem = Samples.mesh(12, 2000, 600, 5);
    LiveNetwork shared = LiveNetwork.of(problem.network(), OPTIONS);
    List<Callable<Object>> tasks = new ArrayList<>();
    for (List<Request> part : Lists.partition(problem.requests(), 500)) {
      tasks.add(
          Executors.callable(
              () -> churn(shared, part, Element.link("l" + part.get(0).name().length()))));
    }
    ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
    for (Future<Object> task : pool.invokeAll(tasks)) {
      task.get();
    }
    pool.shutdown();
    List<Request> carried =
        Lists.transform(shared.snapshot().connections(), NetworkState.Connection::request);
    List<Route> routes =
        carried.stream().map(each -> shared.route(each.name()).orElseThrow()).toList();
    assertThat(routes).isNotEmpty();
    assertThat(
            RoutingChecker.check(
                    RoutingProblem.of(problem.network(), carried), OPTIONS, RoutingPlan.of(routes))
                .violations())
        .isEmpty();
    carried.forEach(request -> shared.release(request.name()));
    for (Link link : problem.network().links().subList(0, 12)) {
      assertThat(
              shared
                  .admit(request("whole", link.from(), link.to(), 600).withMaxDelay(link.delay()))
                  .accepted())
          .isTrue();
      shared.release("whole");
    }
  }

  private static void churn(LiveNetwork shared, List<Request> requests, Element flapping) {
    for (int index = 0; index < requests.size(); index++) {
      shared.admit(requests.get(index));
      shared.release(requests.get(Math.max(0, index - 30)).name());
      if (index % 50 == 0) {
        shared.fail(flapping);
        shared.restore(flapping);
      }
    }
  }
}
