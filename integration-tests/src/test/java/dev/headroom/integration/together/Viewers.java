package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Machine;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Routes viewers through the running instances with service-placement. */
final class Viewers {
  private static final Map<String, Double> CORES_A_SERVER =
      Map.of("streamer", 1.0, "gateway", 0.25);

  static final int REQUESTS_A_SERVER = 4;

  private Viewers() {}

  static RoutingPlan route(int servers, Fleet fleet, List<Failure> failures) {
    List<Request> requests =
        IntStream.range(0, REQUESTS_A_SERVER * servers)
            .mapToObj(
                i ->
                    Request.of(
                        "viewers-" + i,
                        "origin",
                        i % 2 == 0 ? "north" : "south",
                        1.0 / REQUESTS_A_SERVER,
                        List.of("streamer", "gateway")))
            .toList();
    RoutingProblem problem = RoutingProblem.of(network(fleet), requests).withFailures(failures);
    RoutingOptions options = RoutingOptions.defaults();

    RoutingPlan plan = ServicePlacement.solve(problem, options);

    assertThat(RoutingChecker.check(problem, options, plan).violations()).isEmpty();
    return plan;
  }

  /** Each instance is a node behind its machine, with the cores that it was given there. */
  private static Network network(Fleet fleet) {
    List<Node> nodes = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    Stream.of("origin", "core", "north", "south").forEach(router -> nodes.add(Node.of(router, 0)));
    links.add(Link.of("origin", "core", 1, 200));
    links.add(Link.of("core", "north", 4, 100).withName("northern-trunk"));
    links.add(Link.of("core", "south", 5, 100));
    links.add(Link.of("north", "south", 8, 100));
    for (Machine machine : Fleet.MACHINES) {
      nodes.add(Node.of(machine.name(), 0));
      links.add(Link.of("core", machine.name(), 0.1, 100));
    }
    List<Service> services = new ArrayList<>();
    for (Assignment instance : fleet.plan().placement()) {
      if (CORES_A_SERVER.containsKey(instance.application())) {
        String node = instance.application() + "@" + instance.machine();
        nodes.add(Node.of(node, instance.load()));
        links.add(Link.of(instance.machine(), node, 0.01, 100));
        services.add(
            Service.of(
                node, instance.application(), 1, CORES_A_SERVER.get(instance.application())));
      }
    }
    return Network.of(nodes, links, services);
  }
}
