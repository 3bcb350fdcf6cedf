package dev.headroom.service.model;

import dev.headroom.common.solve.Require;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The nodes, the links between them, and the services that the nodes can run.
 *
 * @param nodes the nodes
 * @param links the links
 * @param services each service once for every node that hosts it
 */
public record Network(List<Node> nodes, List<Link> links, List<Service> services) {
  /** Refuses repeated and unknown names. */
  public Network {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
    services = List.copyOf(services);
    Set<String> nodeNames = Require.uniqueNames(nodes, Node::name, "node");
    Require.uniqueNames(links, Link::name, "link");
    for (Link link : links) {
      String owner = "The link '" + link.name() + "'";
      Require.known(link.from(), nodeNames, "node", owner);
      Require.known(link.to(), nodeNames, "node", owner);
    }
    Set<List<String>> hosted = new HashSet<>();
    for (Service service : services) {
      Require.known(service.node(), nodeNames, "node", "The service '" + service.name() + "'");
      Require.that(
          hosted.add(List.of(service.node(), service.name())),
          "The node '%s' lists the service '%s' twice. Keep one.",
          service.node(),
          service.name());
    }
  }

  /** Returns a network. */
  public static Network of(List<Node> nodes, List<Link> links, List<Service> services) {
    return new Network(nodes, links, services);
  }
}
