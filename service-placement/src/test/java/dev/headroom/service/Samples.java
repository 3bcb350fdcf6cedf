package dev.headroom.service;

import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import dev.headroom.service.model.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small problems for tests. */
public final class Samples {
  private static final List<String> SERVICES = List.of("x", "y", "z");

  private Samples() {}

  /** Returns how many cases a test tries, or how large: more if HEADROOM_THOROUGH is set. */
  public static int cases(int usual, int thorough) {
    return System.getenv("HEADROOM_THOROUGH") == null ? usual : thorough;
  }

  /** Returns a line a - b - c - d with a longer way round by e. Only b and c host services. */
  public static Network ring() {
    return Network.of(
        List.of(
            Node.of("a", 0), Node.of("b", 10), Node.of("c", 10), Node.of("d", 0), Node.of("e", 0)),
        List.of(
            Link.of("a", "b", 1, 10),
            Link.of("b", "c", 1, 10),
            Link.of("c", "d", 1, 10),
            Link.of("a", "e", 5, 10),
            Link.of("e", "d", 5, 10)),
        List.of(Service.of("b", "firewall", 0.5, 1), Service.of("c", "nat", 0.25, 2)));
  }

  public static Request request(
      String name, String from, String to, double bandwidth, String... chain) {
    return Request.of(name, from, to, bandwidth, List.of(chain));
  }

  public static RoutingProblem on(Network network, Request... requests) {
    return RoutingProblem.of(network, List.of(requests));
  }

  /** Returns up to five nodes with loops, parallel links, free moves and room for few walks. */
  public static RoutingProblem tight(long seed, int requests) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(2, 6);
    List<Node> nodes = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Service> services = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      nodes.add(Node.of("n" + node, random.nextInt(7) / 10.0));
      for (String service : SERVICES) {
        if (random.nextInt(5) < 2) {
          services.add(
              Service.of("n" + node, service, random.nextInt(4) / 2.0, random.nextInt(5) / 2.0));
        }
      }
    }
    for (int link = random.nextInt(size, size + 4); link > 0; link--) {
      links.add(
          new Link(
              "l" + link,
              "n" + link % size,
              "n" + random.nextInt(size),
              random.nextInt(6) / 10.0,
              random.nextInt(1, 6) / 10.0));
    }
    List<Request> offered = new ArrayList<>();
    for (int index = 0; index < requests; index++) {
      List<String> chain =
          random.ints(random.nextInt(4), 0, SERVICES.size()).mapToObj(SERVICES::get).toList();
      Request request =
          Request.of(
                  "r" + index,
                  "n" + random.nextInt(size),
                  "n" + random.nextInt(size),
                  random.nextInt(1, 3) / 10.0,
                  chain)
              .withValue(random.nextInt(1, 6) / 2.0);
      offered.add(
          random.nextInt(4) == 0 ? request.withMaxDelay(random.nextInt(80) / 20.0) : request);
    }
    return RoutingProblem.of(Network.of(nodes, links, services), offered);
  }

  /** Returns the problem with random starts and ends, which often coincide. */
  public static RoutingProblem timed(RoutingProblem problem, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    List<Request> requests = new ArrayList<>();
    for (Request request : problem.requests()) {
      Request started = request.withStart(random.nextInt(8));
      requests.add(
          random.nextInt(4) == 0
              ? started
              : started.withEnd(started.start() + random.nextInt(1, 5)));
    }
    return RoutingProblem.of(problem.network(), requests);
  }

  /** Returns the problem with random failures, which may overlap. */
  public static RoutingProblem failing(RoutingProblem problem, long seed) {
    SplittableRandom random = new SplittableRandom(seed + 1);
    Network network = problem.network();
    List<Failure> failures = new ArrayList<>();
    for (int count = 0; count < 4; count++) {
      Element element =
          random.nextInt(3) == 0
              ? Element.node(network.nodes().get(random.nextInt(network.nodes().size())).name())
              : Element.link(network.links().get(random.nextInt(network.links().size())).name());
      Failure failure = Failure.of(random.nextInt(10), element);
      failures.add(
          random.nextInt(4) == 0
              ? failure
              : failure.withUntil(failure.time() + random.nextInt(1, 4)));
    }
    return problem.withFailures(failures);
  }

  /** Returns a ring with random chords and even capacities, under the usual workload. */
  public static RoutingProblem mesh(int size, int requests, double bandwidth, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Node> nodes =
        IntStream.range(0, size).mapToObj(node -> Node.of("n" + node, 2 * bandwidth)).toList();
    List<Link> links = new ArrayList<>();
    for (int link = 0; link < 2 * size; link++) {
      int to = link < size ? (link + 1) % size : random.nextInt(size);
      links.add(
          new Link("l" + link, "n" + link % size, "n" + to, random.nextInt(1, 11), bandwidth));
    }
    return ServicePlacement.generate(
        on(Network.of(nodes, links, List.of())), Workload.of(requests).withSeed(seed));
  }
}
