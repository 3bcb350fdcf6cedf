package dev.headroom.service.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;

/**
 * A link between two nodes. Parallel links stay separate.
 *
 * @param name its unique name
 * @param from one end; the start if links are {@linkplain LinkMode#DIRECTED directed}
 * @param to the other end
 * @param delay what each crossing adds to a route's cost
 * @param bandwidth what it can carry, as the {@link LinkMode} says
 */
public record Link(String name, String from, String to, double delay, double bandwidth) {
  /** Refuses a blank name and negative amounts. */
  public Link {
    Require.name(name, "link");
    requireNonNull(from, "from");
    requireNonNull(to, "to");
    String owner = "link '" + name + "'";
    Require.nonNegative(delay, "delay", owner);
    Require.nonNegative(bandwidth, "bandwidth", owner);
  }

  /** Returns a link named {@code from-to}. */
  public static Link of(String from, String to, double delay, double bandwidth) {
    return new Link(from + "-" + to, from, to, delay, bandwidth);
  }

  /** Returns this link under another name, as parallel links need. */
  public Link withName(String newName) {
    return new Link(newName, from, to, delay, bandwidth);
  }

  /** Returns this link with another bandwidth. */
  public Link withBandwidth(double newBandwidth) {
    return new Link(name, from, to, delay, newBandwidth);
  }
}
