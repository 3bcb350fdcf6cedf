package dev.headroom.service.internal.solver.graph;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.RoutingOptions;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The capacities of a network, numbered. A <i>resource</i> is a link, one direction of a duplex
 * link, or a node. The links' come first, in the network's order.
 *
 * <p>Throughout the solvers, an array named {@code residual} holds the capacity left in each
 * resource, in the whole units of {@link Scales}.
 */
public final class Resources {
  final Scales scales;

  private final Network network;
  private final LinkMode mode;
  private final double usableShare;
  private final int[] linkOfResource;
  private final long[] capacity;

  /** Cuts each capacity to the share that the options allow. */
  Resources(Network network, RoutingOptions options) {
    this.network = network;
    mode = options.links();
    usableShare = options.maxUtilisation();
    scales = new Scales(network);
    linkOfResource =
        IntStream.range(0, network.links().size())
            .flatMap(link -> IntStream.generate(() -> link).limit(count(network.links().get(link))))
            .toArray();
    capacity = new long[ofNode(network.nodes().size())];
    Arrays.setAll(capacity, resource -> usable(wholeCapacity(resource)));
  }

  private long usable(long units) {
    return usableShare == 1
        ? units
        : FixedPoint.decimal(usableShare).multiply(BigDecimal.valueOf(units)).longValue();
  }

  /** Returns the number of resources. */
  public int count() {
    return capacity.length;
  }

  /** Returns the number of one link's resources. */
  int count(Link link) {
    return link.mode(mode) == LinkMode.DUPLEX ? 2 : 1;
  }

  /** Returns the resource that is a node's capacity. */
  public int ofNode(int node) {
    return linkOfResource.length + node;
  }

  /** Returns whether a resource is a node's capacity. */
  public boolean isNode(int resource) {
    return resource >= linkOfResource.length;
  }

  /** Returns the link or node that a resource belongs to. */
  public Element element(int resource) {
    return isNode(resource)
        ? Element.node(network.nodes().get(resource - ofNode(0)).name())
        : Element.link(link(resource).name());
  }

  /** Returns the link that a resource belongs to. */
  public Link link(int linkResource) {
    return network.links().get(linkOfResource[linkResource]);
  }

  /**
   * Returns a resource in words: a link with its ends, in the direction that the resource serves.
   */
  public String describe(int resource) {
    StringBuilder words = new StringBuilder(element(resource).toString());
    if (!isNode(resource)) {
      Link link = link(resource);
      boolean forward = resource == 0 || linkOfResource[resource - 1] != linkOfResource[resource];
      boolean shared = link.mode(mode) == LinkMode.SHARED;
      words
          .append(shared ? " between " : " from ")
          .append(forward ? link.from() : link.to())
          .append(shared ? " and " : " to ")
          .append(forward ? link.to() : link.from());
    }
    return words.toString();
  }

  /** Returns a resource's capacity as the user gave it. */
  public double size(int resource) {
    return isNode(resource)
        ? network.nodes().get(resource - ofNode(0)).capacity()
        : link(resource).bandwidth();
  }

  /**
   * Returns the share of a resource's usable capacity that an amount takes, or 0 if it has none.
   */
  double share(int resource, double amount) {
    double size = size(resource);
    return size == 0 ? 0 : amount / (size * usableShare);
  }

  /** Returns a resource's capacity in units, with the reserve that no walk may take. */
  public long wholeCapacity(int resource) {
    double size = size(resource);
    return isNode(resource) ? scales.capacity(size) : scales.bandwidth(size);
  }

  /** Returns a resource's usable capacity in units. */
  public long capacity(int resource) {
    return capacity[resource];
  }

  /** Returns a new array of the usable capacities, which are the idle network's residual ones. */
  public long[] capacities() {
    return capacity.clone();
  }
}
