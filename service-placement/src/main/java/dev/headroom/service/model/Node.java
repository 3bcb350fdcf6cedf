package dev.headroom.service.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;
import java.util.Optional;

/**
 * A router or an end system.
 *
 * @param name its unique name
 * @param capacity the processing that its services share; passing through takes none
 * @param position where it is drawn
 */
public record Node(String name, double capacity, Optional<Position> position) {
  /** Refuses a blank name and a negative capacity. */
  public Node {
    Require.name(name, "node");
    Require.nonNegative(capacity, "capacity", "node '" + name + "'");
    requireNonNull(position, "position");
  }

  /** Returns a node with no position. */
  public static Node of(String name, double capacity) {
    return new Node(name, capacity, Optional.empty());
  }

  /** Returns this node at a position, in degrees. */
  public Node withPosition(double longitude, double latitude) {
    return new Node(name, capacity, Optional.of(new Position(longitude, latitude)));
  }

  /** Returns this node with another capacity. */
  public Node withCapacity(double newCapacity) {
    return new Node(name, newCapacity, position);
  }
}
