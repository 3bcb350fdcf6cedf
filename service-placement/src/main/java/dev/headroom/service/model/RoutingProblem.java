package dev.headroom.service.model;

import dev.headroom.common.solve.Require;
import java.util.List;
import java.util.Set;

/**
 * A network, the requests offered to it, and its failures.
 *
 * <p>At any one time, connections leave first, then repairs and failures take effect, then requests
 * arrive in the order of this list.
 *
 * @param network the network
 * @param requests the requests; a chain may name a service that no node hosts
 * @param failures the failures, which may overlap
 */
public record RoutingProblem(Network network, List<Request> requests, List<Failure> failures) {
  /** Refuses repeated and unknown names. */
  public RoutingProblem {
    requests = List.copyOf(requests);
    failures = List.copyOf(failures);
    Set<String> nodes = Require.uniqueNames(network.nodes(), Node::name, "node");
    Set<String> links = Require.uniqueNames(network.links(), Link::name, "link");
    Require.uniqueNames(requests, Request::name, "request");
    for (Request request : requests) {
      String owner = "The request '" + request.name() + "'";
      Require.known(request.source(), nodes, "node", owner);
      Require.known(request.target(), nodes, "node", owner);
    }
    for (Failure failure : failures) {
      Element element = failure.element();
      Set<String> names = element.kind() == Element.Kind.LINK ? links : nodes;
      Require.known(element.name(), names, element.kind().label(), "A failure");
    }
  }

  /** Returns a problem in which nothing fails. */
  public static RoutingProblem of(Network network, List<Request> requests) {
    return new RoutingProblem(network, requests, List.of());
  }

  /** Returns this problem with these failures. */
  public RoutingProblem withFailures(List<Failure> newFailures) {
    return new RoutingProblem(network, requests, newFailures);
  }
}
