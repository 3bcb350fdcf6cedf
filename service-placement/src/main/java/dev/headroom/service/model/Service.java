package dev.headroom.service.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;

/**
 * A service that one node can run.
 *
 * @param node the host
 * @param name the service's name in chains, which other hosts may offer too
 * @param cost what running it here adds to a route's cost, in the unit of link delays
 * @param complexity the node capacity that it takes for each unit of bandwidth
 */
public record Service(String node, String name, double cost, double complexity) {
  /** Refuses a blank name, the separators of chains in a name, and negative amounts. */
  public Service {
    requireNonNull(node, "node");
    requireName(name);
    String owner = "service '" + name + "' on node '" + node + "'";
    Require.nonNegative(cost, "cost", owner);
    Require.nonNegative(complexity, "complexity", owner);
  }

  /** Returns a service on a node. */
  public static Service of(String node, String name, double cost, double complexity) {
    return new Service(node, name, cost, complexity);
  }

  static void requireName(String name) {
    Require.name(name, "service");
    Require.that(
        name.indexOf('>') < 0 && name.indexOf('|') < 0,
        "The service '%s' has > or | in its name, which separate a chain. Rename it.",
        name);
  }
}
