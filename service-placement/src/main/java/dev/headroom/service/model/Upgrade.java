package dev.headroom.service.model;

import static java.util.Objects.requireNonNull;

/**
 * A link or node whose capacity holds back a joint plan.
 *
 * @param element the link or node
 * @param capacity its present bandwidth or capacity
 * @param price the value that one more unit would add, at the margin of the linear relaxation
 */
public record Upgrade(Element element, double capacity, double price) {
  /** Refuses null. */
  public Upgrade {
    requireNonNull(element, "element");
  }
}
