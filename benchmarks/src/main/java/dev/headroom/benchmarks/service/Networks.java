package dev.headroom.benchmarks.service;

import dev.headroom.service.ServicePlacement;
import dev.headroom.service.io.Topologies;
import dev.headroom.service.io.TopologyDefaults;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.PaperNetwork;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The problems that the benchmarks route. */
final class Networks {
  private Networks() {}

  /** Returns a ring with as many random chords, and even capacities. */
  static RoutingProblem mesh(int size, int requests, double bandwidth, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    for (int link = 0; link < 2 * size; link++) {
      int to = link < size ? (link + 1) % size : random.nextInt(size);
      links.add(
          new Link("l" + link, "n" + link % size, "n" + to, random.nextInt(1, 11), bandwidth));
    }
    return loaded(Network.of(nodes(size, 2 * bandwidth), links, List.of()), requests, seed);
  }

  /**
   * Returns a mesh with a gravity matrix between all its nodes, each demand worth its bandwidth.
   */
  static RoutingProblem backbone(int size, double bandwidth, long seed) {
    Network mesh = mesh(size, 1, bandwidth, seed).network();
    double[] mass = new Random(seed).doubles(size).map(draw -> -Math.log(1 - draw)).toArray();
    List<Request> requests = new ArrayList<>();
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        if (from != to) {
          double rate = Math.ceil(80 * mass[from] * mass[to]);
          requests.add(
              Request.of(from + ">" + to, "n" + from, "n" + to, rate, List.of()).withValue(rate));
        }
      }
    }
    return RoutingProblem.of(Network.of(mesh.nodes(), mesh.links(), List.of()), requests);
  }

  /** Returns a square grid with random delays, whose walks are long. */
  static RoutingProblem grid(int side, int requests, double bandwidth) {
    SplittableRandom random = new SplittableRandom(1);
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      if (node % side > 0) {
        links.add(Link.of("n" + (node - 1), "n" + node, random.nextInt(1, 11), bandwidth));
      }
      if (node >= side) {
        links.add(Link.of("n" + (node - side), "n" + node, random.nextInt(1, 11), bandwidth));
      }
    }
    return loaded(Network.of(nodes(side * side, bandwidth), links, List.of()), requests, 1);
  }

  /** Returns a topology file's network, with even capacities where it gives none. */
  static RoutingProblem imported(Path file, int requests, double bandwidth, long seed) {
    TopologyDefaults defaults =
        TopologyDefaults.defaults().withBandwidth(bandwidth).withCapacity(bandwidth);
    return loaded(Topologies.read(file, defaults).problem().network(), requests, seed);
  }

  /**
   * Returns Network 1 with capacities that are just enough for fewer requests than it is offered.
   */
  static RoutingProblem overloadedFirst(int sizedFor, int requests, long seed) {
    return RoutingProblem.of(
        ServicePlacement.generate(PaperNetwork.NETWORK_1, sizedFor, seed).network(),
        ServicePlacement.generate(PaperNetwork.NETWORK_1, requests, seed).requests());
  }

  /** Returns Network 1 with one bandwidth inside its systems and another between them. */
  static RoutingProblem tieredFirst(int requests, double inner, double outer, long seed) {
    RoutingProblem problem = overloadedFirst(3000, requests, seed);
    Network network = problem.network();
    List<Link> links =
        network.links().stream()
            .map(link -> link.withBandwidth(link.delay() < 10 ? inner : outer))
            .toList();
    return RoutingProblem.of(
        Network.of(network.nodes(), links, network.services()), problem.requests());
  }

  static RoutingProblem firstOf(RoutingProblem problem, int requests) {
    return RoutingProblem.of(problem.network(), problem.requests().subList(0, requests));
  }

  private static List<Node> nodes(int count, double capacity) {
    return IntStream.range(0, count).mapToObj(node -> Node.of("n" + node, capacity)).toList();
  }

  private static RoutingProblem loaded(Network network, int requests, long seed) {
    return ServicePlacement.generate(
        RoutingProblem.of(network, List.of()), Workload.of(requests).withSeed(seed));
  }
}
