package dev.headroom.integration.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.model.Instance;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.check.RoutingChecker;
import dev.headroom.service.model.Backup;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Service;
import dev.headroom.service.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Live channels, which service-placement carries through the encoders as protected chains. Every
 * instance that ever runs is a node behind its rack, and is down whenever it does not run.
 */
record Channels(RoutingPlan plan, Map<String, Instance> instanceAt) {
  private static final double BANDWIDTH = 1000;

  /** Routes the channels from the end of the first placement on, through events and failures. */
  static Channels route(Estate estate, List<Day.Event> events, List<Failure> failures) {
    Map<String, Instance> instanceAt = new TreeMap<>();
    events.forEach(event -> instanceAt.put(node(event.instance()), event.instance()));
    // So few that one zone's encoders alone have room for each channel twice.
    int channels = estate.encoders() / Estate.ZONES * Estate.ENCODER_CORES / 2;
    List<Request> requests =
        IntStream.range(0, channels)
            .mapToObj(
                i ->
                    Request.of("channel-" + i, "studio", "viewers", 1, Estate.CHAIN)
                        .withStart(Day.SETTLING)
                        .withProtection(true))
            .toList();
    RoutingProblem problem =
        RoutingProblem.of(network(estate, instanceAt), requests)
            .withFailures(Stream.concat(absences(events).stream(), failures.stream()).toList());
    RoutingOptions options = RoutingOptions.defaults();

    RoutingPlan plan = ServicePlacement.solve(problem, options);

    assertThat(RoutingChecker.check(problem, options, plan).violations()).isEmpty();
    return new Channels(plan, instanceAt);
  }

  /** Both ends and all racks hang on two spines. A rack's uplinks share it as their risk. */
  private static Network network(Estate estate, Map<String, Instance> instanceAt) {
    List<Node> nodes = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Service> services = new ArrayList<>();
    Stream.concat(Stream.of("studio", "viewers", "east", "west"), estate.racks().keySet().stream())
        .forEach(router -> nodes.add(Node.of(router, 0)));
    for (String spine : List.of("east", "west")) {
      links.add(Link.of("studio", spine, 1, BANDWIDTH));
      links.add(Link.of(spine, "viewers", 4, BANDWIDTH));
      for (String rack : estate.racks().keySet()) {
        links.add(Link.of(spine, rack, 0.1, BANDWIDTH).withRisks(rack));
      }
    }
    instanceAt.forEach(
        (node, instance) -> {
          nodes.add(Node.of(node, Estate.ENCODER_CORES));
          links.add(Link.of(estate.rackOf(instance.machine()), node, 0.01, BANDWIDTH));
          services.add(Service.of(node, instance.application(), 1, 1));
        });
    return Network.of(nodes, links, services);
  }

  /** Returns the times before, between and after the runs of each instance. */
  private static List<Failure> absences(List<Day.Event> events) {
    List<Failure> absences = new ArrayList<>();
    Map<String, Failure> open = new TreeMap<>();
    for (Day.Event event : events) {
      String node = node(event.instance());
      if (event.starts()) {
        absences.add(
            open.getOrDefault(node, Failure.of(0, Element.node(node))).withUntil(event.time()));
        open.remove(node);
      } else {
        open.put(node, Failure.of(event.time(), Element.node(node)));
      }
    }
    absences.addAll(open.values());
    return absences;
  }

  private static String node(Instance instance) {
    return instance.application() + "@" + instance.machine();
  }

  /** Returns the walk that a channel is on at a time. */
  static List<Step> walkAt(Route route, double time) {
    return route.reroutes().stream()
        .filter(reroute -> reroute.time() <= time)
        .map(Reroute::steps)
        .reduce(route.steps(), (earlier, later) -> later);
  }

  /** Returns the last backup that a channel reserved before a time. */
  static List<Step> backupBefore(Route route, double time) {
    return route.backups().stream()
        .filter(backup -> backup.time().orElse(0) < time)
        .map(Backup::steps)
        .reduce(List.of(), (earlier, later) -> later);
  }

  /** Returns the instances that serve a walk. */
  List<Instance> encoders(List<Step> walk) {
    return walk.stream()
        .filter(step -> step.service().isPresent())
        .map(step -> instanceAt.get(step.node()))
        .toList();
  }
}
