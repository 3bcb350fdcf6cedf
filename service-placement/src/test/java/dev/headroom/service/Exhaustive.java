package dev.headroom.service;

import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Service;
import dev.headroom.service.model.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An oracle that lists every walk, and shares no code with the solvers. Amounts are in 1/100. */
final class Exhaustive {
  /** A walk's cost, and what it takes of each resource. */
  record Option(long cost, Map<String, Long> use) {}

  private final Network network;
  private final LinkMode mode;
  final Map<String, Long> room = new HashMap<>();

  Exhaustive(Network network, LinkMode mode) {
    this.network = network;
    this.mode = mode;
    network.nodes().forEach(node -> room.put(node.name(), units(node.capacity())));
    for (Link link : network.links()) {
      room.put(resource(link.name(), link.to()), units(link.bandwidth()));
      room.put(resource(link.name(), link.from()), units(link.bandwidth()));
    }
  }

  static long units(double amount) {
    return Math.round(amount * 100);
  }

  private String resource(String link, String towards) {
    return mode == LinkMode.DUPLEX ? link + ">" + towards : link;
  }

  /** Returns all valid walks that visit no node twice between two services. */
  List<Option> options(Request request) {
    List<Option> options = new ArrayList<>();
    extend(
        request, request.source(), 0, Set.of(request.source()), new Option(0, Map.of()), options);
    return options;
  }

  private void extend(
      Request request, String at, int done, Set<String> seen, Option walk, List<Option> options) {
    if (walk.use().entrySet().stream().anyMatch(use -> use.getValue() > room.get(use.getKey()))
        || walk.cost() > units(request.maxDelay().orElse(1e9))) {
      return;
    }
    if (done == request.chain().size() && at.equals(request.target())) {
      options.add(walk);
      return;
    }
    for (Service service : network.services()) {
      if (done < request.chain().size()
          && service.node().equals(at)
          && service.name().equals(request.chain().get(done))) {
        Option next = plus(walk, service.cost(), at, request.bandwidth() * service.complexity());
        extend(request, at, done + 1, Set.of(at), next, options);
      }
    }
    for (Link link : network.links()) {
      boolean forward = link.from().equals(at);
      String to = forward ? link.to() : link.from();
      if ((forward || (mode != LinkMode.DIRECTED && link.to().equals(at))) && !seen.contains(to)) {
        Set<String> further = new HashSet<>(seen);
        further.add(to);
        Option next = plus(walk, link.delay(), resource(link.name(), to), request.bandwidth());
        extend(request, to, done, further, next, options);
      }
    }
  }

  private static Option plus(Option walk, double cost, String resource, double amount) {
    Map<String, Long> use = new HashMap<>(walk.use());
    use.merge(resource, units(amount), Long::sum);
    return new Option(walk.cost() + units(cost), use);
  }

  void take(Request request, List<Step> steps) {
    for (Step step : steps) {
      double complexity =
          network.services().stream()
              .filter(service -> step.equals(Step.run(service.name(), service.node())))
              .mapToDouble(Service::complexity)
              .findAny()
              .orElse(1);
      String resource = step.link().map(link -> resource(link, step.node())).orElse(step.node());
      room.merge(resource, -units(request.bandwidth() * complexity), Long::sum);
    }
  }
}
