package dev.headroom.service.model;

import static java.util.Objects.requireNonNull;

import java.util.Optional;

/**
 * One step of a route: it either crosses a link to a node, or runs a service at a node.
 *
 * @param link the link crossed
 * @param service the service run
 * @param node where the connection is after this step
 */
public record Step(Optional<String> link, Optional<String> service, String node) {
  /** Refuses nulls. Whether the step makes sense is for the checker to say. */
  public Step {
    requireNonNull(link, "link");
    requireNonNull(service, "service");
    requireNonNull(node, "node");
  }

  /** Returns the step that crosses a link to a node. */
  public static Step cross(String link, String node) {
    return new Step(Optional.of(link), Optional.empty(), node);
  }

  /** Returns the step that runs a service at a node. */
  public static Step run(String service, String node) {
    return new Step(Optional.empty(), Optional.of(service), node);
  }
}
